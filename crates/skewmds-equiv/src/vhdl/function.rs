//! A function as the layer: an entity that calls it is added to the source, and both readings get that.

use std::fmt::Write;

use skewmds_support::ports::{Module, Value};

use super::types::{DEPTH, Declarations, Shape, bracketed, items, lexemes, source as text_of};
use crate::Design;
use crate::error::{Cause, Result};
use crate::source::{Language, Source, Word, nested_function, split, words};

const HOLDER: &str = "skewmds_function";
const VECTOR: &str = "ieee.std_logic_1164.std_ulogic_vector";

/// Adds the entity to `source`, and gives `module` its ports. `sizes` has the bits and the cells of a word.
pub(crate) fn expose(
    source: &mut Source,
    module: &mut Module,
    design: &Design,
    sizes: Option<[usize; 2]>,
) -> Result<()> {
    let given = module
        .function
        .clone()
        .unwrap_or_default()
        .to_ascii_lowercase();
    let top = module.name().to_ascii_lowercase();
    let (owner, name) = given.split_once("::").unwrap_or((&top, &given));
    let units: Vec<_> = source.units().collect();
    let found = source.home_of(owner, name, design, |file, unit| {
        let words = lexemes(&file.text[unit.body.clone()]);
        let at = words
            .windows(3)
            .position(|it| it == ["function", name, "("])?;
        Some(words[at + 2..].to_vec())
    })?;
    let (number, unit, signature) = found.ok_or_else(|| crate::advice::no_function(owner, name))?;

    let all: Vec<String> = source
        .files
        .iter()
        .flat_map(|it| lexemes(&it.text))
        .collect();
    let declarations = Declarations::new(&all, &unit.name);
    let call = sizes.and_then(|sizes| call(name, &signature, module, &declarations, sizes));
    let (Some(call), Some([bits, _])) = (call, sizes) else {
        return Err(Cause::Unsupported.error(format_args!(
            "cannot call `{name}`: each of its arguments must be tied, or be made of bits and be a whole part of the input"
        )));
    };
    let text = &source.files[number].text;
    let (mut context, mut generics, mut locals) = (String::new(), String::new(), String::new());
    // A package or an entity may have context clauses that its body or architecture relies on.
    for (number, part) in units.iter().filter(|it| it.1.name == unit.name) {
        let clauses = &source.files[*number].text[part.span.start..part.body.start];
        context += &text_of(&lexemes(clauses));
    }
    if unit.kind == "package" {
        let _ = write!(context, " use work.{}.all;", unit.name);
    } else {
        let entity = declarations
            .entity(&unit.name)
            .filter(|it| !it.generics.is_empty());
        generics.extend(entity.map(|it| format!("generic ({});", text_of(it.generics))));
        locals = declarative_part(&text[unit.body.clone()]);
        let count = |text: &str| {
            let words = lexemes(text);
            let heads = words.windows(3);
            heads.filter(|it| *it == ["function", name, "("]).count()
        };
        if unit.kind == "architecture" && count(&text[unit.body.clone()]) > count(&locals) {
            return Err(nested_function(&unit.name, name));
        }
    }
    let range = format!("{VECTOR}({} downto 0)", bits - 1);
    let _ = write!(
        source.files[number].text,
        "\n{context} library ieee; use ieee.std_logic_1164.all;
entity {HOLDER} is {generics} port (skewmds_x : in {range}; skewmds_y : out {range}); end;
architecture {HOLDER} of {HOLDER} is {locals} begin {call} end;\n"
    );
    source.top = HOLDER.into();
    (module.inputs, module.outputs) = (vec!["skewmds_x".into()], vec!["skewmds_y".into()]);
    module.ties.clear();
    Ok(())
}

/// What an architecture declares, but for its signals and their attributes.
fn declarative_part(architecture: &str) -> String {
    let words = words(architecture, Language::Vhdl);
    let is = |word: &Word, text: &str| word.text.eq_ignore_ascii_case(text);
    let (mut kept, mut open_bodies) = (String::new(), 0);
    for statement in split(words.get(5..).unwrap_or_default(), ";") {
        let mut is_header = false;
        for word in statement {
            is_header |= is(word, "function") || is(word, "procedure");
            if is(word, "is") && std::mem::take(&mut is_header) {
                open_bodies += 1;
            } else if is(word, "begin") && open_bodies == 0 {
                return kept;
            } else if is(word, "begin") {
                open_bodies -= 1;
            }
        }
        if let [first, .., last] | [first @ last] = statement
            && !is(first, "signal")
            && !is(first, "attribute")
        {
            kept += &architecture[first.start..last.end()];
            kept += ";\n";
        }
    }
    kept
}

/// The process that deals the input's bits out to the arguments, and gathers those of the result.
fn call(
    name: &str,
    signature: &[String],
    module: &Module,
    declarations: &Declarations,
    [bits, cells]: [usize; 2],
) -> Option<String> {
    let list = bracketed(signature);
    let result = signature.get(list.len() + 3..)?;
    let result = &result[..result.iter().position(|it| it == "is" || it == ";")?];
    let arguments =
        items(list).flat_map(|it| it.names.into_iter().map(move |name| (name, it.subtype)));
    let arguments: Vec<(&str, &[String])> = arguments.collect();
    let argument = |name: &str| arguments.iter().find(|it| it.0.eq_ignore_ascii_case(name));
    let is_tied = |name: &str| {
        module
            .ties
            .iter()
            .any(|tie| tie.port().eq_ignore_ascii_case(name))
    };
    let data: Vec<_> = match module.inputs == ["x"] {
        true => arguments.iter().filter(|it| !is_tied(it.0)).collect(),
        false => module
            .inputs
            .iter()
            .map(|it| argument(it))
            .collect::<Option<_>>()?,
    };
    let is_simple = module.outputs == ["y"] && module.masks.is_empty() && module.select.is_none();
    if !is_simple || data.len() + module.ties.len() != arguments.len() {
        return None;
    }

    let (mut variables, mut statements, mut actuals) = (String::new(), String::new(), Vec::new());
    let tied = module
        .ties
        .iter()
        .map(|tie| Some((argument(tie.port())?, Some(tie.at(0)))));
    for entry in data
        .iter()
        .map(|&it| Some((it, None::<&Value>)))
        .chain(tied)
    {
        let (&(formal, subtype), value) = entry?;
        let (variable, shape) = (
            format!("skewmds_of_{formal}"),
            declarations.shape(subtype, DEPTH)?,
        );
        let range = match (&shape, value) {
            _ if declarations.is_constrained(subtype) => String::new(),
            (_, Some(value)) => format!("({} downto 0)", value.digits.len() - 1),
            (Shape::Array(_, it), _) if matches!(**it, Shape::Array(..)) => {
                format!("(0 to {})", (cells / data.len()).max(1) - 1)
            }
            _ => format!("({} downto 0)", (bits / data.len()).max(1) - 1),
        };
        let _ = writeln!(
            variables,
            "variable {variable} : {}{range};",
            text_of(subtype)
        );
        actuals.push(format!("{formal} => {variable}"));
        statements += &match (&shape, value) {
            (_, None) => copy(&variable, &shape, "skewmds_x", true)?,
            (Shape::Integer, Some(value)) => format!("{variable} := {};\n", value.number()),
            (Shape::Enumeration(kind, _), Some(value)) => {
                format!("{variable} := {kind}'val({});\n", value.number())
            }
            (Shape::Logic | Shape::Bit, Some(value)) => {
                format!("{variable} := '{}';\n", value.number())
            }
            (_, Some(value)) => {
                let width = value.digits.len() + 128;
                let _ = writeln!(
                    variables,
                    "constant {variable}_bits : {VECTOR}({width} - 1 downto 0) := \"{:0>width$}\";",
                    value.digits
                );
                format!(
                    "skewmds_k := {variable}'length;\n{}",
                    copy(&variable, &shape, &format!("{variable}_bits"), true)?
                )
            }
        };
    }
    let gather = copy(
        "skewmds_r",
        &declarations.shape(result, DEPTH)?,
        "skewmds_v",
        false,
    )?;
    Some(format!(
        "process (skewmds_x)
  function skewmds_flat(skewmds_r : {result}) return {VECTOR} is
    variable skewmds_v : {VECTOR}({bits} - 1 downto 0);
    variable skewmds_k : integer := {bits};
  begin
    {gather}
    return skewmds_v;
  end;
  {variables}
  variable skewmds_k : integer;
begin
  skewmds_k := {bits};
  {statements}
  skewmds_y <= skewmds_flat({name}({actuals}));
end process;",
        result = text_of(result),
        actuals = actuals.join(", "),
    ))
}

/// The statements that fill `path` from the bits of `vector` below `skewmds_k`, or the other way round.
fn copy(path: &str, shape: &Shape, vector: &str, fills_path: bool) -> Option<String> {
    shape.walk(path, None, &|path, shape, _| {
        let bit = format!("{vector}(skewmds_k)");
        let assignment = match (shape, fills_path) {
            (Shape::Logic, true) => format!("{path} := {bit}"),
            (Shape::Logic, false) => format!("{bit} := {path}"),
            (Shape::Bit, true) => format!("{path} := to_bit({bit})"),
            (Shape::Bit, false) => format!("{bit} := to_stdulogic({path})"),
            _ => return None,
        };
        Some(format!("skewmds_k := skewmds_k - 1; {assignment};\n"))
    })
}

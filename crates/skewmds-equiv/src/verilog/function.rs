//! A function as the layer: its arguments and its result become inner signals, which both readings get.

use skewmds_support::ports::{Module, is_identifier};

use crate::Design;
use crate::error::{Cause, Result};
use crate::source::{Language, Source, SourceFile, Word, joined, nested_function, split, words};

/// What stands before the names of those signals.
pub(crate) const PREFIX: &str = "skewmds_of_";
/// The module that holds them, if the function stands in none.
const HOLDER: &str = "skewmds_function";

struct Signature {
    result: String,
    /// The name of each argument, and its declaration as a variable.
    arguments: Vec<(String, String)>,
}

/// Adds the call to `source`, and gives `module` the new names. Returns those of the arguments.
pub(crate) fn expose(
    source: &mut Source,
    module: &mut Module,
    design: &Design,
) -> Result<Vec<String>> {
    let given = module.function.clone().unwrap_or_default();
    let (owner, name) = given.split_once("::").unwrap_or((&module.top, &given));
    let find = |file: &SourceFile, span| {
        signature(
            &words(&file.with_includes(span, design), Language::Verilog),
            name,
        )
    };
    let home = source.home_of(owner, name, design, |file, unit| {
        find(file, unit.span.clone())
    })?;
    if let Some((number, unit, _)) = &home {
        let text = source.files[*number].with_includes(unit.span.clone(), design);
        if is_nested(&words(&text, Language::Verilog), name) {
            return Err(nested_function(&unit.name, name));
        }
    }
    let in_unit = home.map(|(number, unit, found)| (found, number, Some(unit)));
    let units: Vec<_> = source.units().collect();
    let outside = || {
        source.files.iter().enumerate().find_map(|(number, file)| {
            let spans = units
                .iter()
                .filter(|it| it.0 == number)
                .map(|it| &it.1.span);
            let starts = [0].into_iter().chain(spans.clone().map(|span| span.end));
            let ends = spans.map(|span| span.start).chain([file.text.len()]);
            let found = starts
                .zip(ends)
                .find_map(|(start, end)| find(file, start..end));
            Some((found?, number, None))
        })
    };
    let Some((found, number, unit)) = in_unit.or_else(outside) else {
        return Err(crate::advice::no_function(owner, name));
    };
    let Signature { result, arguments } = found.ok_or_else(|| {
        let message =
            format_args!("the function `{name}` must take inputs alone, and return the word");
        Cause::Unsupported.error(message)
    })?;

    let names: Vec<String> = arguments
        .iter()
        .map(|it| format!("{PREFIX}{}", it.0))
        .collect();
    let declarations: String = arguments.iter().map(|it| format!("{}; ", it.1)).collect();
    let output = format!("{PREFIX}{name}");
    let code = format!(
        "{declarations}{result} {output}; always @* {output} = {name}({});",
        names.join(", ")
    );
    match unit {
        Some(unit) if unit.kind == "module" => {
            source.top = unit.name.clone();
            *source = source.with_code(&code)?;
        }
        _ => {
            let import = unit.map_or(String::new(), |it| format!("import {}::*;", it.name));
            source.files[number].text += &format!("\nmodule {HOLDER}; {import} {code} endmodule\n");
            source.top = HOLDER.into();
        }
    }

    let renamed = |path: &str| {
        let base = path.split(['[', '.', '=']).next().unwrap_or_default();
        let is_own = base == name || arguments.iter().any(|it| it.0 == base);
        format!("{}{path}", if is_own { PREFIX } else { "" })
    };
    module.ties = module
        .ties
        .iter()
        .map(|tie| tie.on(renamed(tie.port())))
        .collect();
    module.select = module.select.as_deref().map(renamed);
    let (takes_all, gives_all) = (module.inputs == ["x"], module.outputs == ["y"]);
    for list in [&mut module.inputs, &mut module.outputs, &mut module.masks] {
        list.iter_mut().for_each(|path| *path = renamed(path));
    }
    if takes_all {
        let ties = module
            .ties
            .iter()
            .map(|tie| tie.port())
            .chain(module.select_port());
        let taken: Vec<&str> = ties
            .chain(module.masks.iter().map(String::as_str))
            .collect();
        module.inputs = names
            .iter()
            .filter(|it| !taken.contains(&it.as_str()))
            .cloned()
            .collect();
    }
    if gives_all {
        module.outputs = vec![output];
    }
    Ok(names)
}

/// Whether a function of this name stands between `begin` and `end`. Only the first branch of each
/// `` `ifdef `` counts towards the depth, since all may open the same block.
fn is_nested(words: &[Word], name: &str) -> bool {
    let (mut depth, mut is_later_branch) = (0, Vec::new());
    (1..words.len()).any(|at| {
        let counts = !is_later_branch.contains(&true);
        match [words[at - 1].text, words[at].text] {
            ["`", "ifdef" | "ifndef"] => is_later_branch.push(false),
            ["`", "else" | "elsif"] => is_later_branch
                .last_mut()
                .into_iter()
                .for_each(|it| *it = true),
            ["`", "endif"] => drop(is_later_branch.pop()),
            [_, "begin"] if counts => depth += 1,
            [_, "end"] if counts => depth -= 1,
            [_, "function"] if depth > 0 => {
                let header = split(&words[at..], ";")[0].iter();
                let last = header.take_while(|it| it.text != "(").last();
                return last.is_some_and(|it| it.text == name);
            }
            _ => {}
        }
        false
    })
}

/// `None` if there is no function of this name, and `Some(None)` if it cannot be called for a word.
fn signature(words: &[Word], name: &str) -> Option<Option<Signature>> {
    let is = |word: &Word, texts: &[&str]| texts.contains(&word.text);
    let mut functions = words.split(|word| word.text == "function").skip(1);
    functions.find_map(|rest| {
        let header = split(rest, ";")[0];
        let at = header.iter().position(|word| word.text == name)?;
        let list: Vec<&[Word]> = match header.get(at + 1) {
            Some(open) if open.text == "(" => vec![&header[at + 2..]],
            Some(_) => return None,
            None => {
                let end = rest.iter().position(|word| word.text == "endfunction")?;
                let is_port = |it: &&[Word]| {
                    it.first()
                        .is_some_and(|it| is(it, &["input", "output", "inout"]))
                };
                split(&rest[..end], ";")
                    .into_iter()
                    .filter(is_port)
                    .collect()
            }
        };
        let (mut arguments, mut kind) = (Vec::new(), variable(&[]));
        for item in list.into_iter().flat_map(|items| split(items, ",")) {
            let item = split(item, "=")[0];
            let mut depth = 0;
            let name = item.iter().rposition(|word| {
                depth += i32::from(word.text == "]") - i32::from(word.text == "[");
                depth == 0 && is_identifier(word.text)
            });
            let Some(at) =
                name.filter(|_| !item.iter().any(|it| is(it, &["output", "inout", "ref"])))
            else {
                return Some(None);
            };
            if at > 0 {
                kind = variable(&item[..at]);
            }
            let declaration = format!("{kind} {PREFIX}{}", joined(&item[at..]));
            arguments.push((item[at].text.to_owned(), declaration));
        }
        let result = variable(&header[..at]);
        Some((result != "void").then_some(Signature { result, arguments }))
    })
}

/// The type of an argument or a result, as that of a variable.
fn variable(mut words: &[Word]) -> String {
    while let [first, rest @ ..] = words
        && ["input", "const", "var", "wire", "automatic", "static"].contains(&first.text)
    {
        words = rest;
    }
    let is_implicit = words
        .first()
        .is_none_or(|it| ["[", "signed", "unsigned"].contains(&it.text));
    format!("{}{}", if is_implicit { "reg " } else { "" }, joined(words))
}

//! What the source text says and the tools' netlists do not.

mod architectures;
mod blocking;
mod files;
mod functions;
mod liberty;
mod libraries;
mod literals;
mod lookups;
mod pragmas;
mod primitives;
mod staging;
mod tokens;
mod units;
mod unused;

use std::path::Path;

use rustc_hash::{FxHashMap, FxHashSet};

pub(crate) use self::files::{Source, SourceFile};
pub(crate) use self::functions::nested_function;
pub(crate) use self::lookups::{Index, Part};
pub(crate) use self::pragmas::case_pragmas_as_attributes;
pub(crate) use self::primitives::Primitive;
pub(crate) use self::staging::Sources;
pub(crate) use self::tokens::{Word, joined, split, tokens, words};
pub(crate) use self::units::{Unit, units};

use crate::error::{Cause, Result};
use crate::tool::read_text;

/// Macros that other synthesis tools define by themselves: Synplify, Quartus and Design Compiler.
const VENDOR_MACROS: &[&str] = &["synthesis", "ALTERA_RESERVED_QIS", "DC"];

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Language {
    Verilog,
    SystemVerilog,
    Vhdl,
}

impl Language {
    pub(crate) fn of(path: &Path) -> Result<Self> {
        let ending = path.extension().unwrap_or_default().to_ascii_lowercase();
        match ending.to_str() {
            Some("v" | "vh" | "lib") => Ok(Self::Verilog),
            Some("sv" | "svh") => Ok(Self::SystemVerilog),
            Some("vhd" | "vhdl") => Ok(Self::Vhdl),
            _ => Err(Cause::BadInput.error(format_args!(
                "{}: the name must end in .v, .sv, .vhd or .vhdl, or in .lib for a cell library",
                path.display()
            ))),
        }
    }

    fn ending(self) -> &'static str {
        match self {
            Self::Verilog => "v",
            Self::SystemVerilog => "sv",
            Self::Vhdl => "vhd",
        }
    }
}

pub(crate) fn read_source(path: &Path) -> Result<String> {
    read_text(path).map_err(|error| Cause::BadInput.error(error))
}

#[derive(Debug, Default)]
pub(crate) struct Remarks {
    /// The places where tools may see different code, as `FILE:LINE: what`.
    pub(crate) hidden: Vec<String>,
    /// Reasons to trust the netlist only once a simulator with events and x's has confirmed it.
    pub(crate) doubts: Vec<String>,
    /// Whether the front end passes over `// synopsys full_case` in the files that are yet to be scanned.
    pub(crate) misses_case_pragmas: bool,
    /// Each number, with whether something seems to be compared with it.
    literals: Vec<(Vec<bool>, bool)>,
    words: FxHashSet<String>,
    /// The names that some clocked block assigns with `=`, each with the line of the block if that is known.
    blocking: FxHashSet<(String, Option<usize>)>,
    pub(crate) primitives: FxHashMap<String, Primitive>,
    /// For each name, the indices that it is given, with their places.
    pub(crate) lookups: FxHashMap<String, Vec<(Index, String)>>,
    /// (module, `always` or `initial`) for the blocks of each module. Those outside any have the module "".
    blocks: FxHashSet<(String, &'static str)>,
}

impl Remarks {
    /// Reads a file, which messages call `shown`.
    pub(crate) fn read(&mut self, path: &Path, shown: &str, language: Language) -> Result<()> {
        self.scan(&read_source(path)?, shown, language);
        Ok(())
    }

    /// A vendor's macro hides nothing once it is defined, as the vendor's tool has it.
    pub(crate) fn accept_macro(&mut self, name: &str) {
        let ending = format!(" {name}");
        if VENDOR_MACROS.contains(&name) {
            self.hidden.retain(|place| !place.ends_with(&ending));
        }
    }

    /// Whether VHDL's `resize` may be applied to a signed number.
    pub(crate) fn may_resize_signed(&self) -> bool {
        self.names("resize") && (self.names("signed") || self.names("to_signed"))
    }

    /// Whether the source has this word. Those of VHDL are in lower case.
    pub(crate) fn names(&self, word: &str) -> bool {
        self.words.contains(word)
    }

    /// The distinct numbers: first those that something is compared with, and among equals the widest.
    pub(crate) fn literals(&self) -> Vec<Vec<bool>> {
        let mut sorted: Vec<_> = self.literals.iter().collect();
        sorted.sort_by_key(|(bits, is_compared)| std::cmp::Reverse((*is_compared, bits.len())));
        let mut seen = FxHashSet::default();
        let distinct = sorted.into_iter().filter(|(bits, _)| seen.insert(bits));
        distinct.map(|(bits, _)| bits.clone()).collect()
    }

    /// Whether the clocked block that starts on this line of some file may assign `name` with `=`.
    pub(crate) fn is_blocking(&self, name: &str, line: Option<usize>) -> bool {
        let has = |line| self.blocking.contains(&(name.to_owned(), line));
        // Attributes may stand on the lines before the keyword, and a `line directive renumbers.
        match line.filter(|_| !self.names("line")) {
            Some(line) => has(None) || (line..line + 4).any(|line| has(Some(line))),
            None => self.blocking.iter().any(|it| it.0 == name),
        }
    }

    /// Whether a module may have a block of this kind, `always` or `initial`.
    pub(crate) fn has_block(&self, module: &str, kind: &'static str) -> bool {
        [module, ""]
            .iter()
            .any(|&module| self.blocks.contains(&(module.into(), kind)))
    }

    pub(crate) fn scan(&mut self, text: &str, shown: &str, language: Language) {
        let mut line = 1;
        let (mut tokens, mut lines, mut hidden) = (Vec::new(), Vec::new(), Vec::new());
        for (token, is_comment) in self::tokens(text, language) {
            if is_comment {
                hidden.extend(
                    pragmas::pragma(token, self.misses_case_pragmas).map(|what| (line, what)),
                );
            } else if !token.trim().is_empty() {
                tokens.push(token);
                lines.push(line);
            }
            line += token.matches('\n').count();
        }
        if language != Language::Vhdl {
            self.blocking.extend(blocking::targets(&tokens, &lines));
        }
        let mut module = "";
        for (start, line) in lines.into_iter().enumerate() {
            if let Some(bits) = literals::literal(&tokens[start..], language) {
                let around = &tokens[start.saturating_sub(3)..tokens.len().min(start + 4)];
                let compares = |pair: &[&str]| match language {
                    Language::Vhdl => pair[1] == "=" && !["<", ":"].contains(&pair[0]),
                    _ => matches!(pair, ["=" | "!", "="]),
                };
                self.literals.push((bits, around.windows(2).any(compares)));
            }
            if lookups::is_name(tokens[start]) {
                self.words.insert(match language {
                    Language::Vhdl => tokens[start].to_ascii_lowercase(),
                    _ => tokens[start].into(),
                });
            }
            match tokens[start..] {
                _ if language == Language::Vhdl => {}
                ["module" | "interface", name, ..] => module = name.trim_start_matches('\\'),
                ["endmodule" | "endinterface", ..] => module = "",
                ["primitive", name, "(", ..] => {
                    let primitive = Primitive::read(&tokens[start + 3..]);
                    self.primitives.insert(name.into(), primitive);
                }
                ["initial", ..] => drop(self.blocks.insert((module.into(), "initial"))),
                ["always", ..] => drop(self.blocks.insert((module.into(), "always"))),
                [table, "[", ..] if lookups::is_name(table) => {
                    if let Some(index) = lookups::index(&tokens[start + 1..]) {
                        self.lookups
                            .entry(table.into())
                            .or_default()
                            .push((index, format!("{shown}:{line}")));
                    }
                }
                ["`", test, name, ..]
                    if ["ifdef", "ifndef", "elsif"].contains(&test)
                        && (["SYNTHESIS", "YOSYS"].contains(&name)
                            || VENDOR_MACROS.contains(&name)
                            || name.starts_with("__slang")) =>
                {
                    hidden.push((line, format!("`{test} {name}")));
                }
                ["bind", ..] if language == Language::SystemVerilog => {
                    hidden.push((line, "bind".into()))
                }
                _ => {}
            }
        }
        hidden.sort();
        self.hidden.extend(
            hidden
                .into_iter()
                .map(|(line, what)| format!("{shown}:{line}: {what}")),
        );
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn hidden(text: &str, language: Language) -> Vec<String> {
        let mut remarks = Remarks::default();
        remarks.scan(text, "f", language);
        remarks.hidden
    }

    #[test]
    fn pragmas_are_found_with_their_lines() {
        let verilog =
            "/* a\nb */ // Pragma translate_off\n`ifndef  SYNTHESIS\n/*cadence full_case*/\nbind";
        assert_eq!(
            hidden(verilog, Language::SystemVerilog),
            [
                "f:2: pragma translate_off",
                "f:3: `ifndef SYNTHESIS",
                "f:4: cadence full_case",
                "f:5: bind"
            ]
        );
        assert_eq!(
            hidden("c <= '\"'; -- RTL_SYNTHESIS OFF", Language::Vhdl),
            ["f:1: rtl_synthesis off"]
        );
    }

    #[test]
    fn prose_and_strings_are_no_pragmas() {
        let text = "// we never use translate_off\n\"\\\" // synthesis translate_off\"\n\
                    // `ifdef SYNTHESIS\n// synopsys full_case\nwire bind;";
        assert_eq!(hidden(text, Language::Verilog), [""; 0]);
    }

    #[test]
    fn any_text_can_be_scanned() {
        let texts = "(//|/\\*|\\*/|--|[\"'\\\\`\n é\\[\\]]|pragma|off|a\\[|[{}():+,1]){0,30}";
        crate::netlist::tests::for_all(texts, |text| {
            hidden(&text, Language::Verilog);
            hidden(&text, Language::Vhdl);
        });
    }
}

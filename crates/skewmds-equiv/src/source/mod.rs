//! What the source text says and the tools' netlists do not.

mod lookups;

use std::path::Path;

use rustc_hash::{FxHashMap, FxHashSet};

pub(crate) use self::lookups::{Index, Part};

use crate::error::{Cause, Result};
use crate::tool::read_text;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Language {
    Verilog,
    SystemVerilog,
    Vhdl,
}

impl Language {
    pub(crate) fn of(path: &Path) -> Result<Self> {
        let ending = path.extension().unwrap_or_default().to_ascii_lowercase();
        match ending.to_str() {
            Some("v" | "vh") => Ok(Self::Verilog),
            Some("sv" | "svh") => Ok(Self::SystemVerilog),
            Some("vhd" | "vhdl") => Ok(Self::Vhdl),
            _ => Err(Cause::BadInput.error(format_args!(
                "{}: the name must end in .v, .sv, .vhd or .vhdl",
                path.display()
            ))),
        }
    }
}

#[derive(Debug, Default)]
pub(crate) struct Remarks {
    /// The places where tools may see different code, as `FILE:LINE: what`.
    pub(crate) hidden: Vec<String>,
    /// For each name, the indices that it is given, with their places.
    pub(crate) lookups: FxHashMap<String, Vec<(Index, String)>>,
    /// (module, `always` or `initial`) for the blocks of each module. Those outside any have the module "".
    blocks: FxHashSet<(String, &'static str)>,
    names_resize: bool,
    names_signed: bool,
}

impl Remarks {
    /// Reads a file, which messages call `shown`.
    pub(crate) fn read(&mut self, path: &Path, shown: &str, language: Language) -> Result<()> {
        let text = read_text(path)
            .map_err(|error| Cause::BadInput.error(format_args!("cannot read {shown}: {error}")))?;
        self.scan(&text, shown, language);
        Ok(())
    }

    /// Whether VHDL's `resize` may be applied to a signed number.
    pub(crate) fn may_resize_signed(&self) -> bool {
        self.names_resize && self.names_signed
    }

    /// Whether a module may have a block of this kind, `always` or `initial`.
    pub(crate) fn has_block(&self, module: &str, kind: &'static str) -> bool {
        [module, ""]
            .iter()
            .any(|&module| self.blocks.contains(&(module.into(), kind)))
    }

    pub(crate) fn scan(&mut self, text: &str, shown: &str, language: Language) {
        let (mut rest, mut line) = (text, 1);
        let (mut tokens, mut lines, mut hidden) = (Vec::new(), Vec::new(), Vec::new());
        while !rest.is_empty() {
            let (token, is_comment) = next_token(rest, language);
            if is_comment {
                hidden.extend(pragma(token).map(|what| (line, what)));
            } else if !token.trim().is_empty() {
                tokens.push(token);
                lines.push(line);
            }
            line += token.matches('\n').count();
            rest = &rest[token.len()..];
        }
        let mut module = "";
        for (start, line) in lines.into_iter().enumerate() {
            match tokens[start..] {
                [word, ..] if language == Language::Vhdl => {
                    self.names_resize |= word.eq_ignore_ascii_case("resize");
                    self.names_signed |= word.eq_ignore_ascii_case("signed")
                        || word.eq_ignore_ascii_case("to_signed");
                }
                ["module" | "interface", name, ..] => module = name.trim_start_matches('\\'),
                ["endmodule" | "endinterface", ..] => module = "",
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
                        && ["SYNTHESIS", "YOSYS"].contains(&name) =>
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

fn in_word(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '_' || c == '$'
}

/// The comment, string, word or single character that `text` starts with, and whether it is a comment.
fn next_token(text: &str, language: Language) -> (&str, bool) {
    let until = |end: Option<usize>| &text[..end.unwrap_or(text.len())];
    let line_comment = if language == Language::Vhdl {
        "--"
    } else {
        "//"
    };
    if text.starts_with(line_comment) {
        return (until(text.find('\n')), true);
    }
    if let Some(comment) = text.strip_prefix("/*") {
        return (until(comment.find("*/").map(|end| end + 4)), true);
    }
    let mut characters = text.char_indices();
    let mut escaped = false;
    let end = match characters.next() {
        Some((_, '\'')) if text.starts_with("'\"'") => Some(3),
        Some((_, '"')) => characters
            .find(|&(_, c)| {
                let closes = c == '\n' || (c == '"' && !escaped);
                escaped = c == '\\' && !escaped && language != Language::Vhdl;
                closes
            })
            .map(|(at, _)| at + 1),
        Some((_, '\\')) if language != Language::Vhdl => text.find(char::is_whitespace),
        Some((_, c)) if in_word(c) => text.find(|c| !in_word(c)),
        _ => characters.next().map(|(at, _)| at),
    };
    (until(end), false)
}

/// The pragma in a comment, if it changes what some tool builds in a way that the netlist does not show.
fn pragma(comment: &str) -> Option<String> {
    const VENDORS: [&str; 9] = [
        "synopsys",
        "synthesis",
        "pragma",
        "cadence",
        "ambit",
        "exemplar",
        "altera",
        "xilinx",
        "rtl_synthesis",
    ];
    let lower = comment.to_ascii_lowercase();
    let words: Vec<&str> = lower
        .split(|c| !in_word(c))
        .filter(|word| !word.is_empty())
        .take(3)
        .collect();
    let from_vendor = VENDORS.contains(words.first()?);
    // Yosys puts these on the case statement, where they are followed.
    let followed = ["synopsys", "synthesis"].contains(&words[0]) && comment.contains(words[0]);
    let matters = words
        .iter()
        .enumerate()
        .position(|(place, &word)| match word {
            "translate_off" | "synthesis_off" | "read_comments_as_hdl" => from_vendor || place < 2,
            "off" => from_vendor && (place == 1 || ["translate", "synthesis"].contains(&words[1])),
            "full_case" | "parallel_case" => from_vendor && !followed,
            _ => false,
        })?;
    Some(words[..=matters].join(" "))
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

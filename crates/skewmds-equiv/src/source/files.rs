//! The text that the tools are to read: the design's files, less what the top does not use.

use std::ops::Range;
use std::path::{Path, PathBuf};

use super::{Language, Unit, liberty, libraries, pragmas, read_source, units, unused, words};
use crate::Design;
use crate::error::{Cause, Result};

/// The most included files that are followed from one piece of text.
const MAX_INCLUDES: usize = 256;

#[derive(Clone, Debug)]
pub(crate) struct SourceFile {
    pub(crate) path: PathBuf,
    pub(crate) language: Language,
    /// Each line stands where it does in the file. A Liberty file has become Verilog.
    pub(crate) text: String,
}

#[derive(Clone, Debug)]
pub(crate) struct Source {
    pub(crate) files: Vec<SourceFile>,
    /// The module that the tools elaborate.
    pub(crate) top: String,
}

impl SourceFile {
    pub(crate) fn shown(&self) -> String {
        self.path.to_string_lossy().into()
    }

    pub(crate) fn is_liberty(&self) -> bool {
        let ending = self.path.extension().unwrap_or_default();
        ending.eq_ignore_ascii_case("lib")
    }

    pub(super) fn directory(&self) -> &Path {
        let parent = self.path.parent();
        parent
            .filter(|it| *it != Path::new(""))
            .unwrap_or(Path::new("."))
    }

    /// Leaves only the line ends of a part of the text.
    pub(super) fn blank(&mut self, span: Range<usize>) {
        let spaces = self.text[span.clone()].bytes();
        let spaces: String = spaces
            .map(|it| if it == b'\n' { '\n' } else { ' ' })
            .collect();
        self.text.replace_range(span, &spaces);
    }

    /// The text, without its `translate_off` regions if the design asks for the synthesis view.
    pub(crate) fn view(&self, design: &Design) -> String {
        match design.synthesis_view {
            true => pragmas::synthesis_view(&self.text, self.language),
            false => self.text.clone(),
        }
    }

    /// A part of the text with the files that it includes in their places: each that a tool might find
    /// under the name. One that is not found leaves the mark of pasted tokens, which can stand for anything.
    pub(crate) fn with_includes(&self, span: Range<usize>, design: &Design) -> String {
        let beside = design.files.iter().filter_map(|file| file.parent());
        let elsewhere = design.includes.iter().map(|it| &**it).chain(beside);
        let mut directories = Vec::from_iter(elsewhere.map(Path::to_owned));
        directories.insert(0, self.directory().into());
        let (mut text, mut seen) = (self.text[span].to_owned(), Vec::new());
        while let Some((span, name)) = includes(&text, self.language).into_iter().next() {
            let found = directories.iter().map(|it| it.join(name).canonicalize());
            let found: Vec<PathBuf> = found.flatten().collect();
            let is_followed = !found.is_empty() && seen.len() < MAX_INCLUDES;
            let mut included = if is_followed { "\n" } else { " `` \n" }.to_owned();
            for path in found.into_iter().filter(|_| is_followed) {
                if !seen.contains(&path) {
                    included += &(read_source(&path).unwrap_or_default() + "\n");
                    directories.extend(path.parent().map(Path::to_owned));
                    seen.push(path);
                }
            }
            text.replace_range(span, &included);
        }
        text
    }
}

/// Each `` `include `` with the name of its file.
pub(super) fn includes(text: &str, language: Language) -> Vec<(Range<usize>, &str)> {
    if language == Language::Vhdl || !text.contains("`include") {
        return Vec::new();
    }
    let words = words(text, language);
    let found = words.windows(3).filter_map(|it| {
        let name = it[2].text.strip_prefix('"')?.strip_suffix('"')?;
        ([it[0].text, it[1].text] == ["`", "include"]).then(|| (it[0].start..it[2].end(), name))
    });
    found.collect()
}

impl Source {
    /// The files whole.
    pub(crate) fn read(design: &Design) -> Result<Self> {
        let read = |path: &PathBuf| {
            let mut file = SourceFile {
                path: path.clone(),
                language: Language::of(path)?,
                text: read_source(path)?,
            };
            if file.is_liberty() {
                file.text = liberty::as_verilog(&file.text).map_err(|why| {
                    Cause::BadInput.error(format_args!("{}: {why}", file.shown()))
                })?;
            }
            Ok(file)
        };
        let mut source = Self {
            files: design.files.iter().map(read).collect::<Result<_>>()?,
            top: design.top().into(),
        };
        if source.is_vhdl() {
            libraries::merge(&mut source);
            source.choose_top_architecture(design.module.architecture().map(|it| it.1))?;
        }
        Ok(source)
    }

    pub(crate) fn is_vhdl(&self) -> bool {
        self.files
            .iter()
            .all(|file| file.language == Language::Vhdl)
    }

    /// Blanks what the top does not use.
    pub(crate) fn drop_unused(&mut self, design: &Design) {
        unused::blank(self, design);
    }

    /// Each unit with the number of its file.
    pub(crate) fn units(&self) -> impl Iterator<Item = (usize, Unit)> {
        let of_file = |(number, file): (usize, &SourceFile)| {
            let units = units(&file.text, file.language).into_iter();
            units.map(move |unit| (number, unit))
        };
        self.files.iter().enumerate().flat_map(of_file)
    }

    /// The same with `code` at the end of the top module or of its last architecture. `code` has no line end.
    pub(crate) fn with_code(&self, code: &str) -> Result<Self> {
        let is_body = |unit: &Unit| matches!(unit.kind, "module" | "architecture");
        let bodies = self.units().filter(|(_, unit)| is_body(unit));
        let Some((number, unit)) = bodies.filter(|(_, unit)| unit.is_named(&self.top)).last()
        else {
            return Err(Cause::Unsupported.error(format_args!(
                "to look inside `{}`, list the file that declares it",
                self.top
            )));
        };
        let mut source = self.clone();
        source.files[number]
            .text
            .insert_str(unit.body.end, &format!(" {code} "));
        Ok(source)
    }
}

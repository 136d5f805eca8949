//! Entities with several architectures.
//!
//! Where none is named, the standard takes the last. GHDL, given files that it has not analysed before, takes
//! the first in both of its readings. So it must not be left the choice.

use super::{Language, Source, Unit, words};
use crate::error::{Cause, Result};

impl Source {
    fn architectures(&self, entity: &str) -> Vec<(usize, Unit)> {
        let units = self.units();
        units
            .filter(|it| it.1.kind == "architecture" && it.1.is_named(entity))
            .collect()
    }

    /// Blanks the top's architectures but for the one of this name, or else the last.
    pub(super) fn choose_top_architecture(&mut self, name: Option<&str>) -> Result<()> {
        let mut all = self.architectures(&self.top);
        if let Some(name) = name {
            let place = all
                .iter()
                .rposition(|it| it.1.label == Some(name.to_ascii_lowercase()));
            let missing = || {
                Cause::BadInput.error(format_args!("`{}` has no architecture `{name}`", self.top))
            };
            all.remove(place.ok_or_else(missing)?);
        } else {
            all.pop();
        }
        all.into_iter()
            .for_each(|(file, unit)| self.files[file].blank(unit.span));
        Ok(())
    }

    /// The configurations that could choose among architectures. Only those that the top uses are applied.
    pub(crate) fn configurations(&self) -> Vec<String> {
        let units: Vec<Unit> = self.units().map(|it| it.1).collect();
        let bodies = || units.iter().filter(|it| it.kind == "architecture");
        let has_choice = bodies().any(|a| bodies().any(|b| a.name == b.name && a.label != b.label));
        let found = units
            .iter()
            .filter(|it| has_choice && it.kind == "configuration");
        found.map(|it| it.name.clone()).collect()
    }

    /// Blanks each other architecture that is neither named nor the last. If that leaves two, each instance must name its own.
    pub(crate) fn choose_architectures(&mut self) -> Result<()> {
        let texts: Vec<String> = self
            .files
            .iter()
            .map(|it| it.text.to_ascii_lowercase())
            .collect();
        let words = texts.iter().flat_map(|text| words(text, Language::Vhdl));
        let words: Vec<&str> = words.map(|word| word.text).collect();
        let has = |phrase: &[&str]| words.windows(phrase.len()).any(|it| it == phrase);
        let units: Vec<_> = self.units().collect();
        for (_, Unit { name, .. }) in units.iter().filter(|it| it.1.kind == "entity") {
            let own = units
                .iter()
                .filter(|it| it.1.kind == "architecture" && it.1.name == *name);
            let mut leaves_two = false;
            for (file, unit) in own.rev().skip(1) {
                let label = unit.label.as_deref().unwrap_or_default();
                match has(&[name, "(", label, ")"]) || has(&["for", label]) {
                    true => leaves_two = true,
                    false => self.files[*file].blank(unit.span.clone()),
                }
            }
            let is_open = |it: &[&str]| it[..2] == [".", name] && it[2] != "(";
            let is_unbound = || has(&["component", name]) && !has(&[name, "use"]);
            if leaves_two && (words.windows(3).any(is_open) || is_unbound()) {
                return Err(Cause::Unsupported.error(format_args!(
                    "`{name}` has several architectures, and an instance does not name its own"
                )));
            }
        }
        Ok(())
    }
}

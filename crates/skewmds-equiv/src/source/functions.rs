//! Which function a name means. A reference model often has one of the same name as the design.

use super::{Source, SourceFile, Unit, words};
use crate::Design;
use crate::error::{Cause, Result};

impl Source {
    /// The unit that declares a function, with what `find` made of that: `owner` itself, or else a package
    /// that it uses. With no `owner` it may be any unit. It is an error if there are several.
    pub(crate) fn home_of<T>(
        &self,
        owner: &str,
        function: &str,
        design: &Design,
        find: impl Fn(&SourceFile, &Unit) -> Option<T>,
    ) -> Result<Option<(usize, Unit, T)>> {
        let bad = |message: String| Err(Cause::BadInput.error(message));
        let units: Vec<_> = self.units().filter(|it| it.1.kind != "define").collect();
        if !owner.is_empty() && !units.iter().any(|it| it.1.is_named(owner)) {
            return bad(format!("there is no module or package `{owner}`"));
        }
        let home = |(number, unit): &(usize, Unit)| {
            Some((*number, unit.clone(), find(&self.files[*number], unit)?))
        };
        let (mut found, others): (Vec<_>, Vec<_>) = (units.iter().filter_map(home))
            .partition(|it| owner.is_empty() || it.1.is_named(owner));
        if found.is_empty() && !others.is_empty() {
            let (used, calls) = (
                self.used_by(owner, design),
                self.names(owner, function, design),
            );
            let is_package = |unit: &Unit| unit.kind == "package";
            let (within, unused): (Vec<_>, Vec<_>) =
                others.into_iter().partition(|it| used.contains(&it.1.name));
            // What `owner` does not call itself, a module inside it may declare.
            let inner = within.iter().find(|it| !calls && !is_package(&it.1));
            let stray = unused.iter().find(|it| !calls && is_package(&it.1));
            if let Some((_, other, _)) = inner.or(stray.filter(|_| within.is_empty())) {
                return bad(format!(
                    "`{owner}` has no function `{function}`; for that of `{0}`, give `{0}` as --top",
                    other.name
                ));
            }
            found = Vec::from_iter(within.into_iter().filter(|it| is_package(&it.1)));
        }
        match found.iter().find(|it| it.1.name != found[0].1.name) {
            None => Ok(found.pop()),
            Some(other) => bad(format!(
                "both `{}` and `{}` have a function `{function}`; give one as --top",
                found[0].1.name, other.1.name
            )),
        }
    }

    /// The names of the units that `owner` may use.
    fn used_by(&self, owner: &str, design: &Design) -> Vec<String> {
        let mut source = self.clone();
        source.top = owner.into();
        source.drop_unused(design);
        source.units().map(|it| it.1.name).collect()
    }

    /// Whether the text of `owner` has this name.
    fn names(&self, owner: &str, name: &str, design: &Design) -> bool {
        let mut own = self.units().filter(|it| it.1.is_named(owner));
        own.any(|(number, unit)| {
            let file = &self.files[number];
            let text = file.with_includes(unit.span, design);
            let mut words = words(&text, file.language).into_iter();
            words
                .any(|it| it.text == name || (self.is_vhdl() && it.text.eq_ignore_ascii_case(name)))
        })
    }
}

/// The error for a function that a call at the end of `owner` cannot reach. That call could find another of its name.
pub(crate) fn nested_function(owner: &str, function: &str) -> crate::Error {
    Cause::Unsupported.error(format_args!(
        "`{owner}` declares `{function}` inside a block or a process, where it cannot be called"
    ))
}

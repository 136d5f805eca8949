//! What a verdict covers and what it leaves out, in sentences.

use skewmds_support::ports;

use super::{Plan, Signal, Use};
use crate::reading::shown;

/// The names in backquotes, if there are any.
fn listed<'a>(signals: impl Iterator<Item = &'a Signal>) -> Option<String> {
    let mut names = Vec::from_iter(signals.map(|it| shown(&it.name)));
    names.dedup();
    (!names.is_empty()).then(|| format!("`{}`", ports::shorten(&names).join("`, `")))
}

impl Plan {
    pub(crate) fn scope(&self) -> Vec<String> {
        let (module, binding) = (&self.module, &self.binding);
        let mut gaps = Vec::new();
        if module.cycles > Some(1) && module.stream.is_none() {
            gaps.push("an input that changes between edges, as in a pipeline; add --stream".into());
        }
        if module.cycles.is_some() && module.reset.is_some() {
            gaps.push("a second word with no new reset".into());
        }
        if module.serial || module.cycles > Some(1) {
            let steady = listed(self.steady_inputs());
            gaps.extend(steady.map(|it| format!("a change of {it} during a word")));
        }
        if module.function.is_some() {
            gaps.push("the code that calls the function".into());
        } else {
            let cut = listed(binding.inputs.iter().filter(|it| it.is_inner));
            gaps.extend(cut.map(|it| format!("the logic that drives {it}, which was cut off")));
            let read = listed(binding.outputs.iter().filter(|it| it.is_inner));
            gaps.extend(read.map(|it| format!("the logic that reads {it}")));
        }
        let gaps = gaps.iter().map(|it: &String| format!("Not covered: {it}."));
        self.timing.iter().cloned().chain(gaps).collect()
    }

    /// The signal of each mask bit and each free bit that is wired to the output.
    fn steady_inputs(&self) -> impl Iterator<Item = &Signal> {
        let bits = (0..).zip(self.binding.driven());
        bits.filter_map(|(number, (signal, purpose))| {
            let is_steady = matches!(purpose, Use::Mask | Use::Free);
            (is_steady && self.cone.inputs.contains(&number)).then_some(signal)
        })
    }
}

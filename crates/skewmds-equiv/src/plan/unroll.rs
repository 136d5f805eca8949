//! A plan as one combinational circuit, from the word to every result that it asks for.

use rustc_hash::FxHashMap;

use super::{Plan, Role, Step, Use, Wanted, bits_of};
use crate::Limits;
use crate::error::{Cause, Result};
use crate::netlist::{Bit, Circuit, Machine};
use crate::reading::shown;

/// The most inputs of a circuit, the word included.
const MAX_INPUTS: usize = 16_384;

/// Which driven bits become inputs of the circuit, beside the word. The others are unknown, which
/// is cheaper, and is enough unless they must cancel.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Variables {
    Masks,
    All,
}

/// The inputs are the word, then masks and spare bits, and last the free ones. The outputs are whole words.
#[derive(Clone, Debug)]
pub(crate) struct Unrolled {
    pub(crate) circuit: Circuit,
    /// The number of inputs before the free ones.
    pub(crate) bound: usize,
    /// The input for each driven bit, by its number and, if it is spare, that of the step.
    variables: FxHashMap<(usize, Option<usize>), usize>,
    /// For each word of the outputs, the step that completes it.
    pub(super) last_steps: Vec<usize>,
}

impl Unrolled {
    fn input(&self, step: usize, driven: usize, role: Role) -> Option<usize> {
        input(&self.variables, step, driven, role)
    }

    /// The value of a driven bit where the inputs are `word`, if that settles it.
    pub(crate) fn level(
        &self,
        word: &[bool],
        step: usize,
        driven: usize,
        role: Role,
    ) -> Option<bool> {
        match role {
            Role::Tied(level) => Some(level),
            _ => word.get(self.input(step, driven, role)?).copied(),
        }
    }
}

fn input(
    variables: &FxHashMap<(usize, Option<usize>), usize>,
    step: usize,
    driven: usize,
    role: Role,
) -> Option<usize> {
    match role {
        Role::Data(bit) => Some(bit),
        Role::Earlier => None,
        _ => variables
            .get(&(driven, (role == Role::Spare).then_some(step)))
            .copied(),
    }
}

/// The design as it goes through steps.
pub(super) struct Run<'a> {
    pub(super) machine: Machine<'a>,
    /// For each driven bit, what stands for it when it has no value.
    unknowns: Vec<Bit>,
    /// What stands for data that have left the input.
    gone: Bit,
    watched: Vec<Bit>,
}

impl Run<'_> {
    /// `value` may give a signal for each driven bit that is not tied.
    pub(super) fn step(
        &mut self,
        step: &Step,
        value: impl Fn(usize, Role) -> Option<Bit>,
    ) -> Result<()> {
        let input = |(driven, &role): (usize, &Role)| match role {
            Role::Tied(level) => Bit::of(level),
            _ => value(driven, role).unwrap_or(self.unknowns[driven]),
        };
        let mut inputs: Vec<Bit> = step.roles.iter().enumerate().map(input).collect();
        self.machine.step(&inputs, step.is_first)?;
        let is_data = |role: &Role| matches!(role, Role::Data(_));
        if step.is_fleeting && !step.wanted.is_empty() && step.roles.iter().any(is_data) {
            let data = inputs
                .iter_mut()
                .zip(&step.roles)
                .filter(|it| is_data(it.1));
            data.for_each(|(input, _)| *input = self.gone);
            self.machine.settle(&inputs);
        }
        Ok(())
    }

    pub(super) fn watched(&self, number: usize) -> Bit {
        self.machine.value(self.watched[number])
    }
}

impl Plan {
    pub(super) fn start(&self) -> Run<'_> {
        let binding = &self.binding;
        let mut machine = Machine::new(&binding.netlist, &self.cone);
        if let Some(clock) = binding.clock() {
            let steady = |&purpose: &Use| match purpose {
                Use::Tie(tie, bit) => match self.module.ties[tie].values() {
                    [value] => Bit::of(value.bit(bit)),
                    _ => Bit::X,
                },
                _ => Bit::X,
            };
            machine = machine.with_clock(clock, binding.uses.iter().map(steady).collect());
        }
        let unknowns = binding.driven().map(|(signal, purpose)| {
            let name = shown(&signal.name);
            let (cause, reason) = match purpose {
                Use::Clock => (Cause::Clock, format!("the clock `{name}` is read as data")),
                Use::Data(_) => (
                    Cause::FreeInput,
                    format!("`{name}` is read when it may hold anything"),
                ),
                _ => (
                    Cause::FreeInput,
                    format!("the input port `{name}` is neither data nor tied"),
                ),
            };
            machine.unknown(cause, reason)
        });
        Run {
            unknowns: unknowns.collect(),
            gone: machine.unknown(
                Cause::Bypass,
                "the data bypass the registers, but leave the input just after their edge".into(),
            ),
            machine,
            watched: bits_of(&binding.outputs).collect(),
        }
    }

    pub(crate) fn unroll(&self, kinds: Variables, limits: &Limits) -> Result<Unrolled> {
        let (mut variables, mut bound) = (FxHashMap::default(), self.widths[0]);
        let roles = [Role::Mask, Role::Spare, Role::Free];
        for role in roles
            .into_iter()
            .filter(|&it| it == Role::Mask || kinds == Variables::All)
        {
            for (number, step) in self.steps.iter().enumerate() {
                let is_read =
                    |&it: &usize| step.roles[it] == role && self.cone.inputs.contains(&(it as u32));
                for driven in (0..step.roles.len()).filter(is_read) {
                    let next = self.widths[0] + variables.len();
                    variables
                        .entry((driven, (role == Role::Spare).then_some(number)))
                        .or_insert(next);
                }
            }
            if role != Role::Free {
                bound = self.widths[0] + variables.len();
            }
        }
        let count = self.widths[0] + variables.len();
        if count > MAX_INPUTS {
            return Err(Cause::Limit.error(format_args!(
                "more than {MAX_INPUTS} bits must take every value"
            )));
        }

        let mut run = self.start();
        let inputs: Vec<Bit> = (0..count).map(|index| run.machine.input(index)).collect();
        let (mut results, mut last_steps) = (Vec::new(), Vec::new());
        for (number, step) in self.steps.iter().enumerate() {
            limits.check("building gates")?;
            run.step(step, |driven, role| {
                Some(inputs[input(&variables, number, driven, role)?])
            })?;
            for &(watched, wanted) in &step.wanted {
                if let Wanted::Result(bit) = wanted {
                    results.push((bit, run.watched(watched), run.watched[watched]));
                }
            }
            last_steps.resize(results.len() / self.widths[1], number);
        }
        for word in results.chunks_mut(self.widths[1]) {
            word.sort_by_key(|result| result.0);
        }
        let (outputs, names): (_, Vec<Bit>) = results.into_iter().map(|it| (it.1, it.2)).unzip();
        Ok(Unrolled {
            circuit: run.machine.finish(count, outputs, &names)?,
            bound,
            variables,
            last_steps,
        })
    }
}

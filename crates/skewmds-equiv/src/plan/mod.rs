//! How a design is driven for one word: which bits take which values at each step, and what must come out.
//!
//! The proof and the simulation follow the same plan. A combinational design has one step, one with
//! a select has a step for each piece of the output, and a clocked one has a step for each rising edge.

mod binding;
mod handshake;
mod scope;
mod trace;
mod unroll;

use skewmds_spec::{Layer, Order};
use skewmds_support::ports::{self, Module, Tie};

pub(crate) use self::binding::{Binding, Signal, bits_of};
use self::binding::{Use, check_fit};
pub(crate) use self::trace::{Trace, hex};
pub(crate) use self::unroll::{Unrolled, Variables};
use crate::Limits;
use crate::error::{Cause, Error, Result};
use crate::netlist::{Bit, Cone};
use crate::reading::Reading;

/// The value of one driven bit in one step.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    /// This bit of the input word.
    Data(usize),
    Tied(bool),
    Clock,
    /// Any value, held for the whole word. It must not matter.
    Mask,
    /// Any value, anew in each step: the data input when it carries no data. It must not matter.
    Spare,
    /// Like a mask, but if it matters the user may only have forgotten to tie it.
    Free,
    /// Any value before the word's start. It stays unknown, so that it stands for every history.
    Earlier,
}

/// What a watched bit must be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Wanted {
    /// This bit of the output word.
    Result(usize),
    Level(bool),
}

#[derive(Clone, Debug)]
pub(crate) struct Step {
    /// The number of its edge in messages.
    pub(crate) edge: i32,
    /// Whether nothing may be assumed of the registers.
    pub(crate) is_first: bool,
    /// Whether the data leave the input just after the edge, so that the output must not need them.
    pub(crate) is_fleeting: bool,
    /// One for each driven bit.
    pub(crate) roles: Vec<Role>,
    /// By the number of the watched bit. Through the steps, the bits of the result make whole words.
    pub(crate) wanted: Vec<(usize, Wanted)>,
}

pub(crate) struct Plan {
    module: Module,
    pub(crate) binding: Binding,
    cone: Cone,
    /// The select, with its value for each piece.
    choices: Option<Tie>,
    /// The bits of the input word, and those of the output word.
    pub(crate) widths: [usize; 2],
    /// The steps of the proof.
    pub(crate) steps: Vec<Step>,
    /// A simulation begins with these steps.
    pub(crate) prologue: Vec<Step>,
    /// Then it takes these in turn, one list for each word.
    pub(crate) runs: Vec<Vec<Step>>,
    /// A sentence on when the output is read, and from which states.
    timing: Option<String>,
}

/// The error for ports that do not make a word of `bits` bits.
pub(crate) fn misfit(module: &Module, side: usize, width: usize, bits: usize) -> Error {
    let (role, names) = [("input", &module.inputs), ("output", &module.outputs)][side];
    let names: Vec<String> = names.iter().map(|it| crate::reading::shown(it)).collect();
    Cause::BadInput.error(format_args!(
        "the {role} `{}` has {width} bits, but a word of this matrix has {bits}",
        ports::shorten(&names).join(",")
    ))
}

impl Plan {
    /// Without a layer, the words are as wide as their ports.
    pub(crate) fn new(
        reading: &Reading,
        module: &Module,
        layer: Option<&Layer>,
        limits: &Limits,
    ) -> Result<Self> {
        let binding = Binding::new(reading, module)?;
        let ports = [
            binding.count(|it| matches!(it, Use::Data(_))),
            binding.result.len(),
        ];
        let is_split = [
            module.stream.is_some(),
            module.stream_output || module.select.is_some(),
        ];
        let widths = layer.map_or(ports, |layer| [layer.layout().bits(); 2]);
        let mut pieces = [1; 2];
        for side in 0..2 {
            if is_split[side] && ports[side] > 0 {
                pieces[side] = widths[side] / ports[side];
            }
            if pieces[side] * ports[side] != widths[side] || widths[side] == 0 {
                return Err(misfit(module, side, ports[side], widths[side]));
            }
        }
        if let Some(shares) = module.interleave
            && !widths.iter().all(|it| it.is_multiple_of(shares as usize))
        {
            let message = format_args!("{} bits are not {shares} equal shares", widths[0]);
            return Err(Cause::BadInput.error(message));
        }
        let is_lsb_first = layer.is_some_and(|layer| layer.order() == Order::LsbFirst);
        let choices = module.choices(pieces[1], is_lsb_first)?;
        if let Some(choices) = &choices {
            check_fit(choices, binding.count(|it| matches!(it, Use::Select(_))))?;
        }
        let watched: Vec<Bit> = bits_of(&binding.outputs).collect();
        let read = binding.result.iter().chain(&binding.done);
        let read: Vec<Bit> = read.map(|&number| watched[number]).collect();
        let mut plan = Self {
            cone: binding.netlist.cone(&read, module.clock().is_some())?,
            module: module.clone(),
            binding,
            choices,
            widths,
            steps: Vec::new(),
            prologue: Vec::new(),
            runs: Vec::new(),
            timing: None,
        };
        if module.serial {
            let clocks = layer.and_then(|layer| layer.clocks().ok());
            plan.shake_hands(clocks.unwrap_or(0) as usize, limits)?;
            return Ok(plan);
        }
        let steps = module.steps(pieces)?;
        plan.steps = steps.iter().map(|step| plan.step(step, false)).collect();
        plan.runs = vec![plan.steps.clone()];
        plan.timing = module.cycles.map(|cycles| {
            let reset = module.reset.as_ref().map_or("", |_| " and after a reset");
            let last = if module.stream_output { "'s last piece" } else { "" };
            format!("The output{last} is read after rising edge {cycles}, from every initial state{reset}.")
        });
        Ok(plan)
    }

    fn step(&self, step: &ports::Step, is_starting: bool) -> Step {
        let (module, binding) = (&self.module, &self.binding);
        let word_bit = |side: usize, width: usize, piece: usize, bit: usize| {
            let bits = self.widths[side];
            module.word_bit(bits - (piece + 1) * width + bit, bits)
        };
        let width = binding.count(|it| matches!(it, Use::Data(_)));
        let role = |&purpose: &Use| match purpose {
            Use::Data(bit) => step
                .input
                .map_or(Role::Spare, |it| Role::Data(word_bit(0, width, it, bit))),
            Use::Tie(tie, bit) => Role::Tied(step.value(&module.ties[tie]).bit(bit)),
            Use::Select(bit) => {
                Role::Tied(self.choices.iter().any(|it| it.at(step.choice).bit(bit)))
            }
            Use::Clock => Role::Clock,
            Use::Reset => Role::Tied((step.edge < 1) != module.reset_low),
            Use::Start => Role::Tied(is_starting),
            Use::Mask => Role::Mask,
            Use::Free => Role::Free,
        };
        let wanted = |piece| {
            let result = binding.result.iter().enumerate();
            result.map(move |(bit, &it)| {
                (
                    it,
                    Wanted::Result(word_bit(1, binding.result.len(), piece, bit)),
                )
            })
        };
        Step {
            edge: step.edge,
            is_first: step.is_first,
            is_fleeting: module.stream.is_some() || (module.serial && !module.hold_input),
            roles: binding.uses.iter().map(role).collect(),
            wanted: step.output.into_iter().flat_map(wanted).collect(),
        }
    }

    /// Whether one setting of the ports gives the whole word.
    pub(crate) fn is_plain(&self) -> bool {
        let signals = || self.binding.inputs.iter().chain(&self.binding.outputs);
        self.steps.len() == 1 && self.timing.is_none() && !signals().any(|it| it.is_inner)
    }

    /// The gates to be evaluated for one word.
    pub(crate) fn work(&self) -> usize {
        self.binding.netlist.size() + self.cone.gates() * self.steps.len()
    }
}

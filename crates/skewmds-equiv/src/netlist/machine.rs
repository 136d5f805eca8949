//! Runs a netlist clock by clock on signals in place of values, and so writes it out as one with no register.
//!
//! Constants and unknowns are folded as it goes. On inputs that are all of those kinds it is a simulator.

use rustc_hash::FxHashMap;

use super::{Bit, Circuit, Cone, Flop, Gate, Netlist};
use crate::error::{Cause, Result};

/// When a flip-flop takes its next value.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Trigger {
    Rise,
    Fall,
    Never,
    /// Its clock is not ours, or is gated by something that changes.
    Other,
}

pub(crate) struct Machine<'a> {
    source: &'a Netlist,
    cone: &'a Cone,
    names: Vec<Bit>,
    /// One for each flip-flop of the cone.
    triggers: Vec<Trigger>,
    out: Netlist,
    /// For each signal of the source, its signal in `out`, and whether the last settling changed that.
    values: Vec<(Bit, bool)>,
    is_new: bool,
    states: FxHashMap<Bit, Bit>,
    /// The x that stands at each named signal.
    open_values: FxHashMap<Bit, Bit>,
}

impl<'a> Machine<'a> {
    pub(crate) fn new(source: &'a Netlist, cone: &'a Cone) -> Self {
        Self {
            source,
            cone,
            names: source.nearest_names(&cone.order),
            triggers: Vec::new(),
            out: Netlist::new(),
            values: vec![(Bit::X, false); source.gates.len()],
            is_new: true,
            states: FxHashMap::default(),
            open_values: FxHashMap::default(),
        }
    }

    /// Finds how each flip-flop follows the input `clock`. `steady` has the inputs that never change, and else x.
    pub(crate) fn with_clock(mut self, clock: usize, mut steady: Vec<Bit>) -> Self {
        let [low, high] = [Bit::ZERO, Bit::ONE].map(|level| -> Vec<Option<bool>> {
            steady[clock] = level;
            self.settle(&steady);
            let flops = self.cone.flops.iter();
            flops
                .map(|(_, it)| self.value(it.clock).constant())
                .collect()
        });
        let trigger = |levels| match levels {
            (Some(false), Some(true)) => Trigger::Rise,
            (Some(true), Some(false)) => Trigger::Fall,
            (Some(_), Some(_)) => Trigger::Never,
            _ => Trigger::Other,
        };
        self.triggers = std::iter::zip(low, high).map(trigger).collect();
        self
    }

    /// Bit `index` of the input of the circuit that is being written.
    pub(crate) fn input(&mut self, index: usize) -> Bit {
        self.out.push(Gate::Input(index as u32))
    }

    pub(crate) fn unknown(&mut self, cause: Cause, reason: String) -> Bit {
        self.out.unknown(cause, reason)
    }

    pub(crate) fn value(&self, bit: Bit) -> Bit {
        self.values[bit.index()].0
    }

    /// Why a signal is unknown.
    pub(crate) fn reason(&self, value: Bit) -> &str {
        match self.out.gates[value.index()] {
            Gate::Unknown(reason) => &self.out.reasons[reason as usize].1,
            _ => "it depends on the input",
        }
    }

    /// The flip-flops, where they are constant.
    pub(crate) fn state(&self) -> Vec<Option<bool>> {
        let flops = self.cone.flops.iter();
        flops
            .map(|(bit, _)| self.states.get(bit)?.constant())
            .collect()
    }

    /// Sets the inputs just after a rising edge, and runs to just after the next. In the first step the
    /// flip-flops hold any values, and the clock is already low.
    pub(crate) fn step(&mut self, inputs: &[Bit], is_first: bool) -> Result<()> {
        if is_first {
            self.forget();
        }
        self.settle_loads(inputs);
        if !is_first {
            self.edge(Trigger::Fall, inputs);
        }
        self.edge(Trigger::Rise, inputs);
        self.out.check_room(0)
    }

    /// The circuit from `inputs` bits to these signals, which the source calls `names`.
    pub(crate) fn finish(self, inputs: usize, outputs: Vec<Bit>, names: &[Bit]) -> Result<Circuit> {
        let names = names.iter().map(|&bit| self.source.name(bit)).collect();
        Ok(Circuit::new(self.out, inputs, outputs)?.named(names))
    }

    fn place(&self, bit: Bit) -> String {
        self.source.name(self.names[bit.index()])
    }

    fn forget(&mut self) {
        for (&(bit, _), trigger) in self.cone.flops.iter().zip(self.triggers.clone()) {
            let place = self.place(bit);
            let value = match trigger {
                Trigger::Other => self.unknown(
                    Cause::Clock,
                    format!("{place} has another clock, or a gated one"),
                ),
                _ => self.unknown(Cause::Register, format!("{place} may wake with any value")),
            };
            self.states.insert(bit, value);
        }
    }

    fn edge(&mut self, trigger: Trigger, inputs: &[Bit]) {
        if !self.triggers.contains(&trigger) {
            return;
        }
        for (place, &(bit, flop)) in self.cone.flops.iter().enumerate() {
            if self.triggers[place] == trigger {
                let next = self.loaded(bit, flop).unwrap_or(self.value(flop.next));
                self.states.insert(bit, next);
            }
        }
        self.settle_loads(inputs);
    }

    fn settle_loads(&mut self, inputs: &[Bit]) {
        self.settle(inputs);
        for (place, &(bit, flop)) in self.cone.flops.iter().enumerate() {
            if let Some(value) = self.loaded(bit, flop)
                && self.triggers[place] != Trigger::Other
            {
                self.states.insert(bit, value);
            }
        }
    }

    /// The value that an asynchronous load gives now, if one may be active.
    fn loaded(&mut self, bit: Bit, flop: Flop) -> Option<Bit> {
        let (is_loading, loaded) = flop.load?;
        match self.value(is_loading) {
            Bit::ZERO => None,
            Bit::ONE => Some(self.value(loaded)),
            unsure if self.out.is_unknown(unsure) => Some(unsure),
            _ => {
                let place = self.place(bit);
                let reason =
                    format!("data drive the asynchronous reset of {place}, and may glitch");
                Some(self.unknown(Cause::Clock, reason))
            }
        }
    }

    /// Follows a change of the inputs between two edges.
    pub(crate) fn settle(&mut self, inputs: &[Bit]) {
        for &bit in &self.cone.order {
            let (gate, old) = (self.source.gates[bit.index()], self.value(bit));
            let new = match (gate, self.states.get(&bit)) {
                (Gate::Input(input), _) => inputs[input as usize],
                (_, Some(&state)) => state,
                _ if self.is_new || gate.operands().any(|it| self.values[it.index()].1) => {
                    self.fold(bit, gate)
                }
                _ => old,
            };
            self.values[bit.index()] = (new, new != old);
        }
        self.is_new = false;
        for &condition in &self.source.conditions {
            let (value, has_changed) = self.values[condition.index()];
            if has_changed && !self.out.is_unknown(value) {
                self.out.condition(value);
            }
        }
    }

    /// The value of `gate`, which drives `bit`.
    fn fold(&mut self, bit: Bit, gate: Gate) -> Bit {
        let mut operands = [Bit::ZERO; 3];
        for (value, operand) in operands.iter_mut().zip(gate.operands()) {
            *value = match operand {
                Bit::X | Bit::ANY => self.open_value(bit),
                _ => self.value(operand),
            };
        }
        let [a, b, c] = operands;
        let out = &mut self.out;
        let is_fixed = |bit: Bit| bit.is_literal() || out.is_unknown(bit);
        match gate {
            Gate::Constant(value) => Bit::of(value),
            Gate::Copy(_) | Gate::Assigned(_) => a,
            Gate::And(..) if out.is_unknown(a) && out.is_unknown(b) => a,
            Gate::And(..) => out.and(a, b),
            Gate::Xor(..) if out.is_unknown(a) => a,
            Gate::Xor(..) | Gate::Doubt(..) if out.is_unknown(b) => b,
            Gate::Xor(..) => out.xor(a, b),
            Gate::Mux(..) if out.is_unknown(a) && b != c && is_fixed(b) && is_fixed(c) => a,
            Gate::Mux(..) => out.mux(a, b, c),
            Gate::Doubt(..) if b.constant().is_some() || out.is_unknown(a) => a,
            Gate::Doubt(..) => out.push(Gate::Doubt(a, b)),
            Gate::Unknown(0) => Bit::X,
            Gate::Unknown(reason) => {
                let (cause, reason) = self.source.reasons[reason as usize].clone();
                out.unknown(cause, reason)
            }
            Gate::Register => {
                let place = self.place(bit);
                let reason = match self.source.flops.contains_key(&bit) {
                    true => {
                        format!("the design is not combinational: {place} comes from a register")
                    }
                    false => {
                        format!("{place} comes from a register of a kind that is not modelled")
                    }
                };
                self.unknown(Cause::Register, reason)
            }
            Gate::Input(_) | Gate::Undriven | Gate::Initial(_) | Gate::Contested => {
                let reason = format!("{} is undriven", self.place(bit));
                self.unknown(Cause::Undriven, reason)
            }
        }
    }

    /// An x that the gate of `bit` reads.
    fn open_value(&mut self, bit: Bit) -> Bit {
        let named = self.names[bit.index()];
        *self.open_values.entry(named).or_insert_with(|| {
            let (cause, reason) = &self.source.reasons[0];
            let reason = format!("{reason} at {}", self.source.name(named));
            self.out.unknown(*cause, reason)
        })
    }
}

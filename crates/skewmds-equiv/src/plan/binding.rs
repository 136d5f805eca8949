//! From the names that the user gave to the bits that are driven and watched.

use rustc_hash::FxHashMap;
use skewmds_support::ports::{Module, Tie};

use crate::error::{Cause, Error, Result};
use crate::netlist::{Bit, Gate, Netlist};
use crate::reading::Reading;

/// A whole port, or an inner signal as the user named it.
#[derive(Clone, Debug)]
pub(crate) struct Signal {
    pub(crate) name: String,
    pub(crate) is_inner: bool,
    /// The most significant first.
    pub(crate) bits: Vec<Bit>,
    /// The left and right bounds of each dimension, if it is an unpacked array in SystemVerilog.
    pub(crate) ranges: Vec<(i32, i32)>,
}

/// What a driven bit is for. Bits are counted from the least significant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Use {
    Data(usize),
    /// This bit of the tie with this number.
    Tie(usize, usize),
    Select(usize),
    Clock,
    Reset,
    Start,
    Mask,
    Free,
}

/// Driven bits are numbered through `inputs` in order, and watched ones through `outputs`. Ports come first in both.
pub(crate) struct Binding {
    /// Every input port, and the inner signals that are cut.
    pub(crate) inputs: Vec<Signal>,
    pub(crate) outputs: Vec<Signal>,
    pub(super) uses: Vec<Use>,
    /// The watched bits that give the word or a piece of it, from the least significant.
    pub(super) result: Vec<usize>,
    pub(super) done: Option<usize>,
    /// The netlist, in which each driven bit is the input with its number.
    pub(super) netlist: Netlist,
}

/// The bits of some signals, in the order of their numbers.
pub(crate) fn bits_of(signals: &[Signal]) -> impl Iterator<Item = Bit> {
    signals
        .iter()
        .flat_map(|signal| signal.bits.iter().copied())
}

fn bad(message: std::fmt::Arguments) -> Error {
    Cause::BadInput.error(message)
}

struct Side<'a> {
    reading: &'a Reading,
    is_input: bool,
    signals: Vec<Signal>,
}

impl Side<'_> {
    fn add(&mut self, name: &str, is_inner: bool, bits: &[Bit]) {
        if !self.signals.iter().any(|signal| signal.name == name) {
            self.signals.push(Signal {
                name: name.into(),
                is_inner,
                bits: bits.iter().rev().copied().collect(),
                ranges: self.reading.ranges.get(name).cloned().unwrap_or_default(),
            });
        }
    }

    /// The bits of a name. One that the user did not type must be a port's, so that nothing is cut unasked.
    fn take(&mut self, name: &str, is_default: bool) -> Result<Vec<Bit>> {
        let (reading, is_input) = (self.reading, self.is_input);
        let role = if is_input { "input" } else { "output" };
        let ports = || reading.netlist.ports.iter();
        let own = || ports().filter(|it| (it.is_input, it.is_output) == (is_input, !is_input));
        let missing = || {
            let others: Vec<String> = own().map(|port| port.name.clone()).collect();
            let others = skewmds_support::ports::shorten(&others).join(", ");
            let others = if others.is_empty() { "none" } else { &others };
            let top = &reading.module.top;
            bad(format_args!(
                "`{top}` has no {role} port `{name}`; its {role}s are: {others}"
            ))
        };
        let (path, bits) = reading.find(name).ok_or_else(missing)?;
        let first = bits.first().ok_or_else(missing)?;
        if let Some(port) = own().find(|port| port.bits.contains(first)) {
            self.add(&port.name, false, &port.bits);
        } else if is_default || ports().any(|it| it.is_input && it.bits.contains(first)) {
            return Err(missing());
        } else {
            reading.allow_inner(&path)?;
            self.add(&path, true, &bits);
        }
        Ok(bits)
    }

    fn word(&mut self, names: &[String], default: &str) -> Result<Vec<Bit>> {
        let parts = names.iter().map(|name| self.take(name, names == [default]));
        let mut parts = parts.collect::<Result<Vec<_>>>()?;
        parts.reverse();
        Ok(parts.concat())
    }

    fn pin(&mut self, name: &str, is_default: bool) -> Result<Bit> {
        match self.take(name, is_default)?[..] {
            [bit] => Ok(bit),
            _ => Err(bad(format_args!("`{name}` must have one bit"))),
        }
    }

    /// The signals, and the number of each bit.
    fn finish(mut self) -> (Vec<Signal>, FxHashMap<Bit, usize>) {
        self.signals.sort_by_key(|signal| signal.is_inner);
        let numbers = bits_of(&self.signals).zip(0..).collect();
        (self.signals, numbers)
    }
}

/// Fails unless each value of the tie fits in so many bits.
pub(super) fn check_fit(tie: &Tie, width: usize) -> Result<()> {
    match tie
        .values()
        .iter()
        .find(|it| it.significant().len() > width)
    {
        None => Ok(()),
        Some(value) => Err(bad(format_args!(
            "{} does not fit the {width}-bit port `{}`",
            value.number(),
            tie.port()
        ))),
    }
}

impl Binding {
    /// The signal and the use of each driven bit.
    pub(super) fn driven(&self) -> impl Iterator<Item = (&Signal, &Use)> {
        let signals = self.inputs.iter();
        let signals = signals.flat_map(|it| it.bits.iter().map(move |_| it));
        signals.zip(&self.uses)
    }

    pub(super) fn new(reading: &Reading, module: &Module) -> Result<Self> {
        let side = |is_input| Side {
            reading,
            is_input,
            signals: Vec::new(),
        };
        let (mut driven, mut watched) = (side(true), side(false));
        let mut claims: Vec<(Bit, Use)> = Vec::new();
        let mut claim = |bits: Vec<Bit>, purpose: &dyn Fn(usize) -> Use| {
            claims.extend(bits.into_iter().zip((0..).map(purpose)));
        };
        claim(driven.word(&module.inputs, "x")?, &Use::Data);
        let result = watched.word(&module.outputs, "y")?;
        for (number, tie) in module.ties.iter().enumerate() {
            let bits = driven.take(tie.port(), false)?;
            check_fit(tie, bits.len())?;
            claim(bits, &|bit| Use::Tie(number, bit));
        }
        claim(driven.word(&module.masks, "")?, &|_| Use::Mask);
        if let Some(select) = module.select_port() {
            claim(driven.take(select, false)?, &Use::Select);
        }
        let is_tied = |name| module.ties.iter().any(|tie| tie.port() == name);
        let has_reset = module.reset_low || (reading.port("rst").is_some() && !is_tied("rst"));
        for (given, usual, is_needed, purpose) in [
            (&module.clock, "clk", module.clock().is_some(), Use::Clock),
            (&module.reset, "rst", module.serial && has_reset, Use::Reset),
            (&module.start, "start", module.serial, Use::Start),
        ] {
            if let Some(name) = given.as_deref().or(is_needed.then_some(usual)) {
                claim(vec![driven.pin(name, given.is_none())?], &|_| purpose);
            }
        }
        let done = module.done.as_deref();
        let done = module
            .serial
            .then(|| watched.pin(done.unwrap_or("done"), done.is_none()));
        let done = done.transpose()?;
        for port in reading.netlist.ports.iter().filter(|it| !it.is_output) {
            driven.add(&port.name, false, &port.bits);
        }
        for argument in &reading.arguments {
            let bits = reading.find(argument).unwrap_or_default().1;
            if !claims.iter().any(|claim| bits.contains(&claim.0)) {
                driven.add(argument, true, &bits);
            }
        }

        let ((inputs, numbers), (outputs, places)) = (driven.finish(), watched.finish());
        let mut netlist = reading.netlist.clone();
        let mut uses = vec![Use::Free; bits_of(&inputs).count()];
        let mut seen = rustc_hash::FxHashSet::default();
        let twice = |bit| {
            let name = netlist.wire_of(bit).map_or("", |wire| &wire.name);
            bad(format_args!("the port `{name}` is named twice"))
        };
        if let Some(&bit) = result.iter().find(|&&bit| !seen.insert(bit)) {
            return Err(twice(bit));
        }
        for (bit, purpose) in claims {
            if std::mem::replace(&mut uses[numbers[&bit]], purpose) != Use::Free {
                return Err(twice(bit));
            }
        }
        let ports = inputs.partition_point(|signal| !signal.is_inner);
        let numbered = |bit| (bit, numbers[&bit] as u32);
        for (bit, number) in bits_of(&inputs[..ports]).map(numbered) {
            netlist.drive(bit, Gate::Input(number))?;
        }
        for port in reading
            .netlist
            .ports
            .iter()
            .filter(|it| it.is_input && it.is_output)
        {
            let reason = format!("the port `{}` goes both ways", port.name);
            let unknown = vec![netlist.unknown(Cause::FreeInput, reason); port.bits.len()];
            netlist.connect(&port.bits, &unknown)?;
        }
        let cuts: Vec<(Bit, u32)> = bits_of(&inputs[ports..]).map(numbered).collect();
        netlist.cut(&cuts, |input| uses[input as usize] == Use::Free);
        Ok(Self {
            inputs,
            outputs,
            uses,
            result: result.iter().map(|bit| places[bit]).collect(),
            done: done.map(|bit| places[&bit]),
            netlist,
        })
    }

    pub(super) fn count(&self, is_counted: impl Fn(&Use) -> bool) -> usize {
        self.uses.iter().filter(|it| is_counted(it)).count()
    }

    /// The number of the driven bit that is the clock.
    pub(crate) fn clock(&self) -> Option<usize> {
        self.uses.iter().position(|&it| it == Use::Clock)
    }
}

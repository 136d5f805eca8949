//! Which files, module and ports to prove.

use std::path::PathBuf;

use crate::error::{Cause, Error, Result};
use crate::netlist::{Bit, Circuit, Gate, Netlist, Port};
use crate::source::{Language, Remarks};
use crate::{Core, Limits, verilog, vhdl};

/// The deepest nesting of statements, expressions or instances.
pub(crate) const MAX_DEPTH: usize = 20_000;
/// Enough for the readers to recurse that deep. Only the pages in use are backed by memory.
const STACK: usize = 256 << 20;
/// The most notes to keep.
const MAX_NOTES: usize = 20;

/// A combinational module in Verilog, SystemVerilog or VHDL, and the roles of its ports.
///
/// A file's language is told by its ending: `.v`, `.sv`, `.vhd` or `.vhdl`.
#[derive(Clone, Debug)]
pub struct Design {
    pub(crate) files: Vec<PathBuf>,
    pub(crate) top: String,
    inputs: Vec<String>,
    outputs: Vec<String>,
    ties: Vec<(String, u128)>,
    pub(crate) parameters: Vec<(String, String)>,
    pub(crate) defines: Vec<(String, String)>,
    pub(crate) includes: Vec<PathBuf>,
    synthesis_view: bool,
}

impl Design {
    /// The module or entity `top` of these files, with the input `x` and the output `y`.
    pub fn new(files: impl IntoIterator<Item = impl Into<PathBuf>>, top: &str) -> Self {
        Self {
            files: files.into_iter().map(Into::into).collect(),
            top: top.into(),
            inputs: vec!["x".into()],
            outputs: vec!["y".into()],
            ties: Vec::new(),
            parameters: Vec::new(),
            defines: Vec::new(),
            includes: Vec::new(),
            synthesis_view: false,
        }
    }

    /// The ports whose concatenation is the input word, most significant first.
    pub fn inputs(mut self, ports: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.inputs = ports.into_iter().map(Into::into).collect();
        self
    }

    /// The ports whose concatenation is the output word, most significant first.
    pub fn outputs(mut self, ports: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.outputs = ports.into_iter().map(Into::into).collect();
        self
    }

    /// Holds an input port at a constant. Ports that are neither data nor tied are unknown.
    pub fn tie(mut self, port: &str, value: u128) -> Self {
        self.ties.push((port.into(), value));
        self
    }

    /// Sets a parameter or generic of the top module to a number, such as `8` or `9'h11b`, or a word, such as `true`.
    pub fn parameter(mut self, name: &str, value: &str) -> Self {
        self.parameters.push((name.into(), value.into()));
        self
    }

    /// Defines a Verilog macro as a number or a word, or as nothing.
    pub fn define(mut self, name: &str, value: &str) -> Self {
        self.defines.push((name.into(), value.into()));
        self
    }

    /// Adds a directory in which Verilog's `` `include `` looks.
    pub fn include(mut self, directory: impl Into<PathBuf>) -> Self {
        self.includes.push(directory.into());
        self
    }

    /// Whether to accept source that shows different code to different tools, as `translate_off`
    /// does, and prove the code that Yosys or GHDL synthesises.
    pub fn synthesis_view(mut self, accept: bool) -> Self {
        self.synthesis_view = accept;
        self
    }

    /// Has Yosys (for Verilog) or GHDL (for VHDL) elaborate the design. The tool must be on the `PATH`.
    pub fn read(&self, limits: &Limits) -> Result<Core, Error> {
        let is_vhdl = self.check()?;
        let mut remarks = Remarks::default();
        let mut netlist = on_large_stack(|| {
            let read = if is_vhdl { vhdl::read } else { verilog::read };
            read(self, &mut remarks, limits)
        })?;
        if let (Some(place), false) = (remarks.hidden.first(), self.synthesis_view) {
            return Err(Cause::HiddenCode.error(format_args!(
                "{place}: simulators and synthesis tools may see different designs here"
            )));
        }
        let accepted = remarks
            .hidden
            .iter()
            .map(|place| format!("{place}: another tool may see a different design here"));
        netlist.notes.splice(..0, accepted);
        self.bind(netlist, is_vhdl)
    }

    /// Refuses whatever a tool could take for more than a name. Returns whether the design is VHDL.
    fn check(&self) -> Result<bool> {
        let bad = |message: String| Err(Cause::BadInput.error(message));
        let settings = || self.parameters.iter().chain(&self.defines);
        for name in settings().map(|(name, _)| name).chain([&self.top]) {
            let is_identifier = name.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_')
                && name
                    .chars()
                    .all(|c| c.is_ascii_alphanumeric() || "_$".contains(c));
            if !is_identifier {
                return bad(format!("`{name}` is not a simple identifier"));
            }
        }
        for (name, value) in settings() {
            let is_empty_parameter =
                value.is_empty() && self.parameters.iter().any(|(other, _)| other == name);
            if is_empty_parameter
                || !value
                    .chars()
                    .all(|c| c.is_ascii_alphanumeric() || "_'".contains(c))
            {
                return bad(format!(
                    "the value `{value}` of {name} must be a number or a word"
                ));
            }
        }
        if let Some(directory) = self.includes.iter().find(|path| !path.is_dir()) {
            return bad(format!("{} is not a directory", directory.display()));
        }
        let mut vhdl_files = 0;
        for file in &self.files {
            match std::fs::metadata(file) {
                Err(error) => return bad(format!("cannot read {}: {error}", file.display())),
                Ok(found) if !found.is_file() => {
                    return bad(format!("{} is not a file", file.display()));
                }
                Ok(_) => vhdl_files += usize::from(Language::of(file)? == Language::Vhdl),
            }
        }
        match vhdl_files {
            _ if self.files.is_empty() => bad("a design needs a file".into()),
            0 => Ok(false),
            _ if vhdl_files < self.files.len() => {
                bad("a design must be all VHDL or all Verilog".into())
            }
            _ if !self.defines.is_empty() || !self.includes.is_empty() => {
                bad("VHDL has no macros and no included files".into())
            }
            _ => Ok(true),
        }
    }

    /// Drives the input ports, and picks the output ports.
    pub(crate) fn bind(&self, mut netlist: Netlist, ignore_case: bool) -> Result<Core> {
        let mut ports = Ports {
            free: netlist.ports.iter().collect(),
            all: &netlist.ports,
            top: &self.top,
            ignore_case,
            notes: Vec::new(),
        };
        let (inputs, outputs) = (
            ports.word(&self.inputs, true)?,
            ports.word(&self.outputs, false)?,
        );
        let mut drivers: Vec<(Bit, Gate)> = inputs
            .iter()
            .zip(0..)
            .map(|(&bit, i)| (bit, Gate::Input(i)))
            .collect();
        for (name, value) in &self.ties {
            let bits = &ports.take(name, true)?.bits;
            if (u128::BITS - value.leading_zeros()) as usize > bits.len() {
                return Err(Cause::BadInput.error(format_args!(
                    "{value} does not fit the {}-bit port `{name}`",
                    bits.len()
                )));
            }
            let level =
                |i: u32| Gate::Constant(value.checked_shr(i).is_some_and(|rest| rest & 1 == 1));
            drivers.extend(bits.iter().zip(0..).map(|(&bit, i)| (bit, level(i))));
        }
        let free: Vec<Port> = ports
            .free
            .into_iter()
            .filter(|port| port.is_input)
            .cloned()
            .collect();
        let notes = ports.notes;

        for port in free {
            let reason = format!("the input port `{}` is neither data nor tied", port.name);
            let unknown = netlist.unknown(Cause::FreeInput, reason);
            drivers.extend(port.bits.iter().map(|&bit| (bit, Gate::Copy(unknown))));
        }
        drivers
            .into_iter()
            .try_for_each(|(bit, gate)| netlist.drive(bit, gate))?;
        netlist.notes.splice(..0, notes);
        tidy(&mut netlist.notes);
        Ok(Core {
            circuit: Circuit::new(netlist, inputs.len(), outputs)?,
            ports: [("input", &self.inputs), ("output", &self.outputs)]
                .map(|(role, names)| format!("the {role} `{}`", names.join(","))),
        })
    }
}

struct Ports<'a> {
    all: &'a [Port],
    free: Vec<&'a Port>,
    top: &'a str,
    ignore_case: bool,
    notes: Vec<String>,
}

impl<'a> Ports<'a> {
    fn word(&mut self, names: &[String], input: bool) -> Result<Vec<Bit>> {
        let mut bits = Vec::new();
        for name in names {
            bits.extend(self.take(name, input)?.bits.iter().rev());
        }
        bits.reverse();
        Ok(bits)
    }

    fn take(&mut self, name: &str, input: bool) -> Result<&'a Port> {
        let has_role = |port: &Port| (port.is_input, port.is_output) == (input, !input);
        let is_named = |port: &Port| {
            port.name == name || (self.ignore_case && port.name.eq_ignore_ascii_case(name))
        };
        let Some(place) = self
            .free
            .iter()
            .position(|port| has_role(port) && is_named(port))
        else {
            if self.all.iter().any(|port| has_role(port) && is_named(port)) {
                return Err(Cause::BadInput.error(format_args!("the port `{name}` is named twice")));
            }
            let others: Vec<&str> = self
                .all
                .iter()
                .filter(|port| has_role(port))
                .map(|port| &*port.name)
                .collect();
            let role = if input { "input" } else { "output" };
            return Err(Cause::BadInput.error(format_args!(
                "`{}` has no {role} port `{name}`; its {role}s are: {}",
                self.top,
                if others.is_empty() {
                    "none".into()
                } else {
                    others.join(", ")
                }
            )));
        };
        let port = self.free.remove(place);
        if port.ascending {
            self.notes.push(format!(
                "`{name}` has an ascending range; its leftmost bit counts as the most significant"
            ));
        }
        Ok(port)
    }
}

fn tidy(notes: &mut Vec<String>) {
    let mut seen = rustc_hash::FxHashSet::default();
    notes.retain(|note| seen.insert(note.clone()));
    if notes.len() > MAX_NOTES {
        let more = notes.drain(MAX_NOTES..).count();
        notes.push(format!("and {more} more"));
    }
    for note in notes {
        *note = skewmds_spec::text::printable(note);
    }
}

pub(crate) fn on_large_stack<T: Send>(work: impl FnOnce() -> Result<T> + Send) -> Result<T> {
    std::thread::scope(|scope| {
        std::thread::Builder::new()
            .stack_size(STACK)
            .spawn_scoped(scope, work)
            .map_err(|error| Cause::Limit.error(format_args!("cannot start a thread: {error}")))?
            .join()
            .unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    })
}

/// One level deeper, unless that is too deep.
pub(crate) fn deeper(depth: usize) -> Result<usize> {
    if depth == MAX_DEPTH {
        return Err(Cause::Limit.error(format_args!("the design nests more than {MAX_DEPTH} deep")));
    }
    Ok(depth + 1)
}

//! From a design's files to its netlist, and to the bits of each signal that the user named.

use std::fmt;

use rustc_hash::FxHashMap;
use skewmds_support::ports::{Module, is_path};

use crate::error::{Cause, Result};
use crate::nesting::on_large_stack;
use crate::netlist::{Bit, Netlist, Port};
use crate::source::{Remarks, Source};
use crate::{Design, Limits, verilog, vhdl};

/// The reader that turned the source into the netlist of a proof.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum FrontEnd {
    /// slang, as Yosys's `read_slang`.
    Slang,
    /// Yosys's own `read_verilog`, where there is no slang.
    Yosys,
    /// GHDL's synthesis.
    Ghdl,
}

impl FrontEnd {
    /// The name in reports: `slang`, `yosys` or `ghdl`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Slang => "slang",
            Self::Yosys => "yosys",
            Self::Ghdl => "ghdl",
        }
    }
}

impl fmt::Display for FrontEnd {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Slang => "slang",
            Self::Yosys => "Yosys's read_verilog",
            Self::Ghdl => "GHDL's synthesis",
        })
    }
}

/// A design as one front end sees it, with no role given to any port.
pub(crate) struct Reading {
    pub(crate) source: Source,
    /// The user's, with the names that a function's arguments have in the source.
    pub(crate) module: Module,
    pub(crate) front_end: FrontEnd,
    pub(crate) netlist: Netlist,
    /// The inner signals that stand for a function's arguments.
    pub(crate) arguments: Vec<String>,
    /// The bits of each slice, element or field that the user named.
    pub(crate) selections: FxHashMap<String, Vec<Bit>>,
    /// The bounds of the unpacked arrays among the ports and those signals.
    pub(crate) ranges: FxHashMap<String, Vec<(i32, i32)>>,
    /// The numbers in the source.
    pub(crate) literals: Vec<Vec<bool>>,
    /// Reasons to trust the netlist only once a simulator with events and x's has confirmed it.
    pub(crate) doubts: Vec<String>,
}

/// A signal's name as the user knows it.
pub(crate) fn shown(name: &str) -> String {
    name.trim_start_matches(verilog::function::PREFIX)
        .to_owned()
}

impl Reading {
    /// `sizes` has the bits and the cells of a word, if they are known.
    pub(crate) fn new(design: &Design, sizes: Option<[usize; 2]>, limits: &Limits) -> Result<Self> {
        let mut module = design.check()?;
        let mut source = Source::read(design)?;
        let arguments = match (&module.function, source.is_vhdl()) {
            (None, _) if module.top.is_empty() => return Err(crate::advice::no_top(&source)),
            (None, _) => Vec::new(),
            (Some(_), false) => verilog::function::expose(&mut source, &mut module, design)?,
            (Some(_), true) => vhdl::function::expose(&mut source, &mut module, design, sizes)
                .map(|()| Vec::new())?,
        };
        let mut ignored = match source.is_vhdl() {
            true => source.configurations(),
            false => Vec::new(),
        };
        source.drop_unused(design);
        ignored.retain(|name| !source.units().any(|it| it.1.name == *name));
        if source.is_vhdl() {
            source.choose_architectures()?;
        }
        on_large_stack(|| {
            let mut reading = Self::elaborate(design, source, module, limits)?;
            reading.arguments = arguments;
            let note = |name| {
                format!(
                    "the configuration `{name}` is not applied, and may choose other architectures"
                )
            };
            reading.netlist.notes.splice(..0, ignored.iter().map(note));
            if reading.module.clock().is_some() {
                reading.need_slang("a clocked design")?;
            }
            match reading.front_end {
                FrontEnd::Ghdl => vhdl::locate(&mut reading, design, limits)?,
                _ => verilog::locate(&mut reading, design, limits)?,
            }
            Ok(reading)
        })
    }

    pub(crate) fn elaborate(
        design: &Design,
        source: Source,
        module: Module,
        limits: &Limits,
    ) -> Result<Self> {
        let mut remarks = Remarks::default();
        let (mut netlist, front_end) = match source.is_vhdl() {
            true => (
                vhdl::read(design, &source, &mut remarks, limits)?,
                FrontEnd::Ghdl,
            ),
            false => match verilog::read(design, &source, &mut remarks, limits)? {
                (netlist, true) => (netlist, FrontEnd::Slang),
                (netlist, false) => (netlist, FrontEnd::Yosys),
            },
        };
        for (name, _) in &design.defines {
            remarks.accept_macro(name);
        }
        if let (Some(place), false) = (remarks.hidden.first(), design.synthesis_view) {
            return Err(Cause::HiddenCode.error(format_args!(
                "{place}: simulators and synthesis tools may see different designs here"
            )));
        }
        let accepted = remarks
            .hidden
            .iter()
            .map(|place| format!("{place}: another tool may see a different design here"));
        netlist.notes.splice(..0, accepted);
        Ok(Self {
            literals: remarks.literals(),
            doubts: remarks.doubts,
            ..Self::of_netlist(netlist, front_end, source, module)
        })
    }

    pub(crate) fn of_netlist(
        netlist: Netlist,
        front_end: FrontEnd,
        source: Source,
        module: Module,
    ) -> Self {
        Self {
            source,
            module,
            front_end,
            netlist,
            arguments: Vec::new(),
            selections: FxHashMap::default(),
            ranges: FxHashMap::default(),
            literals: Vec::new(),
            doubts: Vec::new(),
        }
    }

    /// The ways to read a name: as it is, and without the top's name before it.
    fn spellings(&self, name: &str) -> Vec<String> {
        let spelled = |name: &str| match self.front_end {
            FrontEnd::Ghdl => name.to_ascii_lowercase(),
            _ => name.to_owned(),
        };
        let (name, top) = (spelled(name), spelled(self.module.name()) + ".");
        let short = name.strip_prefix(&top).map(str::to_owned);
        [name].into_iter().chain(short).collect()
    }

    pub(crate) fn port(&self, name: &str) -> Option<&Port> {
        let is_vhdl = self.front_end == FrontEnd::Ghdl;
        let mut ports = self.netlist.ports.iter();
        ports.find(|it| it.name == name || (is_vhdl && it.name.eq_ignore_ascii_case(name)))
    }

    /// The bits of a whole port or wire.
    pub(crate) fn whole(&self, name: &str) -> Option<Vec<Bit>> {
        let port = self.port(name).map(|port| port.bits.clone());
        port.or_else(|| self.netlist.wire_named(name))
    }

    /// The path that a name stands for, and its bits from the least significant.
    pub(crate) fn find(&self, name: &str) -> Option<(String, Vec<Bit>)> {
        self.spellings(name).into_iter().find_map(|path| {
            let bits = self
                .selections
                .get(&path)
                .cloned()
                .or_else(|| self.whole(&path))?;
            Some((path, bits))
        })
    }

    /// The paths that the user named, each with whether it is only a part of a wire. What is nowhere is left out.
    pub(crate) fn paths(&self) -> Vec<(String, bool)> {
        let module = &self.module;
        let lists = [
            &module.inputs,
            &module.outputs,
            &module.masks,
            &self.arguments,
        ];
        let pins = [&module.clock, &module.reset, &module.start, &module.done];
        let names = lists
            .into_iter()
            .flatten()
            .chain(pins.into_iter().flatten());
        let names = names.map(String::as_str).chain(module.select_port());
        let is_part = |path: &String| {
            let mut ends = path.match_indices(['[', '.']);
            is_path(path) && ends.any(|(end, _)| self.whole(&path[..end]).is_some())
        };
        let path = |name| match self.find(name) {
            Some((path, _)) => Some((path, false)),
            None => Some((self.spellings(name).into_iter().find(is_part)?, true)),
        };
        names
            .chain(module.ties.iter().map(|tie| tie.port()))
            .filter_map(path)
            .collect()
    }

    /// Fails unless the inner signal can be reached by both readings.
    pub(crate) fn allow_inner(&self, path: &str) -> Result<()> {
        self.need_slang("an inner signal")?;
        let complaint = match self.front_end {
            FrontEnd::Ghdl if path.contains('.') => {
                "must be a signal of the top's own architecture; give its entity as --top"
            }
            _ if !is_path(path) => "has an escaped name, which a bench cannot reach",
            _ => return Ok(()),
        };
        Err(Cause::Unsupported.error(format_args!("`{path}` {complaint}")))
    }

    pub(crate) fn need_slang(&self, what: &str) -> Result<()> {
        match self.front_end {
            FrontEnd::Yosys => Err(Cause::Tool.error(format_args!(
                "{what} needs a Yosys with slang; get one with {}",
                crate::tool::Tool::Yosys.installation()
            ))),
            _ => Ok(()),
        }
    }
}

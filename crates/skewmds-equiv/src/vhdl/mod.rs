//! VHDL, through GHDL.
//!
//! The design is taken as GHDL's own netlist. The Verilog that GHDL 2.0 writes is another design:
//! it drops `when others`, divides and shifts signed numbers as unsigned, and writes constants of
//! more than 32 bits as strings of characters.

mod gates;
mod indices;
mod instances;
mod listing;
#[cfg(test)]
mod tests;

use std::path::Path;
use std::process::Command;

use crate::error::{Cause, Error, Result};
use crate::netlist::Netlist;
use crate::source::{Language, Remarks};
use crate::tool::{Run, Workshop};
use crate::{Design, Limits};

pub(crate) fn read(design: &Design, remarks: &mut Remarks, limits: &Limits) -> Result<Netlist> {
    for file in &design.files {
        remarks.read(file, &file.to_string_lossy(), Language::Vhdl)?;
    }
    let workshop = Workshop::new()?;
    let attempt = |standard: &str| {
        let mut command = Command::new("ghdl");
        command
            .args([
                "--synth",
                standard,
                "-fsynopsys",
                "--no-formal",
                "--out=raw",
            ])
            // No memories and no expansion, so that each index keeps its range.
            .args(["-dm", "-de"])
            // An empty library, so that no unit analysed earlier stands in for a missing one.
            .arg(format!("--workdir={}", workshop.path("").display()))
            .args(
                design
                    .parameters
                    .iter()
                    .map(|(name, value)| format!("-g{name}={value}")),
            )
            // A leading `./` keeps a name from being read as an option or a response file.
            .args(design.files.iter().map(|file| Path::new(".").join(file)))
            .args(["-e", &design.top]);
        workshop.run("GHDL", &mut command, limits)
    };
    let mut run = attempt("--std=08")?;
    if !run.succeeded {
        // Older code may use words that VHDL-2008 reserves.
        run = Some(attempt("--std=93c")?)
            .filter(|run| run.succeeded)
            .ok_or_else(|| failure(&run))?;
    }
    let mut netlist = lower(&run.stdout, remarks, limits)?;
    let warnings = run.stderr.lines().filter(|line| line.contains(":warning:"));
    netlist
        .notes
        .extend(warnings.map(|line| format!("GHDL: {}", line.replacen("warning:", "", 1))));
    Ok(netlist)
}

pub(crate) fn lower(text: &str, remarks: &Remarks, limits: &Limits) -> Result<Netlist> {
    instances::flatten(&listing::parse(text)?, remarks, limits)
}

fn failure(run: &Run) -> Error {
    if [&run.stdout, &run.stderr]
        .iter()
        .any(|log| log.contains("GHDL Bug occurred"))
    {
        return Cause::Tool.error("GHDL broke down on this design, and reports a bug of its own");
    }
    let is_error = |line: &&str| {
        line.contains(':')
            && !line.starts_with(' ')
            && !line.contains(":warning:")
            && !line.contains(":note:")
    };
    let line = run
        .stderr
        .lines()
        .find(is_error)
        .unwrap_or("it gave no reason");
    let says = |phrases: &[&str]| phrases.iter().any(|phrase| line.contains(phrase));
    let cause = if says(&["latch infer"]) {
        Cause::Latch
    } else if says(&["multiple assignments"]) {
        Cause::MultipleDrivers
    } else if says(&[
        "cannot find entity",
        "not found in library",
        "no architecture",
    ]) {
        Cause::MissingModule
    } else if says(&["unhandled", "not supported", "unsupported"]) {
        Cause::Unsupported
    } else {
        Cause::BadInput
    };
    cause.error(format_args!("GHDL cannot read the design: {line}"))
}

//! Writing RTL, and proving it.

use std::path::PathBuf;

use pyo3::prelude::*;
use skewmds::equiv::{Design, ProofOptions};
use skewmds::rtl::{Arch, Language, Module, RtlOptions, Syntax};
use skewmds_support::files;

use crate::error::{Error, Result};
use crate::layer::Layer;
use crate::options::Options;
use crate::ports;
use crate::report::Report;
use crate::vectors::vector_options;

/// The report, and its warnings.
#[pyfunction]
pub(crate) fn rtl(
    py: Python<'_>,
    layer: &Layer,
    options: Options<'_>,
) -> Result<(Report, Vec<String>)> {
    let directory: PathBuf = options.get("directory")?;
    let mut how = circuit_options(&options)?;
    let language = options.choice("lang", &[Language::Verilog, Language::Vhdl], Language::key)?;
    how.language = language.unwrap_or(how.language);
    how.module = Some(ports::module(&options)?).filter(|module| *module != Module::new(""));
    if how.module.as_ref().is_some_and(|it| it.top.is_empty()) {
        return Err(Error::input(
            "the ports of your own module need its name, as `top`",
        ));
    }
    how.name = options.get("name")?;
    how.program = options.choice("program", &[Syntax::Plain, Syntax::Nist], Syntax::name)?;
    how.vectors = vector_options(&options)?;
    layer.run(py, move |layer, _| {
        let report = layer.rtl(directory, &how)?;
        Ok((Report::of(&report)?, report.warnings().to_vec()))
    })
}

#[pyfunction]
pub(crate) fn trade_off(py: Python<'_>, layer: &Layer, options: Options<'_>) -> Result<Report> {
    let mut how = circuit_options(&options)?;
    options.set("seed", &mut how.vectors.seed)?;
    layer.run(py, move |layer, _| Report::of(&layer.trade_off(&how)?))
}

fn circuit_options(options: &Options<'_>) -> Result<RtlOptions> {
    let mut how = RtlOptions::default();
    how.arch = arch(options)?;
    how.inverse = options.get("inverse")?;
    options.set("effort", &mut how.effort)?;
    how.max_depth = options.get("max_depth")?;
    Ok(how)
}

fn arch(options: &Options<'_>) -> Result<Arch> {
    let arch = options.choice("arch", &[Arch::Parallel, Arch::Serial], Arch::name)?;
    Ok(arch.unwrap_or_default())
}

fn design(options: &Options<'_>) -> Result<Design> {
    let mut module = ports::module(options)?;
    module.serial = arch(options)? == Arch::Serial;
    let mut design = Design::of_module(options.get::<Vec<PathBuf>>("files")?, module)
        .synthesis_view(options.get("synthesis_view")?);
    for (name, value) in options.get::<Vec<(String, String)>>("define")? {
        design = design.define(&name, &value);
    }
    let directories: Vec<PathBuf> = options.get("include")?;
    Ok(directories.into_iter().fold(design, Design::include))
}

#[pyfunction]
pub(crate) fn prove_program(py: Python<'_>, layer: &Layer, options: Options<'_>) -> Result<Report> {
    let (file, mut how): (PathBuf, _) = (options.get("file")?, ProofOptions::default());
    how.inverse = options.get("inverse")?;
    layer.run(py, move |layer, _| {
        Report::of(&layer.prove_program(file, &how)?)
    })
}

#[pyfunction]
pub(crate) fn prove(py: Python<'_>, layer: &Layer, options: Options<'_>) -> Result<Report> {
    let (design, mut how) = (design(&options)?, ProofOptions::default());
    how.inverse = options.get("inverse")?;
    options.set_seconds("timeout", &mut how.timeout)?;
    options.set("max_nodes", &mut how.max_nodes)?;
    let vcd: Option<PathBuf> = options.get("vcd")?;
    layer.run(py, move |layer, _| {
        let report = layer.prove(&design, &how)?;
        if let (Some(path), Some(example)) = (&vcd, report.counterexample()) {
            files::write(path, example.vcd())?;
        }
        Report::of(&report)
    })
}

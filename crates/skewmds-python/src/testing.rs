//! Checking a layer, and testing a Python function against it.

use std::path::PathBuf;
use std::sync::Arc;

use pyo3::prelude::*;
use skewmds::certificate::{Certificate, CertificateOptions};
use skewmds::check::{CheckOptions, Method, Notation};
use skewmds::diff::{Operation, TestOptions};

use crate::error::{Error, Result};
use crate::layer::Layer;
use crate::options::Options;
use crate::report::Report;

#[pyfunction]
pub(crate) fn check(py: Python<'_>, layer: &Layer, options: Options<'_>) -> Result<Report> {
    let methods = [("auto", Method::Auto), ("minors", Method::Minors)];
    let notations = [("hex", Notation::Hex), ("powers", Notation::Powers)];
    let mut how = CheckOptions::default();
    if let Some((_, method)) = options.choice("method", &methods, |it| it.0)? {
        how.method = method;
    }
    if let Some((_, notation)) = options.choice("notation", &notations, |it| it.0)? {
        how.notation = notation;
    }
    options.set("relatives", &mut how.relatives)?;
    options.set("effort", &mut how.effort)?;
    how.confirm = options.get("confirm")?;
    let vectors = options.get("with_vectors")?;
    let Some(path) = options.get::<Option<PathBuf>>("certificate")? else {
        if vectors {
            return Err(Error::input("with_vectors needs a certificate"));
        }
        return layer.run(py, move |layer, _| Report::of(&layer.check_with(&how)?));
    };
    Certificate::check_path(&path)?;
    let mut wanted = CertificateOptions::default();
    (wanted.check, wanted.vectors) = (how, vectors);
    let certificate = layer.run(py, move |layer, _| Ok(layer.certificate(&wanted)?))?;
    certificate.write(path)?;
    Report::of(certificate.report())
}

/// `function` takes and gives a list of cells.
#[pyfunction]
pub(crate) fn test(
    py: Python<'_>,
    layer: &Layer,
    function: Py<PyAny>,
    options: Options<'_>,
) -> Result<Report> {
    let mut how = TestOptions::default();
    options.set("count", &mut how.count)?;
    options.set("seed", &mut how.seed)?;
    how.only = vec![match options.get("inverse")? {
        true => Operation::Inverse,
        false => Operation::Apply,
    }];
    let function = Arc::new(function);
    layer.run(py, move |layer, job| {
        let answer = |_, operands: &[Vec<u128>]| {
            let (function, x) = (function.clone(), operands[0].clone());
            job.call(move |py| function.call1(py, (x,))?.extract(py))
        };
        Report::of(&layer.test_operations(answer, &how)?)
    })
}

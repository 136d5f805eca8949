//! Writing vectors, and grading answers to them.

use std::path::PathBuf;

use pyo3::prelude::*;
use skewmds::vectors::{Format, Operation, VectorOptions, VerifyOptions};
use skewmds::{Order, StateLayout};

use crate::error::{Error, Result};
use crate::job;
use crate::layer::{Layer, ORDERS};
use crate::options::Options;
use crate::report::Report;

pub(crate) fn vector_options(options: &Options<'_>) -> Result<VectorOptions> {
    let mut how = VectorOptions::default();
    options.set("count", &mut how.count)?;
    options.set("seed", &mut how.seed)?;
    Ok(how)
}

#[pyclass(frozen, module = "skewmds._native")]
pub(crate) struct Vectors(skewmds::vectors::Vectors);

impl Vectors {
    fn run<T: Send + 'static>(
        &self,
        py: Python<'_>,
        work: impl FnOnce(skewmds::vectors::Vectors) -> Result<T> + Send + 'static,
    ) -> Result<T> {
        let vectors = self.0.clone();
        job::run(py, |job| work(vectors.with_watcher(job.watcher())))
    }

    fn written(
        &self,
        py: Python<'_>,
        write: impl FnOnce(skewmds::vectors::Vectors, &mut Vec<u8>) -> Result<()> + Send + 'static,
    ) -> Result<String> {
        self.run(py, |vectors| {
            let mut bytes = Vec::new();
            write(vectors, &mut bytes)?;
            String::from_utf8(bytes).map_err(Error::undecided)
        })
    }
}

#[pymethods]
impl Vectors {
    #[new]
    fn new(py: Python<'_>, layer: &Layer, options: Options<'_>) -> Result<Self> {
        let how = vector_options(&options)?;
        layer.run(py, move |layer, _| Ok(Self(layer.vectors(&how)?)))
    }

    fn groups(&self) -> Vec<(&'static str, u64)> {
        let groups = self.0.groups();
        groups.map(|(group, tests)| (group.name(), tests)).collect()
    }

    fn warnings(&self) -> Vec<String> {
        self.0.warnings().to_vec()
    }

    fn text(&self, py: Python<'_>, options: Options<'_>) -> Result<String> {
        let format = options.choice("format", Format::ALL, Format::name)?;
        let group = options.choice("group", Operation::ALL, Operation::name)?;
        self.written(py, move |vectors, out| {
            Ok(vectors.write(format.unwrap_or(Format::Json), group, out)?)
        })
    }

    fn rounds(&self, py: Python<'_>) -> Result<String> {
        self.written(py, |vectors, out| Ok(vectors.write_rounds(out)?))
    }

    fn write(&self, py: Python<'_>, directory: PathBuf) -> Result<Report> {
        self.run(py, |vectors| {
            Report::of(&vectors.write_directory(directory)?)
        })
    }
}

/// The layer, with those options on its words that are not the default.
fn verify_options(Layer(layer): &Layer) -> VerifyOptions {
    let (words, mut how) = (layer.model().packing(), VerifyOptions::default());
    how.layer = Some(layer.clone());
    how.order = (words.order != Order::default()).then_some(words.order);
    (how.columns, how.layout) = (words.columns > 1)
        .then_some((words.columns, words.layout))
        .unzip();
    how.reflect_bits = words.reflect_bits.then_some(true);
    how.swap_bytes = words.swap_bytes.then_some(true);
    how
}

#[pyfunction]
pub(crate) fn verify(
    py: Python<'_>,
    layer: Option<&Layer>,
    options: Options<'_>,
) -> Result<Report> {
    let file: PathBuf = options.get("file")?;
    let mut how = layer.map(verify_options).unwrap_or_default();
    how.responses = options.get("responses")?;
    how.pattern = options.get("pattern")?;
    how.group = options.choice("group", Operation::ALL, Operation::name)?;
    how.order = options.choice("order", ORDERS, Order::name)?.or(how.order);
    let layout = options.choice("layout", StateLayout::ALL, StateLayout::name)?;
    how.layout = layout.or(how.layout);
    how.columns = options.get::<Option<_>>("columns")?.or(how.columns);
    how.reflect_bits = options
        .get::<Option<_>>("reflect_bits")?
        .or(how.reflect_bits);
    how.swap_bytes = options.get::<Option<_>>("swap_bytes")?.or(how.swap_bytes);
    job::run(py, move |job| {
        how.watcher = job.watcher();
        Report::of(&skewmds::verify(file, &how)?)
    })
}

#[pyfunction]
pub(crate) fn verify_pairs(
    py: Python<'_>,
    layer: &Layer,
    pairs: Vec<(String, String)>,
    inverse: bool,
) -> Result<Report> {
    let mut how = verify_options(layer);
    how.group = inverse.then_some(Operation::Inverse);
    job::run(py, move |job| {
        how.watcher = job.watcher();
        Report::of(&skewmds::vectors::verify_pairs(&pairs, &how)?)
    })
}

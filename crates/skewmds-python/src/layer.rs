//! Making a layer, and applying it.

use std::path::PathBuf;

use numpy::{Element, PyReadwriteArray1};
use pyo3::prelude::*;
use skewmds::search::Ring;
use skewmds::{MatrixFile, Order, Spec, StateLayout};
use skewmds_spec::Construction;
use skewmds_spec::notation::{modulus_hex, parse_modulus};

use crate::error::{Error, Result};
use crate::job::{self, Job};
use crate::options::Options;

pub(crate) const ORDERS: &[Order] = &[Order::MsbFirst, Order::LsbFirst];

#[pyclass(frozen, module = "skewmds._native")]
pub(crate) struct Layer(pub(crate) skewmds::Layer);

impl Layer {
    /// Runs a job on this layer, which Ctrl-C can cancel.
    pub(crate) fn run<T: Send + 'static>(
        &self,
        py: Python<'_>,
        work: impl FnOnce(skewmds::Layer, &Job) -> Result<T> + Send + 'static,
    ) -> Result<T> {
        let layer = self.0.clone();
        job::run(py, |job| work(layer.with_watcher(job.watcher()), job))
    }

    fn in_bulk<T>(&self, array: &Bound<'_, PyAny>, inverse: bool, packed: bool) -> Result<()>
    where
        T: Element + Copy + Into<u128> + TryFrom<u128>,
    {
        let py = array.py();
        let mut array: PyReadwriteArray1<'_, T> = array.extract().map_err(Error::input)?;
        let numbers = array.as_slice_mut().map_err(Error::input)?;
        py.detach(|| {
            let map = self.0.map(inverse)?;
            Ok(match packed {
                true => map.apply_to_numbers(numbers),
                false => map.apply_in_place(numbers),
            }?)
        })
    }
}

#[pymethods]
impl Layer {
    #[staticmethod]
    fn load(py: Python<'_>, options: Options<'_>) -> Result<Self> {
        let spec: PathBuf = options.get("spec")?;
        let mut how = MatrixFile::default();
        how.cell_bits = options.get("cell_bits")?;
        how.modulus = options.get("modulus")?;
        how.radix = options.get("radix")?;
        job::run(py, move |_| {
            Ok(Self(skewmds::Layer::load_matrix(spec, &how)?))
        })
    }

    #[staticmethod]
    fn parse(py: Python<'_>, text: String) -> Result<Self> {
        job::run(py, move |_| Ok(Self(skewmds::Layer::parse(&text)?)))
    }

    /// The modulus is a text, since that of GF(2^128) has 129 bits.
    #[staticmethod]
    fn from_rows(modulus: &str, rows: Vec<Vec<u128>>) -> Result<Self> {
        let ring = Ring::new(&parse_modulus(modulus)?, 0, 0).map_err(Error::input)?;
        Ok(Self(
            Spec::new("matrix", &ring, Construction::Explicit { rows })?.into(),
        ))
    }

    #[staticmethod]
    fn from_bits(rows: Vec<Vec<bool>>, options: Options<'_>) -> Result<Self> {
        Ok(Self(skewmds::Layer::from_bits(
            &rows,
            options.get("cell_bits")?,
        )?))
    }

    #[staticmethod]
    fn builtin_names() -> Vec<&'static str> {
        skewmds::Layer::builtin_names().collect()
    }

    fn with_words(&self, options: Options<'_>) -> Result<Self> {
        let old = self.0.model().packing();
        let order = options.choice("order", ORDERS, Order::name)?;
        let columns: Option<usize> = options.get("columns")?;
        let layout = options.choice("layout", StateLayout::ALL, StateLayout::name)?;
        let (mut reflect, mut swap) = (old.reflect_bits, old.swap_bytes);
        options.set("reflect_bits", &mut reflect)?;
        options.set("swap_bytes", &mut swap)?;
        let layer = self.0.clone().with_order(order.unwrap_or(old.order));
        let layer = layer
            .with_reflected_bits(reflect)?
            .with_swapped_bytes(swap)?;
        Ok(Self(layer.with_columns(
            columns.unwrap_or(old.columns),
            layout.unwrap_or(old.layout),
        )?))
    }

    /// What `with_words` would need to give these words, as JSON.
    fn words(&self) -> String {
        let entries = self.0.model().packing().entries();
        let keyword = |(key, value): (&str, _)| (key.replace('-', "_"), value);
        serde_json::Value::from_iter(entries.into_iter().map(keyword)).to_string()
    }

    #[getter]
    fn name(&self) -> &str {
        self.0.name()
    }

    #[getter]
    fn description(&self) -> &str {
        self.0.description()
    }

    #[getter]
    fn cells(&self) -> usize {
        self.0.cells()
    }

    #[getter]
    fn cell_bits(&self) -> u32 {
        self.0.cell_bits()
    }

    #[getter]
    fn modulus(&self) -> Option<String> {
        self.0.spec().map(|spec| modulus_hex(spec.field()))
    }

    fn warnings(&self) -> Vec<String> {
        self.0.warnings()
    }

    fn to_toml(&self) -> String {
        self.0.to_toml()
    }

    /// Elements of the field if there is one, and else bits.
    fn rows(&self) -> Result<Vec<Vec<u128>>> {
        let map = self.0.map(false)?;
        if let Some(matrix) = map.matrix() {
            return Ok(matrix.rows().to_vec());
        }
        let bits = map.column_bits();
        let rows = bits.rows();
        let row = |i: usize| (0..rows.len()).map(|j| rows[i][j].into()).collect();
        Ok((0..rows.len()).map(row).collect())
    }

    fn parse_word(&self, word: &str) -> Result<Vec<u128>> {
        Ok(self.0.model().layout().parse(word)?)
    }

    fn format_word(&self, cells: Vec<u128>) -> Result<String> {
        let layout = self.0.model().layout();
        let word = layout.format(&cells);
        // Formatting drops what does not fit.
        if layout.parse(&word)? != cells {
            let (m, n) = (self.0.cells(), self.0.cell_bits());
            return Err(Error::input(format!(
                "{cells:x?} in hex is not {m} cells of {n} bits"
            )));
        }
        Ok(word)
    }

    fn explain(&self, py: Python<'_>, word: &str, inverse: bool) -> Result<String> {
        py.detach(|| Ok(self.0.explain(word, inverse)?.to_string()))
    }

    fn image(&self, py: Python<'_>, cells: Vec<u128>, inverse: bool) -> Result<Vec<u128>> {
        py.detach(|| Ok(self.0.map(inverse)?.apply(&cells)?))
    }

    /// Replaces words that are laid end to end by their images. Each cell, or if `packed` each word, is an
    /// unsigned integer of `width` bytes.
    fn map_in_place(
        &self,
        array: &Bound<'_, PyAny>,
        width: usize,
        inverse: bool,
        packed: bool,
    ) -> Result<()> {
        match width {
            1 => self.in_bulk::<u8>(array, inverse, packed),
            2 => self.in_bulk::<u16>(array, inverse, packed),
            4 => self.in_bulk::<u32>(array, inverse, packed),
            _ => self.in_bulk::<u64>(array, inverse, packed),
        }
    }
}

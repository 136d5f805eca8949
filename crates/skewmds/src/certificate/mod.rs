//! Certificates: a layer's verdicts as a theorem, in one file that Coq checks.
//!
//! ```
//! # let temporary = tempfile::tempdir().unwrap();
//! # let directory = temporary.path();
//! let certificate = skewmds::Layer::load("aes")?.certificate(&Default::default())?;
//! assert_eq!(certificate.report().mds(), Some(true));
//! certificate.write(directory.join("aes.v"))?; // for `coqc aes.v`
//! # Ok::<(), skewmds::Error>(())
//! ```
//!
//! The file proves each of its checkers sound, so nothing that this crate computed is trusted.

mod binary;
mod claims;
mod cost;
mod document;
mod field;

use std::fmt;
use std::path::Path;

use skewmds_spec::{Layout, Packing};
use skewmds_support::text::printable;

use self::document::OPENING;
use crate::check::{CheckOptions, CheckReport};
use crate::error::Result;
use crate::vectors::Operation;
use crate::{Error, Layer};

/// What a certificate holds beside the verdicts.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct CertificateOptions {
    /// Whether it also proves the `apply` group of the default [vectors](Layer::vectors).
    pub vectors: bool,
    /// How the verdicts are found.
    pub check: CheckOptions,
}

/// A Coq file, which it prints as, and the report whose verdicts it proves.
#[derive(Clone, Debug)]
#[must_use]
pub struct Certificate {
    source: String,
    report: CheckReport,
}

impl Layer {
    /// Checks the layer, and states and proves whether it is MDS and whether it is an involution.
    ///
    /// The error is [`Error::Limit`] if a verdict is undecided, or if Coq would take too long.
    pub fn certificate(&self, options: &CertificateOptions) -> Result<Certificate, Error> {
        let report = self.check_with(&options.check)?;
        if report.mds().is_none() {
            return Err(Error::limit(
                "no certificate: whether the layer is MDS is undecided within the limits of `check`",
            ));
        }
        let mut document = match self.model.binary() {
            Some(layer) => binary::document(&self.model, layer, &report)?,
            None => field::document(self.model.require_field("a certificate")?, &report)?,
        };
        claims::involution(&mut document, report.is_involutory());
        // Vectors are slow to make for a layer that is too large.
        document.require_quick()?;
        let order = self.model.order();
        let layout = Layout::of_cells(self.cell_bits(), self.model.size(), order);
        let (about, pairs) = if options.vectors {
            ("the apply vectors of `skewmds gen`", self.apply_vectors()?)
        } else {
            ("one known answer", vec![self.image_of_ones()?])
        };
        claims::known_answers(&mut document, about, layout, &pairs);
        document.require_quick()?;
        Ok(Certificate {
            source: document.source(self.name(), self.description()),
            report,
        })
    }

    fn apply_vectors(&self) -> Result<Vec<claims::Pair>> {
        if self.model.packing() != self.plain_packing() {
            return Err(Error::input(
                "a certificate holds vectors of one column only, with no option on its words but the order",
            ));
        }
        let vectors = self.vectors(&Default::default())?;
        let pair = |test: crate::vectors::Test| (test.inputs()[0].clone(), test.output().to_vec());
        let tests = vectors.tests(Operation::Apply)?;
        tests.map(|test| test.map(pair)).collect()
    }

    /// Every entry of the matrix counts in this answer, so no single one can change unnoticed.
    fn image_of_ones(&self) -> Result<claims::Pair> {
        let column = Self::new(self.model.clone().with_packing(self.plain_packing())?);
        let ones = vec![self.model.cell_mask(); self.model.size()];
        let image = column.apply(&ones)?;
        Ok((ones, image))
    }

    fn plain_packing(&self) -> Packing {
        Packing {
            order: self.model.order(),
            ..Packing::default()
        }
    }
}

impl Certificate {
    /// The report of [`Layer::check_with`].
    pub fn report(&self) -> &CheckReport {
        &self.report
    }

    /// Writes the file, whole or not at all. Coq takes only a name such as `my_layer.v`, so any other is an error.
    /// Verilog has that ending too, so no file but a certificate is replaced.
    pub fn write(&self, path: impl AsRef<Path>) -> Result<(), Error> {
        Self::check_path(path.as_ref())?;
        Ok(skewmds_support::files::write(path.as_ref(), &self.source)?)
    }

    /// Fails unless the file's name is an identifier followed by `.v`, and it holds nothing else.
    #[doc(hidden)]
    pub fn check_path(path: &Path) -> Result<(), Error> {
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        let is_identifier = |stem: &str| {
            stem.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_')
                && stem.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
        };
        if !name.strip_suffix(".v").is_some_and(is_identifier) {
            return Err(Error::input(format!(
                "coqc cannot check a file named `{}`: use letters, digits and _ with no digit first, then .v, as in my_layer.v",
                printable(&name)
            )));
        }
        let is_ours = |old: Vec<u8>| old.is_empty() || old.starts_with(OPENING.as_bytes());
        if path.is_file() && !std::fs::read(path).is_ok_and(is_ours) {
            let error = skewmds_spec::Error::new("it holds something other than a certificate");
            return Err(error.in_file(path).help("choose another name").into());
        }
        Ok(())
    }
}

impl fmt::Display for Certificate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.source)
    }
}

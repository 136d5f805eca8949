//! Whether a layer is MDS, and what else it is, with a witness for each verdict.

mod binary;
mod enumeration;
mod expectations;
mod field_form;
mod json;
mod over_bits;
mod over_field;
mod pen;
mod relatives;
mod text;

pub use skewmds_fast::{BranchNumber, Method, Minor};
use skewmds_fast::{Diffusion, Mds};

use self::field_form::FieldForm;
use self::over_bits::OverBits;
use self::over_field::OverField;
use crate::error::Result;
use crate::report::report;
use crate::{Error, Layer, Outcome};

/// How a report writes the elements of a field.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Notation {
    /// Hex digits.
    #[default]
    Hex,
    /// Powers of α, or a sum of them for an element that is no small power.
    Powers,
}

/// How to check, and what to report.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct CheckOptions {
    /// How to decide the MDS property.
    pub method: Method,
    /// How the text writes elements.
    pub notation: Notation,
    /// Whether to list the Hadamard powers and the reciprocal, which share the matrix's properties.
    pub relatives: bool,
    /// Multiplies the work allowed for a binary layer's cells, and for any layer's bits. 1 by default.
    pub effort: u32,
    /// Whether the reference repeats the analysis by plain enumeration at any size. That takes hours at 16×16.
    pub confirm: bool,
}

impl Default for CheckOptions {
    fn default() -> Self {
        Self {
            method: Method::default(),
            notation: Notation::default(),
            relatives: false,
            effort: 1,
            confirm: false,
        }
    }
}

impl Layer {
    /// Analyses the matrix of one column, and holds it against the spec's `[expect]` table.
    ///
    /// The report fails only if an expectation is false: a matrix that is not MDS is a finding.
    pub fn check(&self) -> Result<CheckReport, Error> {
        self.check_with(&CheckOptions::default())
    }

    /// The same, with options.
    pub fn check_with(&self, options: &CheckOptions) -> Result<CheckReport, Error> {
        self.watcher.run(|| {
            let mut report = self.analyse(options)?;
            let is_enumerated = report.confirmation == Confirmation::Enumeration;
            if options.confirm && !is_enumerated && report.mds().is_some() {
                enumeration::confirm(&report, &self.watcher.stage("confirming by the reference"))?;
                report.confirmation = Confirmation::Enumeration;
            }
            let progress = self.watcher.stage("analysing its bits");
            report.over_bits = Some(OverBits::new(
                self.map(false)?,
                &report.diffusion,
                options.effort,
                &progress,
            )?);
            Ok(report)
        })
    }

    /// All that a spec can expect.
    fn analyse(&self, options: &CheckOptions) -> Result<CheckReport> {
        let progress = self.watcher.stage("analysing the matrix");
        if options.relatives {
            self.model.require_field("--relatives")?;
        }
        match self.model.binary() {
            Some(binary) => binary::check(self.map(false)?, binary.matrix(), options, &progress),
            None => over_field::check(
                &self.model,
                self.model.require_field("check")?,
                options,
                &progress,
            ),
        }
    }

    /// A sentence for each expectation that is false.
    pub(crate) fn unmet_expectations(&self) -> Result<Vec<String>> {
        if *self.model.expect() == skewmds_spec::Expect::default() {
            return Ok(Vec::new());
        }
        let expectations = self.analyse(&CheckOptions::default())?.expectations();
        let unmet = expectations.iter().filter(|it| it.met == Some(false));
        Ok(unmet
            .map(|it| {
                format!(
                    "the spec expects {} = {}, which is false; see `skewmds check`",
                    it.key, it.expected
                )
            })
            .collect())
    }
}

/// What a layer is. One implementation found it, and the other confirmed it as far as it reaches.
#[derive(Clone, Debug)]
#[must_use]
pub struct CheckReport {
    layer: skewmds_spec::Layer,
    notation: Notation,
    diffusion: Diffusion,
    confirmation: Confirmation,
    /// Set if a binary layer was analysed as a matrix over a field.
    field_form: Option<FieldForm>,
    involutory: bool,
    orthogonal: bool,
    xor_naive: usize,
    over_field: Option<OverField>,
    /// Left out where only the expectations are wanted.
    over_bits: Option<OverBits>,
}

/// What the reference has checked.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Confirmation {
    Witnesses,
    /// A Cauchy form, or a form over a field whose verdicts it then confirmed.
    Form,
    /// Every minor of the layer itself.
    Enumeration,
}

report!(CheckReport, |it| {
    let is_exact = [it.differential_branch_number(), it.linear_branch_number()]
        .map(|branch| branch.exact().is_some());
    match it
        .expectations()
        .iter()
        .any(|expectation| expectation.met == Some(false))
    {
        true => Outcome::Failed,
        false if it.mds().is_some() && is_exact == [true; 2] => Outcome::Passed,
        false => Outcome::Undecided,
    }
});

impl CheckReport {
    /// Whether every square submatrix of cells is non-singular. `None` is undecided.
    pub fn mds(&self) -> Option<bool> {
        match self.diffusion.mds() {
            Mds::Yes => Some(true),
            Mds::No(_) => Some(false),
            Mds::Undecided => None,
        }
    }

    /// One that is singular.
    pub fn singular_minor(&self) -> Option<&Minor> {
        match self.diffusion.mds() {
            Mds::No(minor) => Some(minor),
            _ => None,
        }
    }

    /// The fewest cells other than zero in x and M·x together, over x ≠ 0.
    pub fn differential_branch_number(&self) -> &BranchNumber {
        self.diffusion.differential()
    }

    /// The same for Mᵀ.
    pub fn linear_branch_number(&self) -> &BranchNumber {
        self.diffusion.linear()
    }

    /// The differential and the linear branch number over single bits. `None` is undecided.
    pub fn bit_branch_numbers(&self) -> [Option<usize>; 2] {
        self.over_bits
            .as_ref()
            .map_or([None; 2], OverBits::branch_numbers)
    }

    /// The least e > 0 with M^e = I. `None` is undecided, or else M is singular.
    pub fn order(&self) -> Option<u128> {
        self.over_bits.as_ref()?.order
    }

    /// The dimension over GF(2) of the space of x with M·x = x. `None` is undecided.
    pub fn fixed_point_dimension(&self) -> Option<usize> {
        Some(self.over_bits.as_ref()?.fixed_point_dimension)
    }

    /// The exponents of the terms of the minimal polynomial over GF(2), ascending. `None` is undecided.
    pub fn minimal_polynomial(&self) -> Option<&[usize]> {
        self.over_bits.as_ref()?.minimal_polynomial.as_deref()
    }

    /// Whether the reference repeated the whole analysis or verified a Cauchy form. Otherwise it checked the witnesses.
    pub fn is_confirmed_by_reference(&self) -> bool {
        self.confirmation != Confirmation::Witnesses
    }

    /// Whether M² = I.
    pub fn is_involutory(&self) -> bool {
        self.involutory
    }

    /// Whether M·Mᵀ = I.
    pub fn is_orthogonal(&self) -> bool {
        self.orthogonal
    }

    /// The XOR gates of a network that shares none.
    pub fn xor_naive(&self) -> usize {
        self.xor_naive
    }
}

fn agreed<T: PartialEq>(about: &str, reference: T, fast: T) -> Result<T, skewmds_spec::Error> {
    if reference == fast {
        Ok(reference)
    } else {
        Err(skewmds_spec::Error::disagreement(about))
    }
}

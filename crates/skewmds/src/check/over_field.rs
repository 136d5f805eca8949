//! The analysis of a matrix over a field: by one implementation, confirmed by the other as far as it reaches.

use skewmds_fast::{Analysis, Evidence, Mds};
use skewmds_reference::Matrix;
use skewmds_search::Relative;
use skewmds_spec::{Error, Layer, REFERENCE_SIZE, Spec};

use super::{CheckOptions, CheckReport, Confirmation, agreed};

pub(super) type Diagonals = (Vec<u128>, Vec<u128>);

/// What only a matrix over a field has.
#[derive(Clone, Debug)]
pub(super) struct OverField {
    pub(super) spec: Spec,
    pub(super) inverse: Option<Matrix>,
    pub(super) determinant: u128,
    pub(super) semi_involutory: Option<Diagonals>,
    pub(super) semi_orthogonal: Option<Diagonals>,
    pub(super) relatives: Option<Vec<Relative>>,
}

pub(super) fn check(
    layer: &Layer,
    spec: &Spec,
    options: &CheckOptions,
    progress: &(dyn Fn(u64, u64) + Sync),
) -> Result<CheckReport, crate::Error> {
    let relatives = options
        .relatives
        .then(|| skewmds_search::relatives(spec))
        .transpose()?;
    let (matrix, fast) = (spec.matrix(), spec.fast_matrix()?);
    let diffusion = Analysis::new()
        .method(options.method)
        .progress(progress)
        .run(&fast);
    let is_mds = *diffusion.mds() == Mds::Yes;
    spec.confirm_mds(diffusion.mds())?;
    let has_cauchy_form = is_mds && matrix.cauchy_form().is_some();
    if diffusion.decided_by() == Evidence::Cauchy {
        agreed("the Cauchy form", has_cauchy_form, true)?;
    }
    spec.confirm_branch_number(diffusion.differential(), is_mds)?;
    spec.clone()
        .transpose()
        .confirm_branch_number(diffusion.linear(), is_mds)?;
    let diagonals = |about, own: Option<Diagonals>, fast: Option<Diagonals>| -> Result<_, Error> {
        agreed(about, own.is_some(), fast.is_some()).map(|_| own)
    };
    Ok(CheckReport {
        layer: layer.clone(),
        notation: options.notation,
        diffusion,
        confirmation: match matrix.size() {
            ..=REFERENCE_SIZE => Confirmation::Enumeration,
            _ if has_cauchy_form => Confirmation::Form,
            _ => Confirmation::Witnesses,
        },
        involutory: agreed("involution", matrix.is_involutory(), fast.is_involutory())?,
        orthogonal: agreed(
            "orthogonality",
            matrix.is_orthogonal(),
            fast.is_orthogonal(),
        )?,
        xor_naive: agreed(
            "the XOR count",
            matrix.naive_xor_count(),
            fast.naive_xor_count(),
        )?,
        field_form: None,
        over_bits: None,
        over_field: Some(OverField {
            spec: spec.clone(),
            inverse: spec.confirmed_inverse()?.map(|both| both.0),
            determinant: agreed("the determinant", matrix.determinant(), fast.determinant())?,
            semi_involutory: diagonals(
                "semi-involution",
                matrix.semi_involutory(),
                fast.semi_involutory(),
            )?,
            semi_orthogonal: diagonals(
                "semi-orthogonality",
                matrix.semi_orthogonal(),
                fast.semi_orthogonal(),
            )?,
            relatives,
        }),
    })
}

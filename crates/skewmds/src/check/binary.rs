//! The analysis of a binary layer over its cells, confirmed by the reference as far as it reaches.

use skewmds_fast::{BranchNumber, Mds};
use skewmds_reference::BitMatrix;
use skewmds_spec::{Map, REFERENCE_SIZE};

use super::{CheckOptions, CheckReport, Confirmation, agreed, field_form};
use crate::Error;

/// The operations on a word that each branch number may take: a few seconds.
const LIMIT: u64 = 1 << 31;
/// The reference repeats the analysis up to 2^m·m·n of this, as for 8 cells of 8 bits.
const REFERENCE_WORK: usize = 1 << 14;

pub(super) fn check(
    map: &Map,
    matrix: &BitMatrix,
    options: &CheckOptions,
    progress: &(dyn Fn(u64, u64) + Sync),
) -> Result<CheckReport, Error> {
    let (layer, fast) = (map.layer(), map.column_bits());
    let (m, n) = (layer.size(), layer.cell_bits() as usize);
    let is_small = m <= REFERENCE_SIZE && (m * n) << m <= REFERENCE_WORK;
    let carried = match is_small {
        true => None,
        false => field_form::analyse(&fast, matrix, n, options, progress)?,
    };
    let (diffusion, field_form) = match carried {
        Some((diffusion, form)) => (diffusion, Some(form)),
        None => (
            fast.diffusion(n, LIMIT * u64::from(options.effort), progress),
            None,
        ),
    };
    let is_repeated = is_small && *diffusion.mds() != Mds::Undecided;
    let holds = match diffusion.mds() {
        Mds::No(minor) => matrix
            .input_with_zeros(n, minor.cols(), minor.rows())
            .is_some(),
        _ => !is_repeated || matrix.is_mds(n),
    };
    agreed("the MDS property", holds, true)?;
    let transpose = matrix.transpose();
    for (side, branch) in [
        (matrix, diffusion.differential()),
        (&transpose, diffusion.linear()),
    ] {
        let searches = is_repeated && *diffusion.mds() != Mds::Yes;
        let holds = is_witnessed(side, branch)
            && !(searches && side.has_pair_within(n, branch.at_least() - 1));
        agreed("the branch number", holds, true)?;
    }
    let gates = fast
        .weights()
        .map(|terms| terms.saturating_sub(1) as usize)
        .sum();
    Ok(CheckReport {
        layer: layer.clone(),
        notation: options.notation,
        diffusion,
        confirmation: match field_form {
            _ if is_repeated => Confirmation::Enumeration,
            Some(form) if form.is_confirmed => Confirmation::Form,
            _ => Confirmation::Witnesses,
        },
        field_form,
        involutory: agreed("involution", matrix.undoes(matrix), fast.undoes(&fast))?,
        orthogonal: agreed(
            "orthogonality",
            matrix.undoes(&transpose),
            fast.undoes(&fast.transpose()),
        )?,
        xor_naive: agreed("the XOR count", matrix.naive_xor_count(), gates)?,
        over_field: None,
        over_bits: None,
    })
}

/// Whether the witness has the weight that is claimed for it.
pub(super) fn is_witnessed(matrix: &BitMatrix, branch: &BranchNumber) -> bool {
    let (x, weight) = (branch.witness(), |word: &[u128]| {
        word.iter().filter(|&&a| a != 0).count()
    });
    weight(x) > 0 && weight(x) + weight(&matrix.apply_to_cells(x)) == branch.at_most()
}

#[cfg(test)]
mod tests {
    use crate::Layer;

    #[test]
    fn the_analysis_of_another_matrix_is_not_confirmed() {
        let [midori, skinny] = ["midori", "skinny"].map(|name| Layer::builtin(name).unwrap());
        let check = |fast: &Layer| {
            super::check(
                fast.map(false).unwrap(),
                skinny.model.binary().unwrap().matrix(),
                &Default::default(),
                &|_, _| {},
            )
        };
        assert!(check(&skinny).is_ok());
        assert!(matches!(check(&midori), Err(crate::Error::Disagreement(_))));
    }
}

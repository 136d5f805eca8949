//! Inputs that meet the branch number.

use skewmds_spec::Spec;

use super::Word;
use crate::{Error, Flag};

/// Up to this size the reference finds the branch number itself.
const REFERENCE_SIZE: usize = 8;

/// Inputs with the least wt(x) + wt(M·x) or, if that least weight is undecided, with a low one.
pub(super) fn inputs(spec: &Spec) -> Result<(Flag, Vec<Word>), Error> {
    let (matrix, m) = (spec.matrix(), spec.matrix().size());
    let fast = spec.fast_matrix()?.differential_branch_number();
    let (exact, witness) = if m <= REFERENCE_SIZE {
        let reference = matrix.differential_branch_number(u64::MAX);
        (reference.exact(), reference.witness().to_vec())
    } else {
        (fast.exact(), fast.witness().to_vec())
    };

    // Any w inputs can cancel in w − 1 outputs, which leaves a weight of at most m + 1.
    let window = |start: usize, length: usize| -> Vec<usize> {
        (start..start + length).map(|i| i % m).collect()
    };
    let starts = if m <= REFERENCE_SIZE { m } else { 1 };
    let windows = (1..=m).flat_map(|w| (0..starts).map(move |start| (start, w)));
    let cancelling = windows
        .filter_map(|(start, w)| matrix.input_with_zeros(&window(start, w), &window(start, w - 1)));

    let weight = |x: &Word| {
        Ok::<_, Error>(
            x.iter()
                .chain(&matrix.apply(x)?)
                .filter(|&&a| a != 0)
                .count(),
        )
    };
    if exact != fast.exact() || weight(&witness)? != fast.at_most() {
        return Err(Error::disagreement("the branch number"));
    }
    let mut words = if exact == Some(m + 1) {
        Vec::new()
    } else {
        vec![witness]
    };
    for x in cancelling {
        match exact {
            Some(least) if weight(&x)? < least => {
                return Err(Error::disagreement("the branch number"));
            }
            Some(least) if weight(&x)? > least => {}
            _ => words.push(x),
        }
    }
    Ok((
        if exact.is_some() {
            Flag::BranchNumber
        } else {
            Flag::LowWeight
        },
        words,
    ))
}

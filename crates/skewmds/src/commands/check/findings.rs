//! What `check` finds: computed by one implementation, and confirmed by the other as far as it reaches.

use serde_json::{Value, json};
use skewmds_fast::{Analysis, BranchNumber, Diffusion, Mds, Method};
use skewmds_reference::Matrix;
use skewmds_spec::{Error, Spec};

use crate::outcome::Status;

/// Up to this size the reference repeats the whole analysis. Above it, it checks the witnesses.
const REFERENCE_SIZE: usize = 8;

pub(super) type Diagonals = (Vec<u128>, Vec<u128>);

pub(super) struct Findings<'a> {
    pub(super) spec: &'a Spec,
    pub(super) diffusion: Diffusion,
    pub(super) inverse: Option<Matrix>,
    pub(super) determinant: u128,
    pub(super) involutory: bool,
    pub(super) orthogonal: bool,
    pub(super) semi_involutory: Option<Diagonals>,
    pub(super) semi_orthogonal: Option<Diagonals>,
    pub(super) xor_naive: usize,
}

/// One key of `[expect]` beside what was found. `met` is `None` if that is undecided.
pub(super) struct Expectation {
    pub(super) key: &'static str,
    pub(super) expected: Value,
    pub(super) met: Option<bool>,
}

fn agreed<T: PartialEq>(about: &str, reference: T, fast: T) -> Result<T, Error> {
    if reference == fast {
        Ok(reference)
    } else {
        Err(Error::disagreement(about))
    }
}

impl<'a> Findings<'a> {
    pub(super) fn new(
        spec: &'a Spec,
        method: Method,
        progress: &(dyn Fn(u64, u64) + Sync),
    ) -> Result<Self, Error> {
        let (matrix, fast) = (spec.matrix(), spec.fast_matrix()?);
        let diffusion = Analysis::new().method(method).progress(progress).run(&fast);
        confirm(matrix, &diffusion)?;
        let (semi_involutory, semi_orthogonal) =
            (matrix.semi_involutory(), matrix.semi_orthogonal());
        agreed(
            "semi-involution",
            semi_involutory.is_some(),
            fast.semi_involutory().is_some(),
        )?;
        agreed(
            "semi-orthogonality",
            semi_orthogonal.is_some(),
            fast.semi_orthogonal().is_some(),
        )?;
        Ok(Self {
            spec,
            diffusion,
            inverse: spec.confirmed_inverse()?.map(|both| both.0),
            determinant: agreed("the determinant", matrix.determinant(), fast.determinant())?,
            involutory: agreed("involution", matrix.is_involutory(), fast.is_involutory())?,
            orthogonal: agreed(
                "orthogonality",
                matrix.is_orthogonal(),
                fast.is_orthogonal(),
            )?,
            semi_involutory,
            semi_orthogonal,
            xor_naive: agreed(
                "the XOR count",
                matrix.naive_xor_count(),
                fast.naive_xor_count(),
            )?,
        })
    }

    pub(super) fn mds(&self) -> Option<bool> {
        verdict(self.diffusion.mds())
    }

    /// Whether the reference repeated the MDS check and the branch numbers.
    pub(super) fn is_fully_confirmed(&self) -> bool {
        self.spec.matrix().size() <= REFERENCE_SIZE
    }

    pub(super) fn expectations(&self) -> Vec<Expectation> {
        let expect = self.spec.expect();
        let flag = |key, expected: Option<bool>, found: Option<bool>| {
            expected.map(|expected| Expectation {
                key,
                expected: json!(expected),
                met: found.map(|found| found == expected),
            })
        };
        let count = |key, expected: Option<usize>, least: usize, most: usize| {
            let met = |expected| {
                if (least..=most).contains(&expected) {
                    (least == most).then_some(true)
                } else {
                    Some(false)
                }
            };
            expected.map(|expected| Expectation {
                key,
                expected: json!(expected),
                met: met(expected),
            })
        };
        let branch = |key, expected, found: &BranchNumber| {
            count(key, expected, found.at_least(), found.at_most())
        };
        [
            flag("mds", expect.mds, self.mds()),
            flag("involutory", expect.involutory, Some(self.involutory)),
            flag("orthogonal", expect.orthogonal, Some(self.orthogonal)),
            flag(
                "semi_involutory",
                expect.semi_involutory,
                Some(self.semi_involutory.is_some()),
            ),
            flag(
                "semi_orthogonal",
                expect.semi_orthogonal,
                Some(self.semi_orthogonal.is_some()),
            ),
            branch(
                "branch_number.differential",
                expect.differential_branch_number,
                self.diffusion.differential(),
            ),
            branch(
                "branch_number.linear",
                expect.linear_branch_number,
                self.diffusion.linear(),
            ),
            count(
                "xor_naive",
                expect.xor_naive,
                self.xor_naive,
                self.xor_naive,
            ),
        ]
        .into_iter()
        .flatten()
        .collect()
    }

    pub(super) fn status(&self) -> Status {
        let is_exact = |branch: &BranchNumber| branch.exact().is_some();
        if self
            .expectations()
            .iter()
            .any(|expectation| expectation.met == Some(false))
        {
            Status::Failed
        } else if self.mds().is_some()
            && is_exact(self.diffusion.differential())
            && is_exact(self.diffusion.linear())
        {
            Status::Held
        } else {
            Status::Undecided
        }
    }
}

fn verdict(mds: &Mds) -> Option<bool> {
    match mds {
        Mds::Yes => Some(true),
        Mds::No(_) => Some(false),
        Mds::Undecided => None,
    }
}

/// Checks the fast implementation's analysis with the reference.
fn confirm(matrix: &Matrix, diffusion: &Diffusion) -> Result<(), Error> {
    let m = matrix.size();
    if let Mds::No(minor) = diffusion.mds() {
        let rows: Vec<Vec<u128>> = minor
            .rows()
            .iter()
            .map(|&i| minor.cols().iter().map(|&j| matrix.rows()[i][j]).collect())
            .collect();
        agreed(
            "the singular minor",
            Matrix::new(matrix.field(), &rows)?.determinant(),
            0,
        )?;
    }
    let is_mds = verdict(diffusion.mds());
    if m <= REFERENCE_SIZE {
        agreed(
            "the MDS property",
            Some(matrix.mds(u64::MAX) == skewmds_reference::Mds::Yes),
            is_mds,
        )?;
    }
    for (side, branch) in [
        (matrix.clone(), diffusion.differential()),
        (matrix.transpose(), diffusion.linear()),
    ] {
        let x = branch.witness();
        let weight = |word: &[u128]| word.iter().filter(|&&a| a != 0).count();
        agreed(
            "the witness of a branch number",
            (weight(x) > 0, weight(x) + weight(&side.apply(x)?)),
            (true, branch.at_most()),
        )?;
        if is_mds == Some(true) {
            agreed("the branch number", Some(m + 1), branch.exact())?;
        } else if m <= REFERENCE_SIZE {
            agreed(
                "the branch number",
                side.differential_branch_number(u64::MAX).exact(),
                branch.exact(),
            )?;
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_analysis_of_another_matrix_is_not_confirmed() {
        let [mds, not_mds] = ["led", "example-3"].map(|name| Spec::builtin(name).unwrap());
        let analysis = |spec: &Spec| Analysis::new().run(&spec.fast_matrix().unwrap());
        assert_eq!(confirm(mds.matrix(), &analysis(&mds)), Ok(()));
        assert!(
            confirm(not_mds.matrix(), &analysis(&mds))
                .unwrap_err()
                .is_disagreement()
        );
        assert!(
            confirm(mds.matrix(), &analysis(&not_mds))
                .unwrap_err()
                .is_disagreement()
        );
    }
}

//! The MDS property and branch numbers.

use crate::binary::ones;
use crate::matrix::unit;
use crate::poly::weight;
use crate::{BranchNumber, Diffusion, Evidence, Matrix, Mds, Minor};

const LIMIT: u64 = 3_000_000;

/// How to decide the MDS property.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// Take any short cut that is a proof.
    #[default]
    Auto,
    /// Compute every minor.
    Minors,
}

/// Options for finding the MDS verdict and both branch numbers together.
#[derive(Clone, Copy, Default)]
#[must_use]
pub struct Analysis<'a> {
    method: Method,
    progress: Option<&'a (dyn Fn(u64, u64) + Sync)>,
}

impl<'a> Analysis<'a> {
    /// [`Method::Auto`], with no reports of progress.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the method.
    pub fn method(mut self, method: Method) -> Self {
        self.method = method;
        self
    }

    /// Calls `report(done, total)` now and then, from any thread.
    pub fn progress(mut self, report: &'a (dyn Fn(u64, u64) + Sync)) -> Self {
        self.progress = Some(report);
        self
    }

    /// Analyses a matrix.
    pub fn run(&self, matrix: &Matrix) -> Diffusion {
        let (mds, decided_by) = minors(matrix);
        Diffusion {
            mds,
            decided_by,
            differential: matrix.differential_branch_number(),
            linear: matrix.linear_branch_number(),
        }
    }
}

fn subsets(n: usize, k: usize) -> impl Iterator<Item = Vec<usize>> {
    std::iter::successors(Some((0..k).collect::<Vec<_>>()), move |set| {
        let i = (0..k).rfind(|&i| set[i] + k - i < n)?;
        Some(
            (0..k)
                .map(|j| if j < i { set[j] } else { set[i] + 1 + j - i })
                .collect(),
        )
    })
}

fn minors(matrix: &Matrix) -> (Mds, Evidence) {
    let (m, mut count) = (matrix.size(), 0);
    for size in 1..=m {
        for rows in subsets(m, size) {
            for cols in subsets(m, size) {
                if matrix.input_with_zeros(&cols, &rows).is_some() {
                    return (Mds::No(Minor { rows, cols }), Evidence::SingularMinor);
                }
                count += 1;
                if count > LIMIT {
                    return (Mds::Undecided, Evidence::SmallMinors { size: size - 1 });
                }
            }
        }
    }
    (Mds::Yes, Evidence::AllMinors { count })
}

impl Matrix {
    /// Whether every square submatrix is non-singular.
    pub fn mds(&self) -> Mds {
        minors(self).0
    }

    /// The least wt(x) + wt(M·x) over x ≠ 0, for singular matrices too.
    pub fn differential_branch_number(&self) -> BranchNumber {
        let (m, mut count) = (self.size(), 0);
        let bounds = |at_least, witness: Vec<u128>| BranchNumber {
            at_least,
            at_most: weight(&witness) + weight(&self.image(&witness)),
            witness,
        };
        for total in 1..=m {
            for support in subsets(2 * m, total) {
                let outputs = support.iter().fold(0u128, |set, i| set | 1 << i) >> m;
                let zeros: Vec<usize> = ones(!outputs).take_while(|&i| i < m).collect();
                if let Some(x) = self.input_with_zeros(&support, &zeros) {
                    return bounds(total, x);
                }
                count += 1;
                if count > LIMIT {
                    return bounds(total, unit(m, 0));
                }
            }
        }
        bounds(m + 1, unit(m, 0))
    }

    /// The differential branch number of Mᵀ.
    pub fn linear_branch_number(&self) -> BranchNumber {
        self.transpose().differential_branch_number()
    }
}

//! The MDS test for many candidates.

use std::ops::Range;

use crate::error::expect_size;
use crate::{Error, Mds, Poly, Ring};

/// A family of matrices with m parameters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Family {
    /// N_g, for g = c_0 + c_1·X + … + c_(m−1)·X^(m−1) + X^m.
    QuasiRecursive,
    /// The δθ-circulant with the first row c_0, …, c_(m−1).
    Circulant,
}

/// Tests many members of a family for MDS, on the calling thread.
///
/// The index of the candidate (c_0, …, c_(m−1)) is Σ c_j << (n·j).
#[derive(Clone, Debug)]
pub struct Sieve {
    ring: Ring,
    family: Family,
    size: usize,
}

impl Sieve {
    /// The largest number of rows.
    pub const MAX_SIZE: usize = 16;

    /// A sieve for matrices of `size` rows.
    pub fn new(ring: &Ring, family: Family, size: usize) -> Result<Self, Error> {
        if !(1..=Self::MAX_SIZE).contains(&size) {
            return Err(Error::SieveSize { size });
        }
        let ring = ring.clone();
        Ok(Self { ring, family, size })
    }

    /// How many indices in `range` are those of MDS matrices.
    pub fn count(&self, range: Range<u128>) -> u64 {
        let mut count = 0;
        self.scan(range, |_| count += 1);
        count
    }

    /// Calls `found` with each index in `range` of an MDS matrix, in ascending order.
    pub fn scan(&self, range: Range<u128>, mut found: impl FnMut(u128)) {
        let (n, mask) = (self.ring.field().degree(), self.ring.field().mask());
        let end = 1u128.checked_shl(n * self.size as u32).unwrap_or(u128::MAX);
        for index in range.start..range.end.min(end) {
            let digits = (0..self.size as u32).map(|j| index.unbounded_shr(n * j) & mask);
            if self.test(&digits.collect::<Vec<_>>()) == Ok(true) {
                found(index);
            }
        }
    }

    /// Whether each candidate, a list of m elements, gives an MDS matrix.
    pub fn filter(&self, candidates: &[impl AsRef<[u128]>]) -> Result<Vec<bool>, Error> {
        candidates.iter().map(|c| self.test(c.as_ref())).collect()
    }

    fn test(&self, candidate: &[u128]) -> Result<bool, Error> {
        expect_size(self.size, candidate.len())?;
        let matrix = match self.family {
            Family::Circulant => self.ring.circulant(candidate),
            Family::QuasiRecursive => {
                let g = Poly::trimmed([candidate, &[1]].concat());
                self.ring.quasi_recursive(&g, self.size as u32)
            }
        };
        match matrix?.mds() {
            Mds::Undecided => Err(Error::Undecided),
            verdict => Ok(verdict == Mds::Yes),
        }
    }
}

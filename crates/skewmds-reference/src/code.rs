//! θ-cyclic codes (Section 5 of the paper).

use crate::{Error, Poly, Ring};

const MAX_LENGTH: usize = 1024;

/// The left multiples of g below degree n, where g right-divides X^n − 1.
///
/// With δ = 0 the code is θ-cyclic; otherwise it is closed under the shift of
/// a δθ-circulant. Both matrices have n − m rows of n entries, for m = deg g.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CyclicCode {
    generator: Vec<Vec<u128>>,
    systematic: Vec<Vec<u128>>,
}

impl CyclicCode {
    /// The code of this `length`, at most 1024, that the monic g generates.
    pub fn new(ring: &Ring, g: &Poly, length: usize) -> Result<Self, Error> {
        let m = g.monic_degree()?;
        ring.field().check_all(g.coefficients())?;
        if !(m..=MAX_LENGTH).contains(&length)
            || ring.powers_of_x(g, length, 1)? != [Poly::monomial(0).row(m)]
        {
            return Err(Error::NotCodeGenerator { length });
        }
        let dimension = length - m;
        let shifts = std::iter::successors(Some(g.clone()), |f| Some(ring.x_times(f)));
        let generator = shifts.take(dimension).map(|f| f.row(length)).collect();
        let mut systematic = ring.powers_of_x(g, m, dimension)?;
        for (i, row) in systematic.iter_mut().enumerate() {
            row.extend(Poly::monomial(i).row(dimension));
        }
        Ok(Self {
            generator,
            systematic,
        })
    }

    /// The rows g, X∗g, …, X^(n−m−1)∗g.
    pub fn generator_matrix(&self) -> &[Vec<u128>] {
        &self.generator
    }

    /// The rows X^(m+i) − (X^(m+i) mod g). For n = 2m this is [N_g | I].
    pub fn systematic_matrix(&self) -> &[Vec<u128>] {
        &self.systematic
    }
}

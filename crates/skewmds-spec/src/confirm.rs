//! The same spec built by the fast implementation, and compared.

use skewmds_fast::{Field, Matrix, Ring};

use crate::{Construction, Error, Spec};

impl Spec {
    /// The spec's ring in the fast implementation.
    pub fn fast_ring(&self) -> Result<Ring, Error> {
        Field::with_degree(self.field().degree(), self.field().tail())
            .and_then(|field| Ring::new(&field, self.ring().frobenius(), self.ring().beta()))
            .map_err(|_| Error::disagreement("whether the ring exists"))
    }

    /// The matrix, built anew by the fast implementation and found equal to the reference's.
    pub fn fast_matrix(&self) -> Result<Matrix, Error> {
        match self.build_fast(&self.fast_ring()?) {
            Ok(matrix) if matrix.rows() == self.matrix().rows() => Ok(matrix),
            _ => Err(Error::disagreement("the matrix")),
        }
    }

    /// M⁻¹ from both implementations, found equal; `None` if both find M singular.
    #[doc(hidden)]
    pub fn confirmed_inverse(&self) -> Result<Option<(skewmds_reference::Matrix, Matrix)>, Error> {
        match (self.matrix().inverse(), self.fast_matrix()?.inverse()) {
            (Ok(reference), Ok(fast)) if reference.rows() == fast.rows() => {
                Ok(Some((reference, fast)))
            }
            (Err(_), Err(_)) => Ok(None),
            _ => Err(Error::disagreement("the inverse matrix")),
        }
    }

    fn build_fast(&self, ring: &Ring) -> Result<Matrix, skewmds_fast::Error> {
        let field = ring.field();
        let matrix = match self.construction() {
            Construction::Explicit { rows } => Matrix::new(field, rows),
            Construction::Circulant { first_row } => ring.circulant(first_row),
            Construction::QuasiRecursive { g, power } => {
                let g = match &self.written_g {
                    None => ring.poly(g)?,
                    Some(written) => {
                        let g =
                            ring.hadamard_power(&ring.poly(&written.g)?, written.hadamard_power);
                        if written.reciprocal {
                            ring.reciprocal(&g)?
                        } else {
                            g
                        }
                    }
                };
                ring.quasi_recursive(&g, *power)
            }
            Construction::QuasiPower { rows, power } => {
                ring.quasi_power(&Matrix::new(field, rows)?, *power)
            }
            Construction::Hadamard { first_row } => Matrix::hadamard(field, first_row),
            Construction::Cauchy { xs, ys } => Matrix::cauchy(field, xs, ys),
        }?;
        Ok(if self.is_transposed() {
            matrix.transpose()
        } else {
            matrix
        })
    }
}

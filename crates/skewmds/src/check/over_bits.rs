//! What any layer is as a matrix over GF(2). Each part has a limit, so that none holds up the verdict over cells.

use skewmds_fast::Diffusion;
use skewmds_reference::BitMatrix;
use skewmds_spec::{Error, Map};

use super::agreed;
use super::binary::is_witnessed;

/// The operations on a word that a branch number may take, and the minimal polynomial.
const LIMITS: (u64, u64) = (1 << 25, 1 << 30);

#[derive(Clone, Debug)]
pub(super) struct OverBits {
    /// Bounds on the differential and the linear branch number.
    pub(super) branch_bounds: [(usize, usize); 2],
    pub(super) order: Option<u128>,
    pub(super) fixed_point_dimension: usize,
    /// Its exponents, ascending.
    pub(super) minimal_polynomial: Option<Vec<usize>>,
}

impl OverBits {
    pub(super) fn new(
        map: &Map,
        cells: &Diffusion,
        effort: u32,
        progress: &(dyn Fn(u64, u64) + Sync),
    ) -> Result<Self, Error> {
        let (matrix, effort) = (map.column_bits(), u64::from(effort));
        let mut branch_bounds =
            [cells.differential(), cells.linear()].map(|it| (it.at_least(), it.at_most()));
        if map.layer().cell_bits() > 1 {
            for (side, bounds) in [&*matrix, &matrix.transpose()]
                .into_iter()
                .zip(&mut branch_bounds)
            {
                let branch = side.branch_number(1, LIMITS.0 * effort, progress);
                let plain = BitMatrix::from_fn(side.width(), |i, j| side.rows()[i][j]);
                agreed(
                    "the branch number over bits",
                    is_witnessed(&plain, &branch),
                    true,
                )?;
                // A pair has at least as many bits as cells.
                *bounds = (branch.at_least().max(bounds.0), branch.at_most());
            }
        }
        let polynomial = matrix.minimal_polynomial(LIMITS.1 * effort);
        Ok(Self {
            branch_bounds,
            order: polynomial.as_ref().and_then(|it| it.order_of_x()),
            fixed_point_dimension: matrix.fixed_point_dimension(),
            minimal_polynomial: polynomial.map(|it| it.coefficients().ones().collect()),
        })
    }

    pub(super) fn branch_numbers(&self) -> [Option<usize>; 2] {
        self.branch_bounds
            .map(|(least, most)| (least == most).then_some(most))
    }

    /// The minimal polynomial as a modulus is written, such as `0x11` for x^4 + 1.
    pub(super) fn polynomial_hex(&self) -> Option<String> {
        let exponents = self.minimal_polynomial.as_ref()?;
        let mut digits = vec![0; exponents.last()? / 4 + 1];
        exponents.iter().for_each(|i| digits[i / 4] |= 1 << (i % 4));
        Some(
            "0x".chars()
                .chain(
                    digits
                        .into_iter()
                        .rev()
                        .filter_map(|digit| char::from_digit(digit, 16)),
                )
                .collect(),
        )
    }
}

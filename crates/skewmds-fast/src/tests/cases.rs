//! Seeded inputs as plain data, constructed so that none need be discarded.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use skewmds_reference as reference;

use crate::{Field, Matrix};

pub(super) type Rows = Vec<Vec<u128>>;

pub(super) fn config(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(0x5eed),
        failure_persistence: None,
        max_shrink_iters: 200,
        ..ProptestConfig::default()
    }
}

pub(super) fn mask(degree: u32) -> u128 {
    u128::MAX >> (128 - degree)
}

/// The first irreducible modulus of this degree from `seed` on, as its tail.
pub(super) fn irreducible(degree: u32, seed: u128) -> u128 {
    (0..)
        .map(|step| seed.wrapping_add(step) & mask(degree))
        .find(|&tail| reference::Field::with_degree(degree, tail).is_ok())
        .unwrap()
}

pub(super) fn field(degree: u32, seed: u128) -> Field {
    Field::with_degree(degree, irreducible(degree, seed)).unwrap()
}

pub(super) fn reference_field(field: &Field) -> reference::Field {
    reference::Field::with_degree(field.degree(), field.tail()).unwrap()
}

pub(super) fn reference_matrix(matrix: &Matrix) -> reference::Matrix {
    reference::Matrix::new(&reference_field(matrix.field()), matrix.rows()).unwrap()
}

/// A field of any degree, most often next to a width at which the representation changes.
pub(super) fn fields() -> impl Strategy<Value = Field> {
    let edges = prop::sample::select(&[8, 9, 16, 17, 63, 64, 65, 127, 128][..]);
    let degrees = prop_oneof![4 => 1..=8u32, 2 => 9..=15u32, 2 => edges, 1 => 17..=128u32];
    (degrees, any::<u128>()).prop_map(|(degree, seed)| field(degree, seed))
}

/// Values to be cut to a field's width, with many edge values.
pub(super) fn values(
    count: impl Into<prop::collection::SizeRange>,
) -> impl Strategy<Value = Vec<u128>> {
    let value = prop_oneof![7 => any::<u128>(), 1 => Just(0), 1 => Just(1), 1 => Just(u128::MAX)];
    vec(value, count)
}

/// A stream of elements: the high bits of a linear congruential generator, twice.
pub(super) struct Elements {
    mask: u128,
    state: u128,
}

impl Elements {
    pub(super) fn new(bits: u32, seed: u64) -> Self {
        Self {
            mask: mask(bits),
            state: seed.into(),
        }
    }

    pub(super) fn one(&mut self) -> u128 {
        let mut half = || {
            self.state = (self.state.wrapping_add(1))
                .wrapping_mul(0x2360_ed05_1fc6_5da4_4385_df64_9fcc_f645);
            self.state >> 64
        };
        ((half() << 64) + half()) & self.mask
    }

    pub(super) fn row(&mut self, width: usize) -> Vec<u128> {
        (0..width).map(|_| self.one()).collect()
    }

    pub(super) fn rows(&mut self, height: usize, width: usize) -> Rows {
        (0..height).map(|_| self.row(width)).collect()
    }

    pub(super) fn nonzero(&mut self, count: usize) -> Vec<u128> {
        (0..count).map(|_| self.one().max(1)).collect()
    }
}

pub(super) fn random_matrix(field: &Field, m: usize, seed: u64) -> Matrix {
    Matrix::new(field, &Elements::new(field.degree(), seed).rows(m, m)).unwrap()
}

/// A generalised Cauchy matrix, for a field of at least 2m elements.
pub(super) fn mds_matrix(field: &Field, m: usize, seed: u64) -> Matrix {
    let mut elements = Elements::new(field.degree(), seed);
    let (scales, shift) = (elements.nonzero(2 * m + 1), elements.one());
    let points: Vec<u128> = (0..2 * m as u128)
        .map(|p| field.mul(scales[2 * m], p) ^ shift)
        .collect();
    let cauchy = Matrix::cauchy(field, &points[..m], &points[m..]).unwrap();
    Matrix::from_fn(field, m, |i, j| {
        field.mul(cauchy.rows()[i][j], field.mul(scales[i], scales[m + j]))
    })
}

/// The matrix with one entry changed so that this minor is zero. The minor
/// without its first row and column must not be.
pub(super) fn with_zero_minor(matrix: &Matrix, rows: &[usize], cols: &[usize]) -> Matrix {
    let field = matrix.field();
    let minor = |skip: usize| {
        let entry = |i: usize, j: usize| matrix.rows()[rows[skip + i]][cols[skip + j]];
        Matrix::from_fn(field, rows.len() - skip, entry).determinant()
    };
    let mut changed = matrix.rows().to_vec();
    changed[rows[0]][cols[0]] ^= field.div(minor(0), minor(1));
    Matrix::new(field, &changed).unwrap()
}

/// The rows and the columns of a minor of an m×m matrix.
pub(super) fn minors(m: usize) -> impl Strategy<Value = [Vec<usize>; 2]> {
    (1..=m).prop_flat_map(move |size| {
        prop::array::uniform2(prop::sample::subsequence((0..m).collect::<Vec<_>>(), size))
    })
}

//! The reference, with one fault planted.

use crate::algebra::{Algebra, Minor, Poly, REFERENCE, RingId, Rows};
use crate::plain::{square, xor};
use crate::verdict::Outcome;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Fault {
    /// The control, which every claim must pass.
    None,
    /// Every operation is that of θ = id.
    ThetaDropped,
    /// Every operation is that of θ⁻¹.
    ThetaInverted,
    /// Every operation is that of δ = 0.
    DeltaDropped,
    /// Only N_g forgets θ.
    UntwistedRecursion,
    /// Only the δθ-circulant forgets δ.
    UnderivedCirculant,
    /// f∗g gives g∗f.
    ProductReversed,
    /// A·B gives B·A.
    MatrixProductReversed,
    /// In GF(16), this product has its lowest bit wrong.
    TableEntry(u128, u128),
    /// ⟨i⟩ takes every binomial coefficient for 1.
    BinomialsDropped,
    /// The MDS test misses the determinant of the whole matrix.
    LastMinorSkipped,
    /// A Hadamard power takes an exponent one too large.
    ExponentOffByOne,
}

impl Fault {
    pub(super) fn open(self, id: RingId) -> Outcome<Box<dyn Algebra>> {
        let RingId { k, beta, .. } = id;
        let (k, beta) = match self {
            Self::ThetaDropped => (0, beta),
            Self::ThetaInverted => (id.degree - k, beta),
            Self::DeltaDropped => (k, 0),
            _ => (k, beta),
        };
        Ok(Box::new(Faulty {
            fault: self,
            id,
            sound: (REFERENCE.open)(RingId { k, beta, ..id })?,
        }))
    }
}

struct Faulty {
    fault: Fault,
    id: RingId,
    sound: Box<dyn Algebra>,
}

macro_rules! unchanged {
    ($(fn $name:ident($($argument:ident: $type:ty),*) -> $result:ty;)*) => {$(
        fn $name(&self, $($argument: $type),*) -> $result {
            self.sound.$name($($argument),*)
        }
    )*};
}

impl Algebra for Faulty {
    unchanged! {
        fn pow(a: u128, exponent: u128) -> u128;
        fn inv(a: u128) -> Outcome<u128>;
        fn theta(a: u128) -> u128;
        fn theta_power(a: u128, i: i64) -> u128;
        fn delta(a: u128) -> u128;
        fn is_fixed(a: u128) -> bool;
        fn right_divide(f: &[u128], g: &[u128]) -> Outcome<(Poly, Poly)>;
        fn left_divide(f: &[u128], g: &[u128]) -> Outcome<(Poly, Poly)>;
        fn order_reaches(g: &[u128], bound: u64) -> Outcome<bool>;
        fn reciprocal(g: &[u128]) -> Outcome<Poly>;
        fn apply(a: &Rows, x: &[u128]) -> Outcome<Vec<u128>>;
        fn inverse(a: &Rows) -> Outcome<Rows>;
        fn determinant(a: &Rows) -> Outcome<u128>;
        fn is_involutory(a: &Rows) -> Outcome<bool>;
        fn twist(a: &Rows, i: i64) -> Outcome<Rows>;
        fn companion(g: &[u128]) -> Outcome<Rows>;
        fn quasi_power(a: &Rows, power: u32) -> Outcome<Rows>;
        fn cauchy(xs: &[u128], ys: &[u128]) -> Outcome<Rows>;
        fn code(g: &[u128], length: usize) -> Outcome<(Rows, Rows)>;
    }

    fn sibling(&self, k: u32, beta: u128) -> Outcome<Box<dyn Algebra>> {
        self.fault.open(RingId { k, beta, ..self.id })
    }

    fn mul(&self, a: u128, b: u128) -> u128 {
        let is_wrong = self.id.degree == 4 && self.fault == Fault::TableEntry(a, b);
        self.sound.mul(a, b) ^ u128::from(is_wrong)
    }

    fn angle(&self, a: u128, i: u32) -> u128 {
        if self.fault != Fault::BinomialsDropped {
            return self.sound.angle(a, i);
        }
        (0..=i).fold(0, |sum, k| self.delta(sum) ^ self.theta_power(a, k.into()))
    }

    fn angle_matrix(&self, a: &Rows, i: u32) -> Outcome<Rows> {
        Ok(square(a.len(), |s, t| self.angle(a[s][t], i)))
    }

    fn poly_mul(&self, f: &[u128], g: &[u128]) -> Outcome<Poly> {
        match self.fault {
            Fault::ProductReversed => self.sound.poly_mul(g, f),
            _ => self.sound.poly_mul(f, g),
        }
    }

    fn hadamard_power(&self, g: &[u128], s: u128) -> Outcome<Poly> {
        let excess = u128::from(self.fault == Fault::ExponentOffByOne);
        self.sound.hadamard_power(g, s + excess)
    }

    fn matrix_mul(&self, a: &Rows, b: &Rows) -> Outcome<Rows> {
        let (a, b) = match self.fault {
            Fault::MatrixProductReversed => (b, a),
            _ => (a, b),
        };
        let m = a.len();
        Ok(square(m, |i, j| {
            xor((0..m).map(|k| self.mul(a[i][k], b[k][j])))
        }))
    }

    fn singular_minor(&self, a: &Rows) -> Outcome<Option<Minor>> {
        let is_seen =
            |(rows, _): &Minor| self.fault != Fault::LastMinorSkipped || rows.len() < a.len();
        Ok(self.sound.singular_minor(a)?.filter(is_seen))
    }

    fn circulant(&self, first_row: &[u128]) -> Outcome<Rows> {
        match self.fault {
            Fault::UnderivedCirculant => self.sound.sibling(self.id.k, 0)?.circulant(first_row),
            _ => self.sound.circulant(first_row),
        }
    }

    fn quasi_recursive(&self, g: &[u128], power: u32) -> Outcome<Rows> {
        match self.fault {
            Fault::UntwistedRecursion => self.sound.sibling(0, 0)?.quasi_recursive(g, power),
            _ => self.sound.quasi_recursive(g, power),
        }
    }
}

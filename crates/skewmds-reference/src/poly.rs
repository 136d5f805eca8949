//! Skew polynomials, their product, and operations on their coefficients.

use crate::{Error, Ring};

/// A list of coefficients, lowest degree first, with no trailing zero.
///
/// Arithmetic belongs to a [`Ring`], so one polynomial can be read in several
/// rings over its field. The default is the zero polynomial.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Poly(Vec<u128>);

impl Poly {
    pub(crate) fn trimmed(coefficients: impl IntoIterator<Item = u128>) -> Self {
        let mut coefficients: Vec<u128> = coefficients.into_iter().collect();
        while coefficients.last() == Some(&0) {
            coefficients.pop();
        }
        Self(coefficients)
    }

    /// c·X^degree.
    pub(crate) fn term(c: u128, degree: usize) -> Self {
        Self::trimmed(std::iter::repeat_n(0, degree).chain([c]))
    }

    /// X^degree.
    pub fn monomial(degree: usize) -> Self {
        Self::term(1, degree)
    }

    /// The coefficients, lowest degree first; none for zero.
    pub fn coefficients(&self) -> &[u128] {
        &self.0
    }

    /// The coefficient of X^i.
    pub fn coefficient(&self, i: usize) -> u128 {
        self.0.get(i).copied().unwrap_or(0)
    }

    /// The degree; `None` for zero.
    pub fn degree(&self) -> Option<usize> {
        self.0.len().checked_sub(1)
    }

    /// Whether this is the zero polynomial.
    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    /// The number of coefficients that are not zero (Definition 7).
    pub fn weight(&self) -> usize {
        self.0.iter().filter(|&&c| c != 0).count()
    }

    /// The first `length` coefficients, padded with zeros.
    pub(crate) fn row(&self, length: usize) -> Vec<u128> {
        (0..length).map(|i| self.coefficient(i)).collect()
    }

    /// The degree m ≥ 1 of a monic polynomial.
    pub(crate) fn monic_degree(&self) -> Result<usize, Error> {
        match self.0[..] {
            [_, .., 1] => Ok(self.0.len() - 1),
            _ => Err(Error::NotMonic),
        }
    }
}

impl Ring {
    /// The polynomial with these coefficients, lowest degree first.
    pub fn poly(&self, coefficients: &[u128]) -> Result<Poly, Error> {
        self.field().check_all(coefficients)?;
        Ok(Poly::trimmed(coefficients.iter().copied()))
    }

    /// f + g, which is also f − g.
    pub fn add(&self, f: &Poly, g: &Poly) -> Poly {
        let length = f.0.len().max(g.0.len());
        Poly::trimmed((0..length).map(|i| self.field().add(f.coefficient(i), g.coefficient(i))))
    }

    /// f∗g = Σ f_i·(X^i∗g).
    pub fn mul(&self, f: &Poly, g: &Poly) -> Poly {
        let (mut product, mut shifted) = (Poly::default(), g.clone());
        for &f_i in &f.0 {
            product = self.add(&product, &self.scale(f_i, &shifted));
            shifted = self.x_times(&shifted);
        }
        product
    }

    /// g_∗ = Σ θ^m(g_i / g_0) X^(m−i), for monic g of degree m (Definition 12).
    pub fn reciprocal(&self, g: &Poly) -> Result<Poly, Error> {
        let m = g.monic_degree()? as i64;
        let scale = self
            .field()
            .inv(g.coefficient(0))
            .map_err(|_| Error::ZeroConstantTerm)?;
        let twisted = |&g_i| self.theta_power(self.field().mul(g_i, scale), m);
        Ok(Poly::trimmed(g.0.iter().rev().map(twisted)))
    }

    /// f ⋄ g = Σ f_i·g_i X^i (Definition 13).
    pub fn hadamard_product(&self, f: &Poly, g: &Poly) -> Poly {
        Poly::trimmed(f.0.iter().zip(&g.0).map(|(&a, &b)| self.field().mul(a, b)))
    }

    /// f^⋄s = Σ f_i^s X^i, up to the degree of f (Definition 13).
    pub fn hadamard_power(&self, f: &Poly, s: u128) -> Poly {
        Poly::trimmed(f.0.iter().map(|&a| self.field().pow(a, s)))
    }

    /// c∗f.
    pub(crate) fn scale(&self, c: u128, f: &Poly) -> Poly {
        Poly::trimmed(f.0.iter().map(|&a| self.field().mul(a, c)))
    }

    /// X∗f = Σ θ(f_i) X^(i+1) + δ(f_i) X^i.
    pub(crate) fn x_times(&self, f: &Poly) -> Poly {
        let raised = std::iter::once(0).chain(f.0.iter().map(|&a| self.theta(a)));
        Poly::trimmed(
            raised
                .enumerate()
                .map(|(i, a)| a ^ self.delta(f.coefficient(i))),
        )
    }
}

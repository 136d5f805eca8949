//! Polynomials in the central Z = X^s: factors of Z^r − 1, and the norm equation.

use std::collections::BTreeSet;

use skewmds_fast::{Field, Poly, Ring};

use crate::Error;
use crate::order::Bits;
use crate::tables::Tables;

/// A ring whose centre is `K[Z]`, with the commutative arithmetic of `F[Z]`.
pub(super) struct Centre {
    pub(super) tables: Tables,
    pub(super) plain: Ring,
    fixed_basis: Vec<u128>,
}

impl Centre {
    /// `None` unless s divides m and X^s commutes with F.
    pub(super) fn new(ring: &Ring, m: usize) -> Result<Option<Self>, Error> {
        let s = ring.theta_order() as usize;
        if !m.is_multiple_of(s) {
            return Ok(None);
        }
        if ring.has_derivation() {
            // What commutes with α commutes with the field that α generates.
            let (z, alpha) = (Poly::monomial(s), ring.poly(&[2])?);
            if ring.mul(&z, &alpha) != ring.mul(&alpha, &z) {
                return Ok(None);
            }
        }
        Ok(Some(Self {
            tables: Tables::new(ring),
            plain: Ring::new(ring.field(), 0, 0)?,
            fixed_basis: ring.fixed_field_basis(),
        }))
    }

    fn field(&self) -> &Field {
        self.tables.ring.field()
    }

    /// s.
    pub(super) fn order(&self) -> usize {
        self.tables.ring.theta_order() as usize
    }

    /// The degree of K.
    pub(super) fn fixed_bits(&self) -> u32 {
        self.fixed_basis.len() as u32
    }

    /// The element of K that the next bits choose.
    pub(super) fn fixed_element(&self, bits: &mut Bits) -> u128 {
        let digits = bits.take(self.fixed_bits());
        let terms = self.fixed_basis.iter().enumerate();
        terms.fold(0, |sum, (i, &term)| sum ^ (term * ((digits >> i) & 1)))
    }

    /// Y^s, which is Z + β^s.
    pub(super) fn y_power(&self) -> Result<Poly, Error> {
        let constant = self
            .field()
            .pow(self.tables.ring.beta(), self.order() as u128);
        Ok(self.plain.poly(&[constant, 1])?)
    }

    /// a·b mod `modulus`.
    pub(super) fn product(&self, a: &Poly, b: &Poly, modulus: &Poly) -> Result<Poly, Error> {
        Ok(self.plain.right_divide(&self.plain.mul(a, b), modulus)?.1)
    }

    /// X·v = c·θ(v) + β·v, in the module where Y acts as v ↦ c·θ(v).
    pub(super) fn x_times(&self, v: &Poly, c: &Poly, modulus: &Poly) -> Result<Poly, Error> {
        let scaled = self.plain.mul(&self.beta()?, v);
        Ok(self
            .plain
            .add(&self.product(c, &self.theta(v)?, modulus)?, &scaled))
    }

    fn beta(&self) -> Result<Poly, Error> {
        Ok(self.plain.poly(&[self.tables.ring.beta()])?)
    }

    fn theta(&self, a: &Poly) -> Result<Poly, Error> {
        let images: Vec<u128> = a
            .coefficients()
            .iter()
            .map(|&c| self.tables.ring.theta(c))
            .collect();
        Ok(self.plain.poly(&images)?)
    }

    /// c·θ(c) ⋯ θ^(s−1)(c).
    fn norm(&self, c: &Poly, modulus: &Poly) -> Result<Poly, Error> {
        (0..self.order()).try_fold(Poly::monomial(0), |norm, _| {
            self.product(c, &self.theta(&norm)?, modulus)
        })
    }

    fn power(&self, a: &Poly, exponent: u128, modulus: &Poly) -> Result<Poly, Error> {
        let mut places = (0..u128::BITS - exponent.leading_zeros()).rev();
        places.try_fold(Poly::monomial(0), |power, place| {
            let square = self.product(&power, &power, modulus)?;
            match (exponent >> place) % 2 {
                0 => Ok(square),
                _ => self.product(&square, a, modulus),
            }
        })
    }

    /// The monic irreducible factors over K of Z^r − 1, for odd r, in ascending order.
    ///
    /// This is Berlekamp's method. There is one factor for each coset C of |K|
    /// mod r. The sums of κ·Z^j over j in C span the polynomials that lie in K
    /// modulo every factor, so their traces to GF(2) tell any two factors apart.
    pub(super) fn cyclotomic_factors(&self, r: usize) -> Result<Vec<Poly>, Error> {
        let (plain, one) = (&self.plain, Poly::monomial(0));
        let whole = plain.add(&Poly::monomial(r), &one);
        let times_q = |j: &usize| Some((0..self.fixed_bits()).fold(*j, |j, _| 2 * j % r));
        let coset = |j| std::iter::successors(Some(j), times_q).take(r).collect();
        let cosets: BTreeSet<BTreeSet<usize>> = (0..r).map(coset).collect();

        let mut factors = vec![whole.clone()];
        for (&kappa, coset) in self
            .fixed_basis
            .iter()
            .flat_map(|k| cosets.iter().map(move |c| (k, c)))
        {
            if factors.len() == cosets.len() {
                break;
            }
            let sum: Vec<u128> = (0..r)
                .map(|j| kappa * u128::from(coset.contains(&j)))
                .collect();
            let (mut term, mut trace) = (plain.poly(&sum)?, Poly::default());
            for _ in 0..self.fixed_bits() {
                trace = plain.add(&trace, &term);
                term = self.product(&term, &term, &whole)?;
            }
            let values = [plain.add(&trace, &one), trace];
            let parts = factors
                .iter()
                .flat_map(|f| values.iter().map(|v| plain.right_gcd(f, v)));
            factors = parts.filter(|part| *part != one).collect();
        }
        factors.sort_by(|a, b| a.coefficients().cmp(b.coefficients()));
        Ok(factors)
    }

    /// A c with norm Y^s modulo `modulus`, which is a power of p ≠ Y^s.
    ///
    /// If the norm of c is Y^s·(1 + ε) and τ has trace 1, the norm of c·(1 + τε)
    /// is Y^s·(1 + a multiple of ε²). So a solution modulo p lifts.
    pub(super) fn norm_root(&self, p: &Poly, modulus: &Poly) -> Result<Poly, Error> {
        let (plain, field, one) = (&self.plain, self.field(), Poly::monomial(0));
        let trace = |a| (0..self.order()).fold(0, |sum, _| a ^ self.tables.ring.theta(sum));
        let a = (0..field.degree())
            .map(|i| 1 << i)
            .find(|&a| trace(a) != 0)
            .unwrap_or(0);
        let tau = plain.poly(&[field.mul(a, field.inv(trace(a))?)])?;
        // modulus = quotient·Y^s + constant, so 1/Y^s = quotient/constant.
        let (quotient, constant) = plain.right_divide(modulus, &self.y_power()?)?;
        let inverse = plain.mul(
            &quotient,
            &plain.poly(&[field.inv(constant.coefficient(0))?])?,
        );

        let mut c = self.norm_root_modulo_prime(p)?;
        for _ in 0..=modulus.coefficients().len().ilog2() + 1 {
            let ratio = self.product(&self.norm(&c, modulus)?, &inverse, modulus)?;
            if ratio == one {
                return Ok(c);
            }
            let correction = plain.mul(&tau, &plain.add(&ratio, &one));
            c = self.product(&c, &plain.add(&one, &correction), modulus)?;
        }
        Err(unsolved())
    }

    /// The norm of T + β is T^s + β^s for any T over K, so an s-th root of Z will
    /// do. Z is a root of unity of odd order r ≤ 15 with r·s ≤ 16, and one of its
    /// powers is such a root unless r = s = 3.
    fn norm_root_modulo_prime(&self, p: &Poly) -> Result<Poly, Error> {
        let wanted = self.plain.right_divide(&self.y_power()?, p)?.1;
        for exponent in 0..skewmds_fast::Sieve::MAX_SIZE {
            let c = self.plain.add(&Poly::monomial(exponent), &self.beta()?);
            if self.norm(&c, p)? == wanted {
                return Ok(c);
            }
        }
        self.cubic_norm_root(&wanted, p)
    }

    /// For s = 3. The units of `K[Z]`/p, at most 2^84, are 3^v·t in number, with t
    /// prime to 3. For one c in 3^v, ν = wanted/norm(c) has an order that divides t.
    /// Then ν has the cube root x = ν^(1/3 mod t), and c·x has the norm wanted.
    fn cubic_norm_root(&self, wanted: &Poly, p: &Poly) -> Result<Poly, Error> {
        const DRAWS: u64 = 1 << 14;
        let (degree, n) = (p.coefficients().len() - 1, self.field().degree());
        let order = 1u128.checked_shl(self.fixed_bits() * degree as u32);
        let units = order.ok_or_else(unsolved)? - 1;
        let mut t = units;
        while t.is_multiple_of(3) {
            t /= 3;
        }
        let third = (t * (3 - t % 3) + 1) / 3;
        let mut bits = Bits::random();
        for _ in 0..DRAWS {
            let c = self
                .plain
                .poly(&(0..degree).map(|_| bits.take(n)).collect::<Vec<_>>())?;
            let inverse = self.power(&self.norm(&c, p)?, units - 1, p)?;
            let root = self.power(&self.product(wanted, &inverse, p)?, third, p)?;
            let c = self.product(&c, &root, p)?;
            if self.norm(&c, p)? == *wanted {
                return Ok(c);
            }
        }
        Err(unsolved())
    }
}

fn unsolved() -> Error {
    Error::Unconfirmed("a norm equation that has a solution was not solved".to_owned())
}

//! Division on either side, and what Euclid's algorithm builds on it.

use crate::{Error, Poly, Ring};

/// The side of a product on which the divisor stands.
#[derive(Clone, Copy)]
enum Side {
    Left,
    Right,
}

impl Ring {
    /// (q, r) with f = q∗g + r and deg r < deg g. This r is "f mod g".
    pub fn right_divide(&self, f: &Poly, g: &Poly) -> Result<(Poly, Poly), Error> {
        self.divide(Side::Right, f, g)
    }

    /// (q, r) with f = g∗q + r and deg r < deg g.
    pub fn left_divide(&self, f: &Poly, g: &Poly) -> Result<(Poly, Poly), Error> {
        self.divide(Side::Left, f, g)
    }

    /// The monic greatest common right divisor; zero if f and g are both zero.
    pub fn right_gcd(&self, f: &Poly, g: &Poly) -> Poly {
        self.euclid(Side::Right, f, g).0
    }

    /// The monic greatest common left divisor; zero if f and g are both zero.
    pub fn left_gcd(&self, f: &Poly, g: &Poly) -> Poly {
        self.euclid(Side::Left, f, g).0
    }

    /// The monic least common left multiple u∗f = v∗g; zero if f or g is zero.
    pub fn left_lcm(&self, f: &Poly, g: &Poly) -> Poly {
        self.euclid(Side::Right, f, g).1
    }

    /// The monic least common right multiple f∗u = g∗v; zero if f or g is zero.
    pub fn right_lcm(&self, f: &Poly, g: &Poly) -> Poly {
        self.euclid(Side::Left, f, g).1
    }

    /// The least n ≥ 1 for which g right-divides X^n − 1, or `None` if there is none.
    ///
    /// It tries n up to `limit`, and then gives [`Error::Undecided`].
    pub fn order(&self, g: &Poly, limit: u64) -> Result<Option<u64>, Error> {
        let one = self.right_divide(&Poly::monomial(0), g)?.1;
        if g.coefficient(0) == 0 {
            // X right-divides g, and it right-divides no X^n − 1.
            return Ok(None);
        }
        // With δ ≠ 0 the powers can fall into a cycle that misses 1. Brent's
        // method sees that: it watches for the last power X^(2^j) to return.
        let (mut power, mut watched) = (one.clone(), one.clone());
        for n in 1..=limit {
            power = self.x_times_mod(&power, g)?;
            if power == one {
                return Ok(Some(n));
            } else if power == watched {
                return Ok(None);
            } else if n.is_power_of_two() {
                watched = power.clone();
            }
        }
        Err(Error::Undecided)
    }

    /// X∗f mod g.
    pub(crate) fn x_times_mod(&self, f: &Poly, g: &Poly) -> Result<Poly, Error> {
        Ok(self.right_divide(&self.x_times(f), g)?.1)
    }

    /// The product of q and g, with g on the given side.
    fn multiple(&self, side: Side, q: &Poly, g: &Poly) -> Poly {
        match side {
            Side::Left => self.mul(g, q),
            Side::Right => self.mul(q, g),
        }
    }

    /// The term whose product with g has the leading term c·X^(deg g + d).
    fn matching_term(&self, side: Side, c: u128, d: usize, g: &Poly) -> Result<Poly, Error> {
        let m = g.degree().ok_or(Error::DivisionByZero)?;
        let field = self.field();
        let inverse = match g.coefficient(m) {
            1 => 1,
            leading => field.inv(leading)?,
        };
        let t = match side {
            // g_m X^m ∗ t X^d leads with g_m·θ^m(t).
            Side::Left => self.theta_power(field.mul(c, inverse), -(m as i64)),
            // t X^d ∗ g_m X^m leads with t·θ^d(g_m).
            Side::Right => field.mul(c, self.theta_power(inverse, d as i64)),
        };
        Ok(Poly::term(t, d))
    }

    fn divide(&self, side: Side, f: &Poly, g: &Poly) -> Result<(Poly, Poly), Error> {
        let g = self.scale(1, g);
        let m = g.degree().ok_or(Error::DivisionByZero)?;
        let (mut q, mut r) = (Poly::default(), self.scale(1, f));
        for top in (m..r.coefficients().len()).rev() {
            let term = self.matching_term(side, r.coefficient(top), top - m, &g)?;
            r = self.add(&r, &self.multiple(side, &term, &g));
            q = self.add(&q, &term);
        }
        Ok((q, r))
    }

    /// (gcd, lcm). Each remainder is a multiple of f plus a multiple of g. Keep
    /// the first of these: when the remainder reaches zero, it is the lcm.
    fn euclid(&self, side: Side, f: &Poly, g: &Poly) -> (Poly, Poly) {
        let (mut r0, mut r1) = (self.scale(1, f), g.clone());
        let (mut of_f0, mut of_f1) = (f.clone(), Poly::default());
        while let Ok((q, r2)) = self.divide(side, &r0, &r1) {
            let of_f2 = self.add(&of_f0, &self.multiple(side, &q, &of_f1));
            (r0, r1) = (r1, r2);
            (of_f0, of_f1) = (of_f1, of_f2);
        }
        (self.monic(side, &r0), self.monic(side, &of_f1))
    }

    /// The monic constant multiple of g; zero stays zero.
    fn monic(&self, side: Side, g: &Poly) -> Poly {
        let unit = self.matching_term(side, 1, 0, g).unwrap_or_default();
        self.multiple(side, &unit, g)
    }
}

//! The module W of one factor p^e, and the equations for g to annihilate part of it.
//!
//! W is `F[Z]`/p^e, with the basis b_l = α^l over O. Y acts on it as v ↦ c·θ(v),
//! where c has the norm that makes Y^s act as it must.

use skewmds_fast::Poly;

use super::centre::Centre;
use crate::Error;
use crate::order::Bits;

pub(super) struct Component {
    /// The number of coordinates: s, or 1 for p = Y^s.
    pub(super) rank: usize,
    /// e, or e·s for p = Y^s.
    pub(super) depth: usize,
    /// d.
    pub(super) degree: usize,
    /// m + 1.
    width: usize,
    /// For each w = Z^t·p^j·b_l, by j, l and t: the equations of g·w = 0. There is
    /// one for each digit of W in base p from p^j on, and its entry i comes from X^i·w.
    equations: Vec<Vec<u128>>,
}

impl Component {
    pub(super) fn new(centre: &Centre, p: &Poly, e: usize, m: usize) -> Result<Self, Error> {
        let (plain, s, variable) = (&centre.plain, centre.order(), Poly::monomial(1));
        let is_power_of_y = *p == centre.y_power()?;
        // For p = Y^s, W is R/RY^(es): the variable stands for Y, and c = Y.
        let (p, rank, depth) = if is_power_of_y {
            (&variable, 1, e * s)
        } else {
            (p, s, e)
        };
        let powers = std::iter::successors(Some(Poly::monomial(0)), |a| Some(plain.mul(a, p)));
        let powers: Vec<Poly> = powers.take(depth + 1).collect();
        let modulus = &powers[depth];
        let c = if is_power_of_y {
            variable.clone()
        } else {
            centre.norm_root(p, modulus)?
        };

        let (degree, width) = (p.coefficients().len() - 1, m + 1);
        let equations_of = |mut w: Poly, j: usize| -> Result<Vec<u128>, Error> {
            let mut table = vec![0; (depth - j) * degree * width];
            for i in 0..width {
                let mut rest = plain.right_divide(&w, &powers[j])?.0;
                for rows in table.chunks_exact_mut(degree * width) {
                    let digit;
                    (rest, digit) = plain.right_divide(&rest, p)?;
                    for (t, row) in rows.chunks_exact_mut(width).enumerate() {
                        row[i] = digit.coefficient(t);
                    }
                }
                w = centre.x_times(&w, &c, modulus)?;
            }
            Ok(table)
        };
        let mut equations = Vec::new();
        for (j, power) in powers[..depth].iter().enumerate() {
            for l in 0..rank {
                let term = plain.mul(power, &plain.poly(&[1 << l])?);
                for t in 0..degree {
                    equations.push(equations_of(plain.mul(&term, &Poly::monomial(t)), j)?);
                }
            }
        }
        Ok(Self {
            rank,
            depth,
            degree,
            width,
            equations,
        })
    }

    /// How many elements of K choose a submodule with these depths.
    pub(super) fn multipliers(&self, depths: &[u8]) -> usize {
        let terms = (0..self.rank).map(|i| free_terms(depths, i).count());
        terms.sum::<usize>() * self.degree
    }

    /// Appends the equations for g to annihilate the submodule that `depths` and `bits` choose.
    pub(super) fn add_equations(
        &self,
        centre: &Centre,
        depths: &[u8],
        bits: &mut Bits,
        system: &mut Vec<u128>,
    ) {
        let tables = |j: usize, l: usize| {
            &self.equations[(j * self.rank + l) * self.degree..][..self.degree]
        };
        for (i, depth) in depths.iter().map(|&depth| usize::from(depth)).enumerate() {
            if depth == self.depth {
                continue;
            }
            let start = system.len();
            system.extend(&tables(depth, i)[0]);
            for (j, l) in free_terms(depths, i) {
                let rows = &mut system[start + (j - depth) * self.degree * self.width..];
                for table in tables(j, l) {
                    centre
                        .tables
                        .add_multiple(rows, centre.fixed_element(bits), table);
                }
            }
        }
    }
}

/// The (j, l) of the terms p^j·b_l that member i of the echelon basis may hold besides its first.
fn free_terms(depths: &[u8], i: usize) -> impl Iterator<Item = (usize, usize)> {
    depths.iter().enumerate().flat_map(move |(l, &end)| {
        (depths[i] + u8::from(l <= i)..end).map(move |j| (usize::from(j), l))
    })
}

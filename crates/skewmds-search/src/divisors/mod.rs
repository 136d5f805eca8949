//! The monic right divisors of X^(2m) − 1 of degree m, each with a number.
//!
//! # Why they are all the involutions
//!
//! Let R = F[X;θ,δ]. N_g is the matrix of the F-linear map of R/Rg that takes X^i
//! to X^(m+i) for i < m. If X^m commutes with F, multiplying by X^m on the left is
//! F-linear too, so it is that map. Then N_g² = I says X^(2m)∗X^i ≡ X^i for all
//! i < m. For i = 0 this is "g right-divides X^(2m) − 1", which implies the rest
//! because Rg is a left ideal.
//!
//! Let s be the order of θ and K its fixed field. We ask that s divide m and that
//! Z = X^s commute with F. For δ = 0 that is θ^m = id. For δ ≠ 0 it holds, for
//! instance, if θ(β) = β and s is a power of two. With Y = X + β, which satisfies
//! Y∗a = θ(a)Y, it makes Z = Y^s + β^s, and the centre of R is `K[Z]`.
//!
//! # How they are numbered
//!
//! Over K, X^(2m) − 1 = Z^(2m/s) − 1 is a product of powers p^e of distinct
//! irreducibles. The left ideals Rg that hold it are, by the Chinese remainder
//! theorem, the choices of one left ideal of R/Rp^e for each p.
//!
//! - Let p ≠ Y^s have degree d, and let O = `K[Z]`/p^e. Then R/Rp^e is the ring of
//!   s×s matrices over O, acting on a module W = O^s that [`component`] builds. The
//!   left ideals of a matrix ring over O are the annihilators of the submodules U of W.
//! - The only right divisors of a power of Y are powers of Y. So p = Y^s fits the
//!   same pattern, with one coordinate, e·s for e, and Y for p.
//!
//! Order the terms p^j·b_l of W by j, then by the coordinate l. Each U has exactly
//! one reduced echelon basis: its member i is p^(a_i)·b_i plus any multiples of the
//! later terms p^j·b_l with j < a_l, by polynomials of degree below d. The depths
//! a_i, from 0 to e, name a *cell*. The free multipliers are its bits, so a cell
//! has 2^bits members. That g annihilates member i is (e − a_i)·d linear equations
//! over F. We take the cells in which they come to m, and solve for g.

mod centre;
mod component;

use skewmds_fast::{Ring, Sieve};

use self::centre::Centre;
use self::component::Component;
use crate::Error;
use crate::order::{Bits, MAX_BITS};
use crate::tables::Tables;

/// The depths of each component in turn. There are at most m/s components, of s depths at most.
type Cell = [u8; Sieve::MAX_SIZE];

pub(crate) struct Divisors {
    centre: Centre,
    components: Vec<Component>,
    /// Each cell with the number of its first divisor; none if they are too many to list.
    cells: Vec<(u64, Cell)>,
    count: Option<u64>,
}

impl Divisors {
    /// `None` if the divisors are not known to be the g with N_g² = I.
    pub(crate) fn new(ring: &Ring, m: usize) -> Result<Option<Self>, Error> {
        let Some(centre) = Centre::new(ring, m)? else {
            return Ok(None);
        };
        let length = 2 * m / centre.order();
        let multiplicity = 1 << length.trailing_zeros();
        let factors = centre.cyclotomic_factors(length / multiplicity)?;
        let component = |p| Component::new(&centre, p, multiplicity, m);
        let components = factors.iter().map(component).collect::<Result<_, _>>()?;
        let mut divisors = Self {
            centre,
            components,
            cells: Vec::new(),
            count: None,
        };
        if divisors.balanced_bits() <= MAX_BITS {
            divisors.list_cells(m);
        }
        Ok(Some(divisors))
    }

    /// How many there are, unless they are too many to list.
    pub(crate) fn count(&self) -> Option<u64> {
        self.count
    }

    /// The bits of the cell that is sampled.
    pub(crate) fn balanced_bits(&self) -> u32 {
        self.bits(&self.balanced_cell())
    }

    /// The coefficients below X^m of divisor number `index`.
    pub(crate) fn listed(
        &self,
        index: u64,
        g: &mut [u128],
        scratch: &mut Vec<u128>,
    ) -> Result<(), Error> {
        let (first, cell) =
            &self.cells[self.cells.partition_point(|&(first, _)| first <= index) - 1];
        self.divisor(cell, Bits::of(index - first), g, scratch)
    }

    /// The same for a member of the balanced cell.
    pub(crate) fn sampled(
        &self,
        bits: Bits,
        g: &mut [u128],
        scratch: &mut Vec<u128>,
    ) -> Result<(), Error> {
        self.divisor(&self.balanced_cell(), bits, g, scratch)
    }

    fn divisor(
        &self,
        cell: &Cell,
        mut bits: Bits,
        g: &mut [u128],
        system: &mut Vec<u128>,
    ) -> Result<(), Error> {
        system.clear();
        for (component, depths) in self.parts(cell) {
            component.add_equations(&self.centre, depths, &mut bits, system);
        }
        solve(&self.centre.tables, system, g)
    }

    /// Each component with its depths.
    fn parts<'a>(&'a self, cell: &'a Cell) -> impl Iterator<Item = (&'a Component, &'a [u8])> {
        self.components.iter().scan(&cell[..], |rest, component| {
            Some((component, rest.split_off(..component.rank)?))
        })
    }

    fn bits(&self, cell: &Cell) -> u32 {
        let multipliers = self
            .parts(cell)
            .map(|(component, depths)| component.multipliers(depths));
        multipliers.sum::<usize>() as u32 * self.centre.fixed_bits()
    }

    /// The cell in which each U is half of its W, with as many bits as that allows.
    fn balanced_cell(&self) -> Cell {
        let depths = self
            .components
            .iter()
            .flat_map(|&Component { rank, depth, .. }| {
                // 0 before the middle coordinate, e after it, and e/2 at it if there is one.
                (0..rank).map(move |i| ((2 * i + 2).saturating_sub(rank).min(2) * depth / 2) as u8)
            });
        let mut cell = Cell::default();
        cell.iter_mut()
            .zip(depths)
            .for_each(|(slot, depth)| *slot = depth);
        cell
    }

    fn list_cells(&mut self, m: usize) {
        let coordinates = self
            .components
            .iter()
            .flat_map(|c| std::iter::repeat_n(c, c.rank));
        let coordinates: Vec<&Component> = coordinates.collect();
        let (mut cells, mut count) = (Vec::new(), 0u128);
        each_cell(&coordinates, 0, m, &mut Cell::default(), &mut |cell| {
            cells.push((count as u64, *cell));
            count += 1 << self.bits(cell).min(u64::BITS);
        });
        // No cell is larger than the balanced one, and their sizes fall off geometrically.
        assert!(count <= 1 << 63, "the divisors are too many to number");
        (self.cells, self.count) = (cells, Some(count as u64));
    }
}

/// Visits each way to set the depths from `next` on so that they give this many `equations`.
fn each_cell(
    coordinates: &[&Component],
    next: usize,
    equations: usize,
    cell: &mut Cell,
    visit: &mut impl FnMut(&Cell),
) {
    if equations > coordinates[next..].iter().map(|c| c.depth * c.degree).sum() {
        return;
    }
    let Some(component) = coordinates.get(next) else {
        return visit(cell);
    };
    for depth in 0..=component.depth {
        if let Some(left) = equations.checked_sub((component.depth - depth) * component.degree) {
            cell[next] = depth as u8;
            each_cell(coordinates, next + 1, left, cell, visit);
        }
    }
}

/// Solves m equations in m unknowns, each given as its m factors and its right side.
fn solve(tables: &Tables, system: &mut [u128], solution: &mut [u128]) -> Result<(), Error> {
    let (m, width) = (solution.len(), solution.len() + 1);
    debug_assert_eq!(system.len(), m * width);
    for i in 0..m {
        let (row, below) = system[i * width..].split_at_mut(width);
        if row[i] == 0 {
            let other = below.chunks_exact_mut(width).find(|other| other[i] != 0);
            row.swap_with_slice(other.ok_or(skewmds_fast::Error::Singular)?);
        }
        let (scale, rest) = (tables.ring.field().inv(row[i])?, &mut row[i + 1..]);
        rest.iter_mut().for_each(|a| *a = tables.mul(*a, scale));
        for other in below.chunks_exact_mut(width) {
            let factor = other[i];
            tables.add_multiple(&mut other[i + 1..], factor, rest);
        }
    }
    for (i, row) in system.chunks_exact(width).enumerate().rev() {
        solution[i] = (i + 1..m).fold(row[m], |sum, j| sum ^ tables.mul(row[j], solution[j]));
    }
    Ok(())
}

#[cfg(test)]
mod tests;

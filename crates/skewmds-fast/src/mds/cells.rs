//! The MDS property and branch numbers of a bit matrix whose bits form cells.
//!
//! A pair (x, M·x) of weight w has at most w/2 cells on one side. So inputs of 1, 2, … cells are
//! tried for M and for M⁻¹ in turn, until no lighter pair can be left (Brouwer and Zimmermann).
//! The inputs on a set of cells form a space, and its lightest output is found one output cell at a
//! time: that cell either counts, or is zero and cuts the space down.

use super::verdict::Progress;
use crate::algebra::poly::weight;
use crate::bits::{Basis, BitMatrix, Bits, to_cells};
use crate::{BranchNumber, Diffusion, Evidence, Mds, Minor};

/// Up to this many cells, the singular minor is the first one, as it is over a field.
const SMALL: usize = 8;

impl BitMatrix {
    /// The verdicts over cells of `cell_bits` bits. Each branch number may take about `limit` operations on a word.
    pub fn diffusion(&self, cell_bits: usize, limit: u64, progress: Progress) -> Diffusion {
        let m = self.width() / cell_bits;
        let differential = self.branch_number(cell_bits, limit, progress);
        let transpose = self.transpose();
        let linear = match differential.exact() == Some(m + 1) {
            // The transpose of an MDS matrix is MDS, and then any input of one cell is a witness.
            true => differential.clone(),
            false if transpose == *self => differential.clone(),
            false => transpose.branch_number(cell_bits, limit, progress),
        };
        let refuted = self.refutation(&differential, cell_bits).or_else(|| {
            let Minor { rows, cols } = transpose.refutation(&linear, cell_bits)?;
            Some(Minor {
                rows: cols,
                cols: rows,
            })
        });
        let (mds, decided_by) = match refuted {
            Some(minor) if m <= SMALL => (
                Mds::No(self.first_singular(cell_bits).unwrap_or(minor)),
                Evidence::SingularMinor,
            ),
            Some(minor) => (Mds::No(minor), Evidence::SingularMinor),
            None if differential.at_least == m + 1 => (Mds::Yes, Evidence::LightWords),
            None => (Mds::Undecided, Evidence::SmallMinors { size: 0 }),
        };
        Diffusion {
            mds,
            decided_by,
            differential,
            linear,
        }
    }

    /// The least number of cells other than zero in x and M·x together, over x ≠ 0, or bounds on it.
    pub fn branch_number(&self, cell_bits: usize, limit: u64, progress: Progress) -> BranchNumber {
        let m = self.width() / cell_bits;
        let sides: Vec<Self> = [self.clone()].into_iter().chain(self.inverse()).collect();
        let mut search = Search {
            cells: m,
            cell_bits,
            spent: 0,
            limit,
            progress,
            best: m + 1,
            found: None,
        };
        let (mut witness, mut at_least) = (crate::algebra::matrix::unit(m, 0), sides.len());
        // The light pairs of a singular matrix often lie in its kernel, on many cells.
        for x in self
            .kernel()
            .iter()
            .map(|member| to_cells(member, cell_bits))
        {
            if weight(&x) < search.best {
                (search.best, witness) = (weight(&x), x);
            }
        }
        let columns: Vec<Self> = sides.iter().map(Self::transpose).collect();
        'sizes: for size in 1..=m {
            for (side, columns) in columns.iter().enumerate() {
                if at_least >= search.best {
                    break 'sizes;
                }
                let is_finished = search.inputs_of(size, columns.rows()).is_some();
                if let Some(x) = search.found.take() {
                    witness = if side == 0 {
                        x
                    } else {
                        sides[1].apply_to_cells(&x)
                    };
                }
                if !is_finished {
                    break 'sizes;
                }
                at_least += 1;
            }
        }
        let at_most = weight(&witness) + weight(&self.apply_to_cells(&witness));
        BranchNumber {
            at_least: at_least.min(at_most),
            at_most,
            witness,
        }
    }

    /// If M·x has as many zeros as x has weight, they give a singular minor.
    fn refutation(&self, branch: &BranchNumber, cell_bits: usize) -> Option<Minor> {
        let (x, m) = (branch.witness(), self.width() / cell_bits);
        let y = self.apply_to_cells(x);
        let cols: Vec<usize> = (0..m).filter(|&j| x[j] != 0).collect();
        let rows: Vec<usize> = (0..m).filter(|&i| y[i] == 0).take(cols.len()).collect();
        (rows.len() == cols.len()).then_some(Minor { rows, cols })
    }

    /// The first singular minor by size, then rows, then columns.
    fn first_singular(&self, n: usize) -> Option<Minor> {
        let m = self.width() / n;
        let mut sets: Vec<Vec<usize>> = (1..1u128 << m)
            .map(|set| crate::bits::ones(set).collect())
            .collect();
        sets.sort_by(|a, b| (a.len(), a).cmp(&(b.len(), b)));
        let bits = |cells: &[usize]| {
            cells
                .iter()
                .flat_map(|cell| cell * n..(cell + 1) * n)
                .collect::<Vec<_>>()
        };
        let is_singular = |rows: &[usize], cols: &[usize]| {
            let (mut mask, mut basis) = (Bits::with_capacity(self.width()), Basis::default());
            mask.extend(bits(cols));
            bits(rows)
                .into_iter()
                .for_each(|i| drop(basis.express(&(&self.rows()[i] & &mask))));
            basis.rank() < n * rows.len()
        };
        let mut minors = sets.chunk_by(|a, b| a.len() == b.len()).flat_map(|sets| {
            sets.iter()
                .flat_map(move |rows| sets.iter().map(move |cols| (rows, cols)))
        });
        let (rows, cols) = minors.find(|(rows, cols)| is_singular(rows, cols))?;
        Some(Minor {
            rows: rows.clone(),
            cols: cols.clone(),
        })
    }
}

struct Search<'a> {
    cells: usize,
    cell_bits: usize,
    spent: u64,
    limit: u64,
    progress: Progress<'a>,
    /// The least weight so far.
    best: usize,
    /// The input that has it, if the side at hand found that.
    found: Option<Vec<u128>>,
}

impl Search<'_> {
    /// `None` once the limit is reached.
    fn spend(&mut self, work: usize) -> Option<()> {
        const REPORT_BITS: u32 = 24;
        let before = self.spent;
        self.spent += work as u64;
        if before >> REPORT_BITS != self.spent >> REPORT_BITS {
            (self.progress)(self.spent.min(self.limit), self.limit);
        }
        (self.spent <= self.limit).then_some(())
    }

    /// Tries all inputs on `size` cells. `columns` are the images of the single bits.
    fn inputs_of(&mut self, size: usize, columns: &[Bits]) -> Option<()> {
        if self.cell_bits == 1 {
            // The work is known in advance, and a size that is not finished raises no bound.
            let inputs = (0..size).fold(1.0, |count, i| {
                count * (self.cells - i) as f64 / (i + 1) as f64
            });
            if inputs * (2 + self.cells / 64) as f64 > (self.limit - self.spent) as f64 {
                return None;
            }
            let mut sums = vec![Bits::with_capacity(self.cells); size + 1];
            return self.sums(columns, &mut sums, &mut Vec::new());
        }
        let images: Vec<Vec<u128>> = columns
            .iter()
            .map(|column| to_cells(column, self.cell_bits))
            .collect();
        self.supports(&images, size, &mut Vec::new())
    }

    /// With cells of one bit, a set of cells is one input. `sums[0]` is the image of `chosen`, and the rest is room.
    fn sums(&mut self, columns: &[Bits], sums: &mut [Bits], chosen: &mut Vec<usize>) -> Option<()> {
        let (sum, deeper) = sums.split_first_mut()?;
        let first = chosen.last().map_or(0, |last| last + 1);
        self.spend((self.cells - first) * (2 + self.cells / 64))?;
        for (j, column) in columns.iter().enumerate().skip(first) {
            chosen.push(j);
            if deeper.len() > 1 {
                deeper[0].clone_from(sum);
                deeper[0] ^= column;
                self.sums(columns, deeper, chosen)?;
            } else if let total = chosen.len() + sum.symmetric_difference_count(column)
                && total < self.best
            {
                self.best = total;
                self.found = Some(
                    (0..self.cells)
                        .map(|j| chosen.contains(&j).into())
                        .collect(),
                );
            }
            chosen.pop();
        }
        Some(())
    }

    fn supports(
        &mut self,
        images: &[Vec<u128>],
        size: usize,
        support: &mut Vec<usize>,
    ) -> Option<()> {
        if support.len() < size {
            for j in support.last().map_or(0, |last| last + 1)..self.cells {
                support.push(j);
                self.supports(images, size, support)?;
                support.pop();
            }
            return Some(());
        }
        // A member of the space is its output cells, then its input cells.
        let mut space = Vec::new();
        for (place, &j) in support.iter().enumerate() {
            for bit in 0..self.cell_bits {
                space.extend(&images[j * self.cell_bits + bit]);
                space.extend((0..size).map(|other| u128::from(other == place) << bit));
            }
        }
        self.spend(space.len())?;
        self.outputs(&space, self.cells + size, support, size)
    }

    /// `space` is a basis of members of `length` cells each: the output cells still open, then the input.
    /// `counted` cells are taken to be other than zero already.
    fn outputs(
        &mut self,
        space: &[u128],
        length: usize,
        support: &[usize],
        mut counted: usize,
    ) -> Option<()> {
        let open = length - support.len();
        for cell in 0..open {
            if counted >= self.best {
                return Some(());
            }
            self.spend(space.len() / length + 4)?;
            if space.chunks(length).all(|member| member[cell] == 0) {
                continue;
            }
            let smaller = self.zero_at(space, length, cell)?;
            if !smaller.is_empty() {
                self.outputs(&smaller, length - cell - 1, support, counted)?;
            }
            counted += 1;
        }
        if counted < self.best {
            let mut x = vec![0; self.cells];
            support
                .iter()
                .zip(&space[open..length])
                .for_each(|(&j, &a)| x[j] = a);
            (self.best, self.found) = (counted, Some(x));
        }
        Some(())
    }

    /// A basis of the members that are zero at `cell`, without the cells up to that.
    fn zero_at(&mut self, space: &[u128], length: usize, cell: usize) -> Option<Vec<u128>> {
        let length_now = length - cell;
        let (mut pivots, mut kernel, mut work) = (Vec::<u128>::new(), Vec::new(), 0);
        for member in space.chunks(length) {
            let start = pivots.len();
            pivots.extend(&member[cell..]);
            let (earlier, member) = pivots.split_at_mut(start);
            for pivot in earlier.chunks(length_now) {
                // Of a and a + b, the smaller is the one without the top bit of b.
                if member[0] ^ pivot[0] < member[0] {
                    member.iter_mut().zip(pivot).for_each(|(a, b)| *a ^= b);
                    work += length_now;
                }
            }
            if member[0] == 0 {
                kernel.extend(&member[1..]);
                pivots.truncate(start);
            }
        }
        self.spend(work + space.len()).map(|()| kernel)
    }
}

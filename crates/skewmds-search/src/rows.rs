//! One candidate's matrix at a time, without allocating.

use skewmds_fast::Matrix;

use crate::tables::Tables;
use crate::{Error, Family};

pub(crate) struct Rows<'a> {
    tables: &'a Tables,
    family: Family,
    size: usize,
    entries: Vec<u128>,
}

impl<'a> Rows<'a> {
    pub(crate) fn new(tables: &'a Tables, family: Family, size: usize) -> Self {
        Self {
            tables,
            family,
            size,
            entries: vec![0; size * size],
        }
    }

    /// In both families the first row is the parameters, and each later row is X
    /// times the one before: mod g, or mod X^m − 1.
    pub(crate) fn build(&mut self, parameters: &[u128]) {
        let (tables, beta, m) = (self.tables, self.tables.ring.beta(), self.size);
        self.entries[..m].copy_from_slice(parameters);
        for start in (m..m * m).step_by(m) {
            let (done, row) = self.entries[..start + m].split_at_mut(start);
            let mut carry = 0;
            for (entry, &above) in row.iter_mut().zip(&done[start - m..]) {
                let image = tables.theta(above);
                *entry = carry ^ tables.mul(beta, image ^ above);
                carry = image;
            }
            match self.family {
                Family::Circulant => row[0] ^= carry,
                Family::QuasiRecursive => tables.add_multiple(row, carry, parameters),
            }
        }
    }

    pub(crate) fn entries(&self) -> &[u128] {
        &self.entries
    }

    pub(crate) fn is_involutory(&self) -> bool {
        self.is_inverted_by(|i, j| self.entries[i * self.size + j])
    }

    pub(crate) fn is_orthogonal(&self) -> bool {
        self.is_inverted_by(|i, j| self.entries[j * self.size + i])
    }

    fn is_inverted_by(&self, other: impl Fn(usize, usize) -> u128) -> bool {
        self.entries
            .chunks_exact(self.size)
            .enumerate()
            .all(|(i, row)| {
                (0..self.size).all(|j| {
                    let terms = row
                        .iter()
                        .enumerate()
                        .map(|(l, &a)| self.tables.mul(a, other(l, j)));
                    terms.fold(0, |sum, term| sum ^ term) == u128::from(i == j)
                })
            })
    }

    pub(crate) fn matrix(&self) -> Result<Matrix, Error> {
        let rows: Vec<&[u128]> = self.entries.chunks_exact(self.size).collect();
        Ok(Matrix::new(self.tables.ring.field(), &rows)?)
    }
}

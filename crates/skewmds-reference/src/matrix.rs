//! Square matrices and their algebra.

use crate::error::same_size;
use crate::{Error, Field, echelon};

/// A square matrix over a field. It acts on columns: y = M·x.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Matrix {
    field: Field,
    rows: Vec<Vec<u128>>,
}

impl Matrix {
    /// The largest number of rows.
    pub const MAX_SIZE: usize = 32;

    /// The matrix with these rows.
    pub fn new(field: &Field, rows: &[impl AsRef<[u128]>]) -> Result<Self, Error> {
        let expected = checked_size(rows.len())?;
        let rows: Vec<Vec<u128>> = rows.iter().map(|row| row.as_ref().to_vec()).collect();
        for (row, entries) in rows.iter().enumerate() {
            if entries.len() != expected {
                return Err(Error::RaggedRow {
                    row,
                    expected,
                    found: entries.len(),
                });
            }
            field.check_all(entries)?;
        }
        Ok(Self {
            field: field.clone(),
            rows,
        })
    }

    /// The identity matrix.
    pub fn identity(field: &Field, size: usize) -> Result<Self, Error> {
        Ok(Self::from_fn(field, checked_size(size)?, |i, j| {
            (i == j).into()
        }))
    }

    /// The field of the entries.
    pub fn field(&self) -> &Field {
        &self.field
    }

    /// m, the number of rows and of columns.
    pub fn size(&self) -> usize {
        self.rows.len()
    }

    /// The entries, row by row.
    pub fn rows(&self) -> &[Vec<u128>] {
        &self.rows
    }

    /// Mᵀ.
    pub fn transpose(&self) -> Self {
        self.with_entries(|i, j| self.rows[j][i])
    }

    /// M·x.
    pub fn apply(&self, x: &[u128]) -> Result<Vec<u128>, Error> {
        same_size(self.size(), x.len())?;
        self.field.check_all(x)?;
        Ok(self.image(x))
    }

    /// M·other.
    pub fn mul(&self, other: &Self) -> Result<Self, Error> {
        self.check_alike(other)?;
        let columns = other.transpose().rows;
        Ok(self.with_entries(|i, j| self.dot(&self.rows[i], &columns[j])))
    }

    /// det M.
    pub fn determinant(&self) -> u128 {
        let echelon = echelon::reduce(&self.field, self.rows.clone(), self.size());
        match echelon.dependent_column {
            Some(_) => 0,
            None => echelon.pivot_product,
        }
    }

    /// M⁻¹, by reducing [M | I] to [I | M⁻¹].
    pub fn inverse(&self) -> Result<Self, Error> {
        let m = self.size();
        let identity = Self::identity(&self.field, m)?;
        let beside = self
            .rows
            .iter()
            .zip(&identity.rows)
            .map(|(a, b)| [&a[..], b].concat());
        let echelon = echelon::reduce(&self.field, beside.collect(), m);
        match echelon.dependent_column {
            Some(_) => Err(Error::Singular),
            None => Ok(self.with_entries(|i, j| echelon.rows[i][m + j])),
        }
    }

    /// Whether M² = I.
    pub fn is_involutory(&self) -> bool {
        self.mul(self) == Self::identity(&self.field, self.size())
    }

    /// Whether M·Mᵀ = I.
    pub fn is_orthogonal(&self) -> bool {
        self.mul(&self.transpose()) == Self::identity(&self.field, self.size())
    }

    /// The two-input XOR gates that M takes when no output bit shares any with another.
    pub fn naive_xor_count(&self) -> usize {
        let n = self.field.degree();
        let gates_for_row = |row: &Vec<u128>| -> usize {
            // Input bit (j, t) adds row[j]·α^t to this output element.
            let terms: Vec<u128> = row
                .iter()
                .flat_map(|&a| (0..n).map(move |t| self.field.mul(a, 1 << t)))
                .collect();
            let inputs_of = |bit| terms.iter().filter(|&term| (term >> bit) & 1 == 1).count();
            (0..n).map(|bit| inputs_of(bit).saturating_sub(1)).sum()
        };
        self.rows.iter().map(gates_for_row).sum()
    }

    pub(crate) fn from_fn(
        field: &Field,
        size: usize,
        entry: impl Fn(usize, usize) -> u128,
    ) -> Self {
        let rows = (0..size)
            .map(|i| (0..size).map(|j| entry(i, j)).collect())
            .collect();
        Self {
            field: field.clone(),
            rows,
        }
    }

    /// A matrix of the same field and size.
    pub(crate) fn with_entries(&self, entry: impl Fn(usize, usize) -> u128) -> Self {
        Self::from_fn(&self.field, self.size(), entry)
    }

    pub(crate) fn check_alike(&self, other: &Self) -> Result<(), Error> {
        if self.field != other.field {
            return Err(Error::FieldMismatch);
        }
        same_size(self.size(), other.size())
    }

    pub(crate) fn image(&self, x: &[u128]) -> Vec<u128> {
        self.rows.iter().map(|row| self.dot(row, x)).collect()
    }

    fn dot(&self, a: &[u128], b: &[u128]) -> u128 {
        a.iter()
            .zip(b)
            .fold(0, |sum, (&a, &b)| sum ^ self.field.mul(a, b))
    }
}

pub(crate) fn checked_size(size: usize) -> Result<usize, Error> {
    if (1..=Matrix::MAX_SIZE).contains(&size) {
        Ok(size)
    } else {
        Err(Error::MatrixSize { size })
    }
}

//! Matrices that differ by diagonal or permutation factors.

use crate::error::same_size;
use crate::{Error, Field, Matrix};

impl Matrix {
    /// D⁻¹·M·D, where D has the diagonal `d` (Definition 8).
    pub fn diagonal_conjugate(&self, d: &[u128]) -> Result<Self, Error> {
        let field = self.field();
        same_size(self.size(), d.len())?;
        field.check_all(d)?;
        let inverses = d
            .iter()
            .map(|&a| field.inv(a))
            .collect::<Result<Vec<_>, _>>()?;
        Ok(self.scaled(&inverses, d))
    }

    /// P·M·P⁻¹, whose entry (i, j) is entry (`p[i]`, `p[j]`) of M (Definition 9).
    pub fn permutation_conjugate(&self, p: &[usize]) -> Result<Self, Error> {
        same_size(self.size(), p.len())?;
        if !(0..p.len()).all(|i| p.contains(&i)) {
            return Err(Error::NotPermutation);
        }
        Ok(self.with_entries(|i, j| self.rows()[p[i]][p[j]]))
    }

    /// A `d` whose [`diagonal_conjugate`](Self::diagonal_conjugate) is `other`, if there is one.
    pub fn diagonal_similarity(&self, other: &Self) -> Result<Option<Vec<u128>>, Error> {
        self.check_alike(other)?;
        let d = self.scale_factors(other, 0);
        Ok((self.diagonal_conjugate(&d).as_ref() == Ok(other)).then_some(d))
    }

    /// The first `p` whose [`permutation_conjugate`](Self::permutation_conjugate)
    /// is `other`, if there is one.
    ///
    /// This is as hard as graph isomorphism. After `limit` partial permutations
    /// it gives [`Error::Undecided`].
    pub fn permutation_similarity(
        &self,
        other: &Self,
        mut limit: u64,
    ) -> Result<Option<Vec<usize>>, Error> {
        self.check_alike(other)?;
        self.complete_permutation(other, &[], &mut limit)
    }

    /// The diagonals of invertible D₁ and D₂ with M⁻¹ = D₁·M·D₂, if there are any.
    pub fn semi_involutory(&self) -> Option<(Vec<u128>, Vec<u128>)> {
        self.diagonal_equivalence(&self.inverse().ok()?)
    }

    /// The diagonals of invertible D₁ and D₂ with (M⁻¹)ᵀ = D₁·M·D₂, if there are any.
    pub fn semi_orthogonal(&self) -> Option<(Vec<u128>, Vec<u128>)> {
        self.diagonal_equivalence(&self.inverse().ok()?.transpose())
    }

    fn diagonal_equivalence(&self, other: &Self) -> Option<(Vec<u128>, Vec<u128>)> {
        let mut rows = self.scale_factors(other, self.size());
        let right = rows.split_off(self.size());
        let left: Vec<u128> = rows
            .iter()
            .map(|&a| self.field().inv(a).ok())
            .collect::<Option<_>>()?;
        (self.scaled(&left, &right) == *other).then_some((left, right))
    }

    /// diag(left)·M·diag(right).
    fn scaled(&self, left: &[u128], right: &[u128]) -> Self {
        let field = self.field();
        self.with_entries(|i, j| field.mul(field.mul(left[i], self.rows()[i][j]), right[j]))
    }

    /// The only candidate, up to scale, for a z with `other[i][j] = M[i][j]·z[offset + j] / z[i]`.
    ///
    /// Each entry that is non-zero in both matrices ties two unknowns together.
    /// The first unknown of each connected group is 1, and fixes the rest.
    fn scale_factors(&self, other: &Self, offset: usize) -> Vec<u128> {
        let (m, field) = (self.size(), self.field());
        let mut ties = Vec::new();
        for (i, j) in (0..m).flat_map(|i| (0..m).map(move |j| (i, j))) {
            let (a, b) = (self.rows()[i][j], other.rows()[i][j]);
            if let (Ok(over_a), Ok(over_b)) = (field.inv(a), field.inv(b)) {
                ties.push((i, offset + j, field.mul(b, over_a)));
                ties.push((offset + j, i, field.mul(a, over_b)));
            }
        }
        let mut z = vec![0; offset + m];
        for first in 0..z.len() {
            spread(field, &ties, &mut z, first, 1);
        }
        z
    }

    fn complete_permutation(
        &self,
        other: &Self,
        start: &[usize],
        limit: &mut u64,
    ) -> Result<Option<Vec<usize>>, Error> {
        let (i, a, b) = (start.len(), self.rows(), other.rows());
        if i == self.size() {
            return Ok(Some(start.to_vec()));
        }
        for next in (0..self.size()).filter(|next| !start.contains(next)) {
            *limit = limit.checked_sub(1).ok_or(Error::Undecided)?;
            let p = [start, &[next]].concat();
            let fits = (0..=i).all(|j| a[next][p[j]] == b[i][j] && a[p[j]][next] == b[j][i]);
            if fits && let Some(whole) = self.complete_permutation(other, &p, limit)? {
                return Ok(Some(whole));
            }
        }
        Ok(None)
    }
}

/// Gives `z[at]` this value if it has none yet, and follows each tie
/// (from, to, ratio), which means `z[to] = z[from]·ratio`.
fn spread(field: &Field, ties: &[(usize, usize, u128)], z: &mut [u128], at: usize, value: u128) {
    if z[at] == 0 {
        z[at] = value;
        for &(_, to, ratio) in ties.iter().filter(|tie| tie.0 == at) {
            spread(field, ties, z, to, field.mul(value, ratio));
        }
    }
}

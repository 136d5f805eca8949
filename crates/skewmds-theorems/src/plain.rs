//! Polynomials and matrices that can be written down without field arithmetic.

use crate::algebra::{Poly, Rows};

pub(crate) fn trimmed(f: &[u128]) -> Poly {
    let length = f.iter().rposition(|&c| c != 0).map_or(0, |top| top + 1);
    f[..length].to_vec()
}

/// f with zeros added up to `length`. A longer f stays whole, so that it compares unequal.
pub(crate) fn padded(mut f: Poly, length: usize) -> Vec<u128> {
    f.resize(length.max(f.len()), 0);
    f
}

pub(crate) fn sum(f: &[u128], g: &[u128]) -> Poly {
    let mut sum = padded(f.to_vec(), g.len());
    sum.iter_mut().zip(g).for_each(|(a, b)| *a ^= b);
    trimmed(&sum)
}

/// f·X^d.
pub(crate) fn shifted(f: &[u128], d: usize) -> Poly {
    [&vec![0; d], f].concat()
}

pub(crate) fn monomial(d: usize) -> Poly {
    shifted(&[1], d)
}

/// X^n − 1.
pub(crate) fn cycle(n: usize) -> Poly {
    sum(&monomial(n), &[1])
}

pub(crate) fn weight(word: &[u128]) -> usize {
    word.iter().filter(|&&c| c != 0).count()
}

pub(crate) fn square(m: usize, entry: impl Fn(usize, usize) -> u128) -> Rows {
    let row = |i| (0..m).map(|j| entry(i, j)).collect();
    (0..m).map(row).collect()
}

pub(crate) fn identity(m: usize) -> Rows {
    diagonal(&vec![1; m])
}

pub(crate) fn diagonal(d: &[u128]) -> Rows {
    square(d.len(), |i, j| if i == j { d[i] } else { 0 })
}

/// Row i has its 1 in column `p[i]`.
pub(crate) fn permutation(p: &[u128]) -> Rows {
    square(p.len(), |i, j| (p[i] == j as u128).into())
}

/// J, with ones on the anti-diagonal.
pub(crate) fn reversal(m: usize) -> Rows {
    square(m, |i, j| (i + j + 1 == m).into())
}

pub(crate) fn transpose(a: &Rows) -> Rows {
    square(a.len(), |i, j| a[j][i])
}

pub(crate) fn rows<const M: usize>(a: [[u128; M]; M]) -> Rows {
    a.map(Vec::from).into()
}

/// `map` applied `times` times.
pub(crate) fn iterate(a: u128, times: usize, map: impl Fn(u128) -> u128) -> u128 {
    (0..times).fold(a, |a, _| map(a))
}

pub(crate) fn xor(terms: impl IntoIterator<Item = u128>) -> u128 {
    terms.into_iter().fold(0, |sum, term| sum ^ term)
}

/// Whether C(n, k) is odd, by Lucas's theorem.
pub(crate) fn odd_binomial(n: usize, k: usize) -> bool {
    n & k == k
}

/// The m-element subsets of 0..2m.
pub(crate) fn halves(m: usize) -> impl Iterator<Item = Vec<usize>> {
    (0u32..1 << (2 * m))
        .filter(move |set| set.count_ones() as usize == m)
        .map(move |set| (0..2 * m).filter(|i| set >> i & 1 == 1).collect())
}

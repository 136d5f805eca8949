//! Whether a [2m, m] code has a word of weight at most m.
//!
//! This is the second opinion on "MDS". It weighs words and asks the
//! implementation for no minor, determinant or branch number.

use crate::algebra::{Algebra, Rows};
use crate::case::Case;
use crate::plain::{halves, identity, monomial, padded, weight};
use crate::verdict::Outcome;

/// Messages are listed one by one while m − 1 elements have at most this many bits.
const LISTED_BITS: usize = 6;

/// Whether there is no [`light_message`].
pub(crate) fn all_words_heavy(
    ring: &dyn Algebra,
    case: &Case,
    encode: impl Fn(&[u128]) -> Outcome<Vec<u128>>,
) -> Outcome<bool> {
    Ok(light_message(ring, case, encode)?.is_none())
}

/// A message other than zero, of m elements, that encodes to a word of weight at most m.
///
/// `encode` must be linear. Its words have 2m elements, less any trailing zeros.
pub(crate) fn light_message(
    ring: &dyn Algebra,
    case: &Case,
    encode: impl Fn(&[u128]) -> Outcome<Vec<u128>>,
) -> Outcome<Option<Vec<u128>>> {
    let (m, bits) = (case.m, case.ring.degree as usize);
    let suspects = if (m - 1) * bits <= LISTED_BITS {
        monic_messages(m, bits)
    } else {
        let encode_row = |unit: &Vec<u128>| Ok(padded(encode(unit)?, 2 * m));
        let basis: Rows = identity(m).iter().map(encode_row).collect::<Outcome<_>>()?;
        halves(m)
            .filter_map(|zeros| message_with_zeros(ring, &basis, &zeros))
            .collect()
    };
    for message in suspects {
        if weight(&encode(&message)?) <= m {
            return Ok(Some(message));
        }
    }
    Ok(None)
}

/// Every message up to a constant factor, which changes no weight.
fn monic_messages(m: usize, bits: usize) -> Rows {
    let of_degree = |degree| {
        (0..1u128 << (degree * bits)).map(move |digits| {
            let mut message = padded(monomial(degree), m);
            for (i, c) in message[..degree].iter_mut().enumerate() {
                *c = digits >> (i * bits) & ((1 << bits) - 1);
            }
            message
        })
    };
    (0..m).flat_map(of_degree).collect()
}

/// A combination of the rows of `basis`, other than zero, that vanishes at `zeros`.
///
/// A word of weight at most m vanishes at some m positions, so trying each set
/// of m positions misses none.
fn message_with_zeros(ring: &dyn Algebra, basis: &Rows, zeros: &[usize]) -> Option<Vec<u128>> {
    let m = basis.len();
    // Each row holds a word's values at `zeros`, then the message of that word.
    let beside = |(word, unit): (&Vec<u128>, Vec<u128>)| -> Vec<u128> {
        zeros.iter().map(|&z| word[z]).chain(unit).collect()
    };
    let mut rows: Rows = basis.iter().zip(identity(m)).map(beside).collect();
    while let Some(pivot) = rows.pop() {
        let Some(column) = pivot[..m].iter().position(|&c| c != 0) else {
            return Some(pivot[m..].to_vec());
        };
        for row in &mut rows {
            let factor = row[column];
            for (a, &p) in row.iter_mut().zip(&pivot) {
                *a = ring.mul(*a, pivot[column]) ^ ring.mul(p, factor);
            }
        }
    }
    None
}

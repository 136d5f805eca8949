//! Linear algebra over GF(2), packed into machine words.
//!
//! A word of m cells of n bits has one numbering everywhere: bit b of cell j is bit j·n + b, whatever
//! order the word is written in.

mod basis;
mod byte_tables;
mod field_form;
mod invariants;
mod matrix;
mod polynomial;

pub use self::basis::Basis;
pub use self::byte_tables::ByteTables;
pub use self::field_form::FieldForm;
pub use self::matrix::BitMatrix;
pub use self::polynomial::Polynomial;

/// A vector over GF(2), or the linear form that sums the bits which it names.
pub type Bits = fixedbitset::FixedBitSet;

/// The vector with these bits.
pub fn from_bools(bools: &[bool]) -> Bits {
    let mut bits = Bits::with_capacity(bools.len());
    bits.extend((0..bools.len()).filter(|&i| bools[i]));
    bits
}

/// The bits of cells that have `cell_bits` bits each.
pub fn from_cells(cells: &[u128], cell_bits: usize) -> Bits {
    let mut bits = Bits::with_capacity(cells.len() * cell_bits);
    for (j, &cell) in cells.iter().enumerate() {
        let ones = ones(cell).take_while(|&b| b < cell_bits);
        bits.extend(ones.map(|b| j * cell_bits + b));
    }
    bits
}

/// The inverse of [`from_cells`].
pub fn to_cells(bits: &Bits, cell_bits: usize) -> Vec<u128> {
    let mut cells = vec![0; bits.len().div_ceil(cell_bits)];
    bits.ones()
        .for_each(|i| cells[i / cell_bits] |= 1 << (i % cell_bits));
    cells
}

/// The positions of the set bits, ascending.
pub(crate) fn ones(mut bits: u128) -> impl Iterator<Item = usize> + Clone {
    std::iter::from_fn(move || {
        let lowest = (bits != 0).then(|| bits.trailing_zeros() as usize)?;
        bits &= bits - 1;
        Some(lowest)
    })
}

//! Gaussian elimination on rectangular arrays.

use crate::Field;

/// Rows in reduced echelon form.
pub(crate) struct Echelon {
    pub(crate) rows: Vec<Vec<u128>>,
    /// The product of the pivots. Exchanging rows changes no sign in characteristic 2.
    pub(crate) pivot_product: u128,
    /// The first column that is a combination of those before it.
    pub(crate) dependent_column: Option<usize>,
}

/// Turns the first `width` columns into unit vectors, until one has no pivot.
pub(crate) fn reduce(field: &Field, mut rows: Vec<Vec<u128>>, width: usize) -> Echelon {
    let mut pivot_product = 1;
    for col in 0..width {
        let pivot = (col..rows.len()).find_map(|i| Some((i, field.inv(rows[i][col]).ok()?)));
        let Some((i, inverse)) = pivot else {
            return Echelon {
                rows,
                pivot_product,
                dependent_column: Some(col),
            };
        };
        rows.swap(col, i);
        pivot_product = field.mul(pivot_product, rows[col][col]);
        let unit_row: Vec<u128> = rows[col].iter().map(|&a| field.mul(inverse, a)).collect();
        for row in &mut rows {
            let factor = row[col];
            row.iter_mut()
                .zip(&unit_row)
                .for_each(|(a, &b)| *a ^= field.mul(factor, b));
        }
        rows[col] = unit_row;
    }
    Echelon {
        rows,
        pivot_product,
        dependent_column: None,
    }
}

/// Whether the `width` columns are linearly dependent. The same elimination,
/// downwards only and with cross-multiplication in place of division.
pub(crate) fn columns_are_dependent(field: &Field, mut rows: Vec<Vec<u128>>, width: usize) -> bool {
    for col in 0..width {
        let Some(i) = rows.iter().position(|row| row[col] != 0) else {
            return true;
        };
        let pivot_row = rows.swap_remove(i);
        for row in &mut rows {
            for j in (col..width).skip(1) {
                row[j] = field.mul(row[j], pivot_row[col]) ^ field.mul(pivot_row[j], row[col]);
            }
        }
    }
    false
}

/// An x ≠ 0 with rows·x = 0, if there is one. Its last non-zero entry is 1.
pub(crate) fn kernel_vector(
    field: &Field,
    rows: Vec<Vec<u128>>,
    width: usize,
) -> Option<Vec<u128>> {
    let echelon = reduce(field, rows, width);
    let col = echelon.dependent_column?;
    let mut x: Vec<u128> = echelon.rows[..col].iter().map(|row| row[col]).collect();
    x.push(1);
    x.resize(width, 0);
    Some(x)
}

//! The forms in which elements and polynomials are written out.

use serde_json::Value;
use skewmds_reference::Field;

/// An element as reports write it: `0x1b`.
pub fn hex(element: u128) -> String {
    format!("{element:#04x}")
}

/// Elements as a JSON list.
pub fn json_list(elements: &[u128]) -> Value {
    elements.iter().copied().map(hex).collect()
}

/// The rows of a matrix as a JSON list of lists.
pub fn json_rows(rows: &[Vec<u128>]) -> Value {
    rows.iter().map(|row| json_list(row)).collect()
}

/// The modulus with its top bit: `0x11b`.
pub fn modulus_hex(field: &Field) -> String {
    match 1u128.checked_shl(field.degree()) {
        Some(top) => format!("{:#x}", top | field.tail()),
        None => format!("0x1{:032x}", field.tail()),
    }
}

/// The modulus as `x^8 + x^4 + x^3 + x + 1`.
pub fn modulus_polynomial(field: &Field) -> String {
    let bits: Vec<u128> = (0..field.degree())
        .map(|i| (field.tail() >> i) & 1)
        .chain([1])
        .collect();
    polynomial(&bits, "x", hex)
}

/// A polynomial from its highest degree down, with each coefficient other than 1 written by `element`.
pub fn polynomial(
    coefficients: &[u128],
    variable: &str,
    element: impl Fn(u128) -> String,
) -> String {
    let term = |(degree, &c): (usize, &u128)| {
        let power = if degree == 1 {
            variable.to_owned()
        } else {
            format!("{variable}^{degree}")
        };
        match (c, degree) {
            (0, _) => None,
            (1, 0) => Some("1".to_owned()),
            (1, _) => Some(power),
            (_, 0) => Some(element(c)),
            _ => Some(format!("{}*{power}", element(c))),
        }
    };
    let terms: Vec<String> = coefficients
        .iter()
        .enumerate()
        .rev()
        .filter_map(term)
        .collect();
    if terms.is_empty() {
        "0".to_owned()
    } else {
        terms.join(" + ")
    }
}

/// The polynomial over GF(2) with these bits.
pub(super) fn binary_polynomial(bits: u128) -> String {
    polynomial(
        &(0..128).map(|i| (bits >> i) & 1).collect::<Vec<_>>(),
        "x",
        hex,
    )
}

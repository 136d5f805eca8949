use skewmds_reference::{Error, Matrix};

use crate::{circulant, field, matrices, matrix, minor};

#[test]
fn aes_mixes_the_columns_of_its_standard() {
    let (aes, x) = (circulant(0x11b, &[2, 3, 1, 1]), [0xdb, 0x13, 0x53, 0x45]);
    assert_eq!(aes.apply(&x).unwrap(), [0x8e, 0x4d, 0xa1, 0xbc]);
    assert_eq!(
        aes.apply(&[0xe0, 0xb4, 0x52, 0xae]).unwrap(),
        [0xe0, 0xcb, 0x19, 0x9a]
    );
    assert_eq!(aes.inverse(), Ok(circulant(0x11b, &[0xe, 0xb, 0xd, 0x9])));
    assert_eq!(aes.naive_xor_count(), 152);
    // The two usual mistakes.
    assert_eq!(aes.transpose().apply(&x).unwrap(), [0x22, 0x46, 0x0d, 0xb7]);
    assert_eq!(
        circulant(0x11d, &[2, 3, 1, 1]).apply(&x).unwrap(),
        [0x88, 0x4d, 0xa1, 0xba]
    );
}

#[test]
fn the_determinant_is_computed_in_the_field() {
    assert_eq!(matrix(0x13, [[0xf, 0], [0, 0xf]]).determinant(), 0xa);
}

#[test]
fn elimination_agrees_with_laplace_expansion() {
    let identity = Matrix::identity(&field(0x7), 3).unwrap();
    for a in matrices(0x7, 3, 523) {
        let determinant = minor(&a, &[0, 1, 2], &[0, 1, 2]);
        assert_eq!(a.determinant(), determinant);
        let product = a.inverse().and_then(|inverse| a.mul(&inverse));
        assert_eq!(
            product,
            if determinant == 0 {
                Err(Error::Singular)
            } else {
                Ok(identity.clone())
            }
        );
    }
}

#[test]
fn the_product_applies_its_right_factor_first() {
    let (a, b) = (
        matrix(0x13, [[1, 2], [3, 4]]),
        matrix(0x13, [[0, 1], [5, 9]]),
    );
    assert_eq!(
        a.mul(&b).unwrap().apply(&[7, 11]),
        a.apply(&b.apply(&[7, 11]).unwrap())
    );
}

#[test]
fn involutory_and_orthogonal_compare_the_inverse() {
    for a in matrices(0x7, 2, 1) {
        assert_eq!(a.is_involutory(), a.inverse() == Ok(a.clone()));
        assert_eq!(a.is_orthogonal(), a.inverse() == Ok(a.transpose()));
    }
}

#[test]
fn a_zero_row_and_a_plain_wire_take_no_gates() {
    assert_eq!(matrix(0x13, [[0, 0], [1, 0]]).naive_xor_count(), 0);
    assert_eq!(matrix(0x13, [[1, 1], [2, 0]]).naive_xor_count(), 5);
}

#[test]
fn operands_that_do_not_fit_are_errors() {
    let (f, a) = (field(0x13), matrix(0x13, [[1, 2], [3, 4]]));
    for (error, says) in [
        (
            Matrix::new(&f, &[vec![1, 2], vec![3]]).unwrap_err(),
            "row 1 has 1 entries",
        ),
        (
            Matrix::new(&f, &[[16]]).unwrap_err(),
            "0x10 is not an element of GF(2^4)",
        ),
        (Matrix::identity(&f, 0).unwrap_err(), "1 to 32 rows, not 0"),
        (
            Matrix::identity(&f, 33).unwrap_err(),
            "1 to 32 rows, not 33",
        ),
        (a.apply(&[1]).unwrap_err(), "size 1 where 2 is needed"),
        (a.apply(&[1, 16]).unwrap_err(), "not an element"),
        (
            a.mul(&matrix(0x13, [[1]])).unwrap_err(),
            "size 1 where 2 is needed",
        ),
        (
            a.mul(&matrix(0x19, [[1, 2], [3, 4]])).unwrap_err(),
            "different fields",
        ),
    ] {
        assert!(error.to_string().contains(says), "{error}");
    }
    assert!(Matrix::identity(&f, 32).unwrap().is_involutory());
}

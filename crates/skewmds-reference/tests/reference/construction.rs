use skewmds_reference::{CyclicCode, Error, Matrix, Mds, Poly};

use crate::{field, matrix, ring};

#[test]
fn hadamard_and_cauchy_entries() {
    let f = field(0x13);
    assert_eq!(
        Matrix::hadamard(&f, &[1, 2, 4, 6]),
        Ok(matrix(
            0x13,
            [[1, 2, 4, 6], [2, 1, 6, 4], [4, 6, 1, 2], [6, 4, 2, 1]]
        ))
    );
    assert_eq!(
        Matrix::hadamard(&f, &[1, 2, 3]),
        Err(Error::NotPowerOfTwo { size: 3 })
    );
    assert_eq!(
        Matrix::cauchy(&f, &[0, 1], &[2, 4]),
        Ok(matrix(0x13, [[9, 13], [14, 11]]))
    );
    assert_eq!(
        Matrix::cauchy(&f, &[0, 1], &[1, 4]),
        Err(Error::CauchyCollision { row: 1, col: 0 })
    );
    assert!(Matrix::cauchy(&f, &[0, 1], &[2]).is_err());
}

#[test]
fn row_j_of_a_circulant_is_x_to_the_j_times_h() {
    let r = ring(0x13, 1, 2);
    let (h, modulus) = (r.poly(&[7, 2, 9]).unwrap(), r.poly(&[1, 0, 0, 1]).unwrap());
    for (j, row) in r
        .circulant(h.coefficients())
        .unwrap()
        .rows()
        .iter()
        .enumerate()
    {
        assert_eq!(
            r.poly(row).unwrap(),
            r.right_divide(&r.mul(&Poly::monomial(j), &h), &modulus)
                .unwrap()
                .1
        );
    }
}

#[test]
fn the_involutions_with_a_derivation_are_mds() {
    let r = ring(0x13, 2, 6);
    let g = r.poly(&[15, 15, 4, 1, 1]).unwrap();
    let n_g = r.quasi_recursive(&g, 4).unwrap();
    for a in [&n_g, &r.circulant(&[12, 2, 1, 1]).unwrap()] {
        assert!(a.is_involutory() && a.mds(99) == Mds::Yes);
    }
    // With δ ≠ 0, Definition 10 is another construction.
    assert_ne!(r.quasi_power(&r.companion(&g).unwrap(), 4), Ok(n_g));
}

#[test]
fn quasi_recursive_rows_are_the_product_of_twisted_companions() {
    let r = ring(0x43, 1, 0);
    let g = r.poly(&[15, 1, 24, 1]).unwrap();
    let companion = r.companion(&g).unwrap();
    assert_eq!(companion, matrix(0x43, [[0, 1, 0], [0, 0, 1], [15, 1, 24]]));
    let mut product = Matrix::identity(r.field(), 3).unwrap();
    for power in 0..8 {
        assert_eq!(r.quasi_recursive(&g, power).as_ref(), Ok(&product));
        assert_eq!(r.quasi_power(&companion, power).as_ref(), Ok(&product));
        product = r
            .twist(&companion, power.into())
            .unwrap()
            .mul(&product)
            .unwrap();
    }
    assert_eq!(r.twist(&matrix(0x13, [[1]]), 1), Err(Error::FieldMismatch));
    assert_eq!(r.companion(&r.poly(&[1, 2]).unwrap()), Err(Error::NotMonic));
}

#[test]
fn a_cyclic_code_has_the_systematic_matrix_n_g_beside_the_identity() {
    let r = ring(0x13, 2, 0);
    let g = r.poly(&[0xc, 2, 1]).unwrap();
    let code = CyclicCode::new(&r, &g, 4).unwrap();
    assert_eq!(
        code.generator_matrix(),
        [[0xc, 2, 1, 0], [0, r.theta(0xc), r.theta(2), 1]]
    );
    assert_eq!(code.systematic_matrix(), [[0xc, 2, 1, 0], [7, 0xc, 0, 1]]);
    assert_eq!(
        CyclicCode::new(&r, &g, 8).unwrap().generator_matrix().len(),
        6
    );
    for length in [0, 3, 5, 1028] {
        assert_eq!(
            CyclicCode::new(&r, &g, length),
            Err(Error::NotCodeGenerator { length })
        );
    }
}

use skewmds_reference::{Error, Field};

use crate::field;

fn remainder(mut a: u128, b: u128) -> u128 {
    for shift in (0..=b.leading_zeros()).rev() {
        a = a.min(a ^ (b << shift));
    }
    a
}

#[test]
fn the_modulus_decides_the_product() {
    assert_eq!(field(0x11b).mul(0x80, 0x02), 0x1b);
    assert_eq!(field(0x11d).mul(0x80, 0x02), 0x1d);
}

#[test]
fn every_bit_of_the_multiplier_counts() {
    assert_eq!(field(0x11b).mul(0x53, 0xca), 0x01);
    assert_eq!(field(0x11b).inv(0x53), Ok(0xca));
}

#[test]
fn alpha_need_not_be_primitive() {
    let order = |a| (1..).find(|&e| field(0x11b).pow(a, e) == 1 || e > 255);
    assert_eq!((order(0x02), order(0x03)), (Some(51), Some(255)));
}

#[test]
fn zero_has_no_logarithm() {
    let f = field(0x11b);
    assert!((0..256).all(|x| f.mul(0, x) == 0 && f.mul(x, 0) == 0));
    assert_eq!((f.pow(0, 0), f.pow(0, 255)), (1, 0));
    assert_eq!(f.inv(0), Err(Error::DivisionByZero));
    assert_eq!(f.inv(0x11b), Err(Error::DivisionByZero));
}

#[test]
fn degree_128_is_a_field_like_any_other() {
    let f = Field::with_degree(128, 0x87).unwrap();
    let (a, b) = (
        0xe993b75a4c7243139732be1155409034,
        0xf3b00f118996ece3d6a9618783174822,
    );
    assert_eq!(f.mul(a, b), 0xc395fd3d802cdc0440de67fc07d10100);
    assert_eq!(f.mul(a, f.inv(a).unwrap()), 1);
    assert_eq!((f.degree(), f.tail(), f.mask()), (128, 0x87, u128::MAX));
    assert!(matches!(
        Field::with_degree(128, 1),
        Err(Error::ReducibleModulus { .. })
    ));
}

#[test]
fn a_modulus_is_refused_with_a_proper_factor_exactly_when_trial_division_finds_one() {
    for modulus in 2u128..1 << 10 {
        let is_reducible = (2..32.min(1 << modulus.ilog2())).any(|d| remainder(modulus, d) == 0);
        match Field::new(modulus) {
            Ok(f) => assert!(
                !is_reducible && (1 << f.degree()) + f.tail() == modulus,
                "{modulus:#x}"
            ),
            Err(Error::ReducibleModulus { factor }) => {
                assert!(
                    factor > 1 && factor < modulus && remainder(modulus, factor) == 0,
                    "{modulus:#x}"
                )
            }
            Err(other) => panic!("{modulus:#x}: {other}"),
        }
    }
    assert!(
        Field::new(0x101)
            .unwrap_err()
            .to_string()
            .contains("the factor 0x")
    );
}

#[test]
fn a_modulus_needs_a_degree_from_1_to_128() {
    for result in [
        Field::new(0),
        Field::new(1),
        Field::with_degree(129, 1),
        Field::with_degree(4, 0x13),
    ] {
        assert_eq!(result, Err(Error::ModulusDegree));
    }
}

#[test]
fn products_are_remainders_of_carryless_products() {
    for modulus in [0x2, 0x3, 0x7, 0x13, 0x1f] {
        let f = field(modulus);
        // Operands past the field are reduced too.
        for (a, b) in (0..40u128).flat_map(|a| (0..40u128).map(move |b| (a, b))) {
            let product = (0..6).fold(0, |sum, i| sum ^ ((a * ((b >> i) & 1)) << i));
            assert_eq!(f.mul(a, b), remainder(product, modulus));
            assert_eq!(f.add(a, b), remainder(a ^ b, modulus));
        }
        for a in 1..=f.mask() {
            assert_eq!(f.mul(a, f.inv(a).unwrap()), 1);
            assert!((0..9).all(|k| f.frobenius(a, k) == f.pow(a, 1 << k)));
        }
    }
}

#[test]
fn an_element_has_at_most_n_bits() {
    assert_eq!(field(0x13).element(15), Ok(15));
    assert_eq!(
        field(0x13).element(16),
        Err(Error::NotInField {
            value: 16,
            degree: 4
        })
    );
}

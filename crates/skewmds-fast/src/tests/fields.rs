//! Every field of up to 8 bits, whole.

use std::hash::{BuildHasher, RandomState};

use proptest::prelude::*;
use skewmds_reference as reference;

use super::cases::{config, mask};
use crate::{Error, Field};

#[test]
fn fields_up_to_degree_8_equal_the_reference_on_every_pair() {
    let mut moduli = [0; 9];
    for modulus in 0..512 {
        let (ours, theirs) = (Field::new(modulus), reference::Field::new(modulus));
        assert_eq!(ours.is_ok(), theirs.is_ok(), "modulus {modulus:#x}");
        let (Ok(ours), Ok(theirs)) = (ours, theirs) else {
            continue;
        };
        moduli[ours.degree() as usize] += 1;
        for a in 0..=theirs.mask() {
            assert_eq!(ours.inv(a).ok(), theirs.inv(a).ok(), "{ours:?} 1/{a}");
            for k in 0..=theirs.degree() {
                assert_eq!(
                    ours.frobenius(a, k),
                    theirs.frobenius(a, k),
                    "{ours:?} {a} {k}"
                );
            }
            let mut power = 1;
            for b in 0..=theirs.mask() {
                let found = (ours.add(a, b), ours.mul(a, b), ours.pow(a, b));
                assert_eq!(
                    found,
                    (theirs.add(a, b), theirs.mul(a, b), power),
                    "{ours:?} {a} {b}"
                );
                power = theirs.mul(power, a);
            }
        }
    }
    // Gauss's count of irreducible polynomials.
    assert_eq!(moduli, [0, 2, 1, 2, 3, 6, 9, 18, 30]);
}

#[test]
fn fields_are_told_apart_by_their_modulus() {
    let [a, again, b] = [0x13, 0x13, 0x19].map(|modulus| Field::new(modulus).unwrap());
    let hasher = RandomState::new();
    assert_eq!((&a, hasher.hash_one(&a)), (&again, hasher.hash_one(&again)));
    assert_ne!(a, b);
    assert_ne!(hasher.hash_one(&a), hasher.hash_one(&b));
    assert_eq!(format!("{a:?}"), "Field(x^4 + 0x3)");
    for (degree, tail) in [(0, 0), (129, 1), (4, 0x13)] {
        assert_eq!(Field::with_degree(degree, tail), Err(Error::ModulusDegree));
    }
}

/// Whether `factor` divides x^degree + tail, by Horner's rule.
fn divides(factor: u128, degree: u32, tail: u128) -> bool {
    let digits = (0..degree).rev().map(|i| (tail >> i) % 2);
    digits.fold(1, |rest: u128, digit| {
        (2 * rest + digit).min((2 * rest + digit) ^ factor)
    }) == 0
}

proptest! {
    #![proptest_config(config(200))]

    #[test]
    fn a_reducible_modulus_gets_a_proper_factor(degree in prop_oneof![2..=6u32, 7..=128u32], tail: u128) {
        let tail = tail & mask(degree);
        let is_irreducible = reference::Field::with_degree(degree, tail).is_ok();
        match Field::with_degree(degree, tail) {
            Ok(_) => prop_assert!(is_irreducible),
            Err(Error::ReducibleModulus { factor }) => {
                prop_assert!((1..degree).contains(&factor.ilog2()) && divides(factor, degree, tail));
                prop_assert!(!is_irreducible);
            }
            Err(other) => panic!("{other}"),
        }
    }
}

use skewmds_reference::{Field, Ring};

use crate::{field, ring};

#[test]
fn a_ring_keeps_its_parameters() {
    let r = ring(0x13, 6, 6);
    assert_eq!((r.frobenius(), r.beta(), r.field()), (2, 6, &field(0x13)));
    assert!(Ring::new(&field(0x13), 1, 16).is_err());
    let has_derivation =
        [(0, 0), (0, 3), (1, 0), (1, 3)].map(|(k, beta)| ring(0x13, k, beta).has_derivation());
    assert_eq!(has_derivation, [false, false, false, true]);
}

#[test]
fn delta_is_a_theta_derivation() {
    for r in [ring(0x13, 1, 2), ring(0x13, 2, 6), ring(0x13, 3, 1)] {
        let f = r.field();
        for a in 0..16 {
            assert_eq!(r.theta(a), f.pow(a, 1 << r.frobenius()));
            assert_eq!(r.delta(a), f.mul(r.beta(), r.theta(a)) ^ f.mul(r.beta(), a));
            assert!(
                (0..16).all(|b| r.delta(f.mul(a, b))
                    == f.mul(r.theta(a), r.delta(b)) ^ f.mul(r.delta(a), b))
            );
        }
    }
}

#[test]
fn powers_of_theta_run_both_ways() {
    let r = ring(0x43, 2, 0);
    for a in 0..64 {
        assert_eq!(r.theta_power(a, 2), r.theta(r.theta(a)));
        assert_eq!(r.theta(r.theta_power(a, -1)), a);
    }
    assert_eq!(
        [0, 1, 2, 3, 4, 5].map(|k| ring(0x43, k, 0).theta_order()),
        [1, 6, 3, 2, 3, 6]
    );
}

#[test]
fn the_angle_is_the_binomial_sum() {
    for r in [ring(0x13, 1, 2), ring(0x13, 2, 6), ring(0x13, 1, 0)] {
        let mut binomials = vec![1u32];
        for i in 0..8 {
            for a in 0..16 {
                let term = |k: u32| (k..i).fold(r.theta_power(a, k.into()), |x, _| r.delta(x));
                let odd = (0..=i).filter(|&k| binomials[k as usize] % 2 == 1);
                assert_eq!(r.angle(a, i), odd.fold(0, |sum, k| sum ^ term(k)));
            }
            binomials = [
                &[1],
                &binomials
                    .windows(2)
                    .map(|w| w[0] + w[1])
                    .collect::<Vec<_>>()[..],
                &[1],
            ]
            .concat();
        }
    }
}

#[test]
fn angles_do_not_compose_unless_delta_and_theta_commute() {
    let r = ring(0x13, 1, 2);
    assert_eq!((r.angle(r.angle(2, 1), 1), r.angle(2, 2)), (4, 5));
}

#[test]
fn the_basis_spans_the_fixed_field_in_reduced_echelon_form() {
    for (modulus, k) in [0x43, 0x11b]
        .into_iter()
        .flat_map(|modulus| (0..6).map(move |k| (modulus, k)))
    {
        let r = ring(modulus, k, 0);
        let basis = r.fixed_field_basis();
        let mut span = basis.iter().fold(vec![0], |span, b| {
            span.iter().flat_map(|a| [*a, a ^ b]).collect()
        });
        span.sort_unstable();
        assert_eq!(
            span,
            (0..=r.field().mask())
                .filter(|&a| r.is_fixed(a))
                .collect::<Vec<_>>()
        );
        assert!(basis.is_sorted());
        assert!(
            basis
                .iter()
                .all(|a| basis.iter().all(|b| a == b || (a >> b.ilog2()) & 1 == 0))
        );
    }
    let wide = Ring::new(&Field::with_degree(64, 0x1b).unwrap(), 32, 0).unwrap();
    assert_eq!(wide.fixed_field_basis().len(), 32);
}

use skewmds_reference::{Error, Poly, Ring};

use crate::{lists, ring};

fn polys(ring: &Ring, length: u32) -> Vec<Poly> {
    lists(ring.field(), length)
        .map(|c| ring.poly(&c).unwrap())
        .collect()
}

#[test]
fn a_polynomial_has_no_trailing_zero() {
    let r = ring(0x13, 1, 0);
    let f = r.poly(&[3, 0, 5, 7, 0]).unwrap();
    assert_eq!(
        (f.coefficients(), f.degree(), f.weight(), f.is_zero()),
        (&[3, 0, 5, 7][..], Some(3), 3, false)
    );
    assert_eq!((f.coefficient(2), f.coefficient(9)), (5, 0));
    let zero = r.poly(&[0, 0]).unwrap();
    assert_eq!(
        (zero.degree(), zero.weight(), zero.is_zero()),
        (None, 0, true)
    );
    assert_eq!(Poly::monomial(2).coefficients(), [0, 0, 1]);
    assert!(r.poly(&[16]).is_err());
}

#[test]
fn the_product_is_not_commutative() {
    let square = |r: Ring| r.mul(&r.poly(&[2, 1]).unwrap(), &r.poly(&[2, 1]).unwrap());
    assert_eq!(square(ring(0x7, 1, 0)).coefficients(), [3, 1, 1]);
    assert_eq!(square(ring(0x7, 0, 0)).coefficients(), [3, 0, 1]);
    let r = ring(0x13, 1, 2);
    for a in 0..16 {
        assert_eq!(
            r.mul(&Poly::monomial(1), &r.poly(&[a]).unwrap()),
            r.poly(&[r.delta(a), r.theta(a)]).unwrap()
        );
    }
}

#[test]
fn division_undoes_the_product_on_each_side() {
    // In GF(8), θ and θ⁻¹ differ.
    for r in [ring(0xb, 0, 0), ring(0xb, 1, 0), ring(0xb, 1, 3)] {
        for g in polys(&r, 3).iter().skip(1).step_by(37) {
            for f in lists(r.field(), 4)
                .step_by(401)
                .map(|c| r.poly(&c).unwrap())
            {
                let (q, rest) = r.right_divide(&f, g).unwrap();
                assert!(r.add(&r.mul(&q, g), &rest) == f && rest.degree() < g.degree());
                let (q, rest) = r.left_divide(&f, g).unwrap();
                assert!(r.add(&r.mul(g, &q), &rest) == f && rest.degree() < g.degree());
            }
            let exact = Ok((Poly::monomial(0), Poly::default()));
            assert!(r.right_divide(g, g) == exact && r.left_divide(g, g) == exact);
            assert_eq!(
                r.right_divide(g, &Poly::default()),
                Err(Error::DivisionByZero)
            );
        }
    }
}

#[test]
fn gcd_and_lcm_are_monic_and_their_degrees_add_up() {
    let r = ring(0xb, 1, 3);
    let some: Vec<Poly> = polys(&r, 3).into_iter().skip(9).step_by(83).collect();
    let d = r.poly(&[5, 3]).unwrap();
    for (a, b) in some.iter().flat_map(|a| some.iter().map(move |b| (a, b))) {
        let (f, g, f2, g2) = (r.mul(a, &d), r.mul(b, &d), r.mul(&d, a), r.mul(&d, b));
        let right = (
            r.right_gcd(&f, &g),
            r.left_lcm(&f, &g),
            f,
            g,
            Ring::right_divide as fn(&Ring, &Poly, &Poly) -> Result<(Poly, Poly), Error>,
        );
        let left = (
            r.left_gcd(&f2, &g2),
            r.right_lcm(&f2, &g2),
            f2,
            g2,
            Ring::left_divide as _,
        );
        for (gcd, lcm, f, g, divide) in [right, left] {
            for (multiple, divisor) in [(&f, &gcd), (&g, &gcd), (&gcd, &d), (&lcm, &f), (&lcm, &g)]
            {
                assert!(divide(&r, multiple, divisor).unwrap().1.is_zero());
            }
            let degree = |p: &Poly| p.degree().unwrap();
            assert_eq!(degree(&gcd) + degree(&lcm), degree(&f) + degree(&g));
            assert_eq!(
                (gcd.coefficient(degree(&gcd)), lcm.coefficient(degree(&lcm))),
                (1, 1)
            );
        }
    }
    let zero = Poly::default();
    assert!(r.right_gcd(&zero, &zero).is_zero() && r.left_lcm(&d, &zero).is_zero());
    assert_eq!(r.left_gcd(&zero, &d).degree(), Some(1));
}

#[test]
fn the_order_is_the_first_power_of_x_that_is_one() {
    let mut without_order = 0;
    for r in [
        ring(0x7, 0, 0),
        ring(0x7, 1, 0),
        ring(0x7, 1, 1),
        ring(0x7, 1, 2),
    ] {
        for g in lists(r.field(), 2).map(|c| r.poly(&[c[0], c[1], 1]).unwrap()) {
            // There are only 16 remainders.
            let is_one = |&n: &u64| {
                r.right_divide(&Poly::monomial(n as usize), &g).unwrap().1 == Poly::monomial(0)
            };
            let order = (1..=16).find(is_one);
            assert_eq!(r.order(&g, 100), Ok(order));
            if let Some(n) = order {
                assert_eq!(
                    (r.order(&g, n), r.order(&g, n - 1)),
                    (Ok(order), Err(Error::Undecided))
                );
            } else if g.coefficient(0) != 0 {
                without_order += 1;
            }
        }
    }
    assert!(
        without_order > 0,
        "a cycle that misses 1 must be among the cases"
    );
}

#[test]
fn the_reciprocal_reverses_scales_and_twists() {
    let r = ring(0x43, 1, 0);
    let reciprocal = |g: &[u128]| r.reciprocal(&r.poly(g).unwrap());
    assert_eq!(
        reciprocal(&[15, 1, 24, 1]).unwrap().coefficients(),
        [25, 23, 25, 1]
    );
    assert_eq!(reciprocal(&[0, 1]), Err(Error::ZeroConstantTerm));
    assert_eq!(reciprocal(&[1, 2]), Err(Error::NotMonic));
    assert_eq!(reciprocal(&[1]), Err(Error::NotMonic));
}

#[test]
fn hadamard_operations_act_on_each_coefficient() {
    let r = ring(0x13, 2, 0);
    let (f, g) = (r.poly(&[2, 0, 8, 1]).unwrap(), r.poly(&[3, 5, 2]).unwrap());
    assert_eq!(r.hadamard_product(&f, &g).coefficients(), [6, 0, 3]);
    assert_eq!(r.hadamard_power(&f, 2).coefficients(), [4, 0, 0xc, 1]);
}

//! The laws of fields and skew polynomial rings, written once and held on both crates.

use quickcheck::{Arbitrary, Gen, QuickCheck};

use super::cases::{irreducible, mask};
use super::on_both;

/// A ring with θ ≠ id, and three polynomials of it that have no zero coefficient.
#[derive(Clone, Debug)]
struct Case {
    degree: u32,
    tail: u128,
    frobenius: u32,
    beta: u128,
    polys: [Vec<u128>; 3],
}

impl Arbitrary for Case {
    fn arbitrary(source: &mut Gen) -> Self {
        let degree = *source
            .choose(&[2, 3, 4, 6, 8, 11, 16, 17, 40, 64, 65, 128])
            .unwrap();
        let mut element = || u128::arbitrary(source) & mask(degree);
        Self {
            degree,
            tail: irreducible(degree, element()),
            frobenius: 1 + (element() % u128::from(degree - 1)) as u32,
            beta: element() * u128::from(element() % 3 != 0),
            polys: [(); 3].map(|()| (0..=element() % 4).map(|_| element().max(1)).collect()),
        }
    }
}

fn holds(law: fn(Case)) {
    let runner = QuickCheck::new().rng(Gen::from_size_and_seed(100, 0x5eed));
    runner.tests(60).quickcheck(law);
}

on_both! {
    fn ring(case: &Case) -> lib::Ring {
        let field = lib::Field::with_degree(case.degree, case.tail).unwrap();
        lib::Ring::new(&field, case.frobenius, case.beta).unwrap()
    }

    fn elements(case: &Case) -> (lib::Ring, [u128; 3]) {
        (ring(case), case.polys.each_ref().map(|f| f[0]))
    }

    fn polys(case: &Case) -> (lib::Ring, [lib::Poly; 3]) {
        let ring = ring(case);
        let polys = case.polys.each_ref().map(|f| ring.poly(f).unwrap());
        (ring, polys)
    }

    #[test]
    fn the_field_axioms_hold() {
        holds(|case| {
            let (ring, [a, b, c]) = elements(&case);
            let f = ring.field();
            assert_eq!(f.add(f.add(a, b), c), f.add(a, f.add(c, b)));
            assert_eq!((f.add(a, 0), f.add(a, a)), (a, 0));
            assert_eq!(f.mul(a, b), f.mul(b, a));
            assert_eq!(f.mul(f.mul(a, b), c), f.mul(a, f.mul(b, c)));
            assert_eq!(f.mul(a, f.add(b, c)), f.add(f.mul(a, b), f.mul(a, c)));
            assert_eq!((f.mul(a, 1), f.mul(a, 0)), (a, 0));
            assert_eq!(f.mul(a, f.inv(a).unwrap()), 1);
            assert_eq!(f.pow(a, f.mask()), 1);
        });
    }

    #[test]
    fn theta_is_an_automorphism_and_delta_a_derivation() {
        holds(|case| {
            let (ring, [a, b, _]) = elements(&case);
            let (f, theta, delta) = (ring.field(), |a| ring.theta(a), |a| ring.delta(a));
            assert_ne!(theta(2), 2);
            assert_eq!(theta(a ^ b), theta(a) ^ theta(b));
            assert_eq!(theta(f.mul(a, b)), f.mul(theta(a), theta(b)));
            assert_eq!(ring.theta_power(theta(a), -1), a);
            assert_eq!(ring.theta_power(a, ring.theta_order().into()), a);
            assert_eq!(delta(a ^ b), delta(a) ^ delta(b));
            assert_eq!(delta(f.mul(a, b)), f.mul(theta(a), delta(b)) ^ f.mul(delta(a), b));
            let x_a = ring.mul(&lib::Poly::monomial(1), &ring.poly(&[a]).unwrap());
            assert_eq!(x_a.coefficients(), [delta(a), theta(a)]);
        });
    }

    #[test]
    fn the_ring_axioms_hold() {
        holds(|case| {
            let (r, [f, g, h]) = polys(&case);
            let one = lib::Poly::monomial(0);
            assert_eq!(r.add(&r.add(&f, &g), &h), r.add(&f, &r.add(&h, &g)));
            assert!(r.add(&f, &f).is_zero());
            assert_eq!(r.mul(&r.mul(&f, &g), &h), r.mul(&f, &r.mul(&g, &h)));
            assert_eq!(r.mul(&f, &r.add(&g, &h)), r.add(&r.mul(&f, &g), &r.mul(&f, &h)));
            assert_eq!(r.mul(&r.add(&g, &h), &f), r.add(&r.mul(&g, &f), &r.mul(&h, &f)));
            assert_eq!([&r.mul(&one, &f), &r.mul(&f, &one)], [&f, &f]);
            assert_eq!(r.mul(&f, &g).degree(), Some(f.degree().unwrap() + g.degree().unwrap()));
        });
    }

    #[test]
    fn division_undoes_a_product_on_either_side() {
        holds(|case| {
            let (r, [q, g, h]) = polys(&case);
            let short = h.coefficients().len().min(g.degree().unwrap());
            let rest = r.poly(&h.coefficients()[..short]).unwrap();
            let expected = Ok((q.clone(), rest.clone()));
            assert_eq!(r.right_divide(&r.add(&r.mul(&q, &g), &rest), &g), expected);
            assert_eq!(r.left_divide(&r.add(&r.mul(&g, &q), &rest), &g), expected);
        });
    }

    #[test]
    fn gcd_and_lcm_bound_polynomials_with_a_common_factor() {
        holds(|case| {
            let (r, [f, g, h]) = polys(&case);
            let on_right = [r.mul(&f, &h), r.mul(&g, &h)];
            let on_left = [r.mul(&h, &f), r.mul(&h, &g)];
            let right = [lib::Ring::right_gcd, lib::Ring::left_lcm];
            let left = [lib::Ring::left_gcd, lib::Ring::right_lcm];
            let divide = [lib::Ring::right_divide, lib::Ring::left_divide];
            for (([a, b], bounds), divide) in [(on_right, right), (on_left, left)].into_iter().zip(divide) {
                let [gcd, lcm] = bounds.map(|bound| bound(&r, &a, &b));
                for (multiple, divisor) in [(&gcd, &h), (&a, &gcd), (&b, &gcd), (&lcm, &a), (&lcm, &b)] {
                    assert!(divide(&r, multiple, divisor).unwrap().1.is_zero());
                }
                assert_eq!(r.mul(&gcd, &lcm).degree(), r.mul(&a, &b).degree());
            }
        });
    }
}

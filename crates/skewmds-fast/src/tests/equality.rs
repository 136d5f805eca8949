//! Every operation on both crates, with its errors: the results must be the same.

use proptest::prelude::*;

use super::cases::{Rows, config, fields, mask, values};
use super::on_both;

/// What one crate makes of a case: each expression with its value.
type Transcript = Vec<(&'static str, String)>;

macro_rules! transcript {
    ($($value:expr),* $(,)?) => {
        vec![$((stringify!($value), format!("{:x?}", $value))),*]
    };
}

#[derive(Clone, Debug)]
struct Case {
    degree: u32,
    tail: u128,
    frobenius: u32,
    beta: u128,
    /// Values of any width.
    raw: Vec<u128>,
    /// Three polynomials.
    polys: Rows,
    /// Two matrices of one size.
    matrices: [Rows; 2],
    permutation: Vec<usize>,
    power: u32,
}

fn cases() -> impl Strategy<Value = Case> {
    let square = |m| prop::collection::vec(values(m), m);
    let matrices = (1..=5usize).prop_flat_map(move |m| {
        let permutation = Just((0..m).collect::<Vec<_>>()).prop_shuffle();
        // Sparse and binary matrices are often singular, or fall into blocks.
        let kept = prop_oneof![3 => Just(u128::MAX), 1 => Just(1)];
        ([square(m), square(m)], permutation, kept)
    });
    let ring = (fields(), 0..300u32, prop_oneof![Just(0), any::<u128>()]);
    let polys = prop::collection::vec(values(0..6), 3);
    (ring, values(3), polys, matrices, 0..40u32).prop_map(
        |((field, frobenius, beta), raw, polys, (matrices, permutation, kept), power)| {
            let cut = |rows: Rows, kept: u128| -> Rows {
                let cut = |row: Vec<u128>| row.iter().map(|a| a & kept & field.mask()).collect();
                rows.into_iter().map(cut).collect()
            };
            Case {
                degree: field.degree(),
                tail: field.tail(),
                frobenius,
                beta: beta & field.mask(),
                raw,
                polys: cut(polys, u128::MAX),
                matrices: matrices.map(|rows| cut(rows, kept)),
                permutation,
                power,
            }
        },
    )
}

on_both! {
    fn ring(case: &Case) -> lib::Ring {
        let field = lib::Field::with_degree(case.degree, case.tail).unwrap();
        lib::Ring::new(&field, case.frobenius, case.beta).unwrap()
    }

    fn rows(matrix: Result<lib::Matrix, lib::Error>) -> Result<Rows, lib::Error> {
        matrix.map(|matrix| matrix.rows().to_vec())
    }

    fn monic(ring: &lib::Ring, tail: &[u128]) -> lib::Poly {
        ring.poly(&[tail, &[1]].concat()).unwrap()
    }

    pub(super) fn elements(case: &Case) -> Transcript {
        let ring = ring(case);
        let (f, i) = (ring.field(), case.power);
        let mut all = transcript![
            (f.degree(), f.tail(), f.mask()),
            (ring.frobenius(), ring.beta(), ring.theta_order(), ring.has_derivation()),
            ring.fixed_field_basis(),
            lib::Ring::new(f, 0, case.raw[0]).map(|ring| ring.beta()),
        ];
        let b = case.raw[1];
        for a in [case.raw[0], case.raw[0] & f.mask()] {
            all.extend(transcript![
                (f.contains(a), f.element(a)),
                (f.add(a, b), f.mul(a, b), f.inv(a)),
                (f.pow(a, case.raw[2]), f.frobenius(a, case.frobenius)),
                (ring.theta(a), ring.theta_power(a, i64::from(i) - 20)),
                (ring.delta(a), ring.angle(a, i), ring.is_fixed(a)),
            ]);
        }
        all
    }

    pub(super) fn polynomials(case: &Case) -> Transcript {
        let r = ring(case);
        let [f, g, h] = [0, 1, 2].map(|i| r.poly(&case.polys[i]).unwrap());
        let (fh, gh, hf, hg) = (r.mul(&f, &h), r.mul(&g, &h), r.mul(&h, &f), r.mul(&h, &g));
        let monic = monic(&r, &case.polys[0]);
        transcript![
            r.poly(&case.raw),
            lib::Poly::monomial(case.power as usize),
            (f.coefficients(), f.coefficient(2), f.degree(), f.is_zero(), f.weight()),
            (r.add(&f, &g), &fh),
            (r.right_divide(&fh, &g), r.left_divide(&fh, &g)),
            (r.right_gcd(&fh, &gh), r.left_gcd(&hf, &hg)),
            (r.left_lcm(&fh, &gh), r.right_lcm(&hf, &hg)),
            (r.reciprocal(&f), r.reciprocal(&monic)),
            (r.hadamard_product(&f, &g), r.hadamard_power(&f, case.raw[2])),
        ]
    }

    /// Orders and codes, on a true divisor of X^length − 1 and on any polynomial.
    pub(super) fn codes(case: &Case) -> Transcript {
        let r = ring(case);
        let length = 1 + case.power as usize % 12;
        let cyclic = r.add(&lib::Poly::monomial(length), &lib::Poly::monomial(0));
        // X + 1 divides every X^length − 1, so this gcd is never 1.
        let x_plus_1 = monic(&r, &[1]);
        let divisor = r.right_gcd(&cyclic, &r.left_lcm(&monic(&r, &case.polys[1]), &x_plus_1));
        let code = |g, length| {
            lib::CyclicCode::new(&r, g, length)
                .map(|code| (code.generator_matrix().to_vec(), code.systematic_matrix().to_vec()))
        };
        assert!(code(&divisor, length).is_ok());
        let (any, monic) = (r.poly(&case.polys[2]).unwrap(), monic(&r, &case.polys[0]));
        let order = |g| match r.order(g, 70) {
            // One crate may show at once that there is none, where the other gives up.
            Ok(None) | Err(lib::Error::Undecided) => Ok(None),
            decided => decided,
        };
        transcript![
            (code(&divisor, length), code(&cyclic, length), code(&x_plus_1, 1025)),
            (code(&monic, length), code(&any, length)),
            (order(&divisor), order(&monic), order(&any)),
        ]
    }

    pub(super) fn matrices(case: &Case) -> Transcript {
        let field = ring(case).field().clone();
        let [a, b] = case.matrices.each_ref().map(|rows| lib::Matrix::new(&field, rows).unwrap());
        let (m, x, p) = (a.size(), &case.matrices[1][0], &case.permutation);
        let d: Vec<u128> = (0..m).map(|i| (case.raw[i % 3] >> i & field.mask()).max(1)).collect();
        let scaled = a.diagonal_conjugate(&d).unwrap();
        let permuted = a.permutation_conjugate(p).unwrap();
        let other_field = lib::Field::new(if case.degree == 2 { 0xb } else { 0x7 }).unwrap();
        let strangers = [(&field, m + 1), (&other_field, m)].map(|(f, m)| lib::Matrix::identity(f, m).unwrap());
        // Reversing the coordinates is an involution, and so is each conjugate of it.
        let reversal: Rows = (0..m).map(|i| (0..m).map(|j| (i + j == m - 1).into()).collect()).collect();
        let reversal = lib::Matrix::new(&field, &reversal).unwrap();
        let involution = b.inverse().and_then(|n| n.mul(&reversal)?.mul(&b)).unwrap_or(reversal);
        let mut all = transcript![
            (m, a.transpose().rows(), rows(a.mul(&b)), rows(a.inverse()), a.determinant()),
            (a.apply(x), a.apply(&case.raw), a.naive_xor_count()),
            rows(lib::Matrix::new(&field, &case.polys)),
            rows(lib::Matrix::new(&field, &[&case.raw[..1]])),
            rows(lib::Matrix::identity(&field, case.power as usize)),
            a.input_with_zeros(&p[..=m / 2], &p[m / 2..]),
            a.input_with_zeros(&[7, m - 1, 0, 0], &[9, p[0]]),
            (scaled.rows(), rows(a.diagonal_conjugate(x)), rows(a.diagonal_conjugate(&case.raw))),
            (permuted.rows(), rows(a.permutation_conjugate(&[0, 2, 2]))),
            strangers.each_ref().map(|stranger| rows(a.mul(stranger))),
        ];
        for other in [&scaled, &permuted, &b, &strangers[0], &strangers[1]] {
            all.extend(transcript![a.diagonal_similarity(other), a.permutation_similarity(other, 10_000)]);
        }
        all.extend(transcript![a.permutation_similarity(&a, 0)]);
        let semi = involution.diagonal_conjugate(&d).unwrap().mul(&involution).unwrap();
        for c in [&a, &involution, &semi] {
            all.extend(transcript![
                (c.is_involutory(), c.is_orthogonal()),
                (c.semi_involutory(), c.semi_orthogonal()),
            ]);
        }
        all
    }

    pub(super) fn constructions(case: &Case) -> Transcript {
        let r = ring(case);
        let (field, row, power) = (r.field(), &case.polys[0], case.power);
        let a = lib::Matrix::new(field, &case.matrices[0]).unwrap();
        let (g, any) = (monic(&r, &case.matrices[1][0]), r.poly(row).unwrap());
        transcript![
            rows(lib::Matrix::hadamard(field, row)),
            rows(lib::Matrix::cauchy(field, &case.matrices[0][0], &case.matrices[1][0])),
            rows(r.twist(&a, i64::from(power) - 20)),
            rows(r.angle_matrix(&a, power)),
            (rows(r.circulant(row)), rows(r.circulant(&case.raw))),
            (rows(r.companion(&g)), rows(r.companion(&any))),
            (rows(r.quasi_recursive(&g, power)), rows(r.quasi_recursive(&any, 1))),
            rows(r.quasi_power(&a, power % 8)),
        ]
    }
}

fn assert_same(fast: Transcript, reference: Transcript) {
    assert_eq!(fast.len(), reference.len());
    for ((expression, fast), (_, reference)) in fast.iter().zip(&reference) {
        assert_eq!(fast, reference, "{expression}");
    }
}

proptest! {
    #![proptest_config(config(120))]

    #[test]
    fn elements_equal_the_reference(case in cases()) {
        assert_same(fast::elements(&case), reference::elements(&case));
    }

    #[test]
    fn polynomials_equal_the_reference(case in cases()) {
        assert_same(fast::polynomials(&case), reference::polynomials(&case));
    }

    #[test]
    fn orders_and_codes_equal_the_reference(case in cases()) {
        assert_same(fast::codes(&case), reference::codes(&case));
    }

    #[test]
    fn matrices_equal_the_reference(case in cases()) {
        assert_same(fast::matrices(&case), reference::matrices(&case));
    }

    #[test]
    fn constructions_equal_the_reference(case in cases()) {
        assert_same(fast::constructions(&case), reference::constructions(&case));
    }
}

/// Over GF(4) an order of a quadratic is below 16, so a search to 20 settles whether there is one.
#[test]
fn a_polynomial_has_no_order_exactly_when_no_search_finds_one() {
    let field = crate::Field::new(0x7).unwrap();
    let mut with_order = 0;
    for code in 0..1 << 9 {
        let digit = |i: u32| (code >> (2 * i)) & mask(2);
        let ring = crate::Ring::new(&field, digit(4) as u32, digit(3)).unwrap();
        let g = ring.poly(&[digit(0), digit(1), digit(2).max(1)]).unwrap();
        let power = |n| {
            ring.right_divide(&crate::Poly::monomial(n as usize), &g)
                .unwrap()
                .1
        };
        let order = (1..=20).find(|&n| power(n) == power(0));
        assert_eq!(ring.order(&g, 20), Ok(order), "{ring:?} {g:?}");
        if let Some(order) = order {
            assert_eq!(ring.order(&g, order - 1), Err(crate::Error::Undecided));
            with_order += 1;
        }
    }
    assert!((256..512).contains(&with_order));
}

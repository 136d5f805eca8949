//! The numbered divisors beside brute force, and beside the definition where that is out of reach.

use std::collections::BTreeSet;

use skewmds_fast::{Field, Poly};

use super::*;

fn field(degree: u32) -> Field {
    (1..)
        .find_map(|tail| Field::with_degree(degree, tail).ok())
        .unwrap()
}

fn rings(degree: u32) -> impl Iterator<Item = Ring> {
    let field = field(degree);
    let choices = (0..degree).flat_map(move |k| (0..1 << degree).map(move |beta| (k, beta)));
    choices.map(move |(k, beta)| Ring::new(&field, k, beta).unwrap())
}

fn is_involution(ring: &Ring, tail: &[u128]) -> bool {
    let g = ring.poly(&[tail, &[1]].concat()).unwrap();
    ring.quasi_recursive(&g, tail.len() as u32)
        .unwrap()
        .is_involutory()
}

fn listed(divisors: &Divisors, m: usize, index: u64) -> Vec<u128> {
    let mut g = vec![0; m];
    divisors.listed(index, &mut g, &mut Vec::new()).unwrap();
    g
}

fn brute_force(ring: &Ring, m: usize) -> Vec<Vec<u128>> {
    let n = ring.field().degree();
    let tables = Tables::new(ring);
    let mut rows = crate::rows::Rows::new(&tables, crate::Family::QuasiRecursive, m);
    let (mut g, mut found) = (vec![0; m], Vec::new());
    for index in 0..1 << (n * m as u32) {
        let mut bits = Bits::of(index);
        g.fill_with(|| bits.take(n));
        rows.build(&g);
        if rows.is_involutory() {
            found.push(g.clone());
        }
    }
    found.sort();
    found
}

#[test]
fn they_are_the_involutions_for_every_theta_and_beta() {
    let mut compared = 0;
    for (degree, largest) in [(1, 14), (2, 8), (3, 4), (4, 4), (6, 2)] {
        for (ring, m) in
            rings(degree).flat_map(|ring| (1..=largest).map(move |m| (ring.clone(), m)))
        {
            // With θ = id, β changes the construction here but not the ring: a few are enough.
            let repeats = ring.frobenius() == 0 && ring.beta() > 2 && degree > 3;
            if let Some(divisors) = Divisors::new(&ring, m).unwrap().filter(|_| !repeats) {
                let all = (0..divisors.count().unwrap()).map(|index| listed(&divisors, m, index));
                let mut all: Vec<_> = all.collect();
                all.sort();
                assert!(all == brute_force(&ring, m), "{ring:?}, m = {m}");
                compared += usize::from(ring.has_derivation());
            }
        }
    }
    assert_eq!(compared, 19, "the cases with δ ≠ 0");
}

/// In GF(64) over GF(4), a β of order 9 is not fixed, yet X³ = Y³ + β³ is central.
#[test]
fn beta_need_not_be_fixed() {
    let is_moved = |ring: &Ring| ring.frobenius() == 2 && !ring.is_fixed(ring.beta());
    let central = rings(6)
        .filter(is_moved)
        .filter_map(|ring| Some((Divisors::new(&ring, 3).unwrap()?, ring)));
    let central: Vec<_> = central.collect();
    assert_eq!(central.len(), 6);
    let (divisors, ring) = &central[0];
    let all: BTreeSet<_> = (0..divisors.count().unwrap())
        .map(|index| listed(divisors, 3, index))
        .collect();
    assert!(all.into_iter().eq(brute_force(ring, 3)));
}

#[test]
fn they_are_used_whenever_x_to_the_m_commutes_with_the_field() {
    for ring in [2, 3, 4, 6].into_iter().flat_map(rings) {
        let alpha = ring.poly(&[2]).unwrap();
        for m in 1..=12 {
            let power = Poly::monomial(m);
            let commutes = ring.mul(&power, &alpha) == ring.mul(&alpha, &power);
            assert_eq!(
                Centre::new(&ring, m).unwrap().is_some(),
                commutes,
                "{ring:?}, m = {m}"
            );
        }
    }
}

/// Every size and order of θ, on fields that split Z^r − 1 in different ways.
#[test]
fn large_cases_give_distinct_involutions() {
    let mut cases = 0;
    for degree in [3, 6, 8, 9, 10, 12, 14, 15, 16, 18, 32, 81, 128] {
        let field = field(degree);
        for (m, k) in (5..=16).flat_map(|m| (1..degree).map(move |k| (m, k))) {
            let plain = Ring::new(&field, k, 0).unwrap();
            if !degree.is_multiple_of(k) {
                continue;
            }
            for beta in [0, *plain.fixed_field_basis().last().unwrap()] {
                let ring = Ring::new(&field, k, beta).unwrap();
                if let Some(divisors) = Divisors::new(&ring, m).unwrap() {
                    let drawn: BTreeSet<_> =
                        (0..3).map(|draw| draw_one(&divisors, m, draw)).collect();
                    assert_eq!(drawn.len() as u64, divisors.count().unwrap_or(3).min(3));
                    assert!(
                        drawn.iter().all(|g| is_involution(&ring, g)),
                        "{ring:?}, m = {m}"
                    );
                    cases += 1;
                }
            }
        }
    }
    assert!(cases > 100, "only {cases} cases");
}

/// m = 9 with θ of order 3 is the one case in which the norm equation takes a search.
#[test]
fn the_cubic_norm_equation_is_solved_in_every_field() {
    for k in 1..=42 {
        let ring = Ring::new(&field(3 * k), k, 0).unwrap();
        let divisors = Divisors::new(&ring, 9).unwrap().unwrap();
        assert!(is_involution(&ring, &draw_one(&divisors, 9, 0)), "{ring:?}");
    }
}

/// Over GF(4), each of Z + 1, Z + ω and Z + ω² gives 1, 5, 21, 5 and 1 divisors of
/// degree 0 to 4. For β = 6 one of them is a power of Y, and gives one of each degree.
#[test]
fn the_divisors_of_several_factors_combine() {
    for (beta, count) in [(0, 12_687), (6, 1067)] {
        let ring = Ring::new(&field(4), 2, beta).unwrap();
        let divisors = Divisors::new(&ring, 6).unwrap().unwrap();
        let all: BTreeSet<_> = (0..divisors.count().unwrap())
            .map(|index| listed(&divisors, 6, index))
            .collect();
        assert_eq!((divisors.count(), all.len() as u64), (Some(count), count));
        assert!(all.iter().all(|g| is_involution(&ring, g)));
    }
}

fn draw_one(divisors: &Divisors, m: usize, draw: u64) -> Vec<u128> {
    if let Some(count) = divisors.count() {
        return listed(
            divisors,
            m,
            crate::order::Shuffle::new(count, 0).apply(draw % count),
        );
    }
    let mut g = vec![0; m];
    divisors
        .sampled(Bits::sampled(draw, 0), &mut g, &mut Vec::new())
        .unwrap();
    g
}

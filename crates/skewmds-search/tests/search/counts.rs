//! Counts beside figures from a separate model, and beside the reference.

use skewmds_reference::{Matrix, Mds};
use skewmds_search::Family::{self, Circulant, QuasiRecursive};
use skewmds_search::{Error, Property, Query, Search, Shard};

use crate::support::{involutions, query, run};

/// (MDS, involutory, both).
fn counts(mut query: Query, with_mds_alone: bool) -> (Option<u64>, u64, u64) {
    let mds = with_mds_alone.then(|| run(&query).count());
    query.properties.insert(Property::Involutory);
    let both = run(&query).count();
    query.mds = false;
    (mds, run(&query).count(), both)
}

/// The figures come from a model that shares no code with this project. `ci/search` has one more.
#[test]
fn known_counts_are_reproduced() {
    let table = [
        (QuasiRecursive, 0x13, 2, 2, 0, (Some(210), 21, 20)),
        (QuasiRecursive, 0x13, 4, 0, 0, (Some(3660), 1, 0)),
        (QuasiRecursive, 0x13, 4, 1, 0, (Some(3120), 771, 240)),
        (QuasiRecursive, 0x13, 4, 2, 6, (Some(1308), 341, 96)),
        (QuasiRecursive, 0x43, 3, 2, 0, (Some(223_020), 421, 315)),
        (QuasiRecursive, 0x43, 4, 3, 0, (None, 4681, 4320)),
        (QuasiRecursive, 0x11b, 4, 2, 0, (None, 98_533, 82_960)),
        (Circulant, 0x13, 4, 0, 0, (Some(16_560), 256, 0)),
        (Circulant, 0x13, 4, 1, 0, (Some(3600), 316, 60)),
        (Circulant, 0x13, 4, 2, 0, (Some(16_800), 496, 40)),
        (Circulant, 0x13, 4, 2, 6, (Some(7008), 496, 152)),
        (Circulant, 0x13, 4, 1, 2, (Some(216), 4, 0)),
    ];
    for (family, modulus, size, k, beta, expected) in table {
        let query = query(family, modulus, size, k, beta);
        assert_eq!(
            counts(query.clone(), expected.0.is_some()),
            expected,
            "{query:?}"
        );
    }
}

fn members(query: &Query) -> impl Iterator<Item = Matrix> {
    let (ring, m, n) = (&query.ring, query.size as u32, query.ring.field().degree());
    (0..1u128 << (n * m)).map(move |index| {
        let digits: Vec<u128> = (0..m)
            .map(|j| index >> (n * j) & ring.field().mask())
            .collect();
        match query.family {
            Circulant => ring.circulant(&digits),
            _ => ring.quasi_recursive(&ring.poly(&[&digits[..], &[1]].concat()).unwrap(), m),
        }
        .unwrap()
    })
}

#[test]
fn every_set_of_filters_agrees_with_the_reference() {
    let rings = [
        (0x3, 1, 0, 0),
        (0x7, 4, 1, 2),
        (0xb, 3, 0, 0),
        (0xb, 3, 1, 0),
        (0xb, 3, 2, 5),
        (0x13, 2, 2, 6),
        (0x13, 2, 1, 0),
    ];
    let mut seen = 0;
    for (&family, (modulus, size, k, beta)) in
        Family::ALL.iter().flat_map(|f| rings.map(|ring| (f, ring)))
    {
        let mut query = query(family, modulus, size, k, beta);
        let verdicts = |matrix: Matrix| {
            let holds = [
                matrix.is_involutory(),
                matrix.is_orthogonal(),
                matrix.semi_involutory().is_some(),
                matrix.semi_orthogonal().is_some(),
                matrix.mds(u64::MAX) == Mds::Yes,
            ];
            holds
                .iter()
                .rev()
                .fold(0, |set, &holds| 2 * set + u32::from(holds))
        };
        let verdicts: Vec<u32> = members(&query).map(verdicts).collect();
        for set in 0..32 {
            query.properties = (0..4)
                .filter(|i| set >> i & 1 == 1)
                .map(|i| Property::ALL[i])
                .collect();
            query.mds = set >= 16;
            let expected = verdicts.iter().filter(|&&holds| holds & set == set).count();
            assert_eq!(run(&query).count(), expected as u64, "{query:?}");
            seen |= u32::from(expected > 0) << set;
        }
    }
    assert_eq!(seen, u32::MAX, "some set of filters was never met");
}

#[test]
fn the_whole_family_is_searched_where_divisors_would_be_wrong() {
    // θ² ≠ id, and a β that θ moves.
    for query in [involutions(0x13, 2, 1, 0), involutions(0x13, 2, 2, 2)] {
        let report = run(&query);
        assert_eq!(
            (report.used_divisors(), report.candidates()),
            (false, Some(256))
        );
    }
    let report = run(&involutions(0x13, 2, 2, 6));
    assert_eq!(
        (report.used_divisors(), report.candidates()),
        (true, Some(21))
    );
}

#[test]
fn a_count_that_could_never_end_is_refused() {
    for query in [
        query(Circulant, 0x11b, 8, 0, 0),
        involutions(0x1002b, 8, 8, 0),
    ] {
        let error = Search::new(&query, Shard::WHOLE).unwrap_err();
        assert!(
            matches!(&error, Error::Query(why) if why.contains("2^64")),
            "{error}"
        );
    }
}

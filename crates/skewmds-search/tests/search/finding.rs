//! Searches with a limit.

use std::collections::BTreeSet;

use skewmds_hardware::{Circuit, Direction, Options, SerialCircuit};
use skewmds_search::{Cost, Error, Family, Hit, Query, Report, Search, Shard};

use crate::support::{involutions, limited, query, run};

fn distinct(report: &Report) -> BTreeSet<Vec<u128>> {
    report
        .hits()
        .iter()
        .map(|hit| hit.elements().to_vec())
        .collect()
}

#[test]
fn a_limit_past_the_count_lists_every_matrix_once() {
    for (query, count) in [
        (involutions(0x13, 4, 1, 0), 240),
        (query(Family::Circulant, 0x13, 4, 1, 2), 216),
    ] {
        let report = run(&limited(query, u64::MAX));
        assert!(report.is_exhausted());
        assert_eq!(
            (report.hits().len(), distinct(&report).len()),
            (count, count)
        );
    }
}

#[test]
fn none_exists_differs_from_none_found() {
    let mut query = limited(query(Family::Circulant, 0xb, 5, 0, 0), 1);
    let report = run(&query);
    assert_eq!((report.count(), report.is_exhausted()), (0, true));
    query.tries = Some((1 << 15) - 1);
    let report = run(&query);
    assert_eq!((report.count(), report.is_exhausted()), (0, false));
}

#[test]
fn the_seed_decides_and_the_threads_do_not() {
    let mut cheapest = limited(involutions(0x11b, 4, 4, 0), 5);
    (cheapest.minimize, cheapest.shortlist, cheapest.tries) =
        (Some(Cost::Parallel), 20, Some(5000));
    for mut query in [limited(involutions(0x11b, 4, 2, 0), 40), cheapest] {
        let on = |threads, query: &Query| {
            rayon::ThreadPoolBuilder::new()
                .num_threads(threads)
                .build()
                .unwrap()
                .install(|| run(query))
        };
        let first = on(1, &query);
        assert_eq!(first, on(2, &query));
        assert_eq!(first, on(7, &query));
        query.seed = 1;
        assert_ne!(distinct(&first), distinct(&run(&query)));
    }
}

#[test]
fn a_larger_limit_extends_a_smaller_one() {
    let hits = |limit| {
        run(&limited(involutions(0x13, 4, 2, 6), limit))
            .hits()
            .to_vec()
    };
    assert_eq!(hits(5), hits(50)[..5]);
}

#[test]
fn large_involutions_are_found_in_large_fields() {
    for (modulus, k, beta) in [
        (0x11b, 4, 0),
        (0x11b, 1, 0),
        (0x1002b, 8, 0),
        (0x1_0000_008d, 4, 0),
        (0x11b, 4, 0x5c),
    ] {
        let report = run(&limited(involutions(modulus, 8, k, beta), 1));
        assert!(report.used_divisors() && report.is_confirmed_by_reference());
        assert_eq!(report.count(), 1, "{modulus:#x}, k = {k}");
    }
}

#[test]
fn a_family_too_large_to_list_is_sampled() {
    let report = run(&limited(
        query(Family::Circulant, 0x1_0000_008d, 5, 3, 7),
        6,
    ));
    assert_eq!(
        (
            report.candidates(),
            report.is_exhausted(),
            distinct(&report).len()
        ),
        (None, false, 6)
    );
    assert!(
        report
            .hits()
            .iter()
            .all(|hit| hit.elements().iter().all(|&a| a > 0xff))
    );
}

#[test]
fn minimizing_returns_the_cheapest_of_all_when_all_are_shortlisted() {
    let all = run(&limited(involutions(0x13, 4, 1, 0), 240));
    for &cost in Cost::ALL {
        let options = Options::default().effort(0);
        let gates = |hit: &Hit| match cost {
            Cost::Serial => SerialCircuit::new(hit.spec(), Direction::Forward, &options)
                .unwrap()
                .xor_gates(),
            _ => Circuit::new(hit.spec().matrix(), &options)
                .unwrap()
                .xor_gates(),
        };
        let mut expected: Vec<usize> = all.hits().iter().map(gates).collect();
        expected.sort_unstable();
        let mut query = limited(involutions(0x13, 4, 1, 0), 10);
        query.minimize = Some(cost);
        let ranked = run(&query);
        assert_eq!(
            ranked.hits().iter().map(gates).collect::<Vec<_>>(),
            expected[..10]
        );
        assert!(
            ranked
                .hits()
                .iter()
                .all(|hit| hit.xor_gates() == Some(gates(hit)))
        );

        // The estimate alone already picks from the cheaper half.
        (query.limit, query.shortlist) = (Some(1), 1);
        assert!(gates(&run(&query).hits()[0]) < expected[120]);
    }
}

#[test]
fn the_parallel_shortlist_holds_the_lightest_matrices() {
    let naive = |report: Report| {
        let mut counts: Vec<_> = report
            .hits()
            .iter()
            .map(|hit| hit.spec().matrix().naive_xor_count())
            .collect();
        counts.sort_unstable();
        counts
    };
    let mut query = limited(query(Family::Circulant, 0x13, 3, 1, 3), 4096);
    let all = naive(run(&query));
    (query.limit, query.shortlist, query.minimize) = (Some(7), 7, Some(Cost::Parallel));
    assert_eq!(naive(run(&query)), all[..7]);
}

#[test]
fn unsound_queries_are_refused_with_the_reason() {
    type Change = fn(&mut Query);
    let cases: [(Change, &str); 9] = [
        (|query| query.size = 0, "from 1 to 16"),
        (|query| query.size = 17, "from 1 to 16"),
        (|query| query.limit = Some(0), "at least 1"),
        (
            |query| query.limit = Some(Query::MAX_HITS + 1),
            "at most 1000000",
        ),
        (|query| query.tries = Some(0), "tries"),
        (|query| query.mds = false, "only a count"),
        (
            |query| (query.limit, query.minimize) = (None, Some(Cost::Parallel)),
            "needs a limit",
        ),
        (|query| query.minimize = Some(Cost::Serial), "δ ≠ 0"),
        (
            |query| (query.family, query.minimize) = (Family::Circulant, Some(Cost::Serial)),
            "only a quasi-recursive",
        ),
    ];
    let sound = limited(query(Family::QuasiRecursive, 0x11b, 4, 1, 1), 1);
    for (change, reason) in cases {
        let mut query = sound.clone();
        change(&mut query);
        let error = Search::new(&query, Shard::WHOLE).unwrap_err();
        assert!(
            error.is_bad_input() && error.to_string().contains(reason),
            "{error}"
        );
    }
    let unfinished = Search::new(&sound, Shard::WHOLE).unwrap();
    assert!(matches!(
        unfinished.report(0, &|_, _| {}),
        Err(Error::Unfinished)
    ));
}

/// The 10×10 of docs/found.md. A search leaves minors of this size to the fast implementation.
#[test]
fn the_reference_confirms_the_largest_involution_found() {
    let ring = involutions(0x11b, 10, 4, 0).ring;
    let g = [
        0xb3, 0xba, 0x11, 0x5d, 0x54, 0xbc, 0xa7, 0x37, 0x61, 0xb1, 1,
    ];
    let matrix = ring.quasi_recursive(&ring.poly(&g).unwrap(), 10).unwrap();
    assert_eq!(matrix.mds(u64::MAX), skewmds_reference::Mds::Yes);
    assert!(matrix.is_involutory());
}

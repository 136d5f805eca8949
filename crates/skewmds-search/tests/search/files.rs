//! Checkpoints, shards and merging.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use skewmds_search::{Checkpoint, Cost, Family, Query, Search, Shard};

use crate::support::{finished, involutions, limited, query, report, run};

type Named = (String, Checkpoint);

/// Through text, as a file would go.
fn saved(search: &Search) -> Checkpoint {
    search.checkpoint().unwrap().to_string().parse().unwrap()
}

fn shard(query: &Query, index: u32, count: u32) -> Search {
    Search::new(query, Shard::new(index, count).unwrap()).unwrap()
}

fn shards(query: &Query, count: u32) -> Vec<Named> {
    let file = |index| {
        (
            format!("file{index}"),
            saved(&finished(shard(query, index, count))),
        )
    };
    (0..count).map(file).collect()
}

fn queries() -> Vec<Query> {
    let mut grouped = involutions(0x13, 4, 2, 6);
    grouped.group = true;
    let mut cheapest = limited(involutions(0x13, 4, 1, 0), 3);
    (cheapest.minimize, cheapest.shortlist, cheapest.seed) = (Some(Cost::Serial), 9, u64::MAX);
    let mut short = limited(involutions(0x13, 4, 1, 0), 200);
    short.tries = Some(300);
    vec![
        query(Family::Circulant, 0x13, 3, 1, 2),
        grouped,
        cheapest,
        short,
        limited(involutions(0x13, 4, 1, 0), 100),
        limited(involutions(0x13, 4, 0, 0), 1),
        limited(involutions(0x1_0000_008d, 4, 8, 0), 2),
    ]
}

#[test]
fn merged_shards_equal_one_run() {
    for query in queries() {
        for count in [1, 2, 7] {
            let mut files = shards(&query, count);
            files.reverse();
            assert_eq!(
                report(Search::merge(&files).unwrap()),
                run(&query),
                "{query:?}"
            );
        }
    }
}

#[test]
fn a_search_resumes_from_any_step() {
    for query in queries() {
        let (fresh, expected) = (shard(&query, 0, 1), run(&query));
        let mut search = fresh.clone();
        while !search.is_finished() {
            assert_eq!(report(fresh.resume(&saved(&search)).unwrap()), expected);
            search.step().unwrap();
        }
        assert!(fresh.resume(&saved(&search)).unwrap().is_finished());
    }
}

#[test]
fn merge_takes_only_each_finished_shard_of_one_search_once() {
    let refusal = |files: &[Named]| Search::merge(files).unwrap_err().to_string();
    let query = involutions(0x13, 4, 1, 0);
    let files = shards(&query, 3);
    let with = |last: Checkpoint| refusal(&[&files[..2], &[("odd".to_owned(), last)]].concat());

    assert_eq!(refusal(&[]), "there are no shards to merge");
    assert_eq!(refusal(&files[1..]), "shard 0/3 is missing");
    assert_eq!(refusal(&files[1..2]), "2 shards are missing: 0/3, 2/3");
    assert_eq!(
        with(files[0].1.clone()),
        "shard 0/3 is repeated: it is in file0 and in odd"
    );
    assert_eq!(
        with(shards(&query, 4).remove(2).1),
        "odd is shard 2/4, but file0 is one of 3"
    );
    assert!(with(saved(&shard(&query, 2, 3))).contains("odd: shard 2/3 is not finished"));
    let other = shards(&involutions(0x13, 4, 3, 0), 3).remove(2).1;
    assert_eq!(
        with(other),
        "odd, beside file0: it belongs to another search: its frobenius is 3, not 1"
    );
}

#[test]
fn a_checkpoint_resumes_only_its_own_shard_and_query() {
    let mut query = limited(involutions(0x13, 4, 1, 0), 5);
    let file = saved(&shard(&query, 0, 2));
    let refusal = |search: Search| search.resume(&file).unwrap_err().to_string();
    assert_eq!(refusal(shard(&query, 1, 2)), "it holds shard 0/2, not 1/2");
    query.seed = 9;
    assert!(refusal(shard(&query, 0, 2)).contains("seed"));
}

/// Never regenerate these files: every later release must read them as they are.
const VERSION_1: [&str; 6] = [
    include_str!("version-1/count-0.json"),
    include_str!("version-1/count-1.json"),
    include_str!("version-1/cheapest.json"),
    include_str!("version-1/circulant.json"),
    include_str!("version-1/sampled.json"),
    include_str!("version-1/unfinished.json"),
];

#[test]
fn files_of_version_1_keep_their_meaning() {
    let [first, second, cheapest, circulant, sampled, unfinished] =
        VERSION_1.map(|text| text.parse::<Checkpoint>().unwrap());
    // An old shard beside a new one gives the right answer only if both cut the same order.
    let mut counted = involutions(0x13, 4, 1, 0);
    counted.group = true;
    assert_eq!(saved(&finished(shard(&counted, 0, 2))), first);
    assert_eq!(
        report(Search::merge(&[("0", first), ("1", second)]).unwrap()).count(),
        240
    );

    let mut serial = limited(involutions(0x11b, 6, 4, 0), 2);
    (serial.minimize, serial.shortlist) = (Some(Cost::Serial), 3);
    (serial.tries, serial.seed) = (Some(900), 7);
    assert_eq!(saved(&finished(shard(&serial, 1, 3))), cheapest);

    let mut parallel = limited(involutions(0x13, 4, 2, 6), 2);
    (parallel.family, parallel.minimize, parallel.shortlist) =
        (Family::Circulant, Some(Cost::Parallel), 2);
    assert_eq!(saved(&finished(shard(&parallel, 0, 2))), circulant);

    let wide = limited(involutions(0x1_0000_008d, 6, 16, 0), 1);
    assert_eq!(saved(&finished(shard(&wide, 0, 1))), sampled);

    let resumed = shard(&involutions(0x11b, 4, 2, 0), 0, 1)
        .resume(&unfinished)
        .unwrap();
    assert!(!resumed.is_finished() && resumed.progress().0 > 0);
    assert_eq!(report(resumed).count(), 82_960);
}

#[test]
fn other_files_are_refused_by_name() {
    let refusal = |text: &str| text.parse::<Checkpoint>().unwrap_err().to_string();
    let sound = VERSION_1[0];
    assert!(refusal("").contains("it is empty"));
    assert!(refusal(&sound[..sound.len() / 2]).contains("not a whole shard"));
    assert!(refusal(r#"{"count": 3}"#).contains("it lacks \"format\""));
    assert!(refusal(&sound.replace("\"version\": 1", "\"version\": 2")).contains("version 2"));
    assert!(refusal(&sound.replace("\"count\": ", "\"count\": 1")).contains("checksum"));
    assert_eq!(
        sound.replace('\n', "\r\n").parse::<Checkpoint>().unwrap(),
        sound.parse().unwrap()
    );
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), cases: 2000, failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn a_damaged_file_is_refused_or_reads_the_same(which in 0..VERSION_1.len(), at: prop::sample::Index, cut in 0..4usize, insert in r#"[0-9a-fx",:{}\[\] é-]{0,3}"#) {
        let mut text = VERSION_1[which].to_owned();
        let start = at.index(text.len());
        text.replace_range(start..text.len().min(start + cut), &insert);
        if let Ok(read) = text.parse::<Checkpoint>() {
            prop_assert_eq!(read, VERSION_1[which].parse().unwrap());
        }
    }

    #[test]
    fn a_shard_reads_back_or_is_refused(text in "[0-9/ +-]{0,12}") {
        if let Ok(shard) = text.parse::<Shard>() {
            prop_assert_eq!(shard.to_string().parse::<Shard>().unwrap(), shard);
        }
    }
}

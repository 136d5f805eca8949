//! The library as a user with that one dependency has it.

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicU32, Ordering};

use skewmds::search::{Family, Field, Query, Ring, SearchOptions, Searcher};
use skewmds::vectors::VectorOptions;
use skewmds::{Error, Layer, Order, Outcome, Report, StateLayout, Watcher};

/// Cancels at the first report of this stage that shows some work done.
fn cancel_in(stage: &'static str) -> Watcher {
    let calls = AtomicU32::new(0);
    Watcher::new(move |progress| {
        match progress.stage == stage && calls.fetch_add(1, Ordering::Relaxed) > 0 {
            true => ControlFlow::Break(()),
            false => ControlFlow::Continue(()),
        }
    })
}

#[test]
fn a_check_heeds_the_expectations() {
    let text = Layer::load("example-3")
        .unwrap()
        .to_toml()
        .replace("mds = false", "mds = true");
    let layer = Layer::parse(&text).unwrap();
    let report = layer.check().unwrap();
    assert_eq!(
        (report.mds(), report.outcome()),
        (Some(false), Outcome::Failed)
    );
    assert!(
        report.is_confirmed_by_reference() && report.to_string().contains("mds = true: NOT MET")
    );
    assert_eq!(
        serde_json::to_value(&report).unwrap()["singular_minor"]["cols"][1],
        3
    );
    assert_eq!(
        layer
            .vectors(&VectorOptions::default())
            .unwrap()
            .warnings()
            .len(),
        1
    );
}

#[test]
#[should_panic(expected = "wrong-modulus")]
fn a_wrong_closure_fails_with_its_diagnosis() {
    let rows = Layer::load("aes")
        .unwrap()
        .spec()
        .unwrap()
        .matrix()
        .rows()
        .to_vec();
    let wrong = Layer::from_rows(0x11d, &rows).unwrap();
    Layer::load("aes")
        .unwrap()
        .assert_matches(|x: &[u8]| wrong.apply(x).unwrap());
}

#[test]
fn slices_of_words_get_what_single_words_do() {
    let rotations = |bits, cell_bits| {
        let keys = format!("bits = {bits}, left = [0, 1, 6], cell_bits = {cell_bits}");
        Layer::parse(&format!("matrix = {{ kind = 'rotations', {keys} }}")).unwrap()
    };
    let cauchy = |modulus, size| {
        let field = skewmds::search::Field::new(modulus).unwrap();
        skewmds::construct::layer(&field, size, &Default::default()).unwrap()
    };
    let sizes = [2, 3, 4, 5, 8, 9, 16, 17].map(|size| cauchy(0x11b, size));
    let widths = [0x13, 0x211, 0x20009].map(|modulus| cauchy(modulus, 4));
    let binary = [(16, 4), (128, 8), (64, 2), (32, 16)].map(|(bits, n)| rotations(bits, n));
    for layer in sizes.into_iter().chain(widths).chain(binary) {
        for (columns, layout) in [
            (1, StateLayout::RowMajor),
            (2, StateLayout::ColumnMajor),
            (3, StateLayout::RowMajor),
        ] {
            let layer = layer.clone().with_order(Order::LsbFirst);
            let layer = layer.with_columns(columns, layout).unwrap();
            let (m, n) = (layer.cells(), layer.cell_bits());
            let cell = |i: u32| i.wrapping_mul(i).wrapping_mul(0x9e37_79b9) >> (32 - n);
            let words = Vec::from_iter((0..1100 * m as u32).map(cell));
            let mut images = words.clone();
            layer.apply_in_place(&mut images).unwrap();
            for (x, y) in words.chunks(m).zip(images.chunks(m)).step_by(37) {
                assert_eq!(layer.apply(x).unwrap(), y, "{m} cells of {n} bits");
            }
            layer.invert_in_place(&mut images).unwrap();
            assert_eq!(images, words);
            for mut bad in [vec![1u32 << n; m], vec![0; m + 1]] {
                assert!(layer.apply(&bad).unwrap_err().is_bad_input());
                assert!(layer.apply_in_place(&mut bad).unwrap_err().is_bad_input());
            }
        }
    }
}

#[test]
fn a_cancelled_job_leaves_no_file_but_its_checkpoint() {
    let directory = tempfile::tempdir().unwrap();
    let layer = |stage| Layer::load("aes").unwrap().with_watcher(cancel_in(stage));
    let vectors = layer("writing vectors")
        .vectors(&VectorOptions::default())
        .unwrap();
    assert!(matches!(
        vectors.write_directory(&directory),
        Err(Error::Cancelled)
    ));
    assert!(matches!(
        layer("shrinking the network").rtl(&directory, &Default::default()),
        Err(Error::Cancelled)
    ));
    assert!(matches!(
        layer("comparing answers").test(|x: &[u8]| x.to_vec()),
        Err(Error::Cancelled)
    ));
    assert_eq!(directory.path().read_dir().unwrap().count(), 0);

    let query = Query::new(
        &Ring::new(&Field::new(0x13).unwrap(), 1, 0).unwrap(),
        Family::QuasiRecursive,
        4,
    );
    let mut options = SearchOptions::default();
    (options.checkpoint, options.watcher) = (
        Some(directory.path().join("state.json")),
        cancel_in("searching"),
    );
    assert!(matches!(
        Searcher::new(&query, &options).unwrap().run(),
        Err(Error::Cancelled)
    ));
    options.watcher = Watcher::default();
    let resumed = Searcher::new(&query, &options).unwrap();
    assert!(resumed.state().progress().0 > 0);
    assert_eq!(resumed.run().unwrap().count(), 3120);
}

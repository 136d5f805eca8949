//! Our gate counts beside the published ones.

use std::collections::BTreeMap;
use std::fs;
use std::path::PathBuf;

use rayon::prelude::*;
use serde_json::Value;

use crate::support::{Scratch, finish, repository};

const KRANZ: &str = "Kranz et al. 2017";
const XIANG: &str = "Xiang et al. 2020";

fn published(file: &str) -> PathBuf {
    repository()
        .join("crates/skewmds/tests/published")
        .join(file)
}

/// For each matrix, its counts by publication.
fn published_counts() -> BTreeMap<String, BTreeMap<String, u64>> {
    let mut counts = BTreeMap::<_, BTreeMap<_, _>>::new();
    for line in fs::read_to_string(published("xor-counts.tsv"))
        .unwrap()
        .lines()
        .skip(1)
    {
        let [matrix, publication, gates] = line.split('\t').collect::<Vec<_>>()[..] else {
            panic!("{line}");
        };
        let of_matrix = counts.entry(matrix.to_owned()).or_default();
        of_matrix.insert(publication.to_owned(), gates.parse().unwrap());
    }
    counts
}

fn report(matrix: &str, options: &str) -> Value {
    let scratch = Scratch::new();
    let mut command = scratch.command();
    command.arg("rtl").arg(published(&format!("{matrix}.toml")));
    command.args(
        "--count 0 --out . --json"
            .split(' ')
            .chain(options.split_whitespace()),
    );
    finish(&mut command, b"").exits(0).json()
}

#[test]
fn a_tenth_of_the_default_effort_reaches_kranz_et_al() {
    let counts = published_counts();
    let targets: Vec<_> = counts
        .iter()
        .filter_map(|(matrix, counts)| Some((matrix, *counts.get(KRANZ)?)))
        .collect();
    assert_eq!(targets.len(), 30);
    targets.into_par_iter().for_each(|(matrix, target)| {
        let ours = report(matrix, "--effort 10")["xor_gates"].as_u64().unwrap();
        assert!(ours <= target, "{matrix}: {ours} gates against {target}");
    });
}

mod full {
    use skewmds_spec::Spec;

    use super::*;

    fn row(matrix: &str, counts: &BTreeMap<String, u64>) -> String {
        let spec = Spec::load(published(&format!("{matrix}.toml"))).unwrap();
        let (m, n) = (spec.matrix().size(), spec.field().degree());
        let theirs = |publication| {
            counts
                .get(publication)
                .map_or(String::new(), u64::to_string)
        };
        let others: Vec<_> = counts
            .iter()
            .filter(|(publication, _)| ![KRANZ, XIANG].contains(&publication.as_str()))
            .map(|(publication, gates)| format!("{gates} ({publication})"))
            .collect();
        let ours = report(matrix, "");
        let shallow = report(matrix, &format!("--max-depth {}", ours["least_depth"]));
        let gates = ours["xor_gates"].as_u64().unwrap();
        let missed = counts.values().any(|&best| best < gates);
        let harder = missed.then(|| report(matrix, "--effort 1000"));
        let cell = |report: &Value| format!("{} ({})", report["xor_gates"], report["depth"]);
        format!(
            "| {matrix} | {m}×{m}, {n} | {} | {} | {} | {} | **{}** | {} | {} |\n",
            spec.matrix().naive_xor_count(),
            theirs(KRANZ),
            theirs(XIANG),
            others.join(", "),
            cell(&ours),
            harder.as_ref().map_or(String::new(), cell),
            cell(&shallow),
        )
    }

    #[test]
    #[ignore = "slow: run ci/rtl --full"]
    fn the_table_in_the_manual_is_current() {
        let path = repository().join("docs/gate-counts.md");
        let page = fs::read_to_string(&path).unwrap();
        let (before, rest) = page.split_once("---: |\n").unwrap();
        let after: String = rest
            .split_inclusive('\n')
            .skip_while(|line| line.starts_with('|'))
            .collect();
        let counts = published_counts();
        let rows: String = counts
            .iter()
            .map(|(matrix, counts)| row(matrix, counts))
            .collect();
        let current = format!("{before}---: |\n{rows}{after}");
        if std::env::var_os("UPDATE_GATE_COUNTS").is_some() {
            fs::write(path, current).unwrap();
        } else {
            assert!(
                page == current,
                "run ci/rtl --gate-counts; the rows are now\n{rows}"
            );
        }
    }
}

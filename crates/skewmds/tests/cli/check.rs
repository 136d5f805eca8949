use serde_json::json;

use crate::support::{Scratch, repository, skewmds};

fn spec(modulus: &str, matrix: &str) -> Scratch {
    let scratch = Scratch::new();
    scratch.write(
        "m.toml",
        format!("[field]\nmodulus = {modulus}\n[matrix]\n{matrix}\n"),
    );
    scratch
}

#[test]
fn the_json_report_has_the_promised_keys() {
    let report = skewmds("check aes --json").exits(0).json();
    for (key, value) in [
        ("/matrix/0", json!(["0x02", "0x03", "0x01", "0x01"])),
        ("/inverse/0", json!(["0x0e", "0x0b", "0x0d", "0x09"])),
        ("/mds", json!(true)),
        ("/singular_minor", json!(null)),
        ("/involutory", json!(false)),
        ("/branch_number", json!({ "differential": 5, "linear": 5 })),
        ("/xor_naive", json!(152)),
    ] {
        assert_eq!(report.pointer(key), Some(&value), "{key}");
    }
}

#[test]
fn a_matrix_that_is_not_mds_has_its_witness_by_either_method() {
    let scratch = spec(
        "0x11d",
        "kind = 'circulant'\nfirst_row = [1, 1, 3, 1, 5, 8, 9, 5]",
    );
    for method in ["auto", "minors"] {
        for (name, rows, cols, branch) in [
            ("example-3", [0, 1], [1, 3], 4),
            ("m.toml", [0, 2], [2, 4], 8),
        ] {
            let report = scratch
                .run(&format!("check {name} --method {method} --json"))
                .exits(0)
                .json();
            assert_eq!(
                report["singular_minor"],
                json!({ "rows": rows, "cols": cols })
            );
            assert_eq!(
                (&report["mds"], &report["branch_number"]["differential"]),
                (&json!(false), &json!(branch))
            );
        }
    }
}

#[test]
fn every_builtin_spec_meets_its_expectations() {
    for spec in skewmds("list --json").json()["specs"].as_array().unwrap() {
        skewmds(&format!("check {}", spec["name"].as_str().unwrap()))
            .exits(0)
            .says(": met");
    }
}

#[test]
fn every_published_matrix_has_its_published_properties() {
    let directory = repository().join("crates/skewmds/tests/published");
    let mut checked = 0;
    for entry in directory.read_dir().unwrap() {
        let path = entry.unwrap().path();
        if path
            .extension()
            .is_some_and(|extension| extension == "toml")
        {
            let scratch = Scratch::new();
            let report = scratch
                .write("m.toml", std::fs::read(&path).unwrap())
                .run("check m.toml --json")
                .exits(0)
                .json();
            assert!(
                report["expectations"].as_array().unwrap().len() >= 4,
                "{path:?}"
            );
            checked += 1;
        }
    }
    assert_eq!(checked, 46);
}

#[test]
fn the_standard_specs_build_the_published_entries() {
    let published = repository().join("crates/skewmds/tests/published");
    for (name, file) in [
        ("aes", "AES"),
        ("anubis", "Anubis"),
        ("joltik", "Joltik"),
        ("khazad", "Khazad"),
        ("kuznyechik", "Kuznyechik"),
        ("led", "LED"),
        ("photon-p100", "PHOTON_P100"),
        ("photon-p144", "PHOTON_P144"),
        ("photon-p256", "PHOTON_P256_and_PHOTON-Beetle"),
        ("photon-p288", "PHOTON_P288"),
        ("twofish", "Twofish"),
        ("whirlpool", "Whirlpool"),
        ("whirlpool-0", "Whirlpool-0"),
    ] {
        let load =
            |path: &std::path::Path| skewmds_spec::Spec::load(path).unwrap().matrix().clone();
        assert_eq!(
            load(name.as_ref()),
            load(&published.join(format!("{file}.toml"))),
            "{name}"
        );
    }
}

#[test]
fn each_false_expectation_exits_1_and_warns_in_gen() {
    for expect in [
        "mds = false",
        "involutory = true",
        "orthogonal = true",
        "semi_involutory = true",
        "semi_orthogonal = true",
        "branch_number = 4",
        "branch_number.linear = 6",
        "xor_naive = 1",
    ] {
        let scratch = spec(
            "0x11b",
            &format!("kind = 'circulant'\nfirst_row = [2, 3, 1, 1]\n[expect]\n{expect}"),
        );
        scratch.run("check m.toml").exits(1).says("NOT MET");
        scratch
            .run("gen m.toml --group inv")
            .exits(0)
            .says("warning:");
    }
}

#[test]
fn a_singular_matrix_has_branch_numbers_and_no_inverse() {
    let scratch = spec("0x13", "kind = 'explicit'\nrows = [[1, 0], [1, 0]]");
    let report = scratch.run("check m.toml --json").exits(0).json();
    assert_eq!(
        (&report["inverse"], &report["branch_number"]),
        (&json!(null), &json!({ "differential": 1, "linear": 2 }))
    );
    scratch
        .run("apply m.toml 12 --inverse")
        .exits(2)
        .says("singular");
}

#[test]
fn a_32_by_32_cauchy_matrix_is_decided_by_its_certificate_and_not_by_minors() {
    let list = |first: u32| format!("{:?}", (first..first + 32).collect::<Vec<_>>());
    let scratch = spec(
        "0x11b",
        &format!(
            "kind = 'cauchy'\nxs = {}\nys = {}\n[expect]\nmds = true",
            list(0),
            list(32)
        ),
    );
    scratch
        .run("check m.toml")
        .exits(0)
        .says("Cauchy certificate");
    assert_eq!(
        scratch
            .run("check m.toml --method minors --json")
            .exits(3)
            .json()["mds"],
        json!(null)
    );
}

#[test]
fn a_bad_spec_exits_2_with_its_place() {
    let run = spec("0x101", "kind = 'circulant'\nfirst_row = [1]")
        .run("check m.toml --json")
        .exits(2);
    assert!(run.says("m.toml, line 2, column 11").stdout.is_empty());
}

#[test]
fn a_listed_spec_is_a_file_to_start_from() {
    let scratch = Scratch::new();
    scratch.write("mine.toml", skewmds("list skew8").exits(0).stdout);
    assert_eq!(
        scratch.run("check mine.toml").stdout,
        skewmds("check skew8").stdout
    );
}

//! `search`, `merge` and `check --relatives`.

use serde_json::json;

use crate::support::{Scratch, skewmds};

/// 771 candidates, of which 240 are MDS.
const SMALL: &str =
    "search --family quasi-recursive --modulus 0x13 --size 4 --frobenius 1 --involutory";

#[test]
fn each_filter_changes_the_count() {
    let count = |filters: &str| {
        let ring = "--modulus x^4+x+1 --size 4 --frobenius 2 --beta a^5";
        skewmds(&format!(
            "search --family circulant {ring} --count --json {filters}"
        ))
        .exits(0)
        .json()["count"]
            .clone()
    };
    assert_eq!(count(""), 7008);
    assert_eq!(count("--involutory"), 152);
    assert_eq!(count("--involutory --ignore-mds"), 496);
    skewmds(&format!("{SMALL} --count"))
        .exits(0)
        .says("771 of 771 right divisors of X^8 − 1")
        .says("count      240");
}

#[test]
fn hits_are_written_as_specs_that_the_other_commands_take() {
    for flag in [
        "involutory",
        "orthogonal",
        "semi-involutory",
        "semi-orthogonal",
    ] {
        let scratch = Scratch::new();
        let search = format!(
            "search --family circulant --modulus 0x13 --size 3 --{flag} --limit 1 --out hits --json"
        );
        let search = if flag.ends_with("involutory") {
            SMALL.replace("involutory", flag) + " --limit 1 --out hits --json"
        } else {
            search
        };
        let report = scratch.run(&search).exits(0).json();
        assert_eq!(
            (&report["properties"], &report["confirmed_by"]),
            (&json!([flag]), &json!("reference"))
        );
        let checked = scratch
            .run(&format!(
                "check {} --json",
                report["found"][0]["file"].as_str().unwrap()
            ))
            .exits(0)
            .json();
        let key = flag.replace('-', "_");
        assert_eq!(
            (&checked["mds"], &checked[&key]),
            (&json!(true), &json!(true))
        );
        assert_eq!(checked["expectations"][1]["key"], key);
        let first_row = report["found"][0]
            .get("first_row")
            .unwrap_or(&report["found"][0]["g"]);
        assert!(
            first_row
                .as_array()
                .unwrap()
                .starts_with(checked["matrix"][0].as_array().unwrap())
        );
        scratch.run("gen hits/found-0.toml --count 1").exits(0);
    }
}

#[test]
fn an_earlier_hit_is_never_overwritten() {
    let scratch = Scratch::new();
    scratch
        .run(&format!("{SMALL} --limit 100 --out hits"))
        .exits(0);
    let before = scratch.read("hits/found-0.toml");
    scratch
        .run(&format!("{SMALL} --limit 100 --out hits"))
        .exits(0);
    scratch
        .run(&format!("{SMALL} --limit 1 --seed 1 --out hits"))
        .exits(2)
        .says("holds something else")
        .says("g = [");
    assert_eq!(scratch.read("hits/found-0.toml"), before);
    scratch
        .run(&format!(
            "{SMALL} --limit 1 --seed 1 --out hits --name other"
        ))
        .exits(0);
    assert_eq!(scratch.path("hits").read_dir().unwrap().count(), 101);
}

#[test]
fn the_gates_are_those_of_rtl() {
    for arch in ["parallel", "serial"] {
        let scratch = Scratch::new();
        let search = format!(
            "{SMALL} --limit 2 --minimize {arch} --shortlist 8 --effort 1 --out hits --json"
        );
        let found = scratch.run(&search).exits(0).json()["found"].clone();
        assert!(found[0]["xor_gates"].as_u64() <= found[1]["xor_gates"].as_u64());
        let rtl = format!(
            "rtl hits/found-0.toml --lang verilog --arch {arch} --effort 1 --out rtl --json"
        );
        let core = scratch.run(&rtl).exits(0).json();
        assert_eq!(
            (&core["xor_gates"], &core["depth"]),
            (&found[0]["xor_gates"], &found[0]["depth"])
        );
    }
}

#[test]
fn only_running_out_of_tries_is_undecided() {
    let plain = "search --family circulant --modulus 0x13 --size 4 --involutory --limit 1";
    skewmds(plain).exits(0).says("none exists");
    skewmds(&format!("{plain} --tries 65535"))
        .exits(3)
        .says("none found");
    let report = skewmds(&format!("{plain} --tries 10 --json"))
        .exits(3)
        .json();
    assert_eq!(
        (&report["found"], &report["exhausted"]),
        (&json!([]), &json!(false))
    );
    skewmds(&format!("{SMALL} --limit 300"))
        .exits(0)
        .says("240, and no more exist");
    skewmds(&format!("{SMALL} --limit 300 --tries 100"))
        .exits(3)
        .says(" of 300");
}

#[test]
fn merged_shards_print_what_one_run_prints_on_any_threads() {
    for goal in [
        "--count --group",
        "--limit 90 --seed 5 --group",
        "--limit 2 --minimize serial --shortlist 9",
    ] {
        let scratch = Scratch::new();
        for index in 0..3 {
            let shard = scratch
                .run(&format!(
                    "{SMALL} {goal} --shard {index}/3 --checkpoint kept{index}"
                ))
                .exits(0);
            assert_eq!(shard.stdout, scratch.read(&format!("kept{index}")));
            scratch.write(&format!("printed{index}"), shard.stdout);
        }
        let merged = scratch
            .run("merge printed2 kept0 printed1 --effort 0 --json")
            .exits(0)
            .stdout;
        for threads in [1, 5] {
            let whole = scratch.run(&format!(
                "{SMALL} {goal} --threads {threads} --effort 0 --json"
            ));
            assert_eq!(whole.exits(0).stdout, merged);
        }
    }
}

#[test]
fn merge_names_the_file_at_fault() {
    let scratch = Scratch::new();
    for (file, options) in [
        ("a", "--shard 0/2"),
        ("b", "--shard 1/2"),
        ("c", "--shard 1/2 --orthogonal"),
    ] {
        scratch
            .run(&format!("{SMALL} --count {options} --checkpoint {file}"))
            .exits(0);
    }
    scratch.write("empty", "").write(
        "edited",
        scratch.read("b").replace("\"count\": ", "\"count\": 1"),
    );
    for (files, reason) in [
        ("a", "shard 1/2 is missing"),
        ("a b a", "shard 0/2 is repeated"),
        (
            "a c",
            "c, beside a: it belongs to another search: its properties",
        ),
        ("a empty", "empty: it is not a whole shard"),
        ("a edited", "edited: it does not match its checksum"),
        ("a absent", "absent: "),
        ("a b --out hits", "a count has no hits"),
    ] {
        assert_eq!(
            scratch
                .run(&format!("merge {files}"))
                .exits(2)
                .says(reason)
                .stdout,
            ""
        );
    }
    scratch.run("merge b a").exits(0).says("count      240");
}

#[test]
fn a_file_that_is_not_this_search_s_checkpoint_is_left_alone() {
    let scratch = Scratch::new();
    scratch
        .run(&format!("{SMALL} --count --checkpoint state"))
        .exits(0);
    scratch
        .run(&format!("{SMALL} --count --checkpoint state"))
        .exits(0)
        .says("100% done")
        .says("240");
    let before = scratch.read("state");
    scratch
        .run(&format!("{SMALL} --limit 1 --checkpoint state"))
        .exits(2)
        .says("another search");
    scratch
        .write("notes", "mine")
        .run(&format!("{SMALL} --count --checkpoint notes"))
        .exits(2);
    assert_eq!(
        (scratch.read("state"), scratch.read("notes")),
        (before, "mine".to_owned())
    );
    scratch
        .run(&format!("{SMALL} --count --checkpoint notes/state"))
        .exits(2)
        .says("cannot write");
    scratch
        .run(&format!("{SMALL} --limit 1 --out notes"))
        .exits(2)
        .says("cannot write");
}

#[test]
fn bad_questions_are_refused() {
    for (options, reason) in [
        ("--modulus 0x13 --size 4", "--count"),
        (
            "--modulus 0x13 --size 4 --count --limit 1",
            "cannot be used with",
        ),
        (
            "--modulus 0x13 --size 4 --count --out hits",
            "cannot be used with",
        ),
        (
            "--modulus 0x13 --size 4 --limit 1 --ignore-mds",
            "cannot be used with",
        ),
        ("--modulus 0x11 --size 4 --count", "reducible"),
        ("--modulus 0x13 --size 17 --count", "from 1 to 16"),
        (
            "--modulus 0x13 --size 4 --frobenius 4 --count",
            "from 0 to 3",
        ),
        ("--modulus 0x13 --size 4 --beta 16 --count", "--beta"),
        ("--modulus 0x11b --size 8 --count", "2^64 candidates"),
        ("--modulus 0x13 --size 4 --limit 0", "at least 1"),
        (
            "--modulus 0x13 --size 4 --limit 1 --minimize serial",
            "only a quasi-recursive",
        ),
        (
            "--modulus 0x13 --size 4 --count --shard 4/4",
            "the last is 3/4",
        ),
        ("--modulus 0x13 --size 4 --count --shard 4", "I/N"),
        (
            "--modulus 0x13 --size 4 --limit 1 --out hits --name ../up",
            "ASCII letters",
        ),
    ] {
        skewmds(&format!("search --family circulant {options}"))
            .exits(2)
            .says(reason);
    }
}

#[test]
fn check_lists_relatives() {
    let report = skewmds("check theorem-7-g --relatives --json")
        .exits(0)
        .json();
    let relatives = report["relatives"].as_array().unwrap();
    // The coefficients lie in GF(8), so there are three powers.
    assert_eq!(relatives.len(), 6);
    assert_eq!(relatives[3]["g"], json!(["0x19", "0x17", "0x19", "0x01"]));
    assert_eq!(
        (&relatives[3]["reciprocal"], &relatives[3]["frobenius"]),
        (&json!(true), &json!(5))
    );
    assert!(
        skewmds("check theorem-7-g --json")
            .json()
            .get("relatives")
            .is_none()
    );
    skewmds("check aes --relatives")
        .exits(0)
        .says("first_row = [0x04, 0x05, 0x01, 0x01]");
    skewmds("check anubis --relatives")
        .exits(2)
        .says("kind is hadamard");
}

#[cfg(unix)]
#[test]
fn an_interrupted_search_keeps_its_hits_and_resumes() {
    use std::process::{Command, Stdio};
    use std::time::Duration;

    let scratch = Scratch::new();
    let endless = "search --family circulant --modulus 0x11b --size 4 --threads 1 \
                   --limit 1 --minimize parallel --tries 0x100000000";
    // Runs for longer and longer, until the one file there shows more work than `past`.
    let interrupt = |options: &str, past: u64| {
        let attempt = |doublings: u32| {
            let mut command = scratch.command();
            command.args(format!("{endless} {options}").split_whitespace());
            let child = command.stderr(Stdio::piped()).spawn().unwrap();
            std::thread::sleep(Duration::from_millis(100 << doublings));
            let kill = format!("kill -TERM {}", child.id());
            Command::new("sh").args(["-c", &kill]).status().unwrap();
            let ended = child.wait_with_output().unwrap();
            let file = scratch
                .path(".")
                .read_dir()
                .unwrap()
                .next()?
                .unwrap()
                .file_name();
            let file = file.into_string().unwrap();
            let state: serde_json::Value = serde_json::from_str(&scratch.read(&file)).unwrap();
            (state["examined"].as_u64()? > past).then_some((ended, file, state))
        };
        (0..9).find_map(attempt).expect("some work was saved")
    };
    let (ended, file, first) = interrupt("", 0);
    let option = format!("--checkpoint {file}");
    assert_eq!(ended.status.code(), Some(130));
    assert!(String::from_utf8_lossy(&ended.stderr).contains(&option));
    let (ended, _, second) = interrupt(&option, first["examined"].as_u64().unwrap().max(1000));
    assert!(String::from_utf8_lossy(&ended.stderr).contains("resuming from"));
    assert_eq!(second["hits"].as_array().unwrap().len(), 256);
    assert_eq!(scratch.path(".").read_dir().unwrap().count(), 1);
    scratch
        .run(&format!("merge {file}"))
        .exits(2)
        .says("not finished");
}

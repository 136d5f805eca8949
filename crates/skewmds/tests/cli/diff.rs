//! `skewmds diff`, and the diagnosis of `skewmds verify --responses`.
#![cfg(unix)]

use std::process::{Command, Stdio};
use std::time::Duration;

use serde_json::json;

use crate::support::{Run, SKEWMDS, Scratch, finish, repository, skewmds};

/// A directory in which `sh aes.sh [MODULUS]` is an adapter.
fn with_adapter() -> Scratch {
    let scratch = Scratch::new();
    let adapter = repository().join("crates/skewmds-diff/adapters/adapter.sh");
    std::fs::copy(adapter, scratch.path("aes.sh")).unwrap();
    scratch
}

fn script(scratch: &Scratch, options: &str, script: &str) -> Run {
    let arguments = format!("diff {options} -- /bin/sh -c");
    finish(
        scratch.command().args(arguments.split(' ')).arg(script),
        b"",
    )
}

/// Runs a replay command as a user would paste it.
fn paste(scratch: &Scratch, command: &serde_json::Value) -> Run {
    let line = format!(
        r#"skewmds() {{ "$0" "$@"; }}; {}"#,
        command.as_str().unwrap()
    );
    finish(
        Command::new("/bin/sh")
            .args(["-c", &line, SKEWMDS])
            .current_dir(scratch.path("")),
        b"",
    )
}

#[test]
fn a_pass_says_what_was_compared_and_what_was_skipped() {
    let scratch = with_adapter();
    let report = scratch
        .run("diff aes --count 10 --json --junit out/pass.xml -- /bin/sh aes.sh")
        .exits(0)
        .json();
    assert_eq!(
        (
            &report["agrees"],
            &report["counterexample"],
            &report["diagnoses"]
        ),
        (&json!(true), &json!(null), &json!([]))
    );
    assert_eq!(report["operations"][0]["compared"], report["compared"]);
    assert_eq!(report["skipped"][0], "inverse");
    assert!(
        scratch
            .read("out/pass.xml")
            .contains(r#"tests="10" failures="0" errors="0" skipped="8""#)
    );
}

#[test]
fn a_failure_is_named_and_replays_until_it_is_mended() {
    let scratch = with_adapter();
    scratch.write("modulus", "0x11d");
    let command = "read -r m <'modulus'; exec /bin/sh aes.sh \"$m\" # it's <&>";
    let report = script(
        &scratch,
        "aes --only apply --json --junit fail.xml",
        command,
    )
    .exits(1)
    .json();
    assert_eq!(
        report["counterexample"],
        json!({ "operation": "apply", "input": "00000080", "expected": "80809b1b", "actual": "80809d1d", "minimal": true, "reproduces": true })
    );
    let diagnosis = &report["diagnoses"][0];
    assert_eq!(
        (
            &report["agrees"],
            &diagnosis["fault"],
            &diagnosis["modulus"]
        ),
        (&json!(false), &json!("wrong-modulus"), &json!("0x11d"))
    );
    let junit = scratch.read("fail.xml");
    assert!(junit.contains(r#"failures="1""#) && junit.contains("0x11d"));

    paste(&scratch, &report["replay"])
        .exits(1)
        .says("actual   80809d1d");
    scratch.write("modulus", "0x11b");
    paste(&scratch, &report["replay"])
        .exits(0)
        .says("One request");
}

#[test]
fn the_order_is_that_of_the_words_and_of_the_replay() {
    let scratch = with_adapter();
    let report = scratch
        .run("diff aes --only apply --order lsb-first --json -- /bin/sh aes.sh")
        .exits(1)
        .json();
    assert!(
        report["diagnoses"][1]["message"]
            .as_str()
            .unwrap()
            .contains("use --order msb-first")
    );
    paste(&scratch, &report["replay"]).exits(1);
}

#[test]
fn nothing_compared_is_never_a_pass() {
    let scratch = Scratch::new();
    script(
        &scratch,
        "aes --junit none.xml",
        "while read line; do echo unsupported; done",
    )
    .exits(3)
    .says("nothing was compared");
    assert!(scratch.read("none.xml").contains(r#"errors="1""#));
    script(&scratch, "aes", "true")
        .exits(1)
        .says("stopped early");
}

#[test]
fn a_crash_and_a_hang_are_reported_with_standard_error() {
    let scratch = Scratch::new();
    script(
        &scratch,
        "aes --junit crash.xml",
        r"printf 'no <table>\033[2J\n' >&2; exit 3",
    )
    .exits(1)
    .says(r"| no <table>\u{1b}[2J");
    assert!(
        scratch
            .read("crash.xml")
            .contains(r"no &lt;table&gt;\u{1b}[2J")
    );
    let report = script(&scratch, "aes --timeout 0.2 --json", "sleep 600")
        .exits(3)
        .json();
    assert_eq!(
        (&report["agrees"], &report["trouble"]["kind"]),
        (&json!(false), &json!("timed-out"))
    );
}

#[test]
fn bad_usage_is_refused_with_its_cause() {
    for (arguments, cause) in [
        ("aes", "<COMMAND>"),
        ("aes -- ./absent", "cannot run `./absent`"),
        ("aes --only step -- /bin/sh", "no serial form"),
        ("aes --timeout nan -- /bin/sh", "number of seconds"),
        (
            "aes --count 0xffffffffffffffff -- /bin/sh",
            "above the limit",
        ),
        ("aes --replay mul -- /bin/sh", "`mul A B`"),
        ("aes --replay aply -- /bin/sh", "apply"),
        ("aes --junit . -- /bin/sh", "not a regular file"),
    ] {
        skewmds(&format!("diff {arguments}")).exits(2).says(cause);
    }
    let scratch = Scratch::new();
    finish(
        scratch
            .command()
            .args(["diff", "aes", "--", "echo hello >made"]),
        b"",
    )
    .exits(2)
    .says("no shell");
    assert!(!scratch.path("made").exists());
}

#[test]
fn an_interrupt_ends_the_program_and_leaves_no_file() {
    let scratch = Scratch::new();
    // The background process holds our pipe through descriptor 3, so the pipe closes only when it dies.
    let line = r#"exec 3>&1; exec "$0" diff aes --junit out/junit.xml -- /bin/sh -c 'sleep 600 & kill -TERM $PPID; wait'"#;
    let mut command = Command::new("/bin/sh");
    command
        .args(["-c", line, SKEWMDS])
        .current_dir(scratch.path(""))
        .stdin(Stdio::null());
    let (send, ended) = std::sync::mpsc::channel();
    std::thread::spawn(move || send.send(command.output().unwrap()));
    let output = ended
        .recv_timeout(Duration::from_secs(120))
        .expect("the program still runs");
    assert_eq!(
        (output.status.code(), &output.stdout[..]),
        (Some(130), &b""[..])
    );
    assert_eq!(std::fs::read_dir(scratch.path("out")).unwrap().count(), 0);
}

/// Grades a device that computes `built` on one group of the vectors of `meant`.
fn graded(meant: &str, built: &str, group: &str, options: &str) -> Run {
    let scratch = Scratch::new();
    scratch.write("built.toml", built);
    scratch.write(
        "vectors.mem",
        scratch
            .run(&format!("gen {meant} --format memh --group {group}"))
            .exits(0)
            .stdout,
    );
    scratch.write("device.log", {
        let table = scratch
            .run(&format!("gen built.toml --format hex --group {group}"))
            .exits(0)
            .stdout;
        table
            .lines()
            .map(|line| format!("{}\n", line.rsplit(' ').next().unwrap()))
            .collect::<String>()
    });
    scratch.run(&format!(
        "verify vectors.mem --responses device.log {options}"
    ))
}

#[test]
fn a_log_that_lost_a_line_is_not_blamed_on_the_layer() {
    let scratch = Scratch::new();
    let vectors = scratch.run("gen aes --format memh").exits(0).stdout;
    let tests = vectors.lines().filter(|line| !line.starts_with("//"));
    let answers: Vec<&str> = tests
        .skip(1)
        .filter_map(|line| line.split(' ').nth(1))
        .collect();
    scratch
        .write("aes.mem", &vectors)
        .write("log", answers.join("\n"));
    let run = scratch
        .run("verify aes.mem --responses log --json")
        .exits(1)
        .says("a lost line");
    assert_eq!(run.json()["diagnoses"], json!([]));
}

#[test]
fn a_log_gets_the_same_diagnosis() {
    let led = |modulus| {
        format!(
            "field.modulus = {modulus}\nmatrix = {{ kind = 'quasi-recursive', g = [4, 1, 2, 2, 1] }}"
        )
    };
    for group in ["step", "serial"] {
        let report = graded("led", &led(0x19), group, "--json").exits(1).json();
        let diagnosis = &report["diagnoses"][0];
        assert_eq!(
            (&diagnosis["modulus"], &diagnosis["operations"]),
            (&json!("0x19"), &json!([group]))
        );
    }
    graded("led", &led(0x1f), "step", "")
        .exits(1)
        .says("Diagnosis")
        .says("modulus 0x1f, not 0x13");
    assert_eq!(
        graded("led", &led(0x13), "step", "--json").exits(0).json()["diagnoses"],
        json!([])
    );
}

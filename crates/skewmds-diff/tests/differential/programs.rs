//! Programs that keep to the protocol, and programs that do not.

use std::path::Path;
use std::process::Command;
use std::time::Duration;

use skewmds_diff::{Operation, Report, Tester, Trouble, TroubleKind, Verdict};

use crate::support::spec;

/// θ is the identity in AES's ring, so this much is a right program.
const ECHO: &str = "while read op a; do echo $a; done";

fn shell(script: &str) -> Command {
    let mut command = Command::new("/bin/sh");
    command.args(["-c", script]);
    command
}

fn run_within(timeout: Duration, script: &str) -> Report {
    Tester::new(&spec("aes"))
        .only(&[Operation::Theta])
        .timeout(timeout)
        .command(&mut shell(script))
        .unwrap()
}

fn run(script: &str) -> Report {
    run_within(Duration::from_secs(120), script)
}

#[track_caller]
fn trouble(report: &Report, kind: TroubleKind) -> &Trouble {
    let verdict = if kind == TroubleKind::TimedOut {
        Verdict::Undecided
    } else {
        Verdict::Fails
    };
    assert_eq!(
        (report.verdict(), report.trouble().map(Trouble::kind)),
        (verdict, Some(kind)),
        "{report}"
    );
    report.trouble().unwrap()
}

/// Waits for the process whose id is in the file to die. It may stay a zombie if nothing reaps orphans.
fn assert_dies(id_file: &Path) {
    let id = std::fs::read_to_string(id_file).unwrap();
    let is_gone = |_| {
        std::thread::sleep(Duration::from_millis(10));
        let stat = std::fs::read_to_string(format!("/proc/{}/stat", id.trim())).unwrap_or_default();
        stat.contains(") Z")
            || !shell(&format!("kill -0 {id}"))
                .output()
                .unwrap()
                .status
                .success()
    };
    assert!((0..2000).any(is_gone), "process {id} still runs");
}

#[test]
fn replies_may_be_written_in_several_ways() {
    for script in [
        ECHO,
        r"while read op a; do printf '%02X\r\n' 0x$a; done",
        r"while read op a; do printf '0x%x\n' 0x$a; done; echo",
        r#"printf %s "$(while read op a; do echo $a; done)""#,
    ] {
        run(script).assert_agrees();
    }
}

#[test]
fn no_full_pipe_blocks_a_program_that_holds_its_output() {
    // Each of the three streams carries more than a pipe holds.
    let script =
        r#"all=$(while read op a i; do echo "$op $a $i" >&2; echo "0x0000$a"; done); echo "$all""#;
    let aes = spec("aes");
    let report = Tester::new(&aes)
        .only(&[Operation::Angle])
        .count(12_000)
        .command(&mut shell(script))
        .unwrap();
    report.assert_agrees();
    assert!(report.compared() > 12_000);
}

#[test]
fn a_crash_is_traced_to_its_request_though_the_replies_were_lost() {
    let report = run(
        r#"while read op a; do [ $a = c4 ] && echo "bad index" >&2 && kill -9 $$; all="$all $a"; done; printf '%s\n' $all"#,
    );
    let crash = trouble(&report, TroubleKind::Crashed);
    assert_eq!(
        (crash.request(), crash.stderr()),
        (Some("theta c4"), "bad index\n")
    );
    assert!(crash.message().contains("SIGKILL"));
}

#[test]
fn right_answers_do_not_excuse_a_failing_exit_status() {
    assert!(
        trouble(&run(&format!("{ECHO}; exit 7")), TroubleKind::Crashed)
            .message()
            .contains('7')
    );
    assert!(
        trouble(&run("exit 1"), TroubleKind::Crashed)
            .message()
            .contains("no request")
    );
}

#[test]
fn lost_and_surplus_lines_convict_no_answer() {
    for (script, kind) in [
        ("exit".to_owned(), TroubleKind::StoppedEarly),
        (format!("read lost; {ECHO}"), TroubleKind::StoppedEarly),
        (format!("echo 00; {ECHO}"), TroubleKind::Flooded),
        (format!("{ECHO}; echo done"), TroubleKind::Flooded),
        (
            "while :; do echo unsupported; done".to_owned(),
            TroubleKind::Flooded,
        ),
        (
            "while :; do printf %01000d 0; done".to_owned(),
            TroubleKind::Flooded,
        ),
        (format!("echo 'Adapter 1.0'; {ECHO}"), TroubleKind::Junk),
        (format!("echo; {ECHO}"), TroubleKind::Junk),
        (r"printf '\377\033[2J\n'".to_owned(), TroubleKind::Junk),
    ] {
        let report = run(&script);
        trouble(&report, kind);
        assert_eq!(
            (report.compared(), report.counterexample()),
            (0, None),
            "{script}"
        );
        assert!(!report.to_string().contains('\u{1b}'));
    }
}

#[test]
fn output_that_is_no_reply_does_not_hold_off_the_time_out() {
    for script in [
        "while :; do echo again >&2; done".to_owned(),
        format!("{ECHO}; while :; do echo; done"),
        format!("{ECHO}; exec sleep 600 >&- 2>&-"),
    ] {
        let report = run_within(Duration::from_millis(300), &script);
        assert!(trouble(&report, TroubleKind::TimedOut).stderr().len() < 5000);
    }
}

#[test]
fn no_descendant_outlives_the_test() {
    let directory = tempfile::tempdir().unwrap();
    let id_file = directory.path().join("id");
    let start = format!("sleep 600 & echo $! > '{}'", id_file.display());
    run(&format!(
        "exec 3>&1 >&- 2>&-; {start}; exec >&3 3>&-; {ECHO}"
    ))
    .assert_agrees();
    assert_dies(&id_file);

    std::fs::remove_file(&id_file).unwrap();
    // On a busy machine the shell may be killed before it has started anything.
    for seconds in [1, 5, 25] {
        trouble(
            &run_within(Duration::from_secs(seconds), &format!("{start}; wait")),
            TroubleKind::TimedOut,
        );
        if std::fs::metadata(&id_file).is_ok_and(|file| file.len() > 0) {
            break;
        }
    }
    assert_dies(&id_file);
}

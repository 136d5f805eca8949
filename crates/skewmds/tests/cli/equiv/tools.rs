//! What reaches Yosys and GHDL, and what happens when they are missing, hang or break.

use super::{SPLIT, designs, report};
use crate::support::{Scratch, finish};

#[test]
fn bad_arguments_are_refused_before_any_tool_runs() {
    let scratch = designs("aes");
    scratch.write("notes.txt", "");
    scratch.write(
        "singular.toml",
        "[field]\nmodulus = 0x13\n[matrix]\nkind = \"circulant\"\nfirst_row = [1, 1]\n",
    );
    for (arguments, message) in [
        ("aes absent.v --top t", "cannot read absent.v"),
        ("aes . --top t", ". is not a file"),
        (
            "aes notes.txt --top t",
            "must end in .v, .sv, .vhd or .vhdl",
        ),
        (
            "aes multiplier.v generic.vhd --top t",
            "all VHDL or all Verilog",
        ),
        ("aes generic.vhd --top t --define A", "VHDL has no macros"),
        (
            "aes multiplier.v --top t;stat",
            "`t;stat` is not a simple identifier",
        ),
        ("aes multiplier.v --top=-h", "not a simple identifier"),
        (
            "aes multiplier.v --top t --param A=1;stat",
            "must be a number or a word",
        ),
        (
            "aes multiplier.v --top t --param A",
            "must be a number or a word",
        ),
        (
            "aes multiplier.v --top t --define A;stat",
            "not a simple identifier",
        ),
        (
            "aes multiplier.v --top t --include absent",
            "absent is not a directory",
        ),
        ("aes multiplier.v --top t --tie mode", "PORT=VALUE"),
        (
            "aes multiplier.v --top t --timeout 0",
            "not a number of seconds",
        ),
        ("singular.toml multiplier.v --top t --inverse", "singular"),
    ] {
        let mut command = scratch.command();
        command
            .env("PATH", scratch.path("absent"))
            .arg("equiv")
            .args(arguments.split(' '));
        finish(&mut command, b"").exits(2).says(message);
    }
}

#[test]
fn a_missing_tool_is_undecided() {
    let scratch = designs("aes");
    for (file, tool) in [("multiplier.v", "`yosys`"), ("generic.vhd", "`ghdl`")] {
        let mut command = scratch.command();
        command
            .env("PATH", scratch.path("absent"))
            .args(["equiv", "aes", file, "--top", "t", "--json"]);
        assert_eq!(
            report(finish(&mut command, b"").says(tool), 3)["cause"],
            "tool"
        );
    }
}

#[cfg(unix)]
#[test]
#[ignore = "needs yosys and ghdl: run ci/equiv"]
fn file_names_are_data() {
    let scratch = designs("aes");
    let (verilog, vhdl) = (scratch.read("mix_column.v"), scratch.read("generic.vhd"));
    // A wildcard would find this one.
    scratch.write("a1.v", "not Verilog");
    std::fs::create_dir(scratch.path("+")).unwrap();
    let stems = [
        "a[1]",
        "a*",
        "two words",
        "a; write_rtlil made; b",
        "a\nwrite_rtlil made\nb",
        "\"a\"",
        "-h",
        "@a",
        "#a",
        "<<a",
        "+/a",
        "é",
    ];
    for stem in stems {
        let ports = format!("{SPLIT} --tie decrypt=0");
        for (ending, text, arguments) in [
            ("v", &verilog, &*ports),
            ("vhd", &vhdl, "--top generic_layer matrix.vhd"),
        ] {
            let name = format!("{stem}.{ending}");
            let mut command = scratch.write(&name, text).command();
            command
                .args(["equiv", "aes"])
                .args(arguments.split(' '))
                .args(["--", &name]);
            finish(&mut command, b"").exits(0);
        }
    }
    assert!(!scratch.path("made").exists());
}

#[cfg(unix)]
mod stand_ins {
    use std::process::{Command, Stdio};

    use super::*;

    /// A run of `equiv` that finds `script` as its Yosys, and has a temporary directory of its own.
    fn with_yosys(scratch: &Scratch, script: &str) -> Command {
        std::fs::create_dir_all(scratch.path("tmp")).unwrap();
        // Another process writes it: a file that some thread of ours holds open cannot be run.
        let mut write = Command::new("sh");
        write
            .args(["-c", "cat > yosys && chmod +x yosys"])
            .current_dir(scratch.path(""));
        finish(&mut write, format!("#!/bin/sh\n{script}\n").as_bytes()).exits(0);
        let path = format!(
            "{}:{}",
            scratch.path("").display(),
            std::env::var("PATH").unwrap()
        );
        let mut command = scratch.command();
        command.env("PATH", path).env("TMPDIR", scratch.path("tmp"));
        command.args("equiv aes multiplier.v --top multiplier --json".split(' '));
        command
    }

    const HANG: &str = "echo $$ > started && mv started pid && exec sleep 600";

    fn signal(name: &str, pid: &str) -> bool {
        let mut kill = Command::new("sh");
        kill.args(["-c", "kill -s \"$0\" \"$1\"", name, pid.trim()]);
        finish(&mut kill, b"").code == 0
    }

    fn assert_nothing_is_left(scratch: &Scratch) {
        assert!(!scratch.path("pid").exists() || !signal("0", &scratch.read("pid")));
        assert_eq!(scratch.path("tmp").read_dir().unwrap().count(), 0);
    }

    #[test]
    fn a_tool_that_breaks_or_writes_nothing_is_undecided() {
        let scratch = designs("aes");
        for script in ["exit 0", "exit 1", "kill -s KILL $$"] {
            assert_eq!(
                report(finish(&mut with_yosys(&scratch, script), b""), 3)["cause"],
                "tool"
            );
            assert_nothing_is_left(&scratch);
        }
    }

    #[test]
    fn a_tool_that_hangs_is_ended_at_the_time_out() {
        let scratch = designs("aes");
        let run = finish(with_yosys(&scratch, HANG).args(["--timeout", "0.5"]), b"");
        assert_eq!(
            report(run.says("while Yosys was reading"), 3)["cause"],
            "limit"
        );
        assert_nothing_is_left(&scratch);
    }

    #[test]
    fn an_interrupt_ends_the_tool_too() {
        let scratch = designs("aes");
        let mut child = with_yosys(&scratch, HANG)
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        while !scratch.path("pid").exists() {
            assert!(child.try_wait().unwrap().is_none());
            std::thread::sleep(std::time::Duration::from_millis(10));
        }
        assert!(signal("TERM", &child.id().to_string()));
        let output = child.wait_with_output().unwrap();
        assert_eq!(
            (output.status.code(), &output.stdout[..]),
            (Some(130), &b""[..])
        );
        assert_nothing_is_left(&scratch);
    }
}

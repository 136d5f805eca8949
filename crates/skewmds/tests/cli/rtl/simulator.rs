//! Running outside tools on what `rtl` wrote.

use std::process::Command;

use crate::support::{Run, Scratch, finish};

/// Runs a shell command in the scratch directory.
pub(super) fn shell(scratch: &Scratch, command: &str) -> Run {
    let mut shell = Command::new("sh");
    finish(
        shell.args(["-c", command]).current_dir(scratch.path("")),
        b"",
    )
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Simulator {
    Icarus,
    Ghdl,
}

pub(super) const SIMULATORS: [Simulator; 2] = [Simulator::Icarus, Simulator::Ghdl];

impl Simulator {
    pub(super) fn pick<T>(self, icarus: T, ghdl: T) -> T {
        match self {
            Self::Icarus => icarus,
            Self::Ghdl => ghdl,
        }
    }
}

/// A directory in which `rtl` has written for one simulator.
pub(super) struct Bench {
    pub(super) scratch: Scratch,
    simulator: Simulator,
    /// The name of the files last written.
    pub(super) name: String,
    pub(super) report: serde_json::Value,
}

impl Bench {
    pub(super) fn new(simulator: Simulator) -> Self {
        Self {
            scratch: Scratch::new(),
            simulator,
            name: String::new(),
            report: serde_json::Value::Null,
        }
    }

    #[track_caller]
    pub(super) fn generate(mut self, arguments: &str) -> Self {
        let language = self.simulator.pick("verilog", "vhdl");
        let command = format!("rtl {arguments} --lang {language} --out . --json");
        println!("{command}");
        self.report = self.scratch.run(&command).exits(0).json();
        self.name = self.report["name"].as_str().unwrap().to_owned();
        self
    }

    pub(super) fn file(&self, stem: &str) -> String {
        format!("{stem}.{}", self.simulator.pick("v", "vhd"))
    }

    /// Compiles the testbench after these files, which must draw no warning, and
    /// runs it with these values for its parameters.
    #[track_caller]
    pub(super) fn simulate(&self, stems: &[&str], parameters: &[&str]) -> Run {
        let top = format!("{}_tb", self.name);
        let files: Vec<_> = stems
            .iter()
            .chain([&&*top])
            .map(|stem| self.file(stem))
            .collect();
        let files = files.join(" ");
        let flag = self.simulator.pick(format!(" -P{top}."), " -g".to_owned());
        let flags: String = parameters
            .iter()
            .map(|value| flag.clone() + value)
            .collect();
        let [compile, run] = self.simulator.pick(
            [
                format!("iverilog -g2005 -Wall{flags} -o bench {files}"),
                "vvp -N bench".to_owned(),
            ],
            [
                format!("ghdl -a --std=08 {files}"),
                format!("ghdl --elab-run --std=08 {top}{flags}"),
            ],
        );
        self.is_silent(&compile);
        shell(&self.scratch, &run)
    }

    #[track_caller]
    pub(super) fn is_silent(&self, command: &str) {
        let run = shell(&self.scratch, command).exits(0);
        assert_eq!(run.stdout + &run.stderr, "", "{command}");
    }

    /// Asserts that a simulation ran every vector.
    #[track_caller]
    pub(super) fn passed(&self, run: Run) {
        run.exits(0)
            .says(&format!("PASS: {} vectors", self.report["tests"]));
    }

    /// Asserts that our own core passes, and is clean under lint or synthesis.
    #[track_caller]
    pub(super) fn check_core(&self) {
        let name = &self.name;
        self.passed(self.simulate(&[name], &[]));
        match self.simulator {
            Simulator::Icarus => {
                self.is_silent(&format!("verilator --lint-only -Wall {name}.v"));
                self.is_silent(&format!(
                    "verilator --lint-only -Wall --timing {name}.v {name}_tb.v"
                ));
            }
            Simulator::Ghdl => self.is_silent(&format!("ghdl --synth --std=08 {name} > netlist")),
        }
    }
}

/// Asserts that a simulation stopped with a non-zero status, for this cause.
#[track_caller]
pub(super) fn failed(run: Run, cause: &str) {
    assert!(
        run.code != 0 && !run.stdout.contains("PASS"),
        "{cause}: {run:?}"
    );
    run.says("FAIL: ").says(cause);
}

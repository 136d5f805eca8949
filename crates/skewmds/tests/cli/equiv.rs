//! `skewmds equiv`. The designs are in crates/skewmds-equiv/tests/designs, or are written here.

#[cfg(unix)]
mod coverage;
mod faults;
#[cfg(unix)]
mod readings;
#[cfg(unix)]
mod shapes;
mod styles;
mod tools;
#[cfg(unix)]
mod traps;

use serde_json::Value;
use skewmds_spec::Spec;

use crate::support::{Run, Scratch, repository};

/// A directory with the sample designs, and the matrix of `spec` in the forms that they read.
fn designs_for(spec: &Spec) -> Scratch {
    let scratch = Scratch::new();
    for entry in repository()
        .join("crates/skewmds-equiv/tests/designs")
        .read_dir()
        .unwrap()
    {
        let entry = entry.unwrap();
        scratch.write(
            entry.file_name().to_str().unwrap(),
            std::fs::read(entry.path()).unwrap(),
        );
    }
    let (m, n, tail) = (
        spec.matrix().size(),
        spec.field().degree() as usize,
        spec.field().tail(),
    );
    let entries: String = spec
        .matrix()
        .rows()
        .iter()
        .flatten()
        .map(|entry| format!("{entry:0n$b}"))
        .collect();
    scratch.write(
        "matrix.vh",
        format!("`define M {m}\n`define N {n}\n`define TAIL {n}'h{tail:x}\n`define ENTRIES {}'b{entries}\n", entries.len()),
    );
    scratch.write(
        "matrix.vhd",
        format!(
            "library ieee; use ieee.std_logic_1164.all; package matrix is
               constant M : natural := {m}; constant N : natural := {n};
               constant TAIL : std_logic_vector(N - 1 downto 0) := \"{tail:0n$b}\";
               constant ENTRIES : std_logic_vector(M * M * N - 1 downto 0) := \"{entries}\";
             end package;\n"
        ),
    );
    scratch
}

fn designs(name: &str) -> Scratch {
    designs_for(&Spec::load(name).unwrap())
}

/// A variable that ci/equiv sets.
fn setting(name: &str) -> String {
    std::env::var(name).unwrap_or_else(|_| panic!("{name} is not set: run ci/equiv"))
}

/// Runs `equiv` with nothing on the PATH but these programs. `classic` is a Yosys with no slang.
#[cfg(unix)]
fn with_only(scratch: &Scratch, programs: &[&str], arguments: &str) -> Run {
    let directory = scratch.path(&programs.join("-"));
    std::fs::create_dir_all(&directory).unwrap();
    let mut path = directory.display().to_string();
    for &program in programs {
        let (name, target) = match program {
            "classic" => ("yosys", Some(setting("CLASSIC_YOSYS").into())),
            "pyosys" => {
                path += &format!(":{}", setting("PYOSYS_BIN"));
                continue;
            }
            _ => {
                let mut found = std::env::split_paths(&setting("PATH"))
                    .map(|it| it.join(program))
                    .collect::<Vec<_>>()
                    .into_iter();
                (program, found.find(|it| it.is_file()))
            }
        };
        let _ = std::os::unix::fs::symlink(target.unwrap(), directory.join(name));
    }
    let mut command = scratch.command();
    command
        .env("PATH", path)
        .arg("equiv")
        .args(arguments.split(' '));
    crate::support::finish(&mut command, b"")
}

/// The ports of mix_column.v.
const SPLIT: &str = "--top mix_column --input a0,a1,a2,a3 --output b0,b1,b2,b3";

/// The JSON report, once its verdict is seen to go with the exit status.
#[track_caller]
fn report(run: Run, status: i32) -> Value {
    let report = run.exits(status).json();
    let equivalent = [
        Value::from(true),
        Value::from(false),
        Value::Null,
        Value::Null,
    ];
    assert_eq!(
        report["equivalent"], equivalent[status as usize],
        "{report:#}"
    );
    assert_eq!(
        report["counterexample"].is_object(),
        status == 1,
        "{report:#}"
    );
    assert_eq!(report["cause"].is_string(), status == 3, "{report:#}");
    report
}

#[track_caller]
fn prove(scratch: &Scratch, arguments: &str, status: i32) -> Value {
    report(scratch.run(&format!("equiv {arguments} --json")), status)
}

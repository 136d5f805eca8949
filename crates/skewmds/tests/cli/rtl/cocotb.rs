//! The cocotb example.

use std::process::Command;

use crate::support::{Scratch, finish, repository};

#[test]
#[ignore = "needs cocotb and Icarus: run ci/rtl"]
fn the_example_passes_only_a_right_core_on_a_whole_file() {
    let scratch = Scratch::new();
    scratch.run("rtl aes --effort 0 --out .").exits(0);
    let vectors = scratch.run("gen aes").exits(0);
    let mut short = vectors.json();
    short["testGroups"][0]["tests"]
        .as_array_mut()
        .unwrap()
        .pop();
    let undriven = scratch.read("aes.v").replace("assign y[31]", "//");
    scratch
        .write("aes.json", vectors.stdout)
        .write("short.json", short.to_string())
        .write("undriven.v", undriven);

    let check = |arguments: &str| {
        let mut python = Command::new("python3");
        python
            .arg(repository().join("crates/skewmds-hardware/examples/cocotb/check_core.py"))
            .args(arguments.split(' '))
            .env("PYTHONDONTWRITEBYTECODE", "1");
        finish(python.current_dir(scratch.path("")), b"")
    };
    check("aes.json aes aes.v").exits(0).says("TESTS=1 PASS=1");
    check("aes.json aes aes.v --operation inverse")
        .exits(1)
        .says(", got ");
    check("aes.json aes undriven.v").exits(1).says(", got Z");
    check("short.json aes aes.v")
        .exits(1)
        .says("does not hold its");
}

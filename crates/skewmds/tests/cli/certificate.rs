//! `check --certificate` and `check --confirm`. `ci/certificates` has Coq check the files.

use crate::support::{Scratch, skewmds};

/// A spec of pseudo-random elements of GF(2^64), which is MDS and has no Cauchy form.
fn random_circulant(size: usize) -> String {
    let next = |a: &u64| Some(a.wrapping_mul(0x5851_f42d_4c95_7f2d).wrapping_add(1));
    let elements = std::iter::successors(Some(1 << 63 | 12345), next).take(size);
    let row: Vec<String> = elements.map(|a| format!("\"{a:#x}\"")).collect();
    format!(
        "[field]\nmodulus = \"x^64 + x^4 + x^3 + x + 1\"\n[matrix]\nkind = \"circulant\"\nfirst_row = [{}]\n",
        row.join(", ")
    )
}

#[test]
fn the_report_is_the_same_and_the_file_takes_the_shortest_proof() {
    let scratch = Scratch::new();
    for (spec, checker) in [
        ("aes", "check_minors"),
        ("kuznyechik", "check_cauchy"),
        ("example-3", "check_singular"),
        ("sm4", "check_blocks"),
        ("aria", "check_singular"),
    ] {
        let run = scratch.run(&format!("check {spec} --json --certificate a.v"));
        let run = run.exits(0).says("coqc a.v");
        assert_eq!(
            run.stdout,
            scratch.run(&format!("check {spec} --json")).stdout
        );
        assert!(
            scratch
                .read("a.v")
                .contains(&format!("_checked : {checker} ")),
            "{spec}"
        );
    }
}

#[test]
fn verilog_of_the_same_name_is_not_replaced() {
    let (scratch, verilog) = (Scratch::new(), "(* keep *) module aes; endmodule");
    let run = scratch
        .write("aes.v", verilog)
        .run("check aes --certificate aes.v");
    run.exits(2).says("other than a certificate");
    assert_eq!(scratch.read("aes.v"), verilog);
}

#[test]
fn what_cannot_be_checked_is_refused_and_leaves_no_file() {
    let scratch = Scratch::new();
    scratch.write("large.toml", random_circulant(13));
    scratch.write("undecided.toml", random_circulant(24));
    for (arguments, status, message) in [
        ("large.toml --certificate a.v", 3, "the limit is 10 minutes"),
        ("undecided.toml --certificate a.v", 3, "undecided"),
        ("aes --certificate my-layer.v", 2, "my_layer.v"),
        ("aes --certificate a.txt", 2, "named `a.txt`"),
        ("aes --certificate large.toml/a.v", 2, "large.toml"),
        ("aes --with-vectors", 2, "--certificate"),
    ] {
        scratch
            .run(&format!("check {arguments}"))
            .exits(status)
            .says(message);
        assert_eq!(std::fs::read_dir(scratch.path("")).unwrap().count(), 2);
    }
}

#[test]
fn the_reference_confirms_cauchy_forms() {
    let is_confirmed =
        |run: crate::support::Run| run.exits(0).json()["confirmed_by_reference"] == true;
    assert!(is_confirmed(skewmds("check kuznyechik --json")));
    let scratch = Scratch::new();
    for options in [
        "--size 16 --family hadamard-cauchy",
        "--size 11 --family palindromic",
        "--size 11 --family palindromic --involutory",
        "--size 12 --family skew-bch",
    ] {
        let spec = scratch.run(&format!("construct --modulus 0x11b {options}"));
        scratch.write("a.toml", spec.exits(0).stdout);
        assert!(
            is_confirmed(scratch.run("check a.toml --json")),
            "{options}"
        );
    }
}

#[test]
fn the_reference_enumerates_above_8x8_when_asked() {
    let scratch = Scratch::new();
    let spec = random_circulant(9);
    scratch.write("a.toml", spec);
    scratch
        .run("check a.toml")
        .exits(0)
        .says("without --confirm");
    let confirmed = scratch.run("check a.toml --confirm --json").exits(0).json();
    assert_eq!(
        [&confirmed["mds"], &confirmed["confirmed_by_reference"]],
        [true, true]
    );

    let spec = scratch.run("construct --modulus 0x11b --size 32").stdout;
    scratch.write("a.toml", spec);
    scratch
        .run("check a.toml --confirm")
        .exits(3)
        .says("the limit is 1.1e12");
}

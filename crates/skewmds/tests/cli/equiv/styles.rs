//! Right designs, in the ways that people write them.

use std::fmt::Write;

use skewmds_spec::{Layout, Order, Spec};

use super::{SPLIT, designs, designs_for, prove};
use crate::support::Scratch;

pub(super) fn xor_trees(spec: &Spec, order: Order) -> String {
    let rows = Layout::bit_matrix(spec.matrix(), order);
    let mut text = format!(
        "module trees(input [{0}:0] x, output [{0}:0] y);\n",
        rows.len() - 1
    );
    for (i, row) in rows.iter().enumerate() {
        let terms: Vec<String> = (0..row.len())
            .filter(|&j| row[j])
            .map(|j| format!("x[{j}]"))
            .collect();
        writeln!(text, "assign y[{i}] = ^{{{}}};", terms.join(", ")).unwrap();
    }
    text + "endmodule\n"
}

/// A module for each distinct entry, which holds a case statement with no default.
pub(super) fn case_tables(spec: &Spec) -> String {
    let (field, m) = (spec.field(), spec.matrix().size());
    let mut text = String::new();
    for entry in spec
        .matrix()
        .rows()
        .iter()
        .flatten()
        .collect::<std::collections::BTreeSet<_>>()
    {
        writeln!(
            text,
            "module times_{entry}(input [7:0] a, output reg [7:0] b); always @* case (a)"
        )
        .unwrap();
        for a in 0..256 {
            writeln!(text, "8'h{a:02x}: b = 8'h{:02x};", field.mul(*entry, a)).unwrap();
        }
        text += "endcase endmodule\n";
    }
    writeln!(
        text,
        "module tables(input [{0}:0] x, output [{0}:0] y);",
        8 * m - 1
    )
    .unwrap();
    for (i, row) in spec.matrix().rows().iter().enumerate() {
        for (j, entry) in row.iter().enumerate() {
            let low = 8 * (m - 1 - j);
            writeln!(
                text,
                "wire [7:0] p{i}_{j}; times_{entry} t{i}_{j}(x[{low}+:8], p{i}_{j});"
            )
            .unwrap();
        }
        let terms: Vec<String> = (0..m).map(|j| format!("p{i}_{j}")).collect();
        writeln!(
            text,
            "assign y[{}+:8] = {};",
            8 * (m - 1 - i),
            terms.join(" ^ ")
        )
        .unwrap();
    }
    text + "endmodule\n"
}

#[test]
#[ignore = "needs yosys: run ci/equiv"]
fn xtime_with_split_ports_and_a_mode_pin() {
    let scratch = designs("aes");
    scratch
        .run(&format!("equiv aes mix_column.v {SPLIT} --tie decrypt=0"))
        .exits(0)
        .says("Equivalent: mix_column with decrypt = 0 computes the matrix of aes on all 2^32 inputs.");
    prove(
        &scratch,
        &format!("aes mix_column.v {SPLIT} --tie decrypt=0b1 --inverse"),
        0,
    );
    let reversed = "--top mix_column --input a3,a2,a1,a0 --output b3,b2,b1,b0";
    prove(
        &scratch,
        &format!("aes mix_column.v {reversed} --tie decrypt=0 --order lsb-first"),
        0,
    );
}

#[test]
#[ignore = "needs yosys: run ci/equiv"]
fn xor_trees_in_either_order() {
    for name in ["skew8", "photon-p100", "kuznyechik"] {
        let scratch = Scratch::new();
        scratch.write(
            "trees.v",
            xor_trees(&Spec::load(name).unwrap(), Order::LsbFirst),
        );
        prove(
            &scratch,
            &format!("{name} trees.v --top trees --order lsb-first"),
            0,
        );
        prove(&scratch, &format!("{name} trees.v --top trees"), 1);
    }
}

#[test]
#[ignore = "needs yosys and ghdl: run ci/equiv"]
fn multiplier_functions() {
    for name in ["skew8", "photon-p100", "kuznyechik"] {
        let scratch = designs(name);
        prove(
            &scratch,
            &format!("{name} multiplier.v --top multiplier"),
            0,
        );
        prove(
            &scratch,
            &format!("{name} generic.vhd matrix.vhd --top Generic_Layer --input X"),
            0,
        );
    }
}

#[test]
#[ignore = "needs yosys: run ci/equiv"]
fn a_wide_field() {
    let text = "[field]\nmodulus = \"x^64 + x^4 + x^3 + x + 1\"\n[matrix]\nkind = \"cauchy\"\nxs = [1, 2]\nys = [4, 8]\n";
    let spec = Scratch::new();
    let scratch =
        designs_for(&Spec::load(spec.write("wide.toml", text).path("wide.toml")).unwrap());
    prove(
        scratch.write("wide.toml", text),
        "wide.toml multiplier.v --top multiplier",
        0,
    );
}

#[test]
#[ignore = "needs yosys: run ci/equiv"]
fn case_tables_without_a_default() {
    let scratch = Scratch::new();
    scratch.write("tables.v", case_tables(&Spec::load("skew8").unwrap()));
    prove(&scratch, "skew8 tables.v --top tables", 0);
}

#[test]
#[ignore = "needs yosys and ghdl: run ci/equiv"]
fn log_tables() {
    let scratch = designs("skew8");
    let report = prove(&scratch, "skew8 log_tables.sv --top log_tables", 0);
    assert!(
        report["notes"].to_string().contains("initial values"),
        "{report}"
    );
    prove(
        &scratch,
        "skew8 log_tables.sv --top log_tables --param MIXED=1",
        0,
    );
    prove(
        &scratch,
        "skew8 matrix.vhd generic.vhd --top generic_layer --param USE_LOGS=true",
        0,
    );
}

#[test]
#[ignore = "needs yosys: run ci/equiv"]
fn macros_includes_a_byte_order_mark_and_system_verilog_in_a_v_file() {
    let scratch = designs("led");
    std::fs::create_dir(scratch.path("my headers")).unwrap();
    std::fs::rename(
        scratch.path("matrix.vh"),
        scratch.path("my headers/matrix.vh"),
    )
    .unwrap();
    scratch.write(
        "top.v",
        "\u{feff}module top(input logic [`TOP:0] x, output logic [`TOP:0] y); `ifdef USED multiplier u(.*); `endif endmodule",
    );
    let mut command = scratch.command();
    command.args(
        "equiv led multiplier.v top.v --top top --define TOP=15 --define USED --include".split(' '),
    );
    crate::support::finish(command.arg("my headers"), b"").exits(0);
}

#[test]
#[ignore = "needs yosys and ghdl: run ci/equiv"]
fn the_cores_that_rtl_writes() {
    for name in ["aes", "led", "photon-p100", "circulant4-delta", "skew8"] {
        for (language, ending) in [("verilog", "v"), ("vhdl", "vhd")] {
            for options in ["", "--inverse --order lsb-first"] {
                let scratch = Scratch::new();
                let written = scratch.run(&format!(
                    "rtl {name} --lang {language} --effort 1 --out . --json {options}"
                ));
                let report = written.exits(0).json();
                let top = report["top"].as_str().unwrap();
                prove(
                    &scratch,
                    &format!("{name} {top}.{ending} --top {top} {options}"),
                    0,
                );

                let text = scratch.read(&format!("{top}.{ending}"));
                let (gate, other) = if ending == "v" {
                    (" ^ ", " | ")
                } else {
                    (" xor ", " or ")
                };
                let (before, after) = text.rsplit_once(gate).unwrap();
                scratch.write(
                    &format!("{top}.{ending}"),
                    format!("{before}{other}{after}"),
                );
                prove(
                    &scratch,
                    &format!("{name} {top}.{ending} --top {top} {options}"),
                    1,
                );
            }
        }
    }
}

#[test]
#[ignore = "needs yosys: run ci/equiv"]
fn a_table_from_a_file_that_must_be_whole() {
    let scratch = designs("aes");
    let aes = Spec::load("aes").unwrap();
    let table: Vec<String> = (0..256)
        .map(|a| format!("{:02x}\n", aes.field().mul(2, a)))
        .collect();
    let (design, lookup) = (
        scratch.read("mix_column.v"),
        "reg [7:0] twice[0:255]; initial $readmemh(\"twice.hex\", twice);\n  function",
    );
    let design = design
        .replacen("function", lookup, 1)
        .replace("(a << 1) ^ 8'h1b", "twice[a]");
    let arguments = format!("aes mix_column.v {SPLIT} --tie decrypt=0");
    scratch
        .write("mix_column.v", design)
        .run(&format!("equiv {arguments}"))
        .exits(2)
        .says("twice.hex");
    prove(scratch.write("twice.hex", table.concat()), &arguments, 0);
    assert_eq!(
        prove(
            scratch.write("twice.hex", table[..255].concat()),
            &arguments,
            3
        )["cause"],
        "unknown"
    );
}

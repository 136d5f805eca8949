//! Designs that are more than a word in and a word out, and the help with their commands.
//! ci/designs has each shape again, with its wrong twins.

use serde_json::json;

use super::{designs, prove, with_only};
use crate::support::Scratch;

/// Writes `top.sv`, whose modules may use `multiplier`, and returns the start of its command.
pub(super) fn with_top(scratch: &Scratch, text: &str) -> &'static str {
    scratch.write("top.sv", text);
    "aes multiplier.v top.sv --top top"
}

#[test]
fn options_that_do_not_go_together_are_refused() {
    let scratch = designs("aes");
    for (options, message) in [
        ("", "Modules that no other uses: multiplier"),
        ("--top t --clock k", "needs --arch serial or --cycles N"),
        ("--top t --stream", "--stream needs --cycles N"),
        ("--top t --tie a=1,0", "--tie a=1,0 needs --cycles N"),
        ("--top t --cycles 0", "must be from 1 to 4096"),
        ("--top t --cycles 2 --arch serial", "cannot go with"),
        ("--top t --input a{0..", "needs ranges such as {0..15}"),
        ("--function absent", "there is no function `absent`"),
    ] {
        let run = scratch.run(&format!("equiv aes multiplier.v {options}"));
        run.exits(2).says(message);
    }
}

#[test]
#[ignore = "needs yosys and iverilog: run ci/equiv"]
fn the_suggested_command_passes() {
    let scratch = designs("aes");
    let bytes = |name: &str| {
        (0..8)
            .map(|i| format!("{name}{i}"))
            .collect::<Vec<_>>()
            .join(", ")
    };
    let (a, b) = (bytes("a"), bytes("b"));
    let state = format!(
        "module top(input [7:0] {a}, input off, output [7:0] {b}); wire [31:0] m;
         multiplier u({{a6, a4, a2, a0}}, {{b6, b4, b2, b0}}), v({{a7, a5, a3, a1}}, m);
         assign {{b7, b5, b3, b1}} = off ? 0 : m; endmodule"
    );
    let registered = "module top(input ck, input [31:0] x, output reg [31:0] y);
        reg [31:0] t; wire [31:0] m; multiplier u(t, m); always @(posedge ck) {t, y} <= {x, m}; endmodule";
    for (text, status, options) in [
        (
            &*state,
            2,
            "--input 'a{0..7}' --output 'b{0..7}' --tie off=0 --order lsb-first --columns 2 --layout row-major",
        ),
        (registered, 3, "--clock ck --cycles 2 --stream"),
    ] {
        let command = format!("{} {options}", with_top(&scratch, text));
        let run = scratch.run(&format!("equiv {}", with_top(&scratch, text)));
        run.exits(status)
            .says(&format!("skewmds equiv {command}\n"));
        prove(&scratch, &command.replace('\'', ""), 0);
    }
    let run = scratch.run("equiv aes multiplier.v --top multiplier --inverse");
    run.exits(1).says("pass without --inverse");
}

#[test]
#[ignore = "needs yosys and iverilog: run ci/equiv"]
fn nothing_is_cut_unasked_or_unsaid_or_on_one_reading() {
    let scratch = designs("aes");
    let text = "module top(input [31:0] a, output [31:0] y); wire [31:0] x = a * a; multiplier u(x, y); endmodule";
    let top = with_top(&scratch, text);
    scratch
        .run(&format!("equiv {top}"))
        .exits(2)
        .says("no input port `x`");
    let cut = format!("{top} --input top.x");
    let scope = json!(["Not covered: the logic that drives `x`, which was cut off."]);
    assert_eq!(prove(&scratch, &cut, 0)["scope"], scope);
    with_only(&scratch, &["pyosys"], &cut)
        .exits(3)
        .says("unconfirmed");
    with_only(&scratch, &["classic"], &cut)
        .exits(3)
        .says("with slang");
}

#[test]
#[ignore = "needs yosys and iverilog: run ci/equiv"]
fn clocks_that_are_not_modelled_and_races_are_undecided() {
    let scratch = designs("aes");
    for (wanted, body) in [
        (
            None,
            "always @(posedge k) t <= x; always @(negedge k) y <= m;",
        ),
        (
            None,
            "always @(posedge k, negedge on) if (!on) y <= 0; else begin t <= x; y <= m; end",
        ),
        (
            None,
            "wire g = k & on; always @(posedge g) begin t <= x; y <= m; end",
        ),
        (
            None,
            "always @(posedge k) begin y = m; t = x; if (!on) $finish; end",
        ),
        (
            Some("clock"),
            "always @(posedge k) t <= x; always @(posedge other) y <= m;",
        ),
        (
            Some("clock"),
            "wire g = k & (x != 77777); always @(posedge g) begin t <= x; y <= m; end",
        ),
        (
            Some("clock"),
            "always @(posedge k) begin t <= x; y <= k ? m : 0; end",
        ),
        (
            Some("clock"),
            "wire r = x == 0; always @(posedge k) t <= x; always @(posedge k, posedge r) if (r) y <= 0; else y <= m;",
        ),
        (
            Some("latch"),
            "always @(posedge k) t <= x; always @* if (!on) y = m;",
        ),
        (
            Some("race"),
            "always @(posedge k) t = x; always @(posedge k) y <= m;",
        ),
        (
            Some("register"),
            "reg stuck = 0; always @(posedge k) begin stuck <= stuck; t <= x; y <= m ^ stuck; end",
        ),
    ] {
        let text = format!(
            "module top(input k, other, on, input [31:0] x, output reg [31:0] y);
             reg [31:0] t; wire [31:0] m; multiplier u(t, m); {body} endmodule"
        );
        let command = format!(
            "{} --clock k --cycles 2 --tie on=1",
            with_top(&scratch, &text)
        );
        let report = prove(&scratch, &command, wanted.map_or(0, |_| 3));
        assert_eq!(report["cause"].as_str(), wanted, "{body}");
    }
}

#[test]
#[ignore = "needs yosys and iverilog: run ci/equiv"]
fn a_clocked_counterexample_is_a_table_and_a_waveform() {
    let scratch = designs("aes");
    let text = "module top(input clk, input [31:0] x, output reg [31:0] y);
        reg [31:0] t; wire [31:0] m; multiplier u(t, m); always @(posedge clk) {t, y} <= {x | 32'd1, m}; endmodule";
    let command = format!(
        "{} --cycles 2 --stream --vcd a.vcd",
        with_top(&scratch, text)
    );
    let steps = json!([
        ["edge", "x", "y"],
        ["1", "00000000", "xxxxxxxx"],
        ["2", "xxxxxxxx", "01010302"]
    ]);
    assert_eq!(
        prove(&scratch, &command, 1)["counterexample"]["steps"],
        steps
    );
    let end = format!("#15\n1c\nb{:032b} s1\n#20\n", 0x0101_0302);
    assert!(scratch.read("a.vcd").ends_with(&end));
}

/// `!A B + A B'` is XOR only by Liberty's order of operators.
const LIBERTY: &str = r#"library (l) { /* No timing. */
  cell (XOR) { pin (A) { direction : input; } pin (B) { direction : input; }
    pin (Y) { direction : output; function : "!A B + A B'"; } }
  cell (DFF) { ff (IQ, IQN) { clocked_on : "CK"; next_state : "D"; clear : "!RN"; }
    pin (CK) { direction : input; } pin (D) { direction : input; } pin (RN) { direction : input; }
    pin (Q) { direction : output; function : "IQ"; } }
}"#;

const MODELS: &str = "primitive odd(y, a, b); output y; input a, b; table 0 0 : 0; 0 1 : 1; 1 0 : 1; 1 1 : 0; endtable endprimitive
    primitive unused(q, d, k); output reg q; input d, k; table 0 r : ? : 0; 1 r : ? : 1; endtable endprimitive
    module XOR(input A, B, output Y); odd #1 (Y, A, B); specify (A => Y) = 1; endspecify endmodule
    module DFF(input CK, D, RN, output reg Q); always @(posedge CK or negedge RN) if (!RN) Q <= 0; else Q <= D; endmodule";

#[test]
#[ignore = "needs yosys and iverilog: run ci/equiv"]
fn a_netlist_is_proved_with_either_kind_of_library() {
    let scratch = Scratch::new();
    let bit = |i: usize| {
        let [a, b, c] = [4, 8, 12].map(|shift| (i + shift) % 16);
        format!(
            "wire s{i}, t{i}; XOR a{i}(.A(x[{a}]), .B(x[{b}]), .Y(s{i})); XOR b{i}(.A(s{i}), .B(x[{c}]), .Y(t{i}));
             DFF f{i}(.CK(clk), .D(t{i}), .RN(1'b1), .Q(y[{i}]));\n"
        )
    };
    let cells: String = (0..16).map(bit).collect();
    scratch.write(
        "net.v",
        format!("module top(input clk, input [15:0] x, output [15:0] y);\n{cells}endmodule"),
    );
    for (file, text, [old, new]) in [
        ("cells.lib", LIBERTY, ["A B'", "A"]),
        ("cells.v", MODELS, ["1 1 : 0", "1 1 : 1"]),
    ] {
        let command = format!("midori net.v {file} --top top --cycles 1");
        assert_eq!(
            prove(scratch.write(file, text), &command, 0)["confirmed_by"],
            "iverilog"
        );
        prove(scratch.write(file, text.replace(old, new)), &command, 1);
    }
}

fn serial_core(scratch: &Scratch, spec: &str, language: &str) -> String {
    let command =
        format!("rtl {spec} --arch serial --lang {language} --name m --effort 0 --out . --json");
    let report = scratch.run(&command).exits(0).json();
    format!(
        "{spec} {} --top m --arch serial",
        report["files"][0].as_str().unwrap()
    )
}

#[test]
#[ignore = "needs yosys, iverilog and ghdl: run ci/equiv"]
fn every_serial_core_is_proved() {
    let has_core = |name: &&str| skewmds_spec::Layer::builtin(name).unwrap().clocks().is_ok();
    let specs: Vec<&str> = skewmds_spec::Layer::builtin_names()
        .filter(has_core)
        .collect();
    assert!(specs.contains(&"skew8") && specs.contains(&"skew8-gf256-lfsr"));
    for spec in specs
        .into_iter()
        .chain(["led --inverse --columns 2 --layout row-major"])
    {
        for language in ["verilog", "vhdl"] {
            let scratch = Scratch::new();
            let report = prove(&scratch, &serial_core(&scratch, spec, language), 0);
            assert!(
                report["scope"][0]
                    .as_str()
                    .unwrap()
                    .ends_with("from every state.")
            );
        }
    }
}

#[test]
#[ignore = "needs yosys and iverilog: run ci/equiv"]
fn a_broken_handshake_never_passes() {
    let scratch = Scratch::new();
    let command = serial_core(&scratch, "led", "verilog");
    let core = scratch.read("m.v");
    for (old, new, status) in [
        ("done <= steps_left == 1", "done <= steps_left == 2", 1),
        ("else if (steps_left != 0)\n", "else\n", 1),
        ("if (start)\n", "if (start | steps_left == 4)\n", 1),
        ("done <= steps_left == 1", "done <= 0", 3),
        (
            "done <= steps_left == 1",
            "done <= steps_left == 1 && state != 7",
            3,
        ),
        ("done <= 1'b0;", "", 3),
        // Right only for the first word after a reset.
        ("else if (start) begin", "else if (start & !done) begin", 3),
        // Right, but only after a reset.
        (
            "else if (start) begin",
            "else if (start && steps_left == 0) begin",
            0,
        ),
    ] {
        assert!(core.contains(old), "{old}");
        scratch.write("m.v", core.replacen(old, new, 1));
        let run = scratch.run(&format!("equiv {command}"));
        assert_eq!(run.code, status, "{new}: {run:?}");
    }
}

#[test]
#[ignore = "needs ghdl: run ci/equiv"]
fn vhdl_may_name_its_libraries_and_choose_an_architecture() {
    let text = "library ieee, cipher; use ieee.std_logic_1164.all; library unisim; use unisim.vcomponents.all;
        entity top is port (x : in std_logic_vector(31 downto 0); y : out std_logic_vector(31 downto 0)); end;
        architecture mixing of top is begin u : entity cipher.generic_layer port map (x, y); end;
        architecture last of top is begin y <= x; end;";
    let scratch = designs("aes");
    scratch.write("top.vhd", text);
    prove(
        &scratch,
        "aes matrix.vhd generic.vhd top.vhd --top top(mixing)",
        0,
    );
    prove(&scratch, "aes matrix.vhd generic.vhd top.vhd --top top", 1);
    // Left to itself, GHDL would bind the first architecture.
    let outer = "library ieee; use ieee.std_logic_1164.all;
        entity outer is port (x : in std_logic_vector(31 downto 0); y : out std_logic_vector(31 downto 0)); end;
        architecture a of outer is begin u : entity work.top port map (x, y); end;";
    let command = "aes matrix.vhd generic.vhd top.vhd outer.vhd --top outer";
    prove(scratch.write("outer.vhd", outer), command, 1);
    let named = outer.replace("work.top", "work.top(mixing)");
    prove(scratch.write("outer.vhd", named), command, 0);
}

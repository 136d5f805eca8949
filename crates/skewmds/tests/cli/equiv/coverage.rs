//! A pass must be of the design that the user means, and must say what it leaves out.

use serde_json::json;

use super::shapes::with_top;
use super::{designs, prove};
use crate::support::Scratch;

#[test]
#[ignore = "needs yosys and iverilog: run ci/equiv"]
fn data_that_bypass_the_registers_pass_only_if_they_are_held() {
    let scratch = designs("aes");
    let stage = "module top(input clk, input [31:0] x, output [31:0] y);
        reg [31:0] t; wire [31:0] m; multiplier u(x, m); always @(posedge clk) t <= m ^ x; assign y = t ^ x; endmodule";
    let bytes = "module top(input clk, input [7:0] x, output [31:0] y);
        reg [31:0] t; multiplier u({t[31:8], x}, y); always @(posedge clk) t <= {t[23:0], x}; endmodule";
    let handshake =
        "module top(input clk, rst, start, output reg done, input [31:0] x, output [31:0] y);
        multiplier u(x, y); always @(posedge clk) done <= start & !rst; endmodule";
    for (text, options) in [
        (stage, "--cycles 1 --stream"),
        (bytes, "--cycles 4 --stream"),
        (handshake, "--arch serial"),
    ] {
        let command = format!("{} {options}", with_top(&scratch, text));
        assert_eq!(prove(&scratch, &command, 3)["cause"], "bypass");
    }
    for (text, options) in [
        (stage, "--cycles 1"),
        (&bytes.replace("{t[31:8], x}", "t"), "--cycles 4 --stream"),
        (handshake, "--arch serial --hold-input"),
    ] {
        prove(
            &scratch,
            &format!("{} {options}", with_top(&scratch, text)),
            0,
        );
    }
}

#[test]
#[ignore = "needs yosys and iverilog: run ci/equiv"]
fn a_clocked_pass_names_what_was_held() {
    let scratch = designs("aes");
    let text = "module top(input clk, rst, idle, input [31:0] x, m, output reg [31:0] y);
        reg [31:0] t; wire [31:0] a, b; multiplier u(x ^ m, a), v(m, b);
        always @(posedge clk) {t, y} <= rst ? 0 : {a, t ^ b}; endmodule";
    let gaps = |options: &str| {
        let command = format!("{} --cycles 2 --mask m {options}", with_top(&scratch, text));
        json!(prove(&scratch, &command, 0)["scope"].as_array().unwrap()[1..])
    };
    let mask = "Not covered: a change of `m` during a word.";
    assert_eq!(gaps("--stream --tie rst=0"), json!([mask]));
    assert_eq!(
        gaps("--reset rst"),
        json!([
            "Not covered: an input that changes between edges, as in a pipeline; add --stream.",
            "Not covered: a second word with no new reset.",
            mask
        ])
    );
}

/// `equiv` on one file, for a layer that exchanges two nibbles.
fn swap(file: &str, text: &str, options: &str, status: i32, says: &str) {
    let scratch = Scratch::new();
    scratch.write("swap.txt", "0 1\n1 0\n").write(file, text);
    let run = scratch.run(&format!("equiv swap.txt --modulus 0x13 {file} {options}"));
    run.exits(status).says(says);
}

#[test]
#[ignore = "needs yosys, iverilog and ghdl: run ci/equiv"]
fn a_function_is_not_taken_for_its_namesake() {
    let function = |value| format!("function [7:0] f(input [7:0] a); f = {value}; endfunction");
    let (right, wrong) = (function("{a[3:0], a[7:4]}"), function("a"));
    let ports = "(input [7:0] x, output [7:0] y);";
    let inner = format!("module inner{ports} {wrong} assign y = f(x); endmodule");
    for (body, status, says) in [
        ("import model::*; assign y = f(x);", 0, "Equivalent"),
        ("import model::*; inner u(f(x), y);", 0, "Equivalent"),
        ("inner u(x, y);", 2, "give `inner` as --top"),
        (
            "import model::*; inner u(x, y);",
            2,
            "give `inner` as --top",
        ),
        ("assign y = x;", 2, "give `model` as --top"),
        (
            &format!("import model::*; if (1) begin : g {wrong} assign y = f(x); end"),
            3,
            "inside a block",
        ),
        (
            &format!(
                "reg r;\n`ifdef A\nalways @* begin\n`else\nalways @(x) begin\n`endif\nr = x; end {right} assign y = f(x);"
            ),
            0,
            "Equivalent",
        ),
    ] {
        let text =
            format!("package model; {right} endpackage {inner} module top{ports} {body} endmodule");
        swap("a.sv", &text, "--top top --function f", status, says);
    }

    let function = |value| {
        format!(
            "function f(a : bit_vector(7 downto 0)) return bit_vector is begin return {value}; end;"
        )
    };
    let (right, wrong) = (function("a(3 downto 0) & a(7 downto 4)"), function("a"));
    let ports = "is port (x : in bit_vector(7 downto 0); y : out bit_vector(7 downto 0)); end;";
    for (body, status, says) in [
        ("y <= f(x);", 0, "Equivalent"),
        (
            "u : entity work.inner port map (x, y);",
            2,
            "give `inner` as --top",
        ),
        (
            &format!("process (x) {wrong} begin y <= f(x); end process;"),
            3,
            "inside a block",
        ),
    ] {
        let text = format!(
            "package model is function f(a : bit_vector(7 downto 0)) return bit_vector; end;
             package body model is {right} end;
             entity inner {ports} architecture a of inner is {wrong} begin y <= f(x); end;
             use work.model.all; entity top {ports} architecture a of top is begin {body} end;"
        );
        swap("a.vhd", &text, "--top top --function f", status, says);
    }
}

#[test]
#[ignore = "needs yosys and iverilog: run ci/equiv"]
fn code_for_one_vendor_is_hidden_until_its_macro_is_defined() {
    let text = "module top(input [7:0] x, output [7:0] y);
        `ifdef ALTERA_RESERVED_QIS assign y = x; `else assign y = {x[3:0], x[7:4]}; `endif endmodule";
    for (options, status, says) in [
        ("", 3, "hidden-code"),
        ("--define ALTERA_RESERVED_QIS", 1, "Not equivalent"),
        ("--synthesis-view", 0, "another tool may see"),
    ] {
        swap("a.v", text, &format!("--top top {options}"), status, says);
    }
}

#[test]
#[ignore = "needs ghdl: run ci/equiv"]
fn a_configuration_that_is_not_applied_is_named() {
    let ports = "is port (x : in bit_vector(7 downto 0); y : out bit_vector(7 downto 0)); end";
    let text = format!(
        "entity c {ports};
         architecture rtl of c is begin y <= x; end;
         architecture model of c is begin y <= x(3 downto 0) & x(7 downto 4); end;
         entity top {ports};
         architecture a of top is component c {ports} component; begin u : c port map (x, y); end;
         configuration chip of top is for a for u : c use entity work.c(rtl); end for; end for; end;"
    );
    swap("a.vhd", &text, "--top top", 0, "`chip` is not applied");
}

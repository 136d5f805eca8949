//! Each way in which a testbench must fail, and someone else's ports.

use super::simulator::{Bench, SIMULATORS, Simulator, failed, shell};

/// 18 bits, so that the first hex digit is half padding.
const ODD: &str = "theorem-7-g --name m --effort 0";

/// Runs the core `m` with the first `old` in its text replaced by `new`.
#[track_caller]
fn fails_with(bench: &Bench, [old, new]: [&str; 2], cause: &str) {
    let file = bench.file("m");
    let core = bench.scratch.read(&file);
    assert!(core.contains(old), "{old}");
    bench.scratch.write(&file, core.replacen(old, new, 1));
    failed(bench.simulate(&["m"], &[]), cause);
    bench.scratch.write(&file, core);
}

#[test]
#[ignore = "needs Icarus and GHDL: run ci/rtl"]
fn a_wrong_unknown_or_undriven_bit_fails() {
    for simulator in SIMULATORS {
        let bench = Bench::new(simulator).generate(ODD);
        bench.passed(bench.simulate(&["m"], &[]));
        for bit in [0, 17] {
            let port = simulator.pick(format!("assign y[{bit}] = "), format!("y({bit}) <= "));
            let values = simulator.pick(
                ["~", "1'b0; //", "1'bx; //", "1'bz; //"],
                ["not ", "'0'; --", "'X'; --", "'Z'; --"],
            );
            for value in values {
                fails_with(&bench, [&port, &format!("{port}{value}")], ", got ");
            }
            fails_with(&bench, [&port, simulator.pick("//", "--")], ", got ");
        }
        fails_with(
            &bench,
            simulator.pick([" ^ ", " | "], [" xor ", " or "]),
            ", got ",
        );
    }
}

#[test]
#[ignore = "needs Icarus and GHDL: run ci/rtl"]
fn a_missing_short_or_damaged_vector_file_fails() {
    for simulator in SIMULATORS {
        let bench = Bench::new(simulator).generate(ODD);
        let count = &bench.report["tests"];
        let whole = bench.scratch.read("m_tb.hex");
        let (most, last) = whole.trim_end().rsplit_once('\n').unwrap();
        let (input, output) = last.split_once(' ').unwrap();
        let flipped = u32::from_str_radix(output, 16).unwrap() ^ 1;
        let short = format!("vector {count} of {count} is missing");
        let with = |text: &str| {
            bench.scratch.write("m_tb.hex", text);
            bench.simulate(&["m"], &[])
        };
        failed(with(""), "vector 1 of");
        failed(with(&format!("{most}\n")), &short);
        failed(with(&format!("{most}\n{input}")), &short);
        failed(with(&format!("{most}\n{input} xxxxx\n")), &short);
        failed(with(&format!("{most}\n{input} ghijk\n")), &short);
        failed(
            with(&format!("{most}\n{input} {}", &output[..3])),
            &format!("vector {count}"),
        );
        failed(
            with(&format!("{most}\n{input} {flipped:05x}\n")),
            &format!("vector {count}: input"),
        );
        failed(with(&format!("{whole}{last}\n")), "more than");
        bench.passed(with(&format!("{whole}\n").replace('\n', "\r\n")));

        std::fs::remove_file(bench.scratch.path("m_tb.hex")).unwrap();
        failed(bench.simulate(&["m"], &[]), "cannot open m_tb.hex");
    }
}

#[test]
#[ignore = "needs Icarus and GHDL: run ci/rtl"]
fn a_broken_handshake_fails() {
    for simulator in SIMULATORS {
        let bench = Bench::new(simulator).generate(&format!("{ODD} --arch serial"));
        let finishing = simulator.pick("done <= steps_left == 1;", "done <= '1';");
        let never = simulator.pick("done <= 1'b0;", "done <= '0';");
        fails_with(&bench, [finishing, never], "timed out after 1003 clocks");
        let unknown = simulator.pick("done <= 1'bx;", "done <= 'X';");
        fails_with(&bench, [finishing, unknown], "done is");
        // The first `never` in the core is its reset.
        fails_with(&bench, [never, ""], "done is");
        let early = simulator.pick(["== 1;", "== 2;"], ["left = 1", "left = 2"]);
        fails_with(&bench, early, ", got ");
        let restless = simulator.pick(
            ["else if (steps_left != 0)", "else"],
            ["elsif steps_left /= 0 then", "else"],
        );
        fails_with(&bench, restless, ", got ");
    }
}

const SPLIT_VERILOG: &str = "`timescale 1ns / 1ps
module theirs (input [7:0] a0, a1, a2, a3, input decrypt, input [3:0] mode, output [15:0] hi, lo);
    wire [31:0] mixed;
    inner core ({a0, a1, a2, a3}, mixed);
    assign {hi, lo} = !decrypt && mode == 4'h3 ? mixed : 32'h0;
endmodule
";

const SPLIT_VHDL: &str = "library ieee; use ieee.std_logic_1164.all;
entity theirs is port (
    a0, a1, a2, a3 : in std_logic_vector(7 downto 0);
    decrypt : in std_logic;
    mode : in std_logic_vector(3 downto 0);
    hi, lo : out std_logic_vector(15 downto 0));
end;
architecture a of theirs is
    signal whole, mixed : std_logic_vector(31 downto 0);
begin
    whole <= a0 & a1 & a2 & a3;
    core : entity work.inner port map (whole, mixed);
    hi <= mixed(31 downto 16) when decrypt = '0' and mode = x\"3\" else x\"0000\";
    lo <= mixed(15 downto 0);
end;
";

const CLOCKED_VERILOG: &str = "`timescale 1ns / 1ps
module theirs (input ck, rst_n, go, input [31:0] d, output [31:0] q, output reg ok);
    inner core (d, q);
    always @(posedge ck) ok <= rst_n && !go;
endmodule
";

const CLOCKED_VHDL: &str = "library ieee; use ieee.std_logic_1164.all;
entity theirs is port (
    ck, rst_n, go : in std_logic;
    d : in std_logic_vector(31 downto 0);
    q : out std_logic_vector(31 downto 0);
    ok : out std_logic);
end;
architecture a of theirs is
begin
    core : entity work.inner port map (d, q);
    ok <= rst_n and not go when rising_edge(ck);
end;
";

/// A testbench for the module `theirs`, which wraps our AES core.
fn wrapping(simulator: Simulator, wrapper: &str, ports: &str) -> Bench {
    let bench = Bench::new(simulator).generate("aes --name inner --effort 0");
    bench.scratch.write(&bench.file("theirs"), wrapper);
    bench.generate(&format!("aes --top theirs {ports}"))
}

#[test]
#[ignore = "needs Icarus and GHDL: run ci/rtl"]
fn split_and_tied_ports_reach_their_module() {
    for simulator in SIMULATORS {
        let wrapper = simulator.pick(SPLIT_VERILOG, SPLIT_VHDL);
        let right = "--input a0,a1,a2,a3 --output hi,lo --tie decrypt=0 --tie mode=0x3";
        let bench = wrapping(simulator, wrapper, right);
        bench.passed(bench.simulate(&["inner", "theirs"], &[]));
        for (old, new) in [
            ("a0,a1", "a1,a0"),
            ("hi,lo", "lo,hi"),
            ("decrypt=0", "decrypt=1"),
            ("0x3", "0b1100"),
            ("--input", "--inverse --input"),
            ("--input", "--order lsb-first --input"),
        ] {
            let bench = wrapping(simulator, wrapper, &right.replace(old, new));
            failed(bench.simulate(&["inner", "theirs"], &[]), ", got ");
        }
    }
}

#[test]
#[ignore = "needs Icarus and GHDL: run ci/rtl"]
fn a_clocked_module_keeps_its_own_names_and_reset() {
    for simulator in SIMULATORS {
        let wrapper = simulator.pick(CLOCKED_VERILOG, CLOCKED_VHDL);
        let hold = [simulator.pick("HOLD_X=1", "HOLD_X=true")];
        let ports =
            "--arch serial --input d --output q --clock ck --reset rst_n --start go --done ok";
        let bench = wrapping(simulator, wrapper, &format!("{ports} --reset-low"));
        bench.passed(bench.simulate(&["inner", "theirs"], &hold));
        failed(bench.simulate(&["inner", "theirs"], &[]), ", got ");
        let bench = wrapping(simulator, wrapper, ports);
        failed(bench.simulate(&["inner", "theirs"], &hold), "timed out");
    }
}

/// A byte comes in at each edge. With `sel` the output gives either half of the word.
const STREAMED: [&str; 2] = [
    "`timescale 1ns / 1ps
module theirs #(parameter ON = 0) (input ck, take, sel, input [15:0] d, input [31:0] r, output [15:0] q);
    reg [31:0] word;
    wire [31:0] masked, mask;
    inner a (word ^ r, masked), b (r, mask);
    always @(posedge ck) if (take && ON) word <= {word[23:0], d[15:8]};
    assign q = sel ? masked[15:0] ^ mask[15:0] : masked[31:16] ^ mask[31:16];
endmodule
",
    "library ieee; use ieee.std_logic_1164.all;
entity theirs is generic (ON_OFF : natural := 0); port (
    ck, take, sel : in std_logic; d : in std_logic_vector(15 downto 0);
    r : in std_logic_vector(31 downto 0); q : out std_logic_vector(15 downto 0));
end;
architecture a of theirs is
    signal word, share, masked, mask, sum : std_logic_vector(31 downto 0);
begin
    share <= word xor r; sum <= masked xor mask;
    u : entity work.inner port map (share, masked);
    v : entity work.inner port map (r, mask);
    word <= word(23 downto 0) & d(15 downto 8) when rising_edge(ck) and take = '1' and ON_OFF = 1;
    q <= sum(15 downto 0) when sel = '1' else sum(31 downto 16);
end;
",
];

#[test]
#[ignore = "needs Icarus and GHDL: run ci/rtl"]
fn the_port_options_of_equiv_make_a_testbench_too() {
    for simulator in SIMULATORS {
        let right = format!(
            "--input d[15:8] --output q --tie d[7:0]=0x00,take=1,1,1,1,0 --mask r --select sel=0,1 \
             --clock ck --cycles 5 --stream --count 1 --param {}=1",
            simulator.pick("ON", "ON_OFF")
        );
        for (old, new) in [
            ("", ""),
            ("sel=0,1", "sel=1,0"),
            ("1,0 --mask", "1 --mask"),
            ("--stream", "--stream --interleave 2"),
        ] {
            let bench = wrapping(
                simulator,
                simulator.pick(STREAMED[0], STREAMED[1]),
                &right.replace(old, new),
            );
            let run = shell(
                &bench.scratch,
                simulator.pick(
                    "iverilog -o a inner.v theirs.v aes_tb.v && vvp -N a",
                    "ghdl -c --std=08 inner.vhd theirs.vhd aes_tb.vhd -r aes_tb",
                ),
            );
            match old {
                "" => bench.passed(run),
                _ => failed(run, ", got "),
            }
        }
    }
}

#[test]
#[ignore = "needs Icarus and GHDL: run ci/rtl"]
fn data_that_pass_no_register_fail_unless_they_are_held() {
    for simulator in SIMULATORS {
        let wrapper = simulator.pick(
            "`timescale 1ns / 1ps
             module theirs(input clk, rst, start, output reg done, input [31:0] x, output [31:0] y);
             inner u(x, y); always @(posedge clk) done <= start; endmodule",
            "library ieee; use ieee.std_logic_1164.all;
             entity theirs is port (clk, rst, start : in std_logic; done : out std_logic;
                 x : in std_logic_vector(31 downto 0); y : out std_logic_vector(31 downto 0)); end;
             architecture a of theirs is begin
                 u : entity work.inner port map (x, y); done <= start when rising_edge(clk); end;",
        );
        let clocked = "--tie rst=0,start=0 --cycles 1";
        for (held, fleeting) in [
            ("--arch serial --hold-input", "--arch serial"),
            (clocked, &format!("{clocked} --stream")),
        ] {
            let bench = wrapping(simulator, wrapper, held);
            bench.passed(bench.simulate(&["inner", "theirs"], &[]));
            let bench = wrapping(simulator, wrapper, fleeting);
            failed(bench.simulate(&["inner", "theirs"], &[]), ", got ");
        }
    }
}

mod full {
    use super::*;

    /// Verilator has no x, so an unread vector would be a passing word of zeros.
    #[test]
    #[ignore = "slow, and needs Verilator: run ci/rtl --full"]
    fn a_two_state_simulator_passes_only_on_the_whole_file() {
        let bench = Bench::new(Simulator::Icarus).generate(&format!("{ODD} --arch serial"));
        shell(
            &bench.scratch,
            "verilator --binary --top-module m_tb m.v m_tb.v",
        )
        .exits(0);
        // `exit` turns Verilator's abort into a status.
        let run = |before: &str| shell(&bench.scratch, &format!("{before}; obj_dir/Vm_tb; exit"));
        bench.passed(run("ulimit -c 0"));
        failed(run("ulimit -c 0; sed -i '$d' m_tb.hex"), "is missing");
        failed(run("ulimit -c 0; rm m_tb.hex"), "cannot open");
    }
}

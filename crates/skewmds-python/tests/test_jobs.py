"""Each job, beside the command that does the same."""

import json
from pathlib import Path

import pytest
import skewmds
from skewmds import InputError, Layer

SEARCH = {"family": "quasi-recursive", "modulus": 0x13, "size": 4, "frobenius": 1}
SEARCH_COMMAND = "search --family quasi-recursive --modulus 0x13 --size 4 --frobenius 1"


def test_check(aes, same_as):
    report = aes.check()
    assert (report.mds, report.branch_number["linear"]) == (True, 5)
    same_as(report, "check aes")
    same_as(
        Layer.load("led").check(method="minors", notation="powers", relatives=True),
        "check led --method minors --notation powers --relatives",
    )


def test_a_certificate_is_that_of_the_command(aes, command):
    assert aes.check(certificate="ours.v", with_vectors=True, confirm=True).mds
    command("check aes --certificate theirs.v --with-vectors --confirm")
    assert Path("ours.v").read_bytes() == Path("theirs.v").read_bytes()


def test_a_check_is_no_truth_value_since_any_matrix_passes():
    report = Layer([[1, 1], [1, 1]], modulus=0x13).check()
    assert report.passed and report.mds is False
    with pytest.raises(TypeError, match="mds"):
        bool(report)


def test_a_false_expectation_fails_the_check_and_warns_of_the_vectors(aes):
    layer = Layer.parse(aes.to_toml().replace("mds = true", "mds = false"))
    with pytest.raises(AssertionError, match="mds"):
        layer.check().assert_passed()
    with pytest.warns(skewmds.ExpectationWarning, match="mds"):
        layer.vectors()


@pytest.mark.parametrize("takes", [int, bytes, str, list])
def test_a_right_function_passes(aes, takes):
    seen = set()

    def function(x):
        seen.add(type(x))
        return aes.apply(x)

    assert aes.test(function, takes=takes, count=10)
    assert seen == {takes}


def test_the_inverse_is_tested_only_when_asked(aes):
    assert aes.test(aes.invert, inverse=True, count=10)
    assert not aes.test(aes.invert, count=10)


def test_a_wrong_function_gets_the_diagnosis_of_diff(aes, command):
    adapter = Path(__file__).parents[2] / "skewmds-diff/adapters/adapter.sh"
    Path("adapter.sh").write_text(adapter.read_text())
    diff = command("diff aes --only apply --count 9 --json -- sh adapter.sh 0x11d")
    report = aes.test(Layer(aes.to_list(), modulus=0x11D).apply, count=9)
    assert report.diagnoses[0]["fault"] == "wrong-modulus"
    assert report.to_dict() == json.loads(diff.stdout) | {"replay": None}


def test_an_answer_with_excess_bits_fails(aes):
    assert not aes.test(lambda x: aes.apply(x) | (x & 1) << 32, count=10)
    assert not aes.test(lambda x: [a | 256 for a in aes.apply(x)], takes=list, count=10)


def test_a_function_that_gives_no_word_never_passes(aes):
    with pytest.raises(InputError, match="the answer to .{8}: .*NoneType"):
        aes.test(lambda x: None)
    with pytest.raises(ZeroDivisionError):
        aes.test(lambda x: aes.apply(x) + 0 // (x != 0x80))


def test_vectors(aes, command):
    vectors = aes.vectors(count=3, seed=7)
    assert (
        vectors.text("rsp") == command("gen aes --count 3 --seed 7 --format rsp").stdout
    )
    assert vectors.rounds() == command("gen aes --count 3 --seed 7 --rounds").stdout
    assert len(vectors.pairs()) == vectors.groups["apply"]
    assert all(aes.apply(x) == y for x, y in vectors.pairs())
    assert all(aes.invert(x) == y for x, y in vectors.pairs(inverse=True))
    assert skewmds.verify(vectors.write("kat").files[-1])


@pytest.mark.parametrize(("modulus", "passed"), [(0x11B, True), (0x11D, False)])
def test_verify_grades_a_log(aes, same_as, modulus, passed):
    vectors, device = aes.vectors(), Layer(aes.to_list(), modulus=modulus)
    Path("aes.req").write_text(vectors.text("req", group="apply"))
    answers = [f"{device.apply(x):08x}\n" for x, _ in vectors.pairs()]
    Path("log").write_text("".join(answers))
    report = skewmds.verify("aes.req", responses="log", spec=aes)
    assert bool(report) is passed
    same_as(report, "verify aes.req --responses log --spec aes")


def test_verify_takes_a_pattern(aes):
    vectors = aes.vectors(count=0)
    Path("aes.req").write_text(vectors.text("req", group="apply"))
    Path("log").write_text("".join(f"<{y:08x}> <{x:08x}\n" for x, y in vectors.pairs()))
    assert skewmds.verify("aes.req", responses="log", pattern="<(.{8})>")
    assert not skewmds.verify("aes.req", responses="log", pattern="> <(.{8})")


def test_verify_takes_the_words_of_its_layer(aes):
    layer = aes.with_words(order="lsb-first")
    Path("pairs.hex").write_text("455313db bca14d8e\n")
    assert skewmds.verify("pairs.hex", spec=layer)
    assert not skewmds.verify("pairs.hex", spec=layer, order="msb-first")


def test_verify_pairs(aes, same_as):
    report = aes.verify_pairs([(0xD4BF5D30, [0x04, 0xB6, 0x58, 0x82])])
    assert not report
    same_as(report, "verify --spec aes --pair d4bf5d30 04b65882")
    layer = aes.with_words(columns=2, layout="row-major", reflect_bits=True)
    assert layer.verify_pairs([(0x1234, layer.invert(0x1234))], inverse=True)
    with pytest.raises(InputError, match="is not 4 cells of 8 bits"):
        aes.verify_pairs([(0, [0, 0, 0, 256])])
    with pytest.raises(InputError):
        aes.verify_pairs([])


def test_explain(aes, command):
    assert (
        f"{aes.explain(0xDB135345)}\n" == command("apply aes db135345 --explain").stdout
    )


def test_rtl(aes, same_as):
    report = aes.rtl("sim", lang="vhdl", inverse=True, name="mix", effort=0, count=1)
    same_as(
        report,
        "rtl aes --out sim --lang vhdl --inverse --name mix --effort 0 --count 1",
    )


def test_trade_off(aes, same_as):
    report = aes.trade_off(inverse=True, effort=1, max_depth=6, seed=3)
    same_as(report, "rtl aes --trade-off --inverse --effort 1 --max-depth 6 --seed 3")


def test_a_modulus_that_looks_like_a_prime_warns(command):
    goldilocks = 2**64 - 2**32 + 1
    Path("m.txt").write_text("1 2\n2 1\n")
    spec = command(f"construct --modulus {goldilocks:#x} --size 2").stdout
    printed = command(f"check m.txt --modulus {goldilocks:#x}").stderr
    for make in (
        lambda: Layer([[1, 2], [2, 1]], modulus=goldilocks),
        lambda: Layer.parse(spec),
        lambda: Layer.load("m.txt", modulus=goldilocks),
    ):
        with pytest.warns(skewmds.ModulusWarning, match="prime") as caught:
            make()
        assert str(caught[0].message) in printed


def test_prove(aes, same_as):
    aes.rtl(".", effort=0)
    right = aes.prove("aes.v", top="aes", vcd="wave.vcd")
    assert right.equivalent is True and not Path("wave.vcd").exists()
    same_as(right, "equiv aes aes.v --top aes")
    wrong = aes.prove([Path("aes.v")], top="aes", inverse=True, vcd="wave.vcd")
    assert "$enddefinitions" in Path("wave.vcd").read_text()
    assert not wrong and wrong.equivalent is False
    example = wrong.counterexample
    assert aes.invert(example["input"]) == example["expected"]
    assert aes.apply(example["input"]) == example["actual"]


def test_prove_takes_ports_ties_and_parameters():
    Path("top.v").write_text("""
        module top #(parameter P = 0) (input [3:0] a, b, input t, output [7:0] z);
            assign z = {b, a} ^ {t, P[0], 1'b`D};
        endmodule""")
    swap = Layer([[0, 1], [1, 0]], modulus=0x13)
    ports = {"top": "top", "input": ["a", "b"], "output": "z", "define": {"D": 0}}
    assert swap.prove("top.v", tie={"t": False}, **ports)
    assert (
        swap.prove("top.v", tie={"t": 0}, param={"P": 1}, **ports).equivalent is False
    )


def test_prove_takes_a_clocked_design():
    Path("top.v").write_text("""
        module top (input ck, load, input [7:0] x, output reg [7:0] y);
            always @(posedge ck) y <= load ? x : {y[3:0], y[7:4]};
        endmodule""")
    swap = Layer([[0, 1], [1, 0]], modulus=0x13)
    ports = {"top": "top", "clock": "ck", "tie": {"load": [1, 0]}}
    assert swap.prove("top.v", cycles=2, **ports)
    assert swap.prove("top.v", cycles=3, **ports).equivalent is False
    with pytest.raises(TypeError, match="'cycle'"):
        swap.prove("top.v", cycle=2, **ports)


def test_rtl_writes_a_testbench_for_your_own_module(aes, same_as):
    report = aes.rtl("sim", top="mix", input="a,b", tie={"t": 1}, count=1)
    same_as(report, "rtl aes --out sim --top mix --input a,b --tie t=1 --count 1")
    with pytest.raises(InputError, match="top"):
        aes.rtl("sim", input="a")


def test_an_undecided_proof_is_false(aes, monkeypatch):
    aes.rtl(".", effort=0)
    monkeypatch.setenv("PATH", "")
    report = aes.prove("aes.v", top="aes")
    assert (report.outcome, report.equivalent, bool(report)) == (
        "undecided",
        None,
        False,
    )


def test_prove_program():
    Path("circuit.txt").write_text("y0 = x0 + x1\ny1 = x1\n")
    report = Layer([[1, 1], [0, 1]], cell_bits=1).prove_program("circuit.txt")
    assert report and report.xor_gates == 1
    assert not Layer([[1, 0], [1, 1]], cell_bits=1).prove_program("circuit.txt")


def test_rtl_writes_a_program_that_is_proved(aes):
    aes.rtl(".", effort=0, program="plain")
    assert aes.prove_program("aes.slp")
    assert not aes.prove_program("aes.slp", inverse=True)


def test_construct(command):
    layer = skewmds.construct(modulus=0x11B, size=7, involutory=True)
    printed = command("construct --modulus 0x11b --size 7 --involutory").stdout
    assert layer.to_toml() == printed
    with pytest.raises(InputError, match="no 7×7 MDS layer"):
        skewmds.construct(modulus=0x7, size=7)


def test_search(same_as):
    same_as(skewmds.search(**SEARCH, threads=1), f"{SEARCH_COMMAND} --count")
    report = skewmds.search(**SEARCH, involutory=True, limit=2, seed=5)
    same_as(report, f"{SEARCH_COMMAND} --involutory --limit 2 --seed 5")
    assert [layer.check().involutory for layer in report.layers] == [True, True]


@pytest.mark.parametrize(
    "options",
    [
        {"size": 0},
        {"frobenius": 4},
        {"beta": 16},
        {"limit": 0},
        {"limit": 1, "ignore_mds": True},
        {"minimize": "serial"},
        {"threads": 0},
    ],
)
def test_an_unsound_search_is_refused(options):
    with pytest.raises(InputError):
        skewmds.search(**SEARCH | options)

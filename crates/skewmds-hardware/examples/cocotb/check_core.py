"""Runs a skewmds JSON vector file through a combinational core, with cocotb 2.

    skewmds rtl aes --out sim
    skewmds gen aes > sim/aes.json
    python check_core.py sim/aes.json aes sim/aes.v

The exit status is 0 only if every vector of the group ran and passed.
"""

import argparse
import json
import os
import sys
import tempfile
from pathlib import Path
from typing import Any

import cocotb
from cocotb.triggers import Timer
from cocotb_tools.check_results import get_results
from cocotb_tools.runner import get_runner


def read_vectors(path: Path, operation: str) -> list[dict[str, Any]]:
    """The tests of one group. A file that has lost some is an error."""
    document = json.loads(path.read_text(encoding="utf-8-sig"))
    groups = {group["operation"]: group["tests"] for group in document["testGroups"]}
    if sum(map(len, groups.values())) != document["numberOfTests"]:
        raise ValueError(f"{path} does not hold its {document['numberOfTests']} tests")
    if not groups.get(operation):
        raise ValueError(f"{path} has no {operation} vectors")
    return list(groups[operation])


async def known_answers(dut: Any) -> None:
    """Drives each input on port x and compares port y."""
    for test in read_vectors(Path(os.environ["VECTORS"]), os.environ["OPERATION"]):
        dut.x.value = int(test["input"], 16)
        await Timer(10, unit="ns")
        # Bits are compared as text, so that X and Z equal nothing.
        expected = format(int(test["output"], 16), f"0{len(dut.y)}b")
        actual = str(dut.y.value)
        if actual != expected:
            raise AssertionError(
                f"tcId {test['tcId']} {test['flags']}: input {test['input']}, "
                f"expected {expected}, got {actual}"
            )


test_known_answers = cocotb.test()(known_answers)


def main() -> int:
    """Builds the core with Icarus Verilog and runs the test above on it."""
    parser = argparse.ArgumentParser(description="Check a core against JSON vectors.")
    parser.add_argument("vectors", type=Path, help="a file from `skewmds gen`")
    parser.add_argument("top", help="the module, with ports x and y")
    parser.add_argument("sources", type=Path, nargs="+", help="its Verilog files")
    parser.add_argument("--operation", choices=["apply", "inverse"], default="apply")
    args = parser.parse_args()

    runner = get_runner("icarus")
    with tempfile.TemporaryDirectory() as build:
        runner.build(
            sources=args.sources,
            hdl_toplevel=args.top,
            build_dir=build,
            timescale=("1ns", "1ps"),
        )
        results = runner.test(
            test_module=Path(__file__).stem,
            hdl_toplevel=args.top,
            extra_env={
                "VECTORS": str(args.vectors.resolve()),
                "OPERATION": args.operation,
            },
        )
        # The simulator exits with 0 even when a test fails.
        ran, failed = get_results(results)
    return 0 if ran > 0 and failed == 0 else 1


if __name__ == "__main__":
    sys.exit(main())

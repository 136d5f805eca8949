"""Long jobs let other threads run, and stop on Ctrl-C."""

import multiprocessing
import os
import signal
import threading
import time
from pathlib import Path

import pytest
import skewmds
from skewmds import Layer

ENDLESS = 10**9
"""No job of this size ends before the time-out in pyproject.toml."""


def threads():
    return set(os.listdir("/proc/self/task"))


def interrupt(job, release=lambda: None):
    """Waits for the job's threads to end, so one that goes on meets the time-out.

    The signal comes from another Python thread, which needs the GIL to send it.
    """
    # A background job inherits SIGINT as ignored, and Python then installs no handler.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    before = threads()
    timer = threading.Timer(0.3, os.kill, [os.getpid(), signal.SIGINT])
    with pytest.raises(KeyboardInterrupt):
        timer.start()
        job()
    release()
    while threads() - before:
        time.sleep(0.01)


def test_a_search_stops_and_saves_its_checkpoint():
    options = {"family": "quasi-recursive", "modulus": 0x11B, "size": 5}
    interrupt(lambda: skewmds.search(**options, checkpoint="saved.json"))
    with pytest.raises(skewmds.InputError, match="repeat the options that made it"):
        skewmds.search(**options, frobenius=1, checkpoint="saved.json")


def test_a_check_stops():
    layer = skewmds.construct(modulus=0x11B, size=20)
    interrupt(lambda: layer.check(method="minors"))


def test_the_confirmation_of_a_check_stops():
    interrupt(lambda: Layer.load("kuznyechik").check(confirm=True))


@pytest.mark.parametrize("name", ["aes", "kuznyechik"])
def test_the_search_for_a_circuit_stops_and_leaves_no_file(name):
    interrupt(lambda: Layer.load(name).rtl("sim", effort=10**6))
    assert [path for path in Path().rglob("*") if path.is_file()] == []


def test_a_test_stops(aes):
    interrupt(lambda: aes.test(aes.apply, count=ENDLESS))


def test_writing_stops_and_leaves_no_file(aes):
    interrupt(lambda: aes.vectors(count=ENDLESS).write("kat"))
    assert [path for path in Path().rglob("*") if path.is_file()] == []


def test_a_proof_stops_and_leaves_no_process(aes, monkeypatch):
    Path("top.v").write_text("module top(input [31:0] x, output [31:0] y); endmodule")
    Path("yosys").write_text("#!/bin/sh\nexec sleep 1000\n")
    Path("yosys").chmod(0o755)
    monkeypatch.setenv("PATH", str(Path.cwd()), prepend=os.pathsep)
    interrupt(lambda: aes.prove("top.v", top="top"))
    with pytest.raises(ChildProcessError):
        os.waitpid(-1, os.WNOHANG)


def test_a_job_that_cannot_notice_is_left_behind():
    os.mkfifo("pipe")
    interrupt(lambda: Layer.load("pipe"), lambda: Path("pipe").write_text(""))


def is_mds(layer):
    return layer.check(method="minors").mds


def test_jobs_run_after_a_fork():
    layer = skewmds.construct(modulus=0x11B, size=12)
    assert is_mds(layer)
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert pool.map(is_mds, [layer, Layer([[0]], modulus=0x13)]) == [True, False]

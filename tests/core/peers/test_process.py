import os
import signal
import subprocess
import sys

import pytest

from magyari import CheckFailedError
from magyari.peers.process import run_process

# The program and its child both hold a named pipe open. Reading it ends only when both are gone.
FAMILY = """
import os, time
pipe = open("pipe", "w")
if os.fork():
    print(1, file=pipe, flush=True)
time.sleep(60)
print("survived", file=pipe)
"""


def python(code):
    return [sys.executable, "-S", "-c", code]


def test_arguments_meet_no_shell(tmp_path):
    words = ["a b", "$HOME", "; touch x", "*"]
    result = run_process([*python("import sys; print(sys.argv[1:])"), *words], tmp_path)
    assert (result.ending, result.status) == ("exit", 0)
    assert (tmp_path / "stdout").read_text() == f"{words}\n"


def test_failures_are_told(tmp_path):
    assert run_process(python("raise SystemExit('a\\nb\\x1b')"), tmp_path).complaint == "exit status 1: b"
    assert "signal 9" in run_process(python("import os; os.kill(os.getpid(), 9)"), tmp_path).complaint
    with pytest.raises(CheckFailedError, match="cannot run"):
        run_process([str(tmp_path / "absent")], tmp_path)


def test_the_peak_is_the_programs_own(tmp_path):
    ballast = b"1" * 200_000_000
    assert run_process(python("pass"), tmp_path).peak_bytes < len(ballast) / 4
    assert 100e6 < run_process(python("b'1' * 100_000_000"), tmp_path).peak_bytes < 150e6


@pytest.mark.skipif(sys.platform != "linux", reason="needs /proc")
def test_the_memory_limit_covers_children(tmp_path):
    code = "import os, time; data = b'' if os.fork() else b'1' * 100_000_000; time.sleep(60)"
    result = run_process(python(code), tmp_path, max_bytes=60e6)
    assert (result.ending, result.status) == ("memory", -signal.SIGKILL)


def test_the_time_limit(tmp_path):
    result = run_process(python("import time; time.sleep(60)"), tmp_path, max_seconds=0.1)
    assert (result.ending, result.status) == ("timeout", -signal.SIGKILL)


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM, signal.SIGKILL])
def test_the_program_and_its_children_die_with_the_caller(tmp_path, number):
    os.mkfifo(tmp_path / "pipe")
    code = (
        "import pathlib, signal, sys; from magyari.peers.process import run_process\n"
        "signal.signal(signal.SIGINT, signal.default_int_handler)\n"
        "run_process(sys.argv[1:], pathlib.Path.cwd())"
    )
    command = [sys.executable, "-c", code, *python(FAMILY)]
    with (
        subprocess.Popen(command, cwd=tmp_path, stderr=subprocess.DEVNULL) as caller,
        open(tmp_path / "pipe") as pipe,
    ):
        assert pipe.readline() == "1\n"
        caller.send_signal(number)
        assert pipe.read() == ""

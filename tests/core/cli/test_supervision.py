import json
import os
import signal
from contextlib import suppress

import psutil
import pytest

from support.runs import CRASH, KILLED, STUCK, eventually, finish, is_running, program, square_root_file


def solving(folder, constant, *arguments, command="solve", **options):
    path = square_root_file(folder, constant)
    return program(folder, command, path, "--factorizer", "moody", *arguments, **options)


def stuck_family(process, folder):
    eventually((folder / "pids").exists)
    family = [child.pid for child in psutil.Process(process.pid).children(recursive=True)]
    assert set(map(int, (folder / "pids").read_text().split())) <= set(family)
    return family


def test_standard_input_and_the_record(tmp_path):
    environment = os.environ | {"MAGYARI_RECORD": "record"}
    with program(tmp_path, "solve", "-", "--json", env=environment) as process:
        status, out, err = finish(process, "x^2 - 4")
    assert (status, json.loads(out)["degree"], err) == (0, 2, "")
    assert "basis" in json.loads((tmp_path / "record").read_text())["seconds"]


@pytest.mark.parametrize(("encoding", "shown"), [("ascii", "λ"), ("latin-1", "\\u03bb")])
def test_greek_names_in_a_narrow_locale(tmp_path, encoding, shown):
    environment = os.environ | {"PYTHONIOENCODING": encoding}
    with program(tmp_path, "solve", "-", env=environment, encoding="utf-8") as process:
        status, out, _ = finish(process, "λ - 4")
    assert (status, shown in out) == (0, True)


def test_the_status_of_an_error_comes_through(tmp_path):
    with program(tmp_path, "solve", "absent") as process:
        assert finish(process) == (2, "", "magyari: cannot read absent: no such file or directory\n")


@pytest.mark.parametrize("command", [["solve"], ["sweep", "--out", "out"]])
@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGKILL])
def test_a_signal_ends_a_flint_call_and_every_child(tmp_path, command, number):
    with solving(tmp_path, STUCK, *command[1:], command=command[0]) as process:
        family = stuck_family(process, tmp_path)
        process.send_signal(number)
        expected = (130, "", "magyari: interrupted\n") if number == signal.SIGINT else (-9, "", "")
        assert finish(process) == expected
    eventually(lambda: not any(map(is_running, family)))


def test_the_time_out_ends_a_flint_call_in_silence(tmp_path):
    with solving(tmp_path, STUCK, "--timeout", 1.5) as process:
        assert finish(process) == (4, "", "magyari: stopped at the time-out of 1.5 s\n")


@pytest.mark.parametrize(("mood", "status", "cause"), [(CRASH, 1, "crashed"), (KILLED, 4, "memory")])
def test_a_sudden_end_is_one_line(tmp_path, mood, status, cause):
    with solving(tmp_path, mood) as process:
        found, out, err = finish(process)
    assert (found, out, err.count("\n")) == (status, "", 1)
    assert cause in err


def test_a_terminal_sees_progress_during_a_flint_call(tmp_path):
    screen, terminal = os.openpty()
    os.set_blocking(screen, False)
    seen = bytearray()

    def shows(text):
        with suppress(BlockingIOError):
            seen.extend(os.read(screen, 10_000))
        return text in seen

    with solving(tmp_path, STUCK, stderr=terminal, env=os.environ | {"TERM": "xterm"}) as process:
        eventually(lambda: shows(b": stuck in FLINT"))
        process.send_signal(signal.SIGINT)
        eventually(lambda: shows(b"interrupted"))
    assert b"stuck" not in seen.rpartition(b"\x1b[K")[2]
    os.close(screen)
    os.close(terminal)


def test_ctrl_z_reaches_the_worker(tmp_path):
    with solving(tmp_path, STUCK, process_group=0) as process:
        stuck_family(process, tmp_path)
        worker = psutil.Process(int((tmp_path / "pids").read_text().split()[0]))
        process.send_signal(signal.SIGTSTP)
        for stopped in (worker, psutil.Process(process.pid)):
            eventually(lambda stopped=stopped: stopped.status() == psutil.STATUS_STOPPED)
        process.send_signal(signal.SIGCONT)
        eventually(lambda: worker.status() != psutil.STATUS_STOPPED)

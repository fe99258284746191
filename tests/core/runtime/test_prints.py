"""What a plugin prints harms no result, and reaches the user."""

import json
import subprocess
import sys
import time

import pytest

import magyari
from magyari.compare.timing import MAGYARI
from magyari.plugin import Context, isolated
from magyari.runtime.settings import Settings
from support.packages import PRELUDE, temporary_site
from support.runs import run_python

CHATTY = """
import atexit, ctypes, os, sys

class Chatty(Engine):
    name = "chatty"

    def missing(self):
        print("asked")

    def groebner(self, system, context):
        print("in Python")
        os.write(1, b"to the descriptor\\n")
        ctypes.CDLL(None).printf(b"in C\\n")
        sys.stdout.buffer.write("as bytes: λ\\n".encode())
        if context.settings.seed == 1:
            print("left open", end="")
            raise LimitError("too large for me")
        return reference_basis(system)

@hookimpl
def register_engines(register):
    register(Chatty())

if "--json" in sys.argv:
    atexit.register(print, "at exit")
"""
LINES = ["in Python", "to the descriptor", "in C", "as bytes: λ"]


@pytest.fixture
def chatty(tmp_path):
    (tmp_path / "system").write_text("x^2 + y^2 = 5, x*y = 2")
    with temporary_site(tmp_path) as site:
        site.install("chatty", PRELUDE + CHATTY)
        yield tmp_path


@pytest.mark.parametrize("command", [["solve"], ["sweep", "--out", "out"]])
def test_json_stays_whole(chatty, command):
    arguments = [*command, "system", "--engine", "chatty", "--json"]
    done = subprocess.run([*MAGYARI, *arguments], cwd=chatty, capture_output=True, text=True, check=True)
    assert json.loads(done.stdout)["plugins"]["engine"] == "chatty"
    assert [done.stderr.splitlines().count(line) for line in [*LINES, "at exit"]] == [1] * 5


def test_the_list_of_plugins_stays_whole(chatty, cli):
    listing = cli("plugins", "--json")
    assert ("chatty" in [each["name"] for each in listing.json["available"]], listing.err) == (
        True,
        "asked\n",
    )


def test_compare_passes_it_on_once(chatty, cli):
    command = ["compare", chatty / "system", "--engine", "chatty", "--json", "--measure", "process"]
    outcome = cli(*command, "--repeats", 2)
    assert [run["status"] for run in outcome.json["runs"]] == ["ok"]
    assert [outcome.err.count(f"chatty on system printed: {line}\n") for line in LINES] == [1] * 4
    refusal = cli(*command, "--seed", 1)
    assert [(run["status"], run["detail"]) for run in refusal.json["runs"]] == [("limit", "too large for me")]
    assert "printed: left open" in refusal.err


def test_a_run_with_a_time_out_prints_to_the_callers_output(chatty):
    done = run_python("import magyari; print('before'); magyari.groebner('x', engine='chatty', timeout=60)")
    assert [done.stdout.splitlines().count(line) for line in ["before", *LINES]] == [1] * 5


def test_it_reaches_a_notebook_whole_and_even_at_the_time_out(company, capsys):
    text = "λ" * 999 + "a" + "λ" * 999

    def chatter():
        print(text)
        print("warning", file=sys.stderr)
        time.sleep(300)

    with pytest.raises(magyari.TimeLimitError):
        isolated(chatter, Context(Settings(timeout=0.4)))
    assert capsys.readouterr() == (text + "\n", "warning\n")

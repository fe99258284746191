"""Parting work from start-up. No test reads a clock: the times are made up, or calls are counted."""

import pytest

from magyari.compare.contestants import Contestant, line_up
from magyari.compare.problems import family_problem
from magyari.compare.rules import Rules
from magyari.compare.runs import ProcessTrial
from magyari.compare.timing import Timer
from magyari.compare.work import Seconds, net_work
from magyari.compare.work_timing import work_of
from magyari.runtime.context import Record
from support.packages import PRELUDE, needs_engine, temporary_site

PROBLEM = family_problem("katsura", 3)
# Notes each call: whether it had the problem cached, and whether a fork of it finds a module loaded.
REMEMBERING = """
import sys
CACHE = {}

def is_loaded():
    loaded = "colorsys" in sys.modules
    import colorsys
    return loaded

class Mine(Engine):
    name = "remembering"
    def groebner(self, system, context):
        key, loaded = tuple(system.texts()), isolated(is_loaded, context)
        if len(system.variables) == 3:
            with open(LOG, "a") as log:
                print("cached" if key in CACHE else "new", "warm" if loaded else "cold", file=log)
        if key not in CACHE:
            CACHE[key] = reference_basis(system)
        return CACHE[key]

@hookimpl
def register_engines(register):
    register(Mine())
"""


def remainder(times, startups):
    samples, idle = ([{"solve": each} for each in series] for series in (times, startups))
    return net_work(samples, idle, ["solve"]).total


def test_reading_and_printing_are_no_work():
    samples = [{"reading": 9, "basis": basis, "roots": 1, "digits": 9} for basis in (2, 50, 3)]
    assert net_work(samples, [], []).total == Seconds(3)


def test_a_remainder_in_the_noise_is_a_bound():
    assert remainder([29, 30, 31], [9, 10, 11]) == Seconds(20)
    assert remainder([10, 11, 12], [9, 10, 11]) == Seconds(3, is_bound=True)
    assert remainder([9, 9, 9], [10, 10, 10]) == Seconds(1, is_bound=True)
    assert remainder([7], []) == Seconds(7, is_bound=True)


def test_repeats_keep_the_imports_but_not_the_caches(tmp_path):
    log = tmp_path / "log"
    with temporary_site(tmp_path) as site:
        site.install("remembering", f"{PRELUDE}LOG = {str(log)!r}\n{REMEMBERING}")
        timer = Timer(PROBLEM, Contestant({"engine": "remembering"}), Rules("basis"))
        work = work_of(timer(), timer, "basis")
    whole_process, *repeats = log.read_text().splitlines()
    assert (whole_process, set(repeats), list(work.stages)) == ("new cold", {"new warm"}, ["basis"])


def test_a_long_run_is_not_repeated_and_loses_its_imports(monkeypatch):
    monkeypatch.setattr(
        Timer, "__call__", lambda _: ProcessTrial("ok", record=Record(seconds={"basis": 0.25}))
    )
    monkeypatch.delattr(Timer, "launch")
    trial = ProcessTrial("ok", seconds=4, record=Record(seconds={"basis": 3, "roots": 0.5, "digits": 0.25}))
    work = work_of(trial, Timer(PROBLEM, Contestant({"engine": "sympy"}), Rules()), "basis")
    assert work.stages == {"basis": Seconds(2.75), "roots": Seconds(0.5)}


@needs_engine("msolve")
@pytest.mark.parametrize(("status", "work"), [("ok", Seconds(0.5)), ("crash", Seconds(0.75, is_bound=True))])
def test_a_bare_program_loses_its_time_on_a_trivial_input(monkeypatch, status, work):
    def trial(timer):
        return (
            ProcessTrial("ok", seconds=0.75)
            if timer.problem is PROBLEM
            else ProcessTrial(status, seconds=0.25)
        )

    monkeypatch.setattr(Timer, "__call__", trial)
    timer = Timer(PROBLEM, *line_up({"engine": ["msolve-alone"]}, [], "solve", models=False), Rules())
    assert work_of(timer(), timer, None).total == work

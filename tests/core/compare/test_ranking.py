"""Ranks, charges and the finding, on made-up times."""

from dataclasses import replace

import pytest

from magyari.compare import prose
from magyari.compare.contestants import Contestant, line_up
from magyari.compare.problems import family_problem
from magyari.compare.report import Comparison
from magyari.compare.rules import Rules
from magyari.compare.runs import Measurement, ProcessTrial
from magyari.compare.work import Seconds, Work
from support.packages import needs_engine

PROBLEMS = [family_problem("eco", size) for size in range(3, 7)]


def trials(given):
    """From a status, the basis time, a list of such times, or the stages."""
    if isinstance(given, str):
        return [ProcessTrial(given)]
    if isinstance(given, list):
        return [trial for each in given for trial in trials(each)]
    stages = given if isinstance(given, dict) else {"basis": Seconds(given), "roots": Seconds(5)}
    return [ProcessTrial("ok", seconds=9, work=Work(stages))]


def report_of(**results):
    contestants = {name: Contestant({"engine": name}) for name in results}
    runs = [
        Measurement(problem, contestants[name], trials(given))
        for name in results
        for problem, given in zip(PROBLEMS, results[name])
    ]
    return Comparison(Rules(timeout=8), runs, runs[0].contestant, "", {}, {})


def scores(report):
    return [(each["contestant"], each["solved"], each["score"]) for each in report.document()["ranking"]]


@pytest.mark.parametrize("failure", ["timeout", "skipped", "crash", "memory", "unsupported"])
def test_a_failure_costs_twice_the_limit(failure):
    report = report_of(a=[1, failure, failure, failure], b=[1, 1, 1, 1])
    assert scores(report) == [("b", 4, 1), ("a", 1, pytest.approx(8))]
    assert prose.finding(report) == "b ranks first: it solved 4 of 4 problems, and a, the next, solved 1."


def test_problems_solved_come_before_speed():
    assert scores(report_of(a=[0.01, "timeout"], b=[4, 4])) == [("b", 2, 1), ("a", 1, pytest.approx(0.1))]


def test_a_problem_that_nobody_solved_does_not_level_the_scores():
    report = report_of(a=[4, "timeout"], b=[1, "timeout"])
    assert scores(report) == [("b", 1, 1), ("a", 1, pytest.approx(4))]
    assert prose.finding(report).endswith(
        "it solved 1 of 2 problems, and a, the next, takes 4.00 times as long."
    )
    assert prose.finding(report_of(a=["timeout"], b=["crash"])) == "No contestant solved a problem."


def test_an_answer_without_the_stage_makes_it_the_whole_work():
    report = report_of(a=[1], b=[{"shortcut": Seconds(3)}])
    assert (report.measure.name, scores(report)) == ("work", [("b", 1, 1), ("a", 1, pytest.approx(2))])
    assert "by work time, because b has no basis stage on eco3" in prose.method(report)[1]


def test_no_winner_is_named_within_the_spread():
    assert "too close to tell apart" in prose.finding(report_of(a=[[1, 2, 3]], b=[[2.5, 3, 4]]))
    assert "a is fastest" in prose.finding(report_of(a=[[1, 2, 2.4]], b=[[2.5, 3, 4]]))
    once = replace(report_of(a=[1], b=[1.3]), rules=Rules(repeats=1))
    assert "too close to tell apart" in prose.finding(once)


def test_another_winner_of_whole_processes_is_named():
    report = report_of(a=[1], b=[2])
    report.runs[1].trials[0] = replace(report.runs[1].trials[0], seconds=3)
    assert prose.opening(report)[-1] == "As a whole process, start-up included, b is the fastest."


def test_a_bound_is_not_passed_off_as_a_time():
    report = report_of(a=[1], b=[{"basis": Seconds(3, is_bound=True)}])
    assert "takes up to 3.00 times" in prose.finding(report) and "fastest" not in prose.finding(report)
    assert prose.opening(report)[-1].startswith("b may rank higher")
    assert [run["upper_bound"] for run in report.document()["runs"]] == [False, True]


@needs_engine("msolve")
def test_an_engine_is_told_from_its_bare_program():
    contestants = line_up({"engine": ["msolve"]}, [], "solve", models=False)
    runs = [Measurement(PROBLEMS[0], each, trials(1)) for each in contestants]
    inside, alone, _ = prose.cast(Comparison(Rules(), runs, contestants[0], "", {}, {}))
    assert inside.startswith("msolve: magyari calls msolve for the basis only")
    assert alone.startswith("msolve-alone: the bare program solves the system")
    assert prose.cast(report_of(sympy=[1])) == []

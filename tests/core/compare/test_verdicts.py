from flint import fmpq
from hypothesis import given
from hypothesis import strategies as st

import magyari
from magyari.compare.answers import Box, CanonicalAnswer, document_answer, program_answer
from magyari.compare.contestants import Contestant
from magyari.compare.runs import Measurement, ProcessTrial
from magyari.compare.verdicts import judge_by_vote, unanimous
from magyari.plugin import RealSolutions


def solved(*equations, digits=20, **settings):
    return document_answer("solve", magyari.solve(equations, **settings).to_dict(digits), ["x"])


def intervals(*pairs):
    return program_answer(RealSolutions(0, [[(fmpq(low), fmpq(high))] for low, high in pairs]), ["x"])


def test_solutions_agree_at_any_precision_and_with_a_program():
    assert not solved("x^2 - 2").difference(solved("2*x^2 - 4", digits=3))
    assert not intervals((1, 2), (-2, -1)).difference(solved("(x^2 - 2)^2"))


def test_every_kind_of_difference_is_seen():
    assert "value" in solved("x^2 - 2").difference(solved("x^2 - 2 - 1/10^17"))
    assert "multiplicity" in solved("x^2*(x - 1)").difference(solved("x*(x - 1)^2"))
    assert "degree: 3, not 1" in solved("x^3 + x").difference(solved("x"))
    assert "listed: 1, not 2" in intervals((1, 2)).difference(solved("x^2 - 2"))
    assert "no solution" in solved("x", "x - 1").difference(intervals())
    assert solved("x^2 + 2", complex=True).difference(solved("x^2 + 3", complex=True))


def test_one_wide_box_does_not_stand_for_two_solutions():
    assert not intervals((0, 3), (1, 1)).difference(solved("(x - 1)*(x - 2)"))
    assert intervals((0, 3), (5, 6)).difference(solved("(x - 1)*(x - 2)"))


@given(st.permutations(range(6)), st.integers(0, 5))
def test_order_never_matters_and_a_doubled_solution_always_does(values, place):
    def answer(points):
        return CanonicalAnswer("", {}, [Box([(fmpq(point), fmpq(point))]) for point in points])

    assert not answer(values).difference(answer(range(6)))
    values[place] = values[place - 1]
    assert answer(values).difference(answer(range(6)))


def odd_ones(given):
    runs = [
        Measurement(
            None,
            Contestant({"engine": name}),
            [ProcessTrial("ok", answer=CanonicalAnswer("", {"n": n})) for n in numbers],
        )
        for name, numbers in given.items()
    ]
    assert not unanimous(runs)
    judge_by_vote(runs)
    return {run.contestant.name: run.dissent for run in runs if run.dissent}


def test_votes():
    assert odd_ones({"a": [2], "b": [1], "c": [1]}) == {"a": "differs from b, c (n: 2, not 1)"}
    assert list(odd_ones({"a": [1], "b": [1, 2]})) == ["b"]
    assert list(odd_ones({"a": [1], "b": [2]})) == ["a", "b"]
    assert list(odd_ones({"a": [1], "b": [2], "b-alone": [2]})) == ["a", "b", "b-alone"]
    assert "its own repeat" in odd_ones({"a": [1, 2]})["a"]

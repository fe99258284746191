"""Tests a chain, as it is printed, against the problem as it was typed, at a random point of the chain."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from random import Random
from typing import Any

from flint import acb, acb_poly, arb, fmpq

from magyari.algebra.symbols import in_plain_names
from magyari.checking.arithmetic import BallEvaluator
from magyari.checking.calculus import CalculusEvaluator, sample_of
from magyari.checking.formulas import check_formula, check_inequalities, some_root
from magyari.checking.questions import WrittenProblem
from magyari.numbers.balls import precision
from magyari.numbers.chains import ChainStep, SolutionChain
from magyari.runtime.context import Context
from magyari.runtime.errors import require
from magyari.syntax.expressions import parse_formula
from magyari.syntax.tree import Node

_BITS, _DRAWS = 384, 16
_MOST_TERMS = 1_000  # of a chain, beyond which it is read again only when certifying


def check_chains(
    question: WrittenProblem, chains: Sequence[SolutionChain], names: Sequence[str], context: Context
) -> None:
    """Test each chain where a draw meets what it provides. `names` are the unknowns and the parameters."""
    random = context.random("checking")
    with context.stage("checking"), precision(_BITS), suppress(RecursionError):
        for chain in sample_of(chains, context):
            texts = [*(step.equation for step in chain.steps), *chain.provided]
            if any("conjugate(" in text for text in texts):
                continue  # the parser has no such function
            if context.settings.certify or sum(text.count(" ") for text in texts) <= 2 * _MOST_TERMS:
                sampler = _ChainSampler(chain, names, random)
                points = (sampler.point(is_positive=draw < 2) for draw in range(_DRAWS))
                if (point := next(filter(None, points), None)) is not None:
                    check_formula(question, point, is_candidate=False)
                    check_inequalities(question, point)
            context.check()


class _ChainSampler:
    def __init__(self, chain: SolutionChain, names: Sequence[str], random: Random) -> None:
        self._chain, self._names, self._random = chain, names, random
        self._plain = {name: f"v{place}" for place, name in enumerate(names)}
        self._trees: dict[str, Node] = {}

    def point(self, is_positive: bool) -> dict[str, acb] | None:
        """A solution at random real values of the free names. None unless it surely meets the conditions."""
        random, chain, point = self._random, self._chain, {"I": acb(0, 1), "pi": acb.pi()}
        point |= {"EulerGamma": acb(arb.const_euler()), "Catalan": acb(arb.const_catalan())}
        for name in self._plain.values():
            size = fmpq(random.randrange(2**19, 2**20), 2 ** random.randrange(17, 23))
            point[name] = acb(size if is_positive else random.choice((-1, 1)) * size)
        for step in (*chain._relations, *chain.steps):
            if (root := self._root(step, point)) is None:
                return None
            point[self._plain[step.unknown]] = root
        if any(acb(self._value(self._in_plain(text), point)).contains(0) for text in chain.nonzero):
            return None
        if not all(self._holds(self._in_plain(text), point) for text in chain.provided):
            return None
        return {name: point[plain] for name, plain in self._plain.items()}

    def _root(self, step: ChainStep, point: Mapping[str, acb]) -> acb | None:
        """A root, unless there are no formulas and no polynomial. Each of the formulas must be one."""
        unknown, equation = self._plain[step.unknown], self._in_plain(step.equation)
        if not step.formulas:
            polynomial = CalculusEvaluator({**point, unknown: acb_poly([0, 1])}, False)(self._tree(equation))
            return (
                some_root(polynomial, self._random)
                if isinstance(polynomial, acb_poly) and polynomial[0].is_finite()
                else None
            )
        roots = [acb(self._value(self._in_plain(formula), point)) for formula in step.formulas]
        require(
            all(acb(self._value(equation, {**point, unknown: root})).contains(0) for root in roots),
            f"the answer failed its check: a formula for {step.unknown} is no root of its equation",
        )
        return self._random.choice(roots)

    def _holds(self, condition: str, point: Mapping[str, acb]) -> bool:
        left, sign, right = re.split(r" ([<>]=?|=|is) ", condition, maxsplit=1)
        if sign == "is":  # no other assumption bears on what is tested
            return right != "real" or _is_tiny(acb(self._value(left, point)).imag)
        difference = acb(self._value(left, point) - self._value(right, point))
        excess = difference.real if sign[0] == ">" else -difference.real
        is_apart = sign != "=" and bool(excess > 0)
        return _is_tiny(difference.imag) and (is_apart or (sign[-1] == "=" and _is_tiny(excess)))

    def _in_plain(self, text: str) -> str:
        return in_plain_names(text, self._names)

    def _value(self, text: str, point: Mapping[str, Any]) -> Any:
        return BallEvaluator(point).value(self._tree(text))

    def _tree(self, text: str) -> Node:
        if text not in self._trees:
            self._trees[text] = parse_formula(text)[0]
        return self._trees[text]


def _is_tiny(ball: arb) -> bool:
    """Whether the ball holds zero and hardly anything else."""
    return bool(ball.contains(0) and ball.rad() < arb(2) ** -(_BITS // 3))

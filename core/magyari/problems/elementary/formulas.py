"""The chains of an algebraic problem, written in the angles and exponents that its unknowns stand for."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from graphlib import CycleError, TopologicalSorter
from typing import NamedTuple

from magyari.algebra.symbols import in_plain_names
from magyari.numbers.chains import ChainList, ChainStep, SolutionChain
from magyari.problems.elementary.coefficients import AlgebraicForm, Requirement
from magyari.problems.elementary.enclosures import IndependenceError
from magyari.problems.elementary.expressions import NAMED, PI, Expression, constant, linear_parts, name
from magyari.problems.elementary.inversion import ElementaryProblem
from magyari.problems.elementary.reading import TreeReader
from magyari.problems.elementary.reduction import holds
from magyari.problems.elementary.signs import is_zero
from magyari.problems.elementary.spelling import as_factor, text_of
from magyari.problems.elementary.substitution import Phase, PhaseSubstitution
from magyari.syntax.draft import Roles
from magyari.syntax.expressions import parse_formula
from magyari.syntax.source import Place, Source

_RELATION = re.compile(r" ([<>]=?|=) ")
_QUOTIENT = re.compile(r"(.*)/\((?:([\w*^]+)\*\((?:\w+\^2 \+ )+\w+\^2\)|(?:\w+\^2 \+ )+\w+\^2)\)")


class InterleavedError(Exception):
    """Another unknown lies between the cosine and the sine of an angle, so that they make no one step."""


class _Step(NamedTuple):
    """A step, the algebraic problem's unknowns that it gives, and a condition that picks among its roots."""

    step: ChainStep
    gives: Sequence[str]
    provided: tuple[str, ...] = ()


class ChainTranslator:
    """Translates chains. `names` are the unknowns and parameters that were asked about."""

    def __init__(
        self,
        problem: ElementaryProblem,
        substitution: PhaseSubstitution,
        form: AlgebraicForm,
        names: tuple[str, ...],
    ) -> None:
        self._problem, self._substitution, self._form, self._names = problem, substitution, form, names
        self._functions = problem.functions
        self._inner = [*substitution.unknowns, *problem.parameters, *form.meanings, *substitution.phases]
        self._constants = {
            name(text).atoms[0]: each for text, each in form.meanings.items() if not each.names
        }
        self._constants |= {name(text).atoms[0]: constant(text) for text in NAMED if text not in self._inner}
        self._meanings = {name(text).atoms[0]: each for text, each in form.meanings.items()}
        self._circles = [name(cosine) ** 2 + name(sine) ** 2 - 1 for cosine, sine in form.circles]

    def translated(self, found: ChainList) -> ChainList:
        chains = tuple(filter(None, map(self._chain, found.chains)))
        if found.exceptions is None:
            return ChainList(chains, None)
        if any(is_zero(each) for each in map(self._parsed, found.exceptions) if not each.names):
            raise IndependenceError
        divided_by = (*self._problem.divisors, *(phase.rate for phase in self._substitution.phases.values()))
        texts = (*found.exceptions, *(text_of(each * (1 / each.content)) for each in divided_by))
        parsed = {text: self._parsed(text) for text in texts}
        kept = (text for text, each in parsed.items() if each.names and not self._is_circle(each - 1))
        return ChainList(chains, tuple(kept))

    def _chain(self, chain: SolutionChain) -> SolutionChain | None:
        """The translated chain, or None if a condition on constants alone fails."""
        provided = []
        for text in chain.provided:
            left, *rest = _RELATION.split(text, 1)
            if not rest:
                provided.append(text)
                continue
            difference = (self._parsed(left) - self._parsed(rest[1])) * (-1 if rest[0][0] == "<" else 1)
            if not difference.names:
                if not holds(Requirement(difference, rest[0].replace("<", ">"), Place(Source("")))):
                    return None
            elif not (self._is_circle(difference) if rest[0] == "=" else self._is_plainly_met(difference)):
                provided.append(text)
        if any(is_zero(each) for each in map(self._parsed, chain.nonzero) if not each.names):
            raise IndependenceError
        steps = self._in_order(list(self._steps(chain)))
        deferred = [(text_of(each.expression), each.sign) for each in self._substitution.deferred]
        provided += [text for each in steps for text in each.provided]
        provided += [_condition(*each) for each in deferred if each[1] != "!="]
        nonzero = [text for text in chain.nonzero if self._parsed(text).names]
        nonzero += [text for text, sign in deferred if sign == "!="]
        stepped = {each.step.unknown for each in steps}
        return SolutionChain(
            tuple(x for x in self._names if x not in stepped and x not in self._problem.parameters),
            tuple(each.step for each in steps),
            tuple(dict.fromkeys(nonzero)),
            tuple(provided),
            tuple(each for each in chain._relations if not self._is_settled(self._parsed(each.equation))),
        )

    def _steps(self, chain: SolutionChain) -> Iterator[_Step]:
        steps, phases = {step.unknown: step for step in chain.steps}, self._substitution.phases
        definitions = dict(self._problem.definitions)
        for phase in phases.values():
            own = [step for step in chain.steps if step.unknown in phase.names]
            if len(own) == len(phase.names):
                yield (
                    self._of_an_angle(phase, *own)
                    if phase.family == "angle"
                    else self._of_an_exponent(phase, *own)
                )
            elif own and own[0].degree < 2:
                raise InterleavedError
        for x in self._problem.unknowns:
            if x not in self._names:  # the logarithm of an unknown
                source = next(y for y, value in definitions.items() if value == self._functions.exp(name(x)))
                del definitions[source]
                if x in steps:
                    values = [self._functions.exp(self._short(each)) for each in steps[x].formulas or ()]
                    yield _Step(self._step(source, steps[x].equation, values, steps[x].degree), [x])
            elif x in steps:
                step = replace(steps[x], _names=self._names)
                if step.degree == 1 and (meaning := self._form.meanings.get((step.formulas or [""])[0])):
                    step = self._step(x, step.equation, [meaning], 1)
                yield _Step(step, [x])
        for x in filter(definitions.__contains__, self._names):
            yield _Step(self._step(x, text_of(name(x) - definitions[x]), [definitions[x]], 1), [x])

    def _of_an_exponent(self, phase: Phase, step: ChainStep) -> _Step:
        values = [self._applied("log", formula) for formula in step.formulas or ()]
        return self._of_a_phase(phase, step.equation, values, step.degree)

    def _of_an_angle(self, phase: Phase, first: ChainStep, second: ChainStep) -> _Step:
        cosine, sine = phase.names
        if (first.degree, second.degree) == (2, 1) and first.unknown not in self._parsed(
            second.equation
        ).names:
            first, second = second, first
        if second.degree == 2:  # it says only that the squares add up to 1
            is_cosine = first.unknown == cosine
            angles = [
                self._applied("acos" if is_cosine else "asin", formula) for formula in first.formulas or ()
            ]
            values = [each for angle in angles for each in (angle, -angle if is_cosine else PI - angle)]
            return self._of_a_phase(phase, first.equation, values, 2 * first.degree)
        line = linear_parts(self._parsed(second.equation), frozenset(phase.names))
        if first.degree == 2 and line and len(line[0]) == 2:
            values = self._on_a_line(line[0][cosine], line[0][sine], -line[1])
            return self._of_a_phase(phase, second.equation, values, 2)
        values = []
        for formula in first.formulas or () if second.formulas else ():
            other = (second.formulas or ())[0].replace(first.unknown, as_factor(formula))
            values.append(
                self._applied(
                    "atan2", *_without_divisor(*(other, formula)[:: 1 if first.unknown == cosine else -1])
                )
            )
        if first.degree == 1 and values:
            return self._of_a_phase(phase, text_of(phase.expression - values[0]), values, 1)
        found = self._of_a_phase(phase, first.equation, values, first.degree)
        return found._replace(provided=(f"{second.equation} = 0",))

    def _on_a_line(self, a: Expression, b: Expression, c: Expression) -> list[Expression]:
        """The angles at which a cos + b sin = c."""
        if not c:
            a, b = (a, b) if b.content > 0 else (-a, -b)
            arguments = [-a / b] if b.rational else [-a, b]
            slope = self._applied("atan" if b.rational else "atan2", *map(text_of, arguments))
            return [slope, slope + PI]
        if a.content < 0 or (b.content < 0 and c.content < 0):
            a, b, c = -a, -b, -c
        middle = self._applied("atan2", text_of(b), text_of(a))
        opening = self._applied("acos", f"{as_factor(text_of(c))}/sqrt({text_of(a * a + b * b)})")
        return [middle + opening, middle - opening]

    def _of_a_phase(self, phase: Phase, equation: str, values: list[Expression], degree: int) -> _Step:
        values = [(value - phase.shift) / phase.rate for value in values]
        return _Step(self._step(phase.unknown, equation, values, degree), [*phase.names, phase.unknown])

    def _step(self, unknown: str, equation: str, values: Sequence[Expression], degree: int) -> ChainStep:
        formulas = tuple(map(text_of, values))
        text = f"{unknown} = {', '.join(formulas)}" if 0 < len(formulas) <= 2 else f"{equation} = 0"
        if (
            len(values) == 2
            and len((gap := (values[0] - values[1]) / 2).terms) == 1
            and gap.atoms != PI.atoms
        ):
            middle = text_of(values[0] - gap) + " " if values[0] != gap else ""
            text = f"{unknown} = {middle}+- {text_of(gap * (1 if gap.content > 0 else -1))}".replace(
                "= +- ", "= +-"
            )
        return ChainStep(unknown, equation, formulas or None, degree, text, self._names)

    def _applied(self, function: str, *arguments: str) -> Expression:
        """A function of formulas, which keep the form that they were written in unless all are constant."""
        parsed = list(map(self._parsed, arguments))
        if any(each.names for each in parsed):
            return name(f"{function}({', '.join(arguments)})")
        result: Expression = getattr(self._functions, function)(*parsed)
        return result

    def _short(self, formula: str) -> Expression:
        parsed = self._parsed(formula)
        return parsed if len(text_of(parsed)) <= len(formula) else name(as_factor(formula))

    def _in_order(self, steps: list[_Step]) -> list[_Step]:
        """Each step after those whose unknowns it uses."""
        places = {x: place for place, each in enumerate(steps) for x in (*each.gives, each.step.unknown)}
        pattern = "|".join(rf"(?<!\w){re.escape(x)}(?!\w)" for x in sorted(places, key=len, reverse=True))
        uses = {
            place: {
                places[x]
                for x in re.findall(pattern, " ".join([step.equation, *(step.formulas or ()), *more]))
            }
            - {place}
            for place, (step, _, more) in enumerate(steps)
        }
        try:
            return [steps[place] for place in TopologicalSorter(uses).static_order()]
        except CycleError:
            raise InterleavedError from None

    def _is_circle(self, expression: Expression) -> bool:
        return any(expression in (circle, -circle) for circle in self._circles)

    def _is_settled(self, relation: Expression) -> bool:
        return not relation.names or self._is_circle(relation)

    def _parsed(self, text: str) -> Expression:
        """A formula of the algebraic problem, with each constant in place of its name."""
        plain = [*(f"v{place}" for place in range(len(self._inner))), *NAMED]
        reader = TreeReader(self._functions, Roles(plain, [], ["I"]), lambda _: [*self._inner, *NAMED])
        expression = reader.expression(*parse_formula(in_plain_names(text, self._inner)))
        return self._functions.replaced(expression, self._constants)

    def _is_plainly_met(self, difference: Expression) -> bool:
        """Whether a function of parameters is positive, or is at most 1 for being a sine or a cosine."""
        meaning = self._functions.replaced(difference, self._meanings)
        squares = (1 - atom**2 for atom in meaning.atoms if atom.kind in ("cos", "sin"))
        is_sought = not meaning.names.isdisjoint(self._substitution.unknowns)
        return not is_sought and (self._functions.is_positive(meaning) or meaning in squares)


def _condition(text: str, sign: str) -> str:
    return f"{text} {sign.replace('small', '=')} 0" if sign in (">", ">=", "small") else f"{text} is {sign}"


def _without_divisor(y: str, x: str) -> tuple[str, str]:
    """The arguments of atan2 without a sum of squares that both are divided by."""
    first, second = map(_QUOTIENT.fullmatch, (y, x))
    if not (first and second and y.removeprefix(first[1]) == x.removeprefix(second[1])):
        return y, x
    if any(" " in re.sub(r"\((?:[^()]|\([^()]*\))*\)", "", each[1]) for each in (first, second)):
        return y, x  # only the last term has that divisor
    rest = f"/{as_factor(first[2])}" if first[2] else ""
    return first[1] + rest, second[1] + rest

"""From a quasi-component to the chain that a user reads, with all that must be provided.

The equations do not know which root or sign was meant, nor what must be real or positive. Each such demand is
decided where the known signs allow it, and is stated otherwise.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from math import prod
from typing import NamedTuple

from magyari.algebra.ring import Polynomial
from magyari.numbers.balls import precision
from magyari.numbers.chains import ChainStep, SolutionChain
from magyari.problems.cad.decomposition import may_be_positive
from magyari.problems.chains.covering import QuasiComponent
from magyari.problems.chains.pseudodivision import Irreducible, degree, held, tail
from magyari.problems.chains.regular import Link
from magyari.problems.chains.statement import ClearedProblem, substituted
from magyari.problems.chains.writing.formulas import FormulaWriter
from magyari.problems.chains.writing.radicals import (
    EITHER_SIGN,
    QuadraticRoots,
    higher_roots,
    quadratic_roots,
)
from magyari.problems.chains.writing.signs import ALLOWED, ANY, BITS, KnownSigns
from magyari.problems.checks import balls_of_added
from magyari.problems.generic.rational_functions import RationalFunction, primitive_part
from magyari.runtime.context import Context

_SHORT_CHARACTERS = 1_500  # of one formula with radicals
_LINE = 60  # characters by which a formula may be longer than its equation, and yet be shown in its place
_CAD_TERMS, _CAD_DEGREE, _CAD_VARIABLES = 8, 4, 3  # up to which strict inequalities are decided together


class _NeverError(Exception):
    """No point of the chain solves the problem."""


class _Demand(NamedTuple):
    """The value stands to 0 as the sign of a `Condition` says. Or it equals the `root`, if one is named."""

    value: RationalFunction
    sign: str
    root: int | None = None


class Presenter:
    """What the chains of one problem share. If `real_only`, unknowns and parameters are real."""

    def __init__(self, cleared: ClearedProblem, real_only: bool, context: Context) -> None:
        self.cleared, self.real_only, self.context = cleared, real_only, context
        self.writer, self.signs = self._writer(), self._signs()

    def chain(self, piece: QuasiComponent) -> SolutionChain | None:
        """The chain that a user reads, or None if it can never hold."""
        try:
            return _Presentation(self, piece).chain()
        except _NeverError:
            return None

    def may_vanish(self, factors: Iterable[Irreducible], signs: KnownSigns | None = None) -> tuple[str, ...]:
        """The texts of those factors that the signs do not keep from zero."""
        kept = (
            each.polynomial for each in factors if 0 in ((signs or self.signs).of(each.polynomial) or ANY)
        )
        return tuple(dict.fromkeys(self.writer.polynomial(primitive_part(each)) for each in kept))

    def is_assumption(self, value: RationalFunction, sign: str, signs: KnownSigns) -> bool:
        """Whether the condition gives the sign of something real in the parameters alone."""
        present = held(value.numerator) | held(value.denominator)
        is_fixed = present <= self.cleared.symbols and not present <= self.cleared.numbers
        return sign in ALLOWED and is_fixed and all(value) and signs.is_real(*value)

    def _writer(self) -> FormulaWriter:
        cleared = self.cleared
        writer, spellings = FormulaWriter(cleared.ring, cleared.unknowns), None
        for variable, (added, argument, _) in cleared.radicals.items():
            is_number = variable in cleared.numbers
            if added.kind == "root" and not added.is_mirrored:
                writer = writer.with_root(variable, writer.quotient(argument), added.order, is_number)
            elif added.kind == "abs":
                writer = writer.naming(variable, f"abs({writer.quotient(argument)})", is_number)
            else:
                spellings = spellings or cleared.problem.spellings()
                writer = writer.naming(variable, spellings[variable], is_number)
        return writer

    def _signs(self) -> KnownSigns:
        """What holds for every chain: the conditions on the parameters, and the signs of their real roots."""
        cleared, gens = self.cleared, self.cleared.ring.context.gen
        with precision(BITS):
            balls = balls_of_added(cleared.problem, {})
        real = {*cleared.unknowns, *cleared.parameters} if self.real_only else set()
        for (above, below), sign in cleared.conditions:
            if len(above) == 1 == above.total_degree() and below.is_constant() and not sign.startswith("not"):
                real |= held(above).intersection(cleared.parameters)
        for added, argument, _ in cleared.radicals.values():
            if added.kind == "abs":
                real |= cleared.under(held(prod(argument))).intersection(cleared.parameters)
        signs = KnownSigns(
            real, {variable: balls[cleared.ring.variables[variable]] for variable in cleared.numbers}
        )
        for value, sign in cleared.conditions:
            if self.is_assumption(value, sign, signs):
                signs.assume(prod(value), ALLOWED[sign])
        for variable, (added, argument, _) in cleared.radicals.items():
            if variable in cleared.symbols - cleared.numbers:
                if added.kind == "abs":
                    signs.assume_root(gens(variable), RationalFunction(*(part**2 for part in argument)), 2)
                elif (signs.of(*argument) or ANY) <= ALLOWED[">="]:
                    signs.assume_root(gens(variable), argument, added.order)
        return signs


class _Presentation:
    """Goes up one chain.

    Where only one root of a quadratic can hold, its variable stands for the square root in all demands.
    """

    def __init__(self, presenter: Presenter, piece: QuasiComponent) -> None:
        self._presenter, self._cleared, self._piece = presenter, presenter.cleared, piece
        self._writer = self._demands_writer = presenter.writer
        self._signs, self._gens = presenter.signs.copy(), self._cleared.ring.context.gen
        self._one, self._linear = piece.chain.arithmetic.one, piece.chain.linear_part()
        self._picked: list[tuple[int, RationalFunction, RationalFunction]] = []  # value and radicand
        self._demands: list[_Demand] = []
        self._stated: list[str] = []

    def chain(self) -> SolutionChain:
        cleared, links = self._cleared, self._piece.chain.links
        for factor in self._piece.nonzero:
            if self._signs.is_real(factor.polynomial):
                self._signs.assume(factor.polynomial, frozenset({-1, 1}))
        for value, sign in cleared.conditions:
            self._demand(value, sign)
        for link in links:
            if link.variable in cleared.radicals.keys() - cleared.numbers:
                self._note_radical(link)
        steps = {link.variable: self._step(link) for link in links if link.variable in cleared.unknowns}
        bound = [link for link in links if link.variable in cleared.bound]
        relations = [self._writer.comparison(link.polynomial, "=") for link in bound]
        provided, signs = self._provided()
        picked = {variable for variable, *_ in self._picked}
        nonzero = [
            text
            for factor in self._piece.nonzero
            for text in self._presenter.may_vanish([factor], None if factor.held & picked else signs)
        ]
        names, solved = cleared.ring.variables, self._piece.chain.variables
        return SolutionChain(
            tuple(names[variable] for variable in cleared.unknowns if variable not in solved),
            tuple(steps[variable] for variable in self._in_order_asked()),
            tuple(dict.fromkeys(nonzero)),
            tuple(dict.fromkeys([*relations, *provided, *self._stated])),
            tuple(self._written(link, None) for link in bound),
        )

    def _in_order_asked(self) -> Iterator[int]:
        """The unknowns with steps: in the user's order, as far as each follows those that it needs."""
        cleared = self._cleared
        links = {link.variable: link for link in self._piece.chain.links if link.variable in cleared.unknowns}
        needs = {variable: cleared.under(links[variable].held) - {variable} for variable in sorted(links)}
        while needs:
            yield (variable := next(each for each in needs if needs.keys().isdisjoint(needs[each])))
            del needs[variable]

    def _tidied(self, polynomial: Polynomial) -> Polynomial:
        """Reduced by the chain, if that needs no denominator and makes it no longer."""
        reduced, scale = self._piece.chain.divided(polynomial)
        return reduced if scale.is_one() and len(reduced) <= len(polynomial) else polynomial

    def _demand(self, value: RationalFunction, sign: str, root: int | None = None) -> None:
        self._demands.append(_Demand(self._resolved(value), sign, root))

    def _resolved(self, value: RationalFunction) -> RationalFunction:
        """The function with the values of the unknowns put in, as far as they are rational."""
        chain = self._piece.chain
        algebraic = chain.variables - self._cleared.symbols
        for divisors in (chain, self._linear):
            (above, first), (below, second) = map(divisors.divided, value)
            if algebraic.isdisjoint(held(above) | held(below)):
                break
        value = RationalFunction.reduced(above * second, below * first)
        for picked in self._picked:
            value = self._at(value, *picked)
        return value

    def _at(
        self, function: RationalFunction, variable: int, value: RationalFunction, radicand: RationalFunction
    ) -> RationalFunction:
        relation = radicand.denominator * self._gens(variable) ** 2 - radicand.numerator
        (above, first), (below, second) = (
            self._piece.chain.arithmetic.divided(part, relation, variable)
            for part in substituted(function, variable, value)
        )
        return RationalFunction.reduced(above * second, below * first) if below else function

    def _note_radical(self, link: Link) -> None:
        """Demands that the radical has the value that the link gives it, or is real if it must be."""
        variable, (added, argument, relation) = link.variable, self._cleared.radicals[link.variable]
        own = RationalFunction(self._gens(variable), self._one)
        is_varying = variable not in self._cleared.symbols
        is_real = added.kind == "abs" or (
            is_varying and self._presenter.real_only and self._cleared.problem.real_roots
        )
        if link.degree == 1 and not added.is_mirrored:
            self._demand(own, ">=", None if is_real else variable)
        elif link.degree < degree(relation, variable):
            self._stated.append(self._writer.comparison(link.polynomial, "="))
        elif is_real and is_varying:
            if added.kind == "abs":
                argument = RationalFunction(*(part**2 for part in argument))
            self._demand(argument, ">=")
            self._signs.assume_root(own.numerator, self._resolved(argument), 0)

    def _step(self, link: Link) -> ChainStep:
        variable, real_only = link.variable, self._presenter.real_only
        roots = quadratic_roots(link.polynomial, variable, self._tidied) if link.degree == 2 else None
        step, is_real = self._written(link, roots), self._signs.is_real(link.polynomial)
        if roots and step.formulas:
            if real_only and is_real:
                self._demand(self._discriminant(roots), ">=")
            if len(signs := self._possible_roots(variable, roots, is_real and real_only)) == 1:
                step = self._one_root(step, variable, roots, signs[0])
        if real_only and not (is_real and (link.degree == 1 or (roots and step.formulas))):
            self._demand_real(link)
        return step

    @staticmethod
    def _discriminant(roots: QuadraticRoots) -> RationalFunction:
        return RationalFunction(
            roots.radicand.numerator * roots.spread.numerator**2, roots.radicand.denominator
        )

    def _demand_real(self, link: Link) -> None:
        value = self._resolved(RationalFunction(self._gens(link.variable), self._one))
        if self._signs.is_never_real(value):
            raise _NeverError
        self._stated.append(f"{self._writer.name(link.variable)} is real")

    def _possible_roots(self, variable: int, roots: QuadraticRoots, must_be_real: bool) -> list[int]:
        """The signs of the square root at which no demand plainly fails."""
        demands = [demand for demand in self._demands if variable in held(prod(demand.value))]
        roots = QuadraticRoots(*map(self._resolved, roots))
        if not demands or not (must_be_real or (self._signs.of(*roots.radicand) or ANY) <= ALLOWED[">="]):
            return [-1, 1]
        signs = self._signs.copy()
        signs.forget(self._gens(variable))
        for demand in self._demands:
            if (
                demand not in demands
                and demand.sign in ALLOWED
                and all(demand.value)
                and signs.is_real(*demand.value)
            ):
                signs.assume(prod(demand.value), ALLOWED[demand.sign])
        signs.assume_root(self._gens(variable), roots.radicand, 2)
        possible = []
        for sign in (-1, 1):
            value = roots.value(sign, self._gens(variable))
            at_root = (
                each._replace(value=self._at(each.value, variable, value, roots.radicand)) for each in demands
            )
            if all(_verdict(demand, signs) is not False for demand in at_root):
                possible.append(sign)
        if not possible:
            raise _NeverError
        return possible

    def _one_root(self, step: ChainStep, variable: int, roots: QuadraticRoots, sign: int) -> ChainStep:
        formula = roots.texts(variable, self._writer)["+" if sign == roots.sign_of_text() else "-"]
        roots, root = QuadraticRoots(*map(self._resolved, roots)), self._gens(variable)
        self._picked.append(picked := (variable, roots.value(sign, root), roots.radicand))
        self._demands = [each._replace(value=self._at(each.value, *picked)) for each in self._demands]
        self._signs.forget(root)
        self._signs.assume_root(root, roots.radicand, 2)
        writer = self._demands_writer
        self._demands_writer = writer.with_root(variable, writer.quotient(roots.radicand), 2)
        return ChainStep.explicit(step.unknown, formula, step._names)

    def _written(self, link: Link, roots: QuadraticRoots | None) -> ChainStep:
        (variable, polynomial), writer, problem = link, self._writer, self._cleared.problem
        name, equation = problem.ring.variables[variable], writer.equation(polynomial, variable)
        formulas: list[str] | None = None
        text = f"{equation} = 0"
        if link.degree == 1:
            formulas = [writer.quotient(RationalFunction(-tail(polynomial, variable), link.initial))]
            text = f"{name} = {formulas[0]}"
        elif roots and len((texts := roots.texts(variable, writer))["+"]) <= _SHORT_CHARACTERS:
            formulas = [texts["-"], texts["+"]]
            if len(texts["+"]) <= 3 * len(equation) // 2 + _LINE:
                text = f"{name} = {texts[EITHER_SIGN]}"
        elif link.degree > 2 and (found := higher_roots(polynomial, variable, writer, self._tidied)):
            formulas = found if len(found[0]) <= _SHORT_CHARACTERS else None
        names = (*problem.unknowns, *problem.parameters)
        return ChainStep(name, equation, tuple(formulas) if formulas else None, link.degree, text, names)

    def _provided(self) -> tuple[list[str], KnownSigns]:
        """The demands that do not follow from those before them, and the signs that all of them give."""
        if any(_verdict(demand, self._signs) is False for demand in self._demands):
            raise _NeverError
        signs, signs_alone, strict = self._signs.copy(), self._presenter.signs.copy(), []
        # What is assumed of the parameters is among the known signs, so it must be stated whatever they say.
        texts = []
        for value, sign in self._cleared.conditions:
            if self._presenter.is_assumption(value, sign, signs_alone):
                texts.append(self._writer.comparison(prod(value), sign))
                strict += [prod(value)] * (sign == ">")
        for demand in sorted(self._demands, key=lambda each: (each.sign != ">", each.value.size)):
            if (verdict := _verdict(demand, signs)) is False:
                raise _NeverError
            if verdict is None and demand.sign in ALLOWED and signs.is_real(*demand.value):
                sign = demand.sign if 0 in (signs.of(*demand.value) or ANY) else ">"
                shown = self._essential(prod(demand.value), sign, signs)
                texts.append(self._demands_writer.comparison(shown, sign))
                strict += [shown] * (sign == ">")
                for each in (signs, signs_alone):
                    if each.is_real(shown):
                        each.assume(shown, ALLOWED[sign])
            elif verdict is None:
                texts.append(self._literal(demand))
        if not self._have_room(strict):
            raise _NeverError
        return texts, signs_alone

    def _essential(self, polynomial: Polynomial, sign: str, signs: KnownSigns) -> Polynomial:
        """A polynomial of the same sign, without factors of known sign, and with radicands for lone roots."""
        direction, doubtful = signs.doubtful(polynomial)
        radicands = {str(self._gens(variable)): prod(radicand) for variable, _, radicand in self._picked}
        if sign == ">" and len(doubtful) == 1 and str(doubtful[0][0]) in radicands:
            return self._essential(direction * radicands[str(doubtful[0][0])], sign, signs)
        return prod((factor ** (2 - power % 2) for factor, power in doubtful), start=direction * self._one)

    def _literal(self, demand: _Demand) -> str:
        text, sign = self._demands_writer.quotient(demand.value), demand.sign
        if demand.root is not None:
            return f"{self._writer.name(demand.root)} = {text}"
        return f"{text} {'' if sign[0] == '>' else 'is '}{sign}{' 0' * ('>' in sign)}"

    def _have_room(self, polynomials: list[Polynomial]) -> bool:
        """Whether the polynomials may all be positive at once. Long ones are left out."""
        short = [
            each for each in polynomials if len(each) <= _CAD_TERMS and each.total_degree() <= _CAD_DEGREE
        ]
        variables = sorted(frozenset().union(*map(held, short)))
        if len(variables) > _CAD_VARIABLES or all(len(each) == 1 for each in short):
            return True
        return may_be_positive(short, variables, self._presenter.context)


def _verdict(demand: _Demand, known: KnownSigns) -> bool | None:
    """Whether the demand holds everywhere or nowhere. None if that is not known."""
    value, sign = demand.value, demand.sign.removeprefix("not ")
    signs, verdict = known.of(*value), None
    if signs is None:
        verdict = False if demand.root is None and known.is_never_real(value) else None
    elif sign in ALLOWED:
        verdict = False if not signs & ALLOWED[sign] else True if signs <= ALLOWED[sign] else None
    elif sign == "real":
        verdict = True
    elif all(part.is_constant() for part in value):
        verdict = (
            sign == "rational" or not value.numerator or (value[0] / value[1]).leading_coefficient().q == 1
        )
    return verdict if verdict is None or sign == demand.sign else not verdict

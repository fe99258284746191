"""The solutions of a problem with parameters."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import count, product

from flint import nmod_poly

from magyari.algebra import long_calls
from magyari.algebra.ring import Polynomial, Ring
from magyari.algebra.ring_maps import fresh_name, generator, moved
from magyari.modular.sparse_interpolation import TooManyTermsError
from magyari.pipeline.ideals.elimination import GenericBasis, exact_generic_basis
from magyari.pipeline.proofs.unasked import may_prove, proving
from magyari.problems.generic.branches import Branch, Generic, leading, simplified, specialized
from magyari.problems.generic.conditions import affordable_basis, conditions_of, degenerations
from magyari.problems.generic.families import Bases, Family, too_many_terms
from magyari.problems.generic.proofs import prove_branches, prove_leads
from magyari.problems.generic.quotients import Quotients, squarefree_part
from magyari.problems.generic.rational_functions import RationalFunction, primitive_part
from magyari.problems.generic.symbols import RootSymbols, at_random
from magyari.problems.moduli import with_real_absolutes
from magyari.problems.problem import Problem
from magyari.problems.solving import solve_problem
from magyari.runtime.context import Context
from magyari.runtime.errors import LimitError

_MOST_PROVED_UNASKED = 400  # terms of the formulas, times the degrees of their branches
_MOST_WITH_CONDITIONS = 2_000  # the same measure, beyond which the conditions wait until they are asked for


def solve_generically(
    asked: Problem, context: Context, *, with_conditions: bool = True, poles: Sequence[Polynomial] = ()
) -> Generic:
    """The factors of the `poles`, which hold no unknown, are added to the conditions."""
    problem = next(with_real_absolutes(asked, asked.real_roots and bool(asked.conditions)))
    return _Solver(problem, poles, context).solve(with_conditions)


def _late_conditions(
    problem: Problem, poles: Sequence[Polynomial], branches: Sequence[Branch], context: Context
) -> tuple[str, ...] | None:
    solver = _Solver(problem, poles, context)
    return solver._texts(solver._conditions(branches, None))


class _Solver:
    def __init__(self, problem: Problem, poles: Sequence[Polynomial], context: Context) -> None:
        self._problem, self._context, self._symbols = problem, context, RootSymbols(problem)
        self._family = Family(self._symbols.system, len(self._symbols.names), context)
        self._ring = Ring((fresh_name("t", problem.ring.variables), *self._symbols.names), "lex")
        self._given_poles, self._poles = poles, moved(poles, problem.ring, self._ring)
        # Which value a root takes is not told by the unknowns, so it is reported with them.
        self._undetermined = [added.name for added in self._symbols.varying if added.kind != "inverse"]

    def solve(self, with_conditions: bool) -> Generic:
        family, context = self._family, self._context
        bases = Bases(family, family.ring)
        dimension, free = bases.outline.hilbert_series.dimension, self._free(bases)
        # A basis that comes cheap serves the conditions, and makes a proof cheap too.
        basis = exact_generic_basis(family.system, family.ring.variables, context)
        proved = context.settings.certify or basis is not None
        form, branches = self._branches(Quotients.of(bases), proved) if dimension == 0 else ([], [])
        size = sum(branch.degree * each.size for branch in branches for each in branch.fractions.values())
        if proved := context.settings.certify or (
            proved and size <= _MOST_PROVED_UNASKED and may_prove(context)
        ):
            with proving(context) as own:
                if dimension == 0:
                    prove_branches(family, form, branches, own, basis)
                else:
                    prove_leads(family.system, family.ring.variables, dimension, free, own, basis)
        may_wait = with_conditions and size > _MOST_WITH_CONDITIONS and not self._symbols.roots
        later = partial(_late_conditions, self._problem, self._given_poles, branches) if may_wait else None
        conditions = self._conditions(branches, basis) if with_conditions and not later else None
        if self._symbols.roots:
            proved &= self._check_roots(dimension, branches, conditions)
        return Generic(
            dimension, free, tuple(map(self._presented, branches)), self._texts(conditions), proved, later
        )

    def _free(self, bases: Bases) -> tuple[str, ...]:
        if bases.outline.hilbert_series.dimension <= 0:
            return ()
        problem = self._problem
        kinds = {added.kind for added in self._symbols.varying}
        has_conditions = any(
            problem.real_roots or not problem.names_in(polynomial) <= set(problem.parameters)
            for polynomial, _ in problem.conditions
        )
        needs = ["meet the conditions"] * has_conditions + ["take the principal roots"] * ("root" in kinds)
        if needs := needs + ["have the right signs under abs"] * ("abs" in kinds):
            raise LimitError(
                f"the equations have infinitely many solutions, and which of them {' and '.join(needs)} "
                "is not worked out for symbols; give the parameters values"
            )
        shown = bases if not self._symbols.varying else Bases(self._family, Ring(self._problem.unknowns))
        return shown.outline.free_variables

    def _branches(self, quotients: Quotients, is_for_proof: bool) -> tuple[list[int], list[Branch]]:
        """The linear form whose values are the roots of the branches, and the branches."""
        family, context, names = self._family, self._context, self._family.ring.variables
        degree = quotients.pattern.degree
        family.early_answer = f"for generic parameters there are {degree} solutions; their formulas follow"
        form, distinct = self._separating_form(quotients)
        wanted = names if is_for_proof else [*self._undetermined, *self._problem.unknowns]
        try:
            polynomial, *numerators = quotients.representation(
                form, distinct, list(map(names.index, wanted)), self._ring
            )
        except TooManyTermsError:
            count_first = f"for generic parameters there are {degree} solutions, but "
            raise LimitError(count_first + too_many_terms(context)) from None
        with context.stage("factoring"):
            factors = [primitive_part(f) for f, _ in long_calls.factors(polynomial) if f.degrees()[0]]
            factors.sort(key=lambda factor: (factor.degrees()[0], len(factor), str(factor)))
            characteristic = None
            if distinct < degree:
                characteristic = long_calls.characteristic_polynomial(quotients.pattern.form_matrix(form))
            derivative, branches = polynomial.derivative(0), []
            for factor in factors:
                values = {}
                for name, numerator in zip(wanted, numerators):
                    context.check()
                    is_root = form == [int(other == name) for other in names]
                    fraction = RationalFunction(numerator, derivative)
                    values[name] = simplified(
                        RationalFunction(self._ring.gens[0], factor**0) if is_root else fraction, factor
                    )
                branches.append(
                    Branch(self._ring, factor, values, self._multiplicity(factor, characteristic))
                )
        return form, branches

    def _separating_form(self, quotients: Quotients) -> tuple[list[int], int]:
        """The simplest that tells as many solutions apart as a random one does, and that number."""
        names = self._family.ring.variables

        def roots(form: list[int]) -> int:
            return squarefree_part(quotients.minimal_at_point(form)).degree()

        distinct = roots([self._family.random.getrandbits(30) for _ in names])
        forms = _forms(names, [*self._problem.unknowns, *self._undetermined])
        return next((form, found) for form in forms if (found := roots(form)) >= distinct)

    def _multiplicity(self, factor: Polynomial, characteristic: nmod_poly | None) -> int:
        if characteristic is None:
            return 1
        cut = nmod_poly(specialized(factor, self._family.point).numer(), characteristic.modulus())
        return next(power for power in count() if not (characteristic % cut ** (power + 1)).is_zero())

    def _conditions(self, branches: Sequence[Branch], known: GenericBasis | None) -> list[Polynomial] | None:
        system, context = self._family.system, self._context
        with context.stage("conditions"):
            if (others := degenerations(branches)) is None:
                return None
            basis = known or affordable_basis(system, self._family.ring.variables, context)
            return basis and conditions_of(basis, system, [*others, *self._poles], self._ring)

    def _check_roots(
        self, dimension: int, branches: Sequence[Branch], conditions: list[Polynomial] | None
    ) -> bool:
        """Checks that the answer for symbols in place of roots is that for the roots.

        True if that is proved.
        """
        problem, random, context = self._problem, self._family.random, self._context.varied(complex=False)
        needed = [leading(branch.polynomial) for branch in branches] if conditions is None else conditions
        witness = self._symbols.where_nonzero(needed, self._ring, random, context)
        fits = witness.dimension == 0
        if fits and conditions is None:
            member = solve_problem(at_random(problem, random), context)
            counts = (dimension, sum(branch.degree for branch in branches))
            fits = not context.settings.certify and (member.dimension, member.distinct or 0) == counts
        if not fits:
            raise LimitError(
                "the roots among the coefficients make this a special case of the problem with symbols in "
                "their place; give the parameters values, or write each root as an unknown with its equation"
            )
        return witness.proved and conditions is not None

    def _texts(self, conditions: list[Polynomial] | None) -> tuple[str, ...] | None:
        if conditions is None:
            return None
        symbols, ring = self._symbols, self._ring
        tidied = (symbols.tidied(condition, ring) for condition in conditions)
        return tuple(
            dict.fromkeys(symbols.spelled(ring).text(p) for p in tidied if symbols.holds_parameter(p, ring))
        )

    def _presented(self, branch: Branch) -> Branch:
        problem, symbols, ring = self._problem, self._symbols, self._symbols.spelled(self._ring)

        def tidied(polynomial: Polynomial) -> Polynomial:
            return ring.adopt(symbols.tidied(polynomial, self._ring))

        values = branch.fractions
        if symbols.roots:
            values = {
                name: RationalFunction.reduced(*map(tidied, fraction)) for name, fraction in values.items()
            }
        provided = [
            f"{problem.text_of(generator(problem.ring, name))} = {values[name].text(ring)}"
            for name in self._undetermined
        ]
        provided += map(problem.spelled, problem.conditions)
        shown = {name: values[name] for name in problem.unknowns}
        poles = tuple(ring.adopt(each.denominator) for each in branch.fractions.values() if symbols.roots)
        return Branch(ring, tidied(branch.polynomial), shown, branch.multiplicity, tuple(provided), poles)


def _forms(names: Sequence[str], shown: Sequence[str]) -> Iterator[list[int]]:
    """Single unknowns, then sums and differences of two, then sums of all with ever larger weights."""
    for name in shown:
        yield [int(other == name) for other in names]
    for place, first in enumerate(shown[:6]):
        for second, sign in product(shown[:place], (1, -1)):
            yield [(other == second) + sign * (other == first) for other in names]
    for base in count(2):
        yield [base ** shown.index(name) % 32003 if name in shown else 0 for name in names]

"""From what was read to problems that are algebraic in their unknowns."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import combinations

from flint import fmpq

from magyari.inputs.reading import Reading
from magyari.problems.elementary.coefficients import Requirement
from magyari.problems.elementary.enclosures import FIRST_BITS, enclosure, first_clear
from magyari.problems.elementary.expressions import ANGLES, Expression, total
from magyari.problems.elementary.functions import Functions
from magyari.problems.elementary.inversion import ElementaryProblem, rewritten, with_plain_values
from magyari.problems.elementary.reading import TreeReader
from magyari.problems.elementary.signs import is_zero, sign_of
from magyari.problems.elementary.substitution import NoSubstitutionError, PhaseSubstitution
from magyari.problems.elementary.values import value_of
from magyari.runtime.context import Context
from magyari.runtime.errors import LimitError, MagyariError
from magyari.syntax.tree import Relations

_MOST_REWRITINGS = 100
Reduction = tuple[ElementaryProblem, PhaseSubstitution]


class TranscendentalError(Exception):
    """The `problem` is as near to an algebraic one as it gets. The `refusal` says what is in the way."""

    def __init__(self, problem: ElementaryProblem, refusal: MagyariError) -> None:
        self.problem, self.refusal = problem, refusal


def problems_of(reading: Reading, context: Context) -> Iterator[ElementaryProblem]:
    """One problem for each choice of the special arguments that are zero. No two share a solution."""
    statements, roles = reading.statements(), reading.draft.roles(reading.chosen)
    unknowns, parameters = reading.shown(roles.variables), reading.shown(roles.parameters)

    def read(functions: Functions, *vanishing: object) -> tuple[ElementaryProblem, TreeReader]:
        reader = TreeReader(functions, roles, reading.shown, vanishing)
        return ElementaryProblem(
            unknowns, tuple(reader.requirements(statements)), functions, parameters
        ), reader

    problem, reader = read(Functions(False))
    if not context.settings.complex and (
        has_inequality(reading) or reader.takes_logarithms or _needs_reals(problem)
    ):
        problem, reader = read(Functions(True))
    reader.tell_limits()
    yield problem
    bases = [base for base in reader.special_arguments if not base.names.isdisjoint(unknowns)]
    for count in range(1, len(bases) + 1):
        yield from (read(problem.functions, *vanishing)[0] for vanishing in combinations(bases, count))


def has_inequality(reading: Reading) -> bool:
    """Whether the user wrote one."""
    relations = (
        node for node, _ in reading.statements() if isinstance(node, Relations) and not node.is_assumed
    )
    return any(sign != "!=" for node in relations for _, sign in node.pairs)


def reduced(problem: ElementaryProblem, context: Context) -> Reduction | None:
    """The problem rewritten, and a substitution that makes that algebraic. None if it plainly fails."""
    for step in range(_MOST_REWRITINGS + 1):
        context.check()
        problem = with_plain_values(
            replace(problem, requirements=tuple(map(_without_zeros, problem.requirements)))
        )
        if not all(holds(each) for each in problem.requirements if not each.expression.names):
            return None
        is_met = problem.functions.is_positive
        still_open = (
            r
            for r in problem.requirements
            if r.expression.names and not (r.sign in (">", ">=", "!=") and is_met(r.expression))
        )
        problem = replace(problem, requirements=tuple(still_open))
        try:
            return problem, PhaseSubstitution(problem.requirements, problem.unknowns, problem.functions)
        except NoSubstitutionError as error:
            requirement, reason = error.args
        if step == _MOST_REWRITINGS or (simpler := rewritten(problem)) is None:
            break
        problem = simpler
    advice = (
        "a numerical root finder such as mpmath.findroot or scipy.optimize.brentq can find single solutions"
    )
    advice = f"leave out --complex; failing that, {advice}" if context.settings.complex else advice
    raise TranscendentalError(
        problem, requirement.place.error(f"{reason}, so this is no algebraic problem; {advice}")
    )


def periods_of(reductions: Sequence[Reduction]) -> dict[str, Expression]:
    """A period of each unknown that repeats. The parts of a problem must agree on them."""
    parts = [
        {
            x: phase.turn / phase.rate
            for x, phase in substitution.phases.items()
            if phase.family == "angle" or not problem.functions.is_real
        }
        for problem, substitution in reductions
    ]
    if any(part != parts[0] for part in parts):
        raise LimitError("the solutions repeat with different periods; solve for one case at a time")
    return parts[0] if parts else {}


def holds(requirement: Requirement) -> bool:
    """Whether a requirement on a constant is met."""
    constant, sign, _ = requirement
    if sign.startswith("not "):
        return not holds(requirement._replace(sign=sign.removeprefix("not ")))
    match sign:
        case "=" | "!=":
            return is_zero(constant) == (sign == "=")
        case "small":
            ball = first_clear(
                lambda bits: enclosure(constant, bits), lambda ball: ball.is_finite() and ball.rad() < 1
            )
            return bool(ball.contains(0))
        case "rational" | "integer":
            if sign == "integer" and not enclosure(constant, FIRST_BITS).contains_integer():
                return False
            rational = value_of(constant)._as_rational()
            return rational is not None and (sign == "rational" or rational.q == 1)
    return sign_of(constant) in {">": (1,), ">=": (0, 1), "real": (-1, 0, 1)}[sign]


def _without_zeros(requirement: Requirement) -> Requirement:
    """The requirement without the terms whose constant coefficients are zero in disguise."""
    parts = requirement.expression.collected(lambda atom: bool(atom.names))
    zeros = (Expression([(m, fmpq(1))]) * c for m, c in parts.items() if len(c.terms) > 1 and is_zero(c))
    return requirement._replace(expression=requirement.expression - total(zeros))


def _needs_reals(problem: ElementaryProblem) -> bool:
    """Whether an unknown is under a function whose complex solutions would be other than the real ones'."""
    atoms = (atom for each in problem.requirements for atom in each.expression.all_atoms())
    return any(atom.kind in ("exp", "abs", *ANGLES) and problem.varies(atom) for atom in atoms)

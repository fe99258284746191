"""Requirements that are algebraic in their unknowns, as a `Problem` with each function as a parameter."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Sequence
from math import lcm, prod
from typing import NamedTuple

from flint import fmpq, fmpz, fmpz_poly

from magyari.numbers.arithmetic.roots import root_within
from magyari.numbers.balls import midpoint
from magyari.numbers.quadratic import Quadratic
from magyari.numbers.value import Value
from magyari.problems.elementary.enclosures import enclosure, is_plainly_real, nonzero_sign
from magyari.problems.elementary.expressions import (
    ALGEBRAIC,
    OPERATIONS,
    PI,
    Atom,
    Expression,
    Pair,
    atom_of,
    name,
    number,
    plain,
    ratio,
    rational_gcd,
    root,
    total,
    turned,
)
from magyari.problems.elementary.spelling import as_factor, has_text, text_of
from magyari.problems.problem import Problem
from magyari.problems.stating import stated
from magyari.syntax.draft import Roles
from magyari.syntax.source import Place
from magyari.syntax.tree import Absolute, Node, Power, Product, Relations, RootOf, Shared, Sum, Variable

# Beyond these, a constant counts as unrelated to the others. Balls then show that no relation mattered.
_MOST_MULTIPLE, _MOST_DEGREE = 16, 48
_CHARACTERS_PER_TERM = 200  # earns the allowance of work that a text of this length would


class Requirement(NamedTuple):
    """The expression is "=" to 0, or stands to it as a sign of `Relations` says."""

    expression: Expression
    sign: str
    place: Place


class AlgebraicForm:
    """Requirements as a `Problem`. `meanings` tells what each of its further parameters stands for.

    `circles` are the names of a cosine and a sine of parameters, whose squares add up to 1.
    If it `is_loose`, each real root, cosine and sine of constants is a parameter too, whatever ties them.
    """

    def __init__(
        self,
        requirements: Sequence[Requirement],
        parameters: Sequence[str] | None = None,
        is_loose: bool = False,
    ) -> None:
        self._requirements, self._parameters = requirements, parameters or ()
        self._is_for_formulas, self._is_loose = parameters is not None, is_loose
        self.meanings: dict[str, Expression] = {}
        self.circles: list[tuple[str, str]] = []
        self._names: dict[Expression, Expression] = {}
        self._trees: dict[Atom, Node] = {}
        atoms = list(dict.fromkeys(atom for each in requirements for atom in functions_in(each.expression)))
        self._images = self._of_exponentials([atom for atom in atoms if atom.kind == "exp"])
        self._images |= {} if is_loose else self._of_angles([a for a in atoms if a.kind in ("cos", "sin")])

    def problem(self, unknowns: Sequence[str], real_roots: bool) -> Problem:
        statements: list[tuple[Node, Place]] = []
        for expression, sign, place in self._requirements:
            tree = self._tree(expression)
            statements.append((tree if sign == "=" else Relations([(tree, sign)], 0, not real_roots), place))
        for cosine, sine in self.circles:
            statements.append((self._tree(name(cosine) ** 2 + name(sine) ** 2 - 1), statements[0][1]))
        roles = Roles(list(unknowns), [*self._parameters, *self.meanings], [])
        characters = _CHARACTERS_PER_TERM * sum(len(each.expression.terms) for each in self._requirements)
        return stated(statements, roles, characters)

    def _named(self, meaning: Expression) -> Expression:
        if meaning not in self._names:
            text = as_factor(text_of(meaning)) if has_text(meaning) else f"constant {len(self._names)}"
            while text in self.meanings or text in self._parameters:
                text = f"({text})"
            self.meanings[text], self._names[meaning] = meaning, name(text)
        return self._names[meaning]

    def _of_exponentials(self, atoms: list[Atom]) -> dict[Atom, Expression]:
        multiples = _in_generators(atom.argument for atom in atoms)
        return {
            atom: prod(
                (self._named(plain("exp", g)) ** k for g, k in multiples[atom.argument]), start=number(1)
            )
            for atom in atoms
        }

    def _of_angles(self, atoms: list[Atom]) -> dict[Atom, Expression]:
        multiples = _in_generators(atom.argument for atom in atoms)
        images = self._of_roots_of_unity(atoms)
        atoms = [atom for atom in atoms if atom not in images]
        uses = Counter(generator for atom in atoms for generator, _ in multiples[atom.argument])
        for atom in atoms:
            if any(uses[generator] > 1 for generator, _ in multiples[atom.argument]):
                pair = number(1), number(0)
                for generator, times in multiples[atom.argument]:
                    pair = turned(pair, multiple_angle(self._circle(generator), times))
                images[atom] = pair[atom.kind == "sin"]
        return images

    def _circle(self, angle: Expression) -> Pair:
        if (share := ratio(angle, PI)) is not None and self._is_of_low_degree(int(2 * share.q)):
            first, second = (expression_of_algebraic(cosine_of(each)) for each in (share, fmpq(1, 2) - share))
            return first, second
        cosine, sine = self._named(plain("cos", angle)), plain("sin", angle)
        if not angle.names:
            return cosine, root(1 - cosine**2, 2) * nonzero_sign(sine)
        pair = cosine, self._named(sine)
        if (names := (pair[0].atoms[0].label, pair[1].atoms[0].label)) not in self.circles:
            self.circles.append(names)
        return pair

    def _of_roots_of_unity(self, atoms: list[Atom]) -> dict[Atom, Expression]:
        """Cosines and sines of rational multiples of pi, as polynomials in the cosine of one such angle."""
        shares = ((atom, ratio(atom.argument, PI)) for atom in atoms)
        angles = {atom: q if atom.kind == "cos" else fmpq(1, 2) - q for atom, q in shares if q is not None}
        parts = lcm(*(int(angle.q) for angle in angles.values()))
        if not self._is_of_low_degree(parts):
            return {}
        first = expression_of_algebraic(cosine_of(fmpq(1, parts)))
        return {atom: multiple_angle((first, number(0)), int(q * parts))[0] for atom, q in angles.items()}

    def _is_of_low_degree(self, parts: int) -> bool:
        """Whether cos(pi/parts) is worth stating by its equation. Formulas can show only a quadratic."""
        most = 2 if self._is_for_formulas else _MOST_DEGREE
        return parts <= _MOST_DEGREE**2 and fmpz(2 * parts).euler_phi() <= 2 * most

    def _tree(self, expression: Expression) -> Node:
        def power(atom: Atom, exponent: int) -> Node:
            if atom.kind == "name" and exponent > 0:
                return Variable(atom.label, exponent)
            if atom not in self._trees:
                self._trees[atom] = Shared(self._tree_of_atom(atom))
            return Power(self._trees[atom], fmpq(exponent))

        return Sum(
            [Product([c, *(power(*each) for each in m)]) for m, c in expression.terms.items()] or [fmpq()]
        )

    def _tree_of_atom(self, atom: Atom) -> Node:
        match atom.kind:
            case "name":
                return Variable(atom.label)
            case "root" | "value" if self._is_loose and not atom.names and is_plainly_real(atom**1):
                return self._tree(self._named(atom**1))
            case "value":
                return _root_of(atom.label)
            case "sum" | "root":
                return Power(self._tree(atom.argument), fmpq(1, atom.label or 1))
            case "abs":
                return Absolute(self._tree(atom.argument))
        return self._tree(self._images[atom] if atom in self._images else self._named(atom**1))


def functions_in(expression: Expression) -> list[Atom]:
    """The outermost atoms that are not algebraic."""
    atoms = expression.all_atoms(lambda atom: atom.kind not in OPERATIONS)
    return [atom for atom in atoms if atom.kind not in ALGEBRAIC]


def multiple_angle(pair: Pair, times: int) -> Pair:
    """The cosine and sine of a multiple of an angle, by Chebyshev's polynomials."""
    cosine, sine = pair

    def at_cosine(polynomial: fmpz_poly) -> Expression:
        return total(cosine**power * fmpq(c) for power, c in enumerate(polynomial.coeffs()) if c)

    second = at_cosine(fmpz_poly.chebyshev_u(abs(times) - 1)) if times and sine else number(0)
    return at_cosine(fmpz_poly.chebyshev_t(abs(times))), sine * second * (1 if times > 0 else -1)


def cosine_polynomial(share: fmpq) -> fmpz_poly:
    """The minimal polynomial of cos(share * pi)."""
    doubled = fmpz_poly.cos_minpoly(int((share / 2).q))(fmpz_poly([0, 2]))
    return doubled // doubled.content()


def cosine_of(share: fmpq) -> Value:
    """cos(share * pi)."""
    return root_within(cosine_polynomial(share), lambda bits: enclosure(plain("cos", PI * share), bits))


def expression_of_algebraic(value: Value) -> Expression:
    if isinstance(value, Quadratic):
        return root(number(fmpq(value.radicand)), 2) * value.scale + value.offset
    return atom_of(value, "value") if value.rational is None else number(value.rational)


def _in_generators(arguments: Iterable[Expression]) -> dict[Expression, list[tuple[Expression, int]]]:
    """Each argument as a whole combination of generators. It is one itself unless it shares a monomial."""
    arguments = list(dict.fromkeys(arguments))
    directions = {argument * (1 / argument.content) for argument in arguments}
    uses = Counter(monomial for each in directions for monomial in each.terms)
    parts = {
        argument: list(argument.summands())
        if any(uses[monomial] > 1 for monomial in argument.terms)
        else [(argument.content, argument * (1 / argument.content))]
        for argument in arguments
    }
    shares: dict[Expression, list[fmpq]] = {}
    for share, part in (summand for each in parts.values() for summand in each):
        shares.setdefault(part, []).append(abs(share))

    def in_units(share: fmpq, part: Expression) -> tuple[Expression, int]:
        unit = rational_gcd(shares[part])
        if max(shares[part]) > _MOST_MULTIPLE * unit and not part.names:
            unit = abs(share)
        return part * unit, int(share / unit)

    return {argument: [in_units(*summand) for summand in each] for argument, each in parts.items()}


def _root_of(value: Value) -> RootOf:
    """Mahler's bound on the distance between roots says how closely one must be given."""
    polynomial = value.minimal_polynomial()
    degree = polynomial.degree()
    bits = degree * (polynomial.height_bits() + 2 * degree.bit_length()) + 2
    ball = value.ball(bits + polynomial.height_bits() + 8)
    return RootOf(fmpz_poly(polynomial), midpoint(ball.real), midpoint(ball.imag), fmpq(1, 2**bits))

"""Bounds on the degree and the height of a combination of values.

The height h is Weil's, in bits. A rational number has at most h bits above and below the line, and by
Liouville's inequality a number of degree d is either 0 or at least 2^(-d h) in size. See Waldschmidt,
Diophantine Approximation on Linear Algebraic Groups, sections 3.2 and 3.5.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection
from functools import reduce
from math import factorial, perm, prod

from flint import fmpq, fmpz, fmpz_poly

from magyari.numbers.decisions.circuits import evaluate
from magyari.numbers.decisions.normal_forms import CONSTANT, NormalForm, NormalForms
from magyari.numbers.decisions.number_fields import Generators
from magyari.numbers.locus import Ratio
from magyari.numbers.value import Value
from magyari.runtime.locks import cached_property

# With more kinds of conjugates than this, the degree is out of reach whatever the rest are.
_MOST_KINDS = 10


class HeightBounds(NormalForms):
    """The bounds for one value, from its normal form in functions of the generators."""

    def __init__(self, value: Value, generators: Generators, constants: Collection[int]) -> None:
        """Take the normal form. `constants` are the ids of operands that have been found rational."""
        super().__init__()
        self._value, self._generators, self._constants = value, generators, constants
        self._heights: dict[int, fmpq] = {}
        self._generators_in: dict[int, frozenset[int]] = {}
        self._roots_in: dict[int, frozenset[tuple[int, int]]] = {}  # atoms with their orders
        self._swap: dict[int, int] = {}
        self._functions: dict[tuple[object, ...], int] = {}
        self._function_of: dict[int, int] = {}  # by the leaf's id, since long coefficients are slow to hash
        self.form = self._evaluated()

    @cached_property
    def height(self) -> int:
        return int(self._height_of(self.form).ceil())

    @cached_property
    def degree(self) -> int:
        """The number of conjugates: of the ways to send generators to their own, and to choose the roots."""
        atoms = _atoms_in(self.form)
        used = frozenset[int]().union(*(self._generators_in[atom] for atom in atoms))
        roots = frozenset[tuple[int, int]]().union(*(self._roots_in[atom] for atom in atoms))
        quadratic, images = [], prod(order for _, order in roots)
        for conjugates in self._generators.conjugates.values():
            polynomial = self._generators.polynomials[conjugates[0]]
            if family := [generator for generator in conjugates if generator in used]:
                if polynomial.degree() == 2:
                    quadratic.append(polynomial.discriminant())
                else:
                    images *= self._images(family)
        return images * _multiquadratic_degree(quadratic)

    def _images(self, conjugates: list[int]) -> int:
        """Generators that can be swapped with no change to the form give one image in all their orders."""
        kinds: list[list[int]] = []
        for generator in conjugates:
            if kind := next((kind for kind in kinds if self._is_symmetric(kind[0], generator)), None):
                kind.append(generator)
            elif len(kinds) < _MOST_KINDS:
                kinds.append([generator])
            else:
                break
        degree = self._generators.polynomials[conjugates[0]].degree()
        return perm(degree, len(conjugates)) // prod(factorial(len(kind)) for kind in kinds)

    def _is_symmetric(self, first: int, second: int) -> bool:
        self._swap = {first: second, second: first}
        return self._evaluated() == self.form

    def _evaluated(self) -> NormalForm:
        return evaluate(self._value, self, lambda operand: id(operand) in self._constants)

    def _height_of(self, form: NormalForm) -> fmpq:
        """A polynomial's height is at most its length's, plus each variable's times the degree in it."""
        common = reduce(fmpz.lcm, (coefficient.q for coefficient in form.values()), fmpz(1))
        length = sum((abs(coefficient * common).p for coefficient in form.values()), fmpz(0))
        above, below = Counter[int](), Counter[int]()
        for term in form:
            for atom, exponent in term:
                above[atom], below[atom] = max(above[atom], exponent), max(below[atom], -exponent)
        parts = (self._heights[atom] * degree for atom, degree in (above + below).items())
        return sum(parts, fmpq((max(length, common) - 1).bit_length()))

    def _variable(self, value: Value) -> NormalForm:
        generator, ratio = self._generators.place(value)
        generator = self._swap.get(generator, generator)
        if ratio.power:
            if id(value) not in self._function_of:
                key = (*ratio.numerator.coeffs(), None, *ratio.component.denominator.coeffs(), ratio.power)
                self._function_of[id(value)] = self._functions.setdefault(key, len(self._functions))
            atom = self._function_atom(generator, self._function_of[id(value)], ratio)
            return {frozenset([(atom, 1)]): fmpq(1)}
        atom = self._function_atom(generator, None, None)
        terms = enumerate(ratio.numerator.coeffs())
        return {frozenset([(atom, k)]) if k else CONSTANT: each for k, each in terms if each}

    def _function_atom(self, generator: int, function: int | None, ratio: Ratio | None) -> int:
        """The atom for a ratio at a generator, or for the generator itself."""
        atom = self._atom(("function", generator, function))
        if atom not in self._heights:
            polynomial = self._generators.polynomials[generator]
            height = fmpq(_length_bits(polynomial), polynomial.degree())  # by Mahler's measure
            if ratio:
                parts = ratio.integral_parts
                height = max(map(_length_bits, parts)) + height * max(part.degree() for part in parts)
            self._heights[atom] = height
            self._generators_in[atom], self._roots_in[atom] = frozenset([generator]), frozenset()
        return atom

    def _enclosing(self, form: NormalForm, order: int) -> int:
        atom = super()._enclosing(form, order)
        if atom not in self._heights:
            inner, own = _atoms_in(form), frozenset([(atom, order)] * (order > 1))
            self._heights[atom] = self._height_of(form) / order
            self._generators_in[atom] = frozenset[int]().union(*(self._generators_in[each] for each in inner))
            self._roots_in[atom] = own.union(*(self._roots_in[each] for each in inner))
        return atom


def _multiquadratic_degree(radicands: list[fmpz]) -> int:
    """Bounds the degree of the field of their square roots, which those of their factors generate too."""
    factors = {factor for each in radicands for factor, power in abs(each).factor_smooth(16, 0) if power % 2}
    return 1 << min(len(radicands), len(factors) + any(each < 0 for each in radicands))


def _atoms_in(form: NormalForm) -> set[int]:
    return {atom for term in form for atom, _ in term}


def _length_bits(polynomial: fmpz_poly) -> int:
    """Bounds log2 of the sum of the coefficients' absolute values."""
    return int(sum(map(abs, polynomial.coeffs()), fmpz(0)).bit_length())

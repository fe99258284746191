"""The secular polynomial at finite D, with symbols among D, L and the alphas."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from math import prod
from typing import Any

from flint import fmpq

from magyari.algebra.ring import Polynomial, Ring, integer_terms
from magyari.extensions import registry
from magyari.physics.equation import Equation
from magyari.physics.model import check_formulation, unknown_among
from magyari.physics.oscillator import Oscillator
from magyari.physics.parameters import listed, rational, whole
from magyari.runtime.context import Context, Record
from magyari.runtime.errors import InputError

# Rows that map a column to its entry, as the shortcut `operators` gives them.
Matrix = Sequence[dict[int, Any]]


@dataclass(frozen=True)
class SymbolicSecular:
    """The generator of the elimination ideal for generic values of the symbols, with its factors.

    The first variable of `ring` is the unknown; the others are the symbols.
    """

    ring: Ring
    polynomial: Polynomial
    factors: tuple[tuple[Polynomial, int], ...]
    record: Record = field(default_factory=Record, repr=False, compare=False)

    def coefficients(self, polynomial: Polynomial) -> list[str]:
        """Those of the powers of the unknown, constant term first, as text."""
        parts: list[dict[tuple[int, ...], Any]] = [{} for _ in range(polynomial.degrees()[0] + 1)]
        for (power, *rest), coefficient in polynomial.terms():
            parts[power][0, *rest] = coefficient
        return [self.ring.text(self.ring.polynomial(part)) for part in parts]


class SymbolicOscillator:
    """A model as it is typed, in which D, L and each alpha is a number or a name.

    `numeric` has harmless numbers in place of the names. Making it checks all the rest.
    """

    def __init__(self, q: int, N: int, dimension: str | None, alpha: str | None, L: str) -> None:
        alphas = [] if alpha is None else [text.strip() for text in listed(alpha, whole(q, "q", 1))]
        dimension, L = dimension and dimension.strip(), L.strip()
        wave = fmpq(0) if _is_symbol(L) else rational(L, "L")
        self.numeric = Oscillator(
            q,
            N,
            3 if _is_symbol(dimension) else dimension,
            [1 if _is_symbol(text) else text for text in alphas] or None,
            int(wave.p) if wave.q == 1 else whole(L, "L", 0),
        )
        # At large D the secular polynomial depends on none of them.
        texts = [] if dimension is None else [*alphas, dimension, L]
        numbers = (*(self.numeric.alpha or ()), self.numeric.dimension, wave)
        self._parameters: list[Any] = [
            text if _is_symbol(text) else number for text, number in zip(texts, numbers)
        ]
        self.symbols = tuple(dict.fromkeys(filter(_is_symbol, texts)))

    def secular(
        self, unknown: str | None, context: Context, formulation: str = "recurrence"
    ) -> SymbolicSecular:
        shortcut, unknowns = _shortcut(self.numeric, context, formulation), self.numeric.unknowns
        unknown = unknown_among(unknown, unknowns)
        if taken := set(self.symbols) & set(unknowns):
            raise InputError(f"{min(taken)} is an unknown of this model, so it cannot name a parameter")
        ring = Ring((unknown, *self.symbols), "lex")
        named = dict(zip(self.symbols, ring.gens[1:]))
        *alpha, D, L = (named[each] if isinstance(each, str) else each for each in self._parameters)
        with context.stage("shortcut"):
            matrices = shortcut.matrices(Equation.radial(self.numeric.N, D + 2 * L, alpha), context)
            factors = _minimal_factors(matrices[unknowns.index(unknown)], ring, context)
        product = prod(factor**multiplicity for factor, multiplicity in factors)
        return SymbolicSecular(ring, product, tuple(factors), context.record)

    def __str__(self) -> str:
        q, N = self.numeric.q, self.numeric.N
        if not self._parameters:
            return str(Oscillator(q, N))
        *alpha, D, L = map(str, self._parameters)
        D, L = (f"any {name}" if text == name else f"{name} = {text}" for name, text in (("D", D), ("L", L)))
        return f"q = {q}, N = {N}, {D}, {L}, alpha = ({', '.join(alpha)})"


def _is_symbol(text: str | None) -> bool:
    return text is not None and text.isidentifier() and text.lower() not in ("inf", "infinity", "nan")


def _shortcut(model: Oscillator, context: Context, formulation: str) -> Any:
    check_formulation(formulation)
    registry.check_names(context)
    for kind in ("engine", "division", "converter", "factorizer"):
        if getattr(context.settings, kind):
            raise InputError(f"no {kind} takes symbols: leave out --{kind}, or give numbers")
    if formulation != "recurrence":
        raise InputError(f"the {formulation} formulation takes no symbols")
    model.check_size(context)
    context.check_size(model.count**3, f"steps (with symbols, the cube of its {model.count} solutions)")
    # Nothing here could check another's matrices.
    return registry.choose(
        "shortcut", context, lambda s: hasattr(s, "matrices") and registry.is_built_in(s), "symbols"
    )


def _minimal_factors(matrix: Matrix, ring: Ring, context: Context) -> list[tuple[Polynomial, int]]:
    """The characteristic polynomial's factors, each to the least power that still kills the matrix."""
    characteristic = _characteristic(matrix, ring, context)
    factors = []
    for factor, multiplicity in characteristic.factor()[1]:
        while multiplicity > 1 and _kills(characteristic / factor, matrix, ring):
            context.check()
            characteristic, multiplicity = characteristic / factor, multiplicity - 1
        factors.append((ring.polynomial(integer_terms(factor / factor.leading_coefficient())), multiplicity))
    return sorted(factors, key=lambda pair: (pair[0].degrees()[0], str(pair[0])))


def _characteristic(matrix: Matrix, ring: Ring, context: Context) -> Polynomial:
    """By Faddeev and LeVerrier: it multiplies large polynomials by the small entries only."""
    size, zero = len(matrix), ring.context.constant(0)
    polynomial = coefficient = zero + 1
    rows: list[dict[int, Any]] = [{} for _ in matrix]
    for step in range(1, size + 1):
        context.report(f"coefficient {step} of {size}")
        rows = [_times(row | {i: row.get(i, zero) + coefficient}, matrix) for i, row in enumerate(rows)]
        coefficient = -sum((row.get(i, zero) for i, row in enumerate(rows)), zero) / step
        polynomial = polynomial * ring.gens[0] + coefficient
    return polynomial


def _kills(polynomial: Polynomial, matrix: Matrix, ring: Ring) -> bool:
    """The first basis vector generates the space under matrices that commute, so it alone is tried."""
    unknown, vector = ring.gens[0], dict[int, Any]()
    for power in range(polynomial.degrees()[0], -1, -1):
        coefficient, polynomial = divmod(polynomial, unknown**power)
        vector = _times(vector, matrix)
        vector[0] = vector.get(0, 0) + coefficient
    return not any(vector.values())


def _times(vector: dict[int, Any], matrix: Matrix) -> dict[int, Any]:
    product: dict[int, Any] = {}
    for position, factor in vector.items():
        for column, entry in matrix[position].items():
            product[column] = factor * entry + product.get(column, 0)
    return product

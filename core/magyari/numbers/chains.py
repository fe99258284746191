"""Chains as a user gets them: texts that SymPy reads."""

from __future__ import annotations

from dataclasses import dataclass, field
from math import prod
from typing import Any, NamedTuple

from magyari.algebra.symbols import symbol_of, sympy_of
from magyari.runtime.errors import InputError
from magyari.runtime.lazy import lazy_function

_roots_in_radicals = lazy_function("magyari.numbers.cardano", "roots_in_radicals")


@dataclass(frozen=True, repr=False)
class ChainStep:
    """One `unknown` as any root of an `equation`, an expression that is zero and has this `degree` in it.

    `formulas` lists the roots in radicals, or is None unless they are short. `text` is what is printed.
    """

    unknown: str
    equation: str
    formulas: tuple[str, ...] | None
    degree: int
    text: str
    _names: tuple[str, ...] = field(compare=False)

    @classmethod
    def explicit(cls, unknown: str, formula: str, names: tuple[str, ...]) -> ChainStep:
        """The step that gives the unknown this one value. `names` are all that the formula may hold."""
        if " " in formula:
            equation = f"{unknown} - ({formula})"
        else:
            equation = f"{unknown} + {formula[1:]}" if formula[0] == "-" else f"{unknown} - {formula}"
        return cls(unknown, equation, (formula,), 1, f"{unknown} = {formula}", names)

    def to_sympy(self) -> list[Any]:
        """The roots as SymPy expressions in the earlier unknowns, always up to degree 4."""
        if self.formulas:
            return [sympy_of(formula, self._names) for formula in self.formulas]
        if self.degree > 4:
            raise InputError(
                f"a step of degree {self.degree} has no known form in radicals; "
                "use its equation, or .subs(...) on an answer with parameters for numbers"
            )
        return list(_roots_in_radicals(sympy_of(self.equation, self._names), symbol_of(self.unknown)))

    def __repr__(self) -> str:
        return f"ChainStep({self.text})"


@dataclass(frozen=True, repr=False)
class SolutionChain:
    """A family of solutions: the `free` unknowns take any values, and each of the `steps` gives one more.

    Every choice of a root at each step is a solution, where no `nonzero` vanishes and all `provided` holds.
    """

    free: tuple[str, ...]
    steps: tuple[ChainStep, ...]
    nonzero: tuple[str, ...] = ()
    provided: tuple[str, ...] = ()
    _relations: tuple[ChainStep, ...] = field(
        default=(), compare=False
    )  # those of `provided` that bind parameters

    @property
    def degree(self) -> int:
        """How many solutions it gives at generic values of the free unknowns, before `provided` is tested."""
        return prod(step.degree for step in self.steps)

    def to_sympy(self) -> list[dict[Any, Any]]:
        """One dictionary for each choice of roots, from SymPy symbol to a formula."""
        solutions: list[dict[Any, Any]] = [{}]
        for step in self.steps:
            symbol, roots = symbol_of(step.unknown), step.to_sympy()
            solutions = [{**each, symbol: root.xreplace(each)} for each in solutions for root in roots]
        return solutions

    def __repr__(self) -> str:
        parts = [f"{name} free" for name in self.free] + [step.text for step in self.steps]
        conditions = [*(f"{text} != 0" for text in self.nonzero), *self.provided]
        return f"SolutionChain({', '.join(parts)}{'; where ' * bool(conditions)}{', '.join(conditions)})"


class ChainList(NamedTuple):
    """The `chains` hold all solutions unless one of `exceptions`, which are in the parameters, is zero.

    The exceptions are None if the chains are known to be complete for generic parameters only.
    """

    chains: tuple[SolutionChain, ...]
    exceptions: tuple[str, ...] | None
    poles: tuple[
        Any, ...
    ] = ()  # polynomials in the parameters, outside whose zeros no chain's `nonzero` vanishes
    branch_terms: int = 0  # a low estimate of the length of the same solutions in terms of one root

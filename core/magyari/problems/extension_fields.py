"""The field that roots of numbers and of parameters generate, and Groebner bases over it."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from math import prod
from typing import Any

from magyari.algebra.basis import Basis
from magyari.algebra.ring_maps import moved
from magyari.algebra.symbols import sympy_of
from magyari.algebra.system import System
from magyari.pipeline.groebner.bases import groebner_basis
from magyari.pipeline.ideals.elimination import as_system
from magyari.problems.chains.pseudodivision import degree
from magyari.problems.chains.statement import ClearedProblem
from magyari.problems.chains.writing.presenting import Presenter
from magyari.problems.generic.bases import ParametricBasis, parametric_basis
from magyari.problems.generic.rational_functions import primitive_part
from magyari.problems.problem import Problem
from magyari.runtime.context import Context
from magyari.runtime.errors import InputError


@dataclass(frozen=True, eq=False, repr=False)
class BasisWithRadicals(ParametricBasis):
    """A lex basis whose `parameters` begin with the texts of the roots that extend the field."""

    _names: tuple[str, ...] = field(kw_only=True)

    def to_sympy(self) -> list[Any]:
        """The polynomials as SymPy expressions."""
        return [sympy_of(text, self._names) for text in self.texts()]


class RadicalExtension:
    """A problem's `system` has a variable for each root, with `names` there and `texts` for a reader.

    Its prime components over the rationals are those over the extension, which has this `degree`.
    """

    def __init__(self, problem: Problem, context: Context) -> None:
        self._problem, self.system, self.degree = problem, problem.system, 1
        self.names: tuple[str, ...] = ()
        self.texts: tuple[str, ...] = ()
        if problem.is_rational:
            return
        cleared = ClearedProblem.of(problem, context)
        roots = {variable: each for variable, each in cleared.radicals.items() if each.added.kind == "root"}
        relations = [radical.relation for radical in cleared.radicals.values()]
        self.system = System(
            problem.ring, [*self.system.polynomials, *moved(relations, cleared.ring, problem.ring)]
        )
        writer = Presenter(cleared, False, context).writer
        self.names = tuple(problem.ring.variables[variable] for variable in reversed(roots))
        self.texts = tuple(map(writer.name, reversed(roots)))
        self.degree = prod(degree(radical.relation, variable) for variable, radical in roots.items())

    def basis(self, prime: Basis, context: Context) -> BasisWithRadicals:
        """The reduced lex basis of a prime over the extension: without the relations among the roots."""
        unknowns, parameters, count = (
            self._problem.unknowns,
            self._problem.parameters,
            len(self._problem.unknowns),
        )
        system = as_system(prime).ordered("lex")
        if parameters:
            whole: Any = parametric_basis(system, [*unknowns, *self.names], parameters, context)
        else:
            whole = groebner_basis(system, context)
        pairs = list(zip(whole, whole.leading_monomials))
        if prod(sum(lead) for _, lead in pairs if not any(lead[:count])) != self.degree:
            raise InputError(
                "the roots of the parameters depend on each other, so the components depend on their values; "
                "give the parameters values, or write the roots as parameters"
            )
        texts = [f"({text})" if "^" in text or "*I" in text else text for text in self.texts]
        ring = replace(whole.ring, variables=(*unknowns, *texts, *parameters))
        kept = [(ring.adopt(primitive_part(each)), lead[:count]) for each, lead in pairs if any(lead[:count])]
        polynomials, leads = (tuple(pair[k] for pair in kept) for k in range(2))
        return BasisWithRadicals(
            ring,
            (*texts, *parameters),
            polynomials,
            leads,
            whole.proved,
            context.record,
            _names=(*unknowns, *parameters),
        )

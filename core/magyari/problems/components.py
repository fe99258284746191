"""The prime components of a problem's solution set."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import Any

from magyari.algebra.basis import Basis
from magyari.algebra.hilbert import free_variables
from magyari.algebra.ring_maps import moved
from magyari.numbers.chains import SolutionChain
from magyari.pipeline.ideals.elimination import as_system, eliminated, generic_basis
from magyari.pipeline.ideals.minimal_primes import prime_components
from magyari.pipeline.proofs.exact_bases import is_small
from magyari.problems.extension_fields import RadicalExtension
from magyari.problems.generic.bases import ParametricBasis, parametric_basis
from magyari.problems.generic.branches import Branch
from magyari.problems.generic.solving import solve_generically
from magyari.problems.parametric import generic_solutions
from magyari.problems.problem import Problem
from magyari.runtime.context import Context, Record
from magyari.runtime.errors import InputError, LimitError
from magyari.runtime.locks import cached_property
from magyari.runtime.results import Result
from magyari.runtime.settings import Settings

MOST_TERMS = 5_000  # of the formulas of one component


@dataclass(frozen=True, eq=False)
class PrimeComponent:
    """An irreducible part of a solution set.

    Attributes
    ----------
    dimension, degree : int
        Those of its ideal.
    basis : Basis or ParametricBasis
        The reduced degrevlex basis of its ideal.
    free_variables : tuple of str
        Unknowns that are independent on it, as many as its dimension.

    Examples
    --------
    >>> plane, line = magyari.solve("x*y = 0, x*z = 0", components=True)
    >>> line.dimension, line.free_variables, line.basis.texts()
    (1, ('x',), ['z', 'y'])
    """

    dimension: int
    degree: int
    basis: Basis | ParametricBasis
    free_variables: tuple[str, ...]
    _family: Problem = field(repr=False)  # with the free variables as parameters
    _settings: Settings = field(repr=False)

    @cached_property
    def chain(self) -> SolutionChain | None:
        """The other unknowns at generic values of the free ones, step by step. None if it is too long."""
        if not self._family.unknowns:
            return SolutionChain(self.free_variables, ())
        try:
            chains = generic_solutions(self._family, Context(self._settings), is_generic_enough=True).chains
        except LimitError:
            return None
        return replace(chains[0], free=self.free_variables) if chains and len(chains) == 1 else None

    @cached_property
    def branch(self) -> Branch | None:
        """The same in terms of one root. None if there is no other unknown, or it is too long."""
        if not self._family.unknowns:
            return None
        family = self._family
        numbers = {added.name for added in family.added_over(family.parameters) if family.roots}
        closure = family.in_variables(
            [*family.unknowns, *filter(numbers.__contains__, family.ring.variables), *family.parameters]
        )
        try:
            branches = solve_generically(closure, Context(self._settings), with_conditions=False).branches
        except LimitError:
            return None
        return branches[0] if len(branches) == 1 else None


@dataclass(frozen=True, eq=False, repr=False)
class Components(Result):
    """The prime components of a solution set, as a sequence by falling dimension and degree.

    Attributes
    ----------
    variables : tuple of str
        The names of the unknowns.
    components : tuple of PrimeComponent
        The components, which are prime over Q or over the field of the parameters.
    parameters : tuple of str
        The names that stay symbols.
    radicals : tuple of str
        The roots in the equations, which extend that field.

    Examples
    --------
    >>> magyari.solve("x*y = 0, x*z = 0", components=True).to_sympy()
    [[x], [z, y]]
    """

    variables: tuple[str, ...]
    components: tuple[PrimeComponent, ...]
    parameters: tuple[str, ...] = ()
    proved: bool = False
    record: Record = field(default_factory=Record, repr=False)
    radicals: tuple[str, ...] = field(default=(), kw_only=True)

    @property
    def chains(self) -> tuple[SolutionChain, ...] | None:
        """The `chain` of each component, or None if one of them is too long."""
        chains = tuple(component.chain for component in self if component.chain)
        return chains if len(chains) == len(self) else None

    @property
    def dimension(self) -> int:
        """The highest, or -1 if there is no solution."""
        return max((component.dimension for component in self), default=-1)

    def to_sympy(self) -> list[list[Any]]:
        """For each component, the polynomials of its basis as SymPy expressions."""
        return [component.basis.to_sympy() for component in self]

    def __iter__(self) -> Iterator[PrimeComponent]:
        return iter(self.components)

    def __len__(self) -> int:
        return len(self.components)

    def __getitem__(self, index: int) -> PrimeComponent:
        return self.components[index]


def components_of(problem: Problem, context: Context) -> Components:
    """The components. With denominators or `!=`, they are those of the closure of the solution set."""
    if not problem.has_components:
        raise InputError(
            "components are those of equations: leave out the inequalities and assumptions, and write each "
            "abs and each root of an unknown as an unknown with its equation, as w^2 = x for sqrt(x)"
        )
    extension = RadicalExtension(problem, context)
    system, proved = extension.system, True
    kept = [*problem.unknowns, *extension.names, *problem.parameters]
    if list(system.variables) != kept:
        closure = eliminated(system, kept, context)
        system, proved = as_system(closure), closure.proved
    primes, are_proved = prime_components(system, context)
    if problem.parameters:  # a component on which the parameters are bound is not there for generic ones
        bases = [generic_basis(prime, [*problem.unknowns, *extension.names], context) for prime in primes]
        primes = [prime for prime, basis in zip(primes, bases) if all(map(any, basis.leads))]
        proved &= all(basis.proved for basis in bases)
    found = sorted(
        (_component(prime, problem, extension, context) for prime in primes),
        key=lambda c: (-c.dimension, -c.degree),
    )
    proved = proved and are_proved and all(each.basis.proved for each in found)
    if proved := context.settings.certify or (proved and is_small(system)):  # then the branches must be, too
        found = [replace(each, _settings=replace(each._settings, certify=True)) for each in found]
    return Components(
        problem.unknowns, tuple(found), problem.parameters, proved, context.record, radicals=extension.texts
    )


def _component(
    prime: Basis, problem: Problem, extension: RadicalExtension, context: Context
) -> PrimeComponent:
    unknowns, parameters = problem.unknowns, problem.parameters
    variables = (*unknowns, *extension.names)
    basis = parametric_basis(as_system(prime), variables, parameters, context) if parameters else prime
    series, polynomials = basis.hilbert_series, moved(prime, prime.ring, problem.ring)
    if extension.names:
        basis = extension.basis(prime, context)
        polynomials = moved(basis, replace(basis.ring, variables=prime.variables), problem.ring)
    free = tuple(unknowns[position] for position in free_variables(basis.leading_monomials, len(unknowns)))
    bound = tuple(name for name in unknowns if name not in free)
    whole = Problem(problem.ring, bound, tuple(polynomials), problem.added, parameters=(*free, *parameters))
    family = whole.in_variables([*bound, *(added.name for added in problem.added), *free, *parameters])
    most_terms = min(MOST_TERMS, context.settings.max_terms)
    settings = replace(context.settings, max_terms=most_terms, progress=None, executor=None, timeout=None)
    return PrimeComponent(series.dimension, series.degree // extension.degree, basis, free, family, settings)

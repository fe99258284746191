"""A system with parameters as a family of systems, and its basis at any member modulo any prime."""

from __future__ import annotations

import time
from collections.abc import Callable, Sequence
from dataclasses import replace
from math import prod

from magyari.algebra.basis import Basis
from magyari.algebra.monomials import Monomial
from magyari.algebra.ring import Polynomial, Ring, integer_terms
from magyari.algebra.steps import elimination_steps
from magyari.algebra.system import System
from magyari.algebra.terms import Terms, TermTable
from magyari.extensions import registry
from magyari.extensions.block_engines import TracingEngine
from magyari.extensions.interfaces import PRIME_FIELDS
from magyari.modular.evaluation import Sampler, evaluator, in_words
from magyari.modular.images import LANES, interleaved, lane_of
from magyari.modular.interpolation import interpolated
from magyari.modular.lifting import UnluckyError
from magyari.modular.primes import digest_of, random_primes
from magyari.modular.sparse_interpolation import SHARE, Sparse
from magyari.modular.step_traces import rows_of, trace_of_steps
from magyari.modular.traces import Trace, confirmed_traces, replayed
from magyari.pipeline.groebner.stepping import block_engine
from magyari.pipeline.ideals.elimination import eliminated
from magyari.problems.generic.scaling import Powers, Scaling
from magyari.runtime.context import Context
from magyari.runtime.terminal import notice

_PATIENCE_SECONDS = 5
_ALL_LANES = 2**LANES - 1


class Family:
    """The parameters are the last variables of the system's ring.

    `coefficients` are polynomials in them: by default those of the system, as `supports` lists them.
    """

    def __init__(self, system: System, parameters: int, context: Context) -> None:
        self.system, self.context = system, context
        self.early_answer = ""  # what to tell while the formulas keep the user waiting
        self.count = count = len(system.variables) - parameters
        self.ring = Ring(system.variables[:count])
        self.parameters = system.variables[count:]
        rows: list[dict[Monomial, Sparse]] = [{} for _ in system.polynomials]
        for row, polynomial in zip(rows, system.polynomials):
            for monomial, value in integer_terms(polynomial).items():
                row.setdefault(monomial[:count], {})[monomial[count:]] = value
        self.supports = [sorted(row, key=self.ring.key, reverse=True) for row in rows]  # as the kernel wants
        self.coefficients = [row[m] for row, support in zip(rows, self.supports) for m in support]
        self.random = context.random(digest_of(self.supports, [list(c.items()) for c in self.coefficients]))
        # So long a number has unrelated residues at different primes.
        self.point = [self.random.getrandbits(96) for _ in self.parameters]

    def residues(self, prime: int) -> list[int]:
        """The coefficients at `point`."""
        moduli = [prime] * len(self.point)
        return [
            sum(value * prod(map(pow, self.point, m, moduli)) for m, value in terms.items()) % prime
            for terms in self.coefficients
        ]

    def rows(self, values: Sequence[int]) -> list[dict[Monomial, int]]:
        """The equations with these coefficients."""
        remaining = iter(values)
        return [dict(zip(support, remaining)) for support in self.supports]

    def interpolated(
        self,
        function_at: Callable[[int], Sampler],
        shapes: Sequence[Sequence[Powers]],
        also_homogeneous: Sequence[Polynomial] = (),
    ) -> list[list[Sparse]]:
        """Monic polynomials whose other coefficients are a function of `coefficients`, without denominators.

        A shape has, for each coefficient, the monomial in the unknowns that it is scaled like.
        """
        scaling = Scaling([*self.system.polynomials, *also_homogeneous], self.count, len(self.parameters))
        words = [in_words(scaling.reduced(terms)) for terms in self.coefficients]
        patience = time.monotonic() + _PATIENCE_SECONDS

        def sampler_at(prime: int) -> Sampler:
            coefficients, function = evaluator(prime, len(scaling.free), words), function_at(prime)

            def sampler(points: bytes) -> bytes:
                if self.early_answer and time.monotonic() > patience:
                    notice(self.early_answer)
                    self.early_answer = ""
                return function(coefficients(points))

            return sampler

        sizes = [len(shape) - 1 for shape in shapes]
        with self.context.stage("formulas"):
            groups = interpolated(sampler_at, len(scaling.free), sizes, self.random, self.context)
            return list(map(scaling.restored, groups, shapes))


class Bases:
    """What the members of a family have in `target`. `outline` is that basis at its point, modulo a prime."""

    def __init__(self, family: Family, target: Ring) -> None:
        self.family, self._target = family, target
        self._context = context = family.context.varied(certify=False)
        primes, engine = random_primes(family.random), block_engine(family.ring, context)
        self._trace: Trace | None = None
        with context.stage("basis"):
            if isinstance(engine, TracingEngine):
                steps = elimination_steps(family.ring, family.supports, target)

                def learn(prime: int, _only_confirms: bool) -> Trace:
                    return trace_of_steps(
                        steps, family.rows(family.residues(prime)), engine.traced_completion, prime, context
                    )

                self._trace = next(confirmed_traces(learn, primes, context))
                self.rows, prime = rows_of(self._trace.outline), self._trace.prime
            else:
                prime, other = next(primes), next(primes)
                self.rows, others = (self._by_engine(family.residues(p), p) for p in (prime, other))
                if list(map(list, self.rows)) != list(map(list, others)):
                    raise UnluckyError("two members of the family gave different bases; try another --seed")
        monomials = {monomial: k for k, monomial in enumerate({m: 0 for row in self.rows for m in row})}
        ring = replace(target, modulus=prime)
        table = [Terms([monomials[m] for m in row], list(row.values())) for row in self.rows]
        self.outline = Basis(ring, TermTable(ring, list(monomials), table))

    def tails_at(self, prime: int) -> Sampler:
        """The map from the family's coefficients to those of the basis, without the leading ones."""
        trace, primes = self._trace, (prime,) * LANES

        def by_engine(values: list[int]) -> list[int]:
            rows = self._by_engine(values, prime)
            if len(rows) != len(self.rows) or not all(
                next(iter(known)) in row and row.keys() <= known.keys() for row, known in zip(rows, self.rows)
            ):
                raise UnluckyError("a member of the family is not generic")
            return [
                row.get(monomial, 0) for row, known in zip(rows, self.rows) for monomial in list(known)[1:]
            ]

        def tails(coefficients: bytes) -> bytes:
            if trace is None:
                return interleaved([by_engine(lane_of(coefficients, lane)) for lane in range(LANES)])
            lucky, residues = replayed(trace.runs, coefficients, primes, self._context.check)
            require_lucky(lucky)
            return residues

        return tails

    def _by_engine(self, values: Sequence[int], prime: int) -> list[dict[Monomial, int]]:
        """An engine that knows no prime field works on the same integers over Q."""
        name = self._context.settings.engine
        is_modular = name is None or PRIME_FIELDS in registry.named("engine", name).fields
        ring = Ring(self.family.ring.variables, self._target.order, prime if is_modular else None)
        system = System(ring, list(map(ring.polynomial, self.family.rows(values))))
        basis = eliminated(system, self._target.variables, self._context)
        return list(map(integer_terms, map(replace(self._target, modulus=prime).adopt, basis)))


def require_lucky(lanes: int) -> None:
    if lanes != _ALL_LANES:
        raise UnluckyError("a member of the family is not generic")


def too_many_terms(context: Context) -> str:
    most = context.settings.max_terms
    return (
        f"the formulas have more than {most} terms, or more than {most // SHARE} in one coefficient; "
        "give some parameters values, or raise --max-terms"
    )

"""One computation of a basis modulo one prime."""

from __future__ import annotations

from array import array
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from typing import TypeAlias

from magyari.algebra.monomials import Monomial
from magyari.algebra.ring import Ring
from magyari.algebra.terms import Terms, TermTable
from magyari.algebra.text import monomial_text
from magyari.modular.grading import PRIME, finest_weights
from magyari.modular.native import kernel
from magyari.modular.primes import digest_of
from magyari.runtime.context import Context
from magyari.runtime.errors import LimitError
from magyari.runtime.locks import cached_property

IntegerTerms: TypeAlias = dict[Monomial, int]

_SMALL_MATRIX = 64  # targets


class TooDearError(LimitError):
    """A run has used up the work that it was allowed."""


class Run:
    """One basis computation modulo a prime. Polynomials and monomials are numbers in its `workspace`.

    Parameters
    ----------
    ring : Ring
        The variables and the order.
    inputs : list of dict
        The generators, each as `integer_terms` gives it.
    prime : int
        The modulus.
    context : Context
        The run, with its settings and its time-out.
    tracing : bool
        Whether to record a trace, to be replayed at other primes.
    block : int
        Among monomials of one degree, that with the higher degree in so many last variables is the larger.
    most_columns : float
        The run gives up once its matrices have had more columns in all.
    """

    def __init__(
        self,
        ring: Ring,
        inputs: list[IntegerTerms],
        prime: int,
        context: Context,
        tracing: bool,
        block: int = 0,
        most_columns: float = float("inf"),
    ) -> None:
        self.ring = ring
        self.context = context
        self._equations = inputs
        self.statistics: Counter[str] = Counter()
        self._columns, self._most_columns = 0, most_columns  # of all matrices: a repeatable measure of work
        seed = int(digest_of(str(context.settings.seed), prime)[:16], 16)
        may_guess = not (context.settings.certify and ring.modulus)  # over Q, a proof starts from the result
        self.workspace = kernel.Workspace(
            len(ring.variables), ring.order, prime, seed, may_guess, tracing, block
        )
        self.inputs = [
            self.workspace.add(list(terms), [c % prime for c in terms.values()]) for terms in inputs
        ]

    def reduce(self, targets: Sequence[tuple[int, int]], division: kernel.Division) -> list[int]:
        """Reduce some multiples of polynomials together, and give the new ones by falling lead.

        Parameters
        ----------
        targets : sequence
            Pairs of a polynomial and the leading monomial of its multiple.
        division : kernel.Division
            Finds the reducers.
        """
        if self._columns > self._most_columns:
            raise TooDearError
        if not targets:
            return []
        workspace, statistics = self.workspace, self.statistics
        self.context.report(f"degree {workspace.degree(targets[0][1])}, {len(targets)} rows")
        parts, found = self._independent_parts(targets), []
        for part in parts:
            new = workspace.reduce(part, division, self.context.check)
            found += new
            self._columns += workspace.last_columns
            statistics["matrices"] += 1
            statistics["zero_reductions"] += workspace.last_targets - len(new)
            statistics["most_rows"] = max(statistics["most_rows"], workspace.last_rows)
            statistics["most_columns"] = max(statistics["most_columns"], workspace.last_columns)
            self.context.check()
        if len(parts) > 1:
            found.sort(key=lambda new: self.ring.key(workspace.exponents(workspace.lead(new))), reverse=True)
        return found

    def leads(self, polynomials: Sequence[int]) -> set[Monomial]:
        """The exponents of the leading monomials.

        Parameters
        ----------
        polynomials : sequence of int
            Their numbers in the workspace.
        """
        return {self.workspace.exponents(self.workspace.lead(p)) for p in polynomials}

    def _independent_parts(self, targets: Sequence[tuple[int, int]]) -> list[Sequence[tuple[int, int]]]:
        if len(targets) <= 4 * _SMALL_MATRIX or len(set(self._weights)) == 1:
            return [targets]
        by_weight = defaultdict(list)
        for target, weight in zip(targets, self.workspace.weigh(targets, self._weights, PRIME)):
            by_weight[weight].append(target)
        parts: list[list[tuple[int, int]]] = [[]]
        for rows in sorted(by_weight.values(), key=len):
            if parts[-1] and len(parts[-1]) + len(rows) > _SMALL_MATRIX:
                parts.append([])
            parts[-1] += rows
        return list(parts)

    @cached_property
    def _weights(self) -> list[int]:
        return finest_weights(self._equations, len(self.ring.variables))


# Returns the polynomials of the basis, whose tails need not be reduced, and a division that reduces them.
Completion: TypeAlias = "Callable[[Run], tuple[list[int], kernel.Division]]"


class _ResidueTable(TermTable):
    """A table with rows of 32-bit words, which the kernel prints ten times as fast."""

    def texts(self) -> Iterator[str]:
        names = kernel.Names([monomial_text(self.ring.variables, monomial) for monomial in self.monomials])
        return (names.sum_text(bytes(at), bytes(values)) for at, values in self.rows)


def table_of(run: Run, polynomials: list[int]) -> TermTable:
    monomials, rows = run.workspace.export_terms(polynomials)
    return _ResidueTable(
        run.ring, monomials, [Terms(array("I", at), array("I", values)) for at, values in rows]
    )

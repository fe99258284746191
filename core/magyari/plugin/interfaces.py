"""The five kinds of plugin.

Subclass a kind to inherit its defaults, or give an object the same attributes. The protocols that
extend a kind add a method which the pipeline uses where a plugin has it.
"""

from __future__ import annotations

from abc import abstractmethod
from typing import TYPE_CHECKING, Protocol, runtime_checkable

from magyari.algebra.monomials import ORDERS

if TYPE_CHECKING:
    from flint import acb, fmpq, fmpz_poly

    from magyari.algebra.basis import Basis
    from magyari.algebra.parametrization import Parametrization
    from magyari.algebra.quotient import Quotient
    from magyari.algebra.system import System
    from magyari.context import Context
    from magyari.physics.oscillator import Oscillator
    from magyari.solutions import Secular, Solutions

INTERFACE = 1
RATIONALS, PRIME_FIELDS = "rationals", "prime fields"


class Plugin(Protocol):
    name: str
    # The version of these interfaces that the plugin was written for.
    interface: int = INTERFACE
    # With no plugin named, the usable one of highest priority runs. At 0 it runs only when named.
    priority: int = 0

    def missing(self) -> str | None:
        """None if the plugin can run here; else what it lacks and how to install that."""
        return None


class Engine(Plugin, Protocol):
    orders: tuple[str, ...] = ORDERS
    fields: tuple[str, ...] = (RATIONALS, PRIME_FIELDS)

    @abstractmethod
    def groebner(self, system: System, context: Context) -> Basis:
        """The reduced Groebner basis in `system.ring`."""


@runtime_checkable
class InvolutiveEngine(Protocol):
    def janet(self, system: System, context: Context) -> Basis:
        """The minimal Janet basis in `system.ring`, with reduced tails."""


@runtime_checkable
class QuotientEngine(Protocol):
    def quotient(self, system: System, context: Context) -> Quotient | Basis:
        """The multiplication matrices, where they cost less than the basis; else as `groebner`."""


class Converter(Plugin, Protocol):
    @abstractmethod
    def convert(self, quotient: Quotient, context: Context) -> Basis | Parametrization:
        """The reduced lex basis or a parametrization, for a quotient over Q."""


@runtime_checkable
class EliminatingConverter(Protocol):
    def eliminant(self, quotient: Quotient, variable: int, context: Context) -> fmpz_poly:
        """The minimal polynomial of one variable's matrix."""


@runtime_checkable
class ReorderingConverter(Protocol):
    def reorder(self, quotient: Quotient, order: str, context: Context) -> Basis:
        """The reduced basis in any order, over the quotient's own field."""


class Factorizer(Plugin, Protocol):
    @abstractmethod
    def factor(self, polynomial: fmpz_poly, context: Context) -> list[tuple[fmpz_poly, int]]:
        """The irreducible factors of positive degree, with their multiplicities."""


class Rooter(Plugin, Protocol):
    @abstractmethod
    def real_roots(self, polynomial: fmpz_poly, context: Context) -> list[tuple[fmpq, fmpq]]:
        """One interval for each real root of a squarefree polynomial, in rising order.

        Either low == high is the root, or the root is the only one strictly between them.
        """

    @abstractmethod
    def complex_roots(self, polynomial: fmpz_poly, context: Context) -> list[acb]:
        """Disjoint boxes, one for each root of a squarefree polynomial.

        A real root's box has an imaginary part of exactly zero; no other box meets the real line.
        """


class Shortcut(Plugin, Protocol):
    @abstractmethod
    def applies(self, oscillator: Oscillator) -> bool:
        """Whether `solve` takes this oscillator."""

    @abstractmethod
    def solve(self, oscillator: Oscillator, context: Context) -> Quotient | Solutions:
        """Matrices for the rest of the pipeline, or the solutions themselves in any order."""


@runtime_checkable
class SecularShortcut(Protocol):
    def secular(self, oscillator: Oscillator, unknown: str, context: Context) -> Secular:
        """The secular polynomial of one unknown, with its factors."""

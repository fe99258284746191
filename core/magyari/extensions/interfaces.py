"""The kinds of plugin.

Subclass a kind to inherit its defaults, or give an object the same attributes. The protocols that
extend a kind add a method which the pipeline uses where a plugin has it.
"""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Collection, Mapping, Sequence
from typing import TYPE_CHECKING, Any, Protocol, runtime_checkable

from flint import acb, fmpq, fmpz_poly

from magyari.algebra.basis import Basis
from magyari.algebra.monomials import ORDERS, Monomial
from magyari.algebra.parametrization import Parametrization
from magyari.algebra.quotient import Quotient
from magyari.algebra.system import System
from magyari.numbers.solutions import Secular, Solutions
from magyari.runtime.context import Context
from magyari.runtime.errors import DeclinedError
from magyari.syntax.draft import Draft
from magyari.syntax.source import Source

if TYPE_CHECKING:
    from magyari.models.equation import Equation
    from magyari.models.oscillator import Model
    from magyari.models.stieltjes import Stieltjes

# The version of the plugin interfaces that this magyari has.
INTERFACE = 1
# Among an engine's `fields`: it works over Q.
RATIONALS = "rationals"
# Among an engine's `fields`: it works modulo a prime.
PRIME_FIELDS = "prime fields"
# The `prime_bound` of an engine that states none. It is the native kernel's too.
SHORT_PRIME_BOUND = 2**31


class Plugin(Protocol):
    """What every kind has."""

    name: str
    # The version of these interfaces that the plugin was written for.
    interface: int = INTERFACE
    # With no plugin named, the usable one of highest priority runs. At 0 it runs only when named.
    priority: int = 0

    def missing(self) -> str | None:
        """What the plugin lacks and how to install that, or None if it can run here."""
        return None


class Engine(Plugin, Protocol):
    """A plugin that computes Groebner bases.

    Attributes
    ----------
    orders : tuple of str
        The monomial orders that it takes.
    fields : tuple of str
        `RATIONALS`, `PRIME_FIELDS` or both.
    prime_bound : int or None
        The primes that it takes are below this. None stands for no bound.
    """

    orders: tuple[str, ...] = ORDERS
    fields: tuple[str, ...] = (RATIONALS, PRIME_FIELDS)
    # It takes the primes below this number, or all if this is None.
    prime_bound: int | None = SHORT_PRIME_BOUND

    @abstractmethod
    def groebner(self, system: System, context: Context) -> Basis:
        """The reduced Groebner basis in `system.ring`.

        Parameters
        ----------
        system : System
            The generators, in one of the engine's orders and fields.
        context : Context
            The run, with its settings and its time-out.
        """


@runtime_checkable
class InvolutiveEngine(Protocol):
    def janet(self, system: System, context: Context) -> Basis:
        """The minimal Janet basis in `system.ring`, with reduced tails."""


class Division(Plugin, Protocol):
    """An involutive division, in the sense of Gerdt and Blinkov (1998), or one by powers, as Janet-like."""

    @abstractmethod
    def prolongations(self, monomials: Collection[Monomial]) -> Mapping[Monomial, Sequence[Monomial]]:
        """For each monomial of the set, its products with its non-multiplicative variables or powers.

        Parameters
        ----------
        monomials : collection of Monomial
            The set.
        """

    def is_finite(self, generators: Collection[Monomial]) -> bool:
        """Whether a monomial ideal has a finite involutive basis.

        Parameters
        ----------
        generators : collection of Monomial
            Its minimal generators.
        """
        return True


@runtime_checkable
class DividingEngine(Protocol):
    def involutive(self, system: System, division: Division, context: Context) -> Basis:
        """The minimal involutive basis, with reduced tails. It is asked only for one that is finite."""


@runtime_checkable
class QuotientEngine(Protocol):
    def quotient(self, system: System, context: Context) -> Quotient | Basis:
        """The multiplication matrices, where they cost less than the basis; else as `groebner`."""


class Converter(Plugin, Protocol):
    """Goes from multiplication matrices to a form that the solutions can be read from."""

    @abstractmethod
    def convert(self, quotient: Quotient, context: Context) -> Basis | Parametrization:
        """The reduced lex basis or a parametrization, for a quotient over Q.

        Parameters
        ----------
        quotient : Quotient
            The multiplication matrices.
        context : Context
            The run, with its settings and its time-out.
        """


@runtime_checkable
class EliminatingConverter(Protocol):
    def eliminant(self, quotient: Quotient, variable: int, context: Context) -> fmpz_poly:
        """The minimal polynomial of one variable's matrix."""


@runtime_checkable
class ReorderingConverter(Protocol):
    def reorder(self, quotient: Quotient, order: str, context: Context) -> Basis:
        """The reduced basis in any order, over the quotient's own field."""


class Factorizer(Plugin, Protocol):
    """Factors polynomials in one variable over the integers."""

    @abstractmethod
    def factor(self, polynomial: fmpz_poly, context: Context) -> list[tuple[fmpz_poly, int]]:
        """The irreducible factors of positive degree, with their multiplicities.

        Parameters
        ----------
        polynomial : fmpz_poly
            The polynomial to factor.
        context : Context
            The run, with its settings and its time-out.
        """


class Rooter(Plugin, Protocol):
    """Isolates the roots of polynomials in one variable."""

    @abstractmethod
    def real_roots(self, polynomial: fmpz_poly, context: Context) -> list[tuple[fmpq, fmpq]]:
        """One interval for each real root of a squarefree polynomial, in rising order.

        Either low == high is the root, or the root is the only one strictly between them.

        Parameters
        ----------
        polynomial : fmpz_poly
            It is squarefree.
        context : Context
            The run, with its settings and its time-out.
        """

    @abstractmethod
    def complex_roots(self, polynomial: fmpz_poly, context: Context) -> list[acb]:
        """Disjoint boxes, one for each root of a squarefree polynomial.

        A real root's box has an imaginary part of exactly zero; no other box meets the real line.

        Parameters
        ----------
        polynomial : fmpz_poly
            It is squarefree.
        context : Context
            The run, with its settings and its time-out.
        """


class Shortcut(Plugin, Protocol):
    """Solves a problem from its structure, with no basis.

    It overrides the methods for the problems that it takes, one at least. Any of them may raise
    `DeclinedError`: the problem then goes to the next shortcut, or to an engine.
    """

    # It gives `Solutions` and no matrices, so naming a converter, factorizer or rooter passes it over.
    finishes: bool = False
    # It `finishes`, but only as an attempt, so it is passed over too when a named shortcut has declined.
    may_decline: bool = False
    # It heeds an oscillator's `kinetic`. Otherwise it gets those at finite D only if that is 1.
    takes_kinetic: bool = False

    def applies(self, oscillator: Model) -> bool:
        """Whether `solve`, `secular` and `matrices` take this oscillator.

        Parameters
        ----------
        oscillator : Oscillator
            The model.
        """
        return True

    def solve(self, oscillator: Model, context: Context) -> Quotient | Solutions:
        """Matrices for the rest of the pipeline, or the solutions themselves in any order.

        Parameters
        ----------
        oscillator : Oscillator
            One that it `applies` to.
        context : Context
            The run, with its settings and its time-out.
        """
        raise DeclinedError("it takes no oscillator")

    def secular(self, oscillator: Model, unknown: str, context: Context) -> Secular:
        """The secular polynomial of one unknown, with its factors.

        Parameters
        ----------
        oscillator : Oscillator
            One that it `applies` to.
        unknown : str
            One of the oscillator's `unknowns`.
        context : Context
            The run, with its settings and its time-out.
        """
        raise DeclinedError("it gives no secular polynomial")

    def matrices(self, equation: Equation, context: Context) -> Sequence[Sequence[Mapping[int, Any]]]:
        """The multiplication matrix of each unknown, for an equation whose coefficients hold symbols.

        Row j maps columns to entries, and is the image of basis vector j. The first must generate the space.

        Parameters
        ----------
        equation : Equation
            That of an oscillator at a finite dimension.
        context : Context
            The run, with its settings and its time-out.
        """
        raise DeclinedError("it takes no symbols")

    def solve_stieltjes(self, equation: Stieltjes, context: Context) -> Quotient | Solutions:
        """As `solve`, for a differential equation with rational coefficients.

        Parameters
        ----------
        equation : Stieltjes
            The problem.
        context : Context
            The run, with its settings and its time-out.
        """
        raise DeclinedError("it takes no differential equation")

    def solve_system(self, system: System, context: Context) -> Quotient | Solutions:
        """As `solve`, for a system over Q.

        Parameters
        ----------
        system : System
            The equations.
        context : Context
            The run, with its settings and its time-out.
        """
        raise DeclinedError("it takes no system of equations")


class Format(Plugin, Protocol):
    """A plugin that reads a kind of file. With a method `write(system) -> str` it writes that kind too.

    Attributes
    ----------
    priority : int
        Formats are asked by falling priority whether they recognize a text. At 0 one serves only when named.
    examples : mapping
        From texts to the same systems in the text format, for the conformance suite.
    """

    priority: int = 50
    examples: Mapping[str, str] = {}

    @abstractmethod
    def recognizes(self, text: str) -> bool:
        """Whether the text is in this format, rightly written or not. Every input is shown to it.

        Parameters
        ----------
        text : str
            The whole input.
        """

    @abstractmethod
    def read(self, source: Source, draft: Draft) -> None:
        """Put the equations of `source.text` into the draft, and its variables if it lists them.

        Parameters
        ----------
        source : Source
            The input, with what its errors are to name.
        draft : Draft
            What to add to.
        """


@runtime_checkable
class WritingFormat(Protocol):
    def write(self, system: System) -> str:
        """A text that `read` reads as the same system. Raises InputError if the format cannot state it."""

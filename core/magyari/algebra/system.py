"""A system of polynomial equations."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

from magyari.algebra.ring import Polynomial, Ring
from magyari.runtime.errors import InputError


def checked_modulus(own: int | None, asked: int) -> int:
    if own not in (None, asked):
        raise InputError(f"the system is modulo {own}, so it has no meaning modulo {asked}")
    return asked


@dataclass(frozen=True)
class System:
    """Polynomial equations over Q or a prime field: what an engine gets.

    Parameters
    ----------
    ring : Ring
        The variables, the order and the field.
    polynomials : sequence of Polynomial
        Each equals zero. Those that are zero say nothing, and are dropped.

    Examples
    --------
    >>> from magyari.plugin import Ring
    >>> ring = Ring(("x", "y"))
    >>> x, y = ring.gens
    >>> magyari.solve(magyari.System(ring, [x - 2 * y, y - 1]))[0]
    Solution(x = 2, y = 1)
    """

    ring: Ring
    polynomials: Sequence[Polynomial]

    def __post_init__(self) -> None:
        adopted = map(self.ring.adopt, self.polynomials)
        object.__setattr__(self, "polynomials", tuple(p for p in adopted if not p.is_zero()))

    @property
    def variables(self) -> tuple[str, ...]:
        """The names of the variables, largest first."""
        return self.ring.variables

    def ordered(self, order: str) -> System:
        """The same equations under another monomial order.

        Parameters
        ----------
        order : str
            One of "degrevlex", "deglex" and "lex".
        """
        return self if order == self.ring.order else System(replace(self.ring, order=order), self.polynomials)

    def modulo(self, prime: int) -> System:
        """The same equations over a prime field.

        Parameters
        ----------
        prime : int
            The characteristic. It must be the system's own, if that has one.
        """
        return System(replace(self.ring, modulus=checked_modulus(self.ring.modulus, prime)), self.polynomials)

    def moved(self, order: str, modulus: int | None) -> System:
        """The same equations under an order, and perhaps over a prime field.

        Parameters
        ----------
        order : str
            As for `ordered`.
        modulus : int, optional
            As for `modulo`, or None to keep the field.
        """
        return (self if modulus is None else self.modulo(modulus)).ordered(order)

    def texts(self) -> list[str]:
        """The polynomials in the text format."""
        return [self.ring.text(polynomial) for polynomial in self.polynomials]

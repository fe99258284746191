"""The options that describe an oscillator."""

from typing import TYPE_CHECKING, Annotated

from typer import Option

if TYPE_CHECKING:
    from magyari.physics.oscillator import Oscillator

Q = Annotated[int, Option("-q", metavar="Q", help="The potential has degree 4q + 2.")]
N = Annotated[int, Option("-N", metavar="N", help="Coefficients of the polynomial in the wave function.")]
Dimension = Annotated[
    str | None, Option("--dimension", metavar="D", help="Dimension of space. Without it, D is large.")
]
Alpha = Annotated[
    str | None, Option("--alpha", metavar="A0,...,AQ", help="The exponent of the wave function; AQ > 0.")
]
L = Annotated[int, Option("-L", metavar="L", help="Angular momentum. On the line: 0 even, 1 odd.")]
Formulation = Annotated[
    str, Option("--formulation", metavar="NAME", help="The system for an engine: recurrence or bilinear.")
]


def oscillator(q: int, N: int, dimension: str | None, alpha: str | None, L: int) -> "Oscillator":
    """The oscillator that the options describe."""
    from magyari.physics.oscillator import Oscillator

    return Oscillator(q, N, dimension, alpha, L)

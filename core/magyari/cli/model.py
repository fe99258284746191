"""The options that describe an oscillator."""

from typing import TYPE_CHECKING, Annotated

from typer import Option

from magyari.cli.ranges import parse_names

if TYPE_CHECKING:
    from magyari.output.results.details import Details
    from magyari.physics.oscillators.oscillator import Oscillator

Q = Annotated[int, Option("-q", metavar="Q", help="The potential has degree 4q + 2.")]
N = Annotated[int, Option("-N", metavar="N", help="Coefficients of the polynomial in the wave function.")]
Dimension = Annotated[
    str | None, Option("--dimension", metavar="D", help="Dimension of space. Without it, D is large.")
]
Alpha = Annotated[
    str | None, Option("--alpha", metavar="A0,...,AQ", help="The exponent of the wave function; AQ > 0.")
]
L = Annotated[int, Option("-L", metavar="L", help="Angular momentum. On the line: 0 even, 1 odd.")]
Kinetic = Annotated[
    str, Option("--kinetic", metavar="K", help="The factor of -d^2/dx^2: 1/2 in atomic units.")
]
Zeros = Annotated[bool, Option("--zeros", help="List the zeros of the polynomial P; --plot then draws them.")]
Normalize = Annotated[bool, Option("--normalize", help="Scale each wave function to norm 1.")]
Expect = Annotated[str | None, Option(metavar="P,...", help="Expectation values of these powers of x.")]
Formulation = Annotated[
    str, Option("--formulation", metavar="NAME", help="The system for an engine: recurrence or bilinear.")
]


def oscillator(
    q: int, N: int, dimension: str | None, alpha: str | None, L: int, kinetic: str = "1"
) -> "Oscillator":
    """The oscillator that the options describe."""
    from magyari.physics.oscillators.oscillator import Oscillator

    return Oscillator(q, N, dimension, alpha, L, kinetic)


def details(zeros: bool, normalize: bool = False, expect: str | None = None) -> "Details":
    from magyari.models.parameters import rational
    from magyari.output.results.details import Details

    return Details(
        zeros, normalize, [rational(power, "--expect") for power in parse_names(expect, "--expect")]
    )

"""The options that describe a potential and its Hamiltonian."""

from typing import TYPE_CHECKING, Annotated

from typer import Argument, Option

from magyari.cli.options import DEFAULT_DIGITS, MAX_DIGITS
from magyari.cli.ranges import parse_range
from magyari.physics import DEFAULT_MAX_N, DEFAULT_SCAN_DIGITS, DEFAULT_SCAN_N

if TYPE_CHECKING:
    from magyari.physics.potentials.question import Question

Potential = Annotated[str, Argument(metavar="POTENTIAL", help='Such as "x^6 - 7x^2" or "w^2 r^2 + 1/r".')]
Dimension = Annotated[
    str | None,
    Option("--dimension", metavar="D", help="Dimension of space; 1 is the line. By default 3 for r, else 1."),
]
Interval = Annotated[str | None, Option(metavar="A..B", help="The range, such as 0..pi or 1..inf.")]
Boundary = Annotated[
    str | None,
    Option(
        metavar="A,B",
        help="At each end: dirichlet (the default), neumann, or h for psi' = h psi. Or periodic.",
    ),
]
L = Annotated[
    str | None,
    Option(
        "-L",
        metavar="L",
        help="Angular momentum or a range, by default 0. On the line: 0 even, 1 odd, by default both.",
    ),
]
Variable = Annotated[str | None, Option(metavar="NAME", help="The variable, if it is not plain to see.")]
SolveFor = Annotated[str | None, Option(metavar="A,B", help="The symbols to solve for.")]
Where = Annotated[list[str] | None, Option(metavar="CONDITION", help='A condition, such as "w > 0".')]
Scan = Annotated[
    str | None, Option(metavar="G=A..B", help="Vary this symbol, and give the levels against it.")
]
Steps = Annotated[int, Option(metavar="N", help="Equal steps of a scan.")]
Digits = Annotated[
    int | None,
    Option(
        min=1,
        max=MAX_DIGITS,
        metavar="N",
        help=f"Significant digits: {DEFAULT_DIGITS}, or in a scan {DEFAULT_SCAN_DIGITS}.",
    ),
]
MaxN = Annotated[
    int | None,
    Option(metavar="N", help=f"Where a search for N ends: {DEFAULT_MAX_N}, or in a scan {DEFAULT_SCAN_N}."),
]


def question(
    potential: str,
    dimension: str | None,
    kinetic: str,
    variable: str | None,
    L: str | None,
    N: str | None = None,
    solve_for: str | None = None,
    where: list[str] | None = None,
    **equation: str | None,
) -> "Question":
    from magyari.physics.potentials.potential import Potential
    from magyari.physics.potentials.question import question_of

    ranges = (None if text is None else parse_range(text, option) for text, option in ((L, "-L"), (N, "-N")))
    return question_of(
        Potential.read(potential.strip(), variable, solve_for, where), dimension, kinetic, *ranges, **equation
    )

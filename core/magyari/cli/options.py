"""Options that several commands share."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from magyari.settings import DEFAULT_DIGITS, DEFAULT_MAX_SOLUTIONS

__all__ = ["DEFAULT_DIGITS", "DEFAULT_MAX_SOLUTIONS"]

MAX_DIGITS = 1_000_000

File = Annotated[str, Argument(metavar="FILE", help="A system in any known format, or - for standard input.")]
Variables = Annotated[str | None, Option(metavar="X,Y", help="The unknowns, largest first.")]
Encoding = Annotated[str | None, Option(metavar="NAME", help="The file's encoding, if it is ambiguous.")]

Engine = Annotated[str | None, Option(metavar="NAME", help="Basis engine; see `magyari plugins`.")]
Converter = Annotated[str | None, Option(metavar="NAME", help="Order converter.")]
Factorizer = Annotated[str | None, Option(metavar="NAME", help="Factorizer.")]
Rooter = Annotated[str | None, Option(metavar="NAME", help="Root finder.")]
Shortcut = Annotated[str | None, Option(metavar="NAME", help="Shortcut, in place of an engine.")]

Complex = Annotated[bool, Option("--complex", help="List the non-real solutions too.")]
Digits = Annotated[int, Option(min=1, max=MAX_DIGITS, metavar="N", help="Correct significant digits.")]
Certify = Annotated[bool, Option("--certify", help="Prove the answer right and complete.")]
Jobs = Annotated[int, Option(metavar="N", help="Threads that work on primes.")]
Timeout = Annotated[float | None, Option(metavar="SECONDS", help="Give up after this long.")]
Seed = Annotated[int, Option(metavar="N", help="Changes the random primes.")]
MaxSolutions = Annotated[int, Option(metavar="N", help="Refuse a problem with more solutions.")]
Checkpoint = Annotated[Path | None, Option(metavar="DIR", help="Keep finished primes here, to resume.")]
Scheduler = Annotated[str | None, Option(metavar="ADDRESS", help="Work on this Dask scheduler.")]

Json = Annotated[bool, Option("--json", help="Print JSON.")]
Csv = Annotated[bool, Option("--csv", help="Print CSV.")]
Latex = Annotated[bool, Option("--latex", help="Print LaTeX.")]

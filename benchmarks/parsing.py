"""Times the parser on 1 MB and 10 MB of three kinds of input."""

import random
import time
from collections.abc import Callable

from magyari.formats import read_text

source = random.Random(0)


def term() -> str:
    powers = (f"x{source.randrange(10)}^{source.randrange(1, 30)}" for _ in range(3))
    return "*".join([str(source.randrange(1, 10**6)), *powers])


def bracketed() -> str:
    return f"(x{source.randrange(9)} + {source.randrange(99)}.5)*(y - {source.randrange(99)}/7)^2"


def filled(size: int, piece: Callable[[], str], separator: str) -> str:
    pieces: list[str] = []
    while size > 0:
        pieces.append(piece())
        size -= len(pieces[-1]) + len(separator)
    return separator.join(pieces)


def seconds(text: str) -> str:
    start = time.perf_counter()
    read_text(text)
    return f"{time.perf_counter() - start:.2f} s"


KINDS = {"one long sum": (term, " + "), "many lines": (term, "\n"), "bracketed products": (bracketed, " + ")}

print("\n# parsing\n\n| input | 1 MB | 10 MB |\n| --- | --- | --- |")
for name, (piece, separator) in KINDS.items():
    print("|", name, "|", " | ".join(seconds(filled(size, piece, separator)) for size in (10**6, 10**7)), "|")

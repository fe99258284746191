"""Writes dense random systems, which have no structure to exploit, into the current folder."""

import random
from itertools import product
from pathlib import Path

from magyari.formats import write_system
from magyari.plugin import Ring, System

source = random.Random(0)

for variables, degree, bits in [(8, 2, 8), (5, 3, 8), (3, 7, 8), (2, 16, 8), (6, 2, 200)]:
    ring = Ring(tuple(f"x{k}" for k in range(variables)))
    monomials = [m for m in product(range(degree + 1), repeat=variables) if sum(m) <= degree]
    polynomials = [
        ring.polynomial({m: source.randrange(-(2**bits), 2**bits) for m in monomials})
        for _ in range(variables)
    ]
    Path(f"dense-n{variables}-d{degree}-b{bits}.ms").write_text(
        write_system(System(ring, polynomials), "msolve")
    )

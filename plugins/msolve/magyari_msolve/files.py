"""msolve's options, input and output."""

import json
import math
import re

from flint import fmpq, fmpz

from magyari.plugin import Basis, InputError, Job, RealSolutions, Ring, System, parse_basis, renamed

# msolve keeps exponents in 16 bits and lets them wrap in silence. Half is left for the computation.
MAX_DEGREE = 2**15 - 1
# Below this, the randomized linear algebra of -l 44 misses a row too often.
MIN_RANDOMIZED_MODULUS = 2**16

_DYADIC = re.compile(r"(-?[0-9]+)(?:\s*/\s*2\^([0-9]+))?")


def option_lists(job: Job) -> list[list[str]]:
    """The options for exact sparse linear algebra, then for the randomized kind. Either can be the faster."""
    bits = math.ceil(job.digits * math.log2(10)) + 1
    task = ["-g", "2"] if job.task == "basis" else ["-p", str(bits)]
    modulus = job.system.ring.modulus
    variants = ["2"] if modulus and modulus < MIN_RANDOMIZED_MODULUS else ["2", "44"]
    return [[*task, "-t", str(job.threads), "-l", variant] for variant in variants]


def input_text(system: System) -> str:
    if any(polynomial.total_degree() > MAX_DEGREE for polynomial in system.polynomials):
        raise InputError(f"msolve does not take degrees above {MAX_DEGREE}")
    neutral = renamed(system)
    equations = ",\n".join(neutral.texts()).replace(" ", "") or "0"
    return f"{','.join(neutral.variables)}\n{system.ring.modulus or 0}\n{equations}\n"


def read_basis(output: str, ring: Ring) -> Basis:
    body = _body(output)[1:-1]
    return parse_basis(ring, body.split(",") if body else [])


def read_solutions(output: str, ring: Ring) -> RealSolutions:
    # With its numbers in quotes, the output is JSON.
    match json.loads(_DYADIC.sub(r'"\g<0>"', _body(output))):
        case ["-1"]:
            return RealSolutions(-1, [])
        case ["1", _, "-1", []]:
            return RealSolutions(1, [])
        case ["0", ["1", list(boxes)]] if all(len(box) == len(ring.variables) for box in boxes):
            return RealSolutions(0, [[(_dyadic(low), _dyadic(high)) for low, high in box] for box in boxes])
    raise ValueError("its output is not a list of solutions")


def _body(output: str) -> str:
    body = "".join(line for line in output.splitlines() if not line.startswith("#")).strip()
    if not (body.startswith("[") and body.endswith("]:")):
        raise ValueError("its output is incomplete")
    return body[:-1]


def _dyadic(text: str) -> fmpq:
    numerator, _, exponent = text.replace(" ", "").partition("/2^")
    return fmpq(fmpz(numerator), fmpz(2) ** int(exponent or 0))

"""Chains, beside SymPy's `solve` and Singular's `facstd` and `triangMH`. Usage: chains.py [NAME...]

Each run is a process of its own, and counts the processor time of its work alone.
A name selects the problems that contain it.
"""

import json
import re
import subprocess
import sys
import time
from pathlib import Path

import sympy
from formula_problems import PROBLEMS, Problem
from formulas import LIMIT, timed

import magyari

REFERENCE = json.loads((Path(__file__).parents[1] / "tests" / "data" / "chains.json").read_text())
TEXTBOOK = {
    "circle and line": ("x^2 + y^2 - r^2; y - m*x - c", "r,m,c"),
    "SIR steady states": ("m - b*s*j - m*s; b*s*j - (g + m)*j; g*j - m*r", "m,b,g"),
    "competing species": ("x*(r - a*x - b*y); y*(s - c*x - d*y)", "r,s,a,b,c,d"),
    "largest box": ("y*z - l*(y + z); x*z - l*(x + z); x*y - l*(x + y); x*y + y*z + x*z - a", "a"),
    "power sums": ("x + y + z - a; x^2 + y^2 + z^2 - b; x^3 + y^3 + z^3 - c", "a,b,c"),
    "involutions": ("a^2 + b*c - 1; a*b + b*d; a*c + c*d; b*c + d^2 - 1", ""),
}
HARDER = (
    "robot arm",
    "two conics",
    "three-point pose",
    "Apollonius",
    "Magyari q=2 N=3",
    "Katsura 3",
    "Katsura 4",
)
HARDER += ("quadrics, 2 symbols", "quadrics, 3 symbols", "cyclic 5, four equations")


def typed(equations, parameters):
    symbols = {name: sympy.Symbol(name) for name in re.findall(r"[A-Za-z]\w*", equations) if name != "sqrt"}
    sides = (f"{text} = 0".split(" = ")[:2] for text in equations.split("; "))
    differences = [sympy.sympify(f"({left}) - ({right})", symbols) for left, right in sides]
    fixed = [symbols.pop(name) for name in parameters.split(",") if name]
    return Problem("chains", differences, tuple(symbols.values()), tuple(fixed))


def problems():
    for name, case in REFERENCE.items():
        equations, _, parameters = "; ".join(case["command"][1:]).partition("; --parameters; ")
        yield name.replace("_", " "), typed(equations, parameters)
    yield from ((name, typed(*texts)) for name, texts in TEXTBOOK.items())
    yield from ((name, PROBLEMS[name]()) for name in HARDER)


def run_magyari(problem, _):
    """The length of all the steps' equations."""
    chains = magyari.solve(problem.equations, problem.unknowns).chains
    return chains and sum(len(step.equation) for chain in chains for step in chain.steps)


def run_sympy(problem, _):
    return len(sympy.solve(problem.equations, problem.unknowns, dict=True))


def singular(problem, work):
    """Seconds, None past the limit, or "" where Singular cannot read the problem or does not take it."""
    numerators = [sympy.numer(sympy.together(each)).expand() for each in problem.equations]
    if any(word in str(numerators) for word in ("sqrt", "I")):
        return ""
    field, unknowns = (",".join(map(str, names)) for names in ((0, *problem.parameters), problem.unknowns))
    script = f"""LIB "triang.lib"; system("--ticks-per-sec", 1000); ring ring0 = ({field}), ({unknowns}), lp;
        option(redSB); ideal given = {",".join(map(str, numerators)).replace("**", "^")};
        int start = timer; list found = {work}; print(timer - start); quit;"""
    try:
        done = subprocess.run(["Singular", "-q"], input=script, capture_output=True, text=True, timeout=LIMIT)
    except subprocess.TimeoutExpired:
        return None
    return "" if "?" in done.stdout else int(done.stdout.split()[-1]) / 1000


def cell(seconds):
    return f"> {LIMIT:g}" if seconds is None else seconds if seconds == "" else f"{seconds:.3f}"


def main():
    print("| problem | magyari | characters | SymPy `solve` | `facstd` | `triangMH` |")
    print("| --- | ---: | ---: | ---: | ---: | ---: |")
    for name, problem in problems():
        if sys.argv[1:] and not any(part in name for part in sys.argv[1:]):
            continue
        ours, theirs = (timed(run, problem, time.process_time) for run in (run_magyari, run_sympy))
        is_finite = magyari.solve(problem.equations, problem.unknowns).dimension == 0
        triangular = singular(problem, "triangMH(stdfglm(given), 2)") if is_finite else ""
        cells = [
            cell(ours and ours[0]),
            f"{ours[1]:,}" if ours and ours[1] else "none",
            cell(theirs and theirs[0]),
        ]
        cells[-1] += ", and none found" * bool(theirs and not theirs[1])
        cells += [cell(singular(problem, "facstd(given)")), cell(triangular)]
        print(f"| {name} | {' | '.join(cells)} |", flush=True)


if __name__ == "__main__":
    main()

"""Parameters, elimination and components, beside Singular. Usage: formulas.py [NAME...]

Each run is a process of its own, and times its work alone. A name selects the problems that contain it.
"""

import multiprocessing
import os
import subprocess
import sys
import time
from statistics import geometric_mean

import sympy
from formula_problems import PROBLEMS

import magyari

LIMIT = float(os.environ.get("LIMIT", 20))
CONTESTANTS = os.environ.get("CONTESTANTS", "magyari,singular").split(",")
WORTH_TIMING = 0.5  # seconds of Singular's


def text_of(problem):
    return [str(sympy.expand(equation)).replace("**", "^") for equation in problem.equations]


def run_magyari(problem, equations):
    """The sizes of the answer, to compare with Singular's."""
    names = {"variables": problem.unknowns, "parameters": problem.parameters}
    if problem.task == "components":
        return sorted(component.dimension for component in magyari.solve(equations, components=True, **names))
    basis = magyari.groebner(equations, eliminate=problem.eliminated, **names)
    return sorted(map(sum, basis.leading_monomials))


def timed(run, problem, clock=time.perf_counter):
    """(seconds, sizes), or None past the limit."""

    def work():
        equations = text_of(problem)
        magyari.solve("x^2 = a, y = x", parameters="a", components=True).to_dict()  # loads the modules
        start = clock()
        sizes = run(problem, equations)
        sender.send((clock() - start, sizes))

    receiver, sender = multiprocessing.Pipe(False)
    process = multiprocessing.get_context("fork").Process(target=work)
    process.start()
    result = receiver.recv() if receiver.poll(LIMIT) else None
    process.kill()
    return result


def singular(problem):
    field = f"(0,{','.join(map(str, problem.parameters))})" if problem.parameters else "0"
    work, size = {
        "parameters": ("ideal found = std(given);", "deg(lead(found[place]))"),
        "eliminate": (
            f"ideal found = eliminate(given, {sympy.prod(problem.eliminated)});",
            "deg(lead(found[place]))",
        ),
        "components": ("list found = minAssGTZ(given);", "dim(std(found[place]))"),
    }[problem.task]
    script = f"""LIB "primdec.lib"; system("--ticks-per-sec", 1000);
        ring ring0 = {field}, ({",".join(map(str, problem.unknowns))}), dp; option(redSB);
        ideal given = {",".join(text_of(problem))};
        int start = rtimer; {work} print(rtimer - start);
        for (int place = 1; place <= size(found); place++) {{ print({size}); }} quit;"""
    try:
        output = subprocess.run(
            ["Singular", "-q"], input=script, capture_output=True, text=True, timeout=LIMIT
        )
    except subprocess.TimeoutExpired:
        return None
    milliseconds, *sizes = map(int, output.stdout.split())
    return milliseconds / 1000, sorted(sizes)


def main():
    print("| problem | task | magyari | Singular | ratio |")
    print("| --- | --- | ---: | ---: | ---: |")
    ratios = []
    for name, make in PROBLEMS.items():
        if sys.argv[1:] and not any(part in name for part in sys.argv[1:]):
            continue
        problem = make()
        runs = {"magyari": lambda p: timed(run_magyari, p), "singular": singular}
        results = {key: run(problem) for key, run in runs.items() if key in CONTESTANTS}
        cells = {key: f"{result[0]:.3f}" if result else f"> {LIMIT:g}" for key, result in results.items()}
        ours, theirs = results.get("magyari"), results.get("singular")
        if ours and theirs and ours[1] != theirs[1]:
            sys.exit(f"{name}: magyari found {ours[1]}, and Singular {theirs[1]}")
        if "singular" in results and (seconds := theirs[0] if theirs else LIMIT) > WORTH_TIMING:
            ratios.append((ours[0] if ours else 2 * LIMIT) / seconds)
            cells["ratio"] = f"{'' if theirs else '< '}{ratios[-1]:.2g}"
        columns = (cells.get(key, "") for key in ("magyari", "singular", "ratio"))
        print(f"| {name} | {problem.task} | {' | '.join(columns)} |", flush=True)
    if ratios:
        print(f"\nGeometric mean of the {len(ratios)} ratios: {geometric_mean(ratios):.2g}")


if __name__ == "__main__":
    main()

"""Times real questions beside QEPCAD, Z3 and SymPy, in CPU seconds. A peer that is absent is left out.

    python benchmarks/real.py [SECONDS]

QEPCAD and Z3 run as processes, whose start-up counts, and are stopped after so many seconds.
"""

import resource
import shutil
import subprocess
import sys
import time
from itertools import combinations_with_replacement
from random import Random
from subprocess import PIPE

import sympy
from sympy.printing.smtlib import smtlib_code

import magyari


def dense(random, names, degree, top=9):
    monomials = combinations_with_replacement([*names, "1"], degree)
    return " + ".join(f"({random.randint(-top, top)})*{'*'.join(each)}" for each in monomials)


def quartic(count):
    """Every term of degree 4 or less, and yet bounded below."""
    names = "vwxyz"[-count:]
    return dense(Random(count), names, 4, 3) + "".join(f" + 40*{name}^4" for name in names)


def questions():
    """Each has a name, statements, and a task: solve them, count over parameters, or minimize the first."""
    random = Random(1)
    yield "a polynomial of degree 30 > 0", [dense(random, "x", 30) + " > 0"], "solve"
    yield (
        "three cubics > 0, in a disc",
        [*(f"{dense(random, 'xy', 3)} > 0" for _ in range(3)), "x^2 + y^2 < 1"],
        "solve",
    )
    apart = ["x^2 + y^2 + z^2 <= 1", "(x - 2)^2 + 2*(y - 1)^2 + 3*z^2 + x*z <= 1"]
    yield "two ellipsoids that do not meet", [*apart, "x*y + z^2 >= 0"], "solve"
    yield (
        "three quadrics < 0, none",
        [f"{dense(random, 'xyz', 2, 2)} + 3*(x^2 + y^2 + z^2 + 1) < 0" for _ in range(3)],
        "solve",
    )
    yield "Motzkin's form < 0", ["x^4*y^2 + x^2*y^4 + z^6 - 3*x^2*y^2*z^2 < 0"], "solve"
    yield "two cubics, 1 parameter", [f"{dense(random, 'xya', 3)} = 0" for _ in range(2)], "a"
    yield "two conics, 2 parameters", [f"{dense(random, 'xy', 2)} = {name}" for name in "ab"], "a,b"
    yield "a quadric on a sphere", [dense(random, "xyz", 2), "x^2 + y^2 + z^2 = 1"], "minimize"
    yield "a value only approached", ["(x*y - 1)^2 + x^2 + (z - x)^2"], "minimize"
    tori = [f"(x^2 + y^2 + z^2 + 3)^2 - 16*(x^2 + {name}^2) < 0" for name in "yz"]
    yield "two solid tori and a cubic, none", [*tori, "x^3 + y*z - 2*y^2 > 30"], "solve"
    yield (
        "a quadric and a saddle, 4 variables",
        [f"{dense(random, 'wxyz', 1, 2)} + w^2 + x^2 + y^2 + 2*z^2 = 0", "w*x > y + 3"],
        "solve",
    )
    for count in 2, 3, 5:
        yield f"a dense quartic, {count} variables", [quartic(count)], "minimize"


def ours(statements, task):
    start = time.process_time()
    if task == "minimize":
        magyari.minimize(*statements).to_dict()
    elif task == "solve":
        magyari.solve(statements, real=True)
    else:
        magyari.regions(statements, parameters=task).to_dict()
    return time.process_time() - start


def relations(statements, task):
    """SymPy's relations, and the names that stay free."""
    texts = [f"{statements[0]} <= t", *statements[1:]] if task == "minimize" else statements
    found = [sympy.Eq(*map(sympy.sympify, t.split(" = "))) if " = " in t else sympy.sympify(t) for t in texts]
    free = {"minimize": ["t"], "solve": []}.get(task, task.split(","))
    return [each.func(sympy.expand(each.lhs - each.rhs), 0) for each in found], free


def child_seconds(command, text, limit):
    if not shutil.which(command[0]):
        return ""
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    with subprocess.Popen(command, stdin=PIPE, stdout=PIPE, stderr=PIPE, text=True) as peer:
        try:
            printed = peer.communicate(text, timeout=limit)[0]
        except subprocess.TimeoutExpired:
            # QEPCAD starts Singular in a session of its own, which would outlive it.
            subprocess.run(["pkill", "-KILL", "-P", str(peer.pid)], check=False)
            peer.kill()
            return f"> {limit:g}"
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    is_answer = "An equivalent" in printed or printed.startswith(("sat", "unsat"))
    return f"{sum(after[:2]) - sum(before[:2]):.2f}" if is_answer else "failed"


def by_qepcad(found, free, limit):
    bound = sorted({str(name) for each in found for name in each.free_symbols} - set(free))
    atoms = (
        f"{each.lhs} {each.rel_op} 0".replace("**", "^").replace("*", " ").replace("==", "=")
        for each in found
    )
    formula = "".join(f"(E {name})" for name in bound) + "[" + " /\\ ".join(atoms) + "]"
    text = f"[]\n({','.join([*free, *bound])})\n{len(free)}\n{formula}.\nfinish\n"
    return child_seconds(["qepcad", "+N20000000"], text, limit)


def by_sympy(found):
    start = time.process_time()
    sympy.reduce_inequalities(found)
    return f"{time.process_time() - start:.2f}"


def main(limit):
    ours(["x^2 + y^2 < 1", "x*y > 1"], "solve"), ours(["x^2", "x > 1"], "minimize")  # loads the modules
    print("| Question | magyari | QEPCAD | Z3 | SymPy |\n|---|---:|---:|---:|---:|")
    for name, statements, task in questions():
        found, free = relations(statements, task)
        script = smtlib_code(found, log_warn=lambda _: None).replace("(pow ", "(^ ") + "(check-sat)"
        cells = [
            f"{ours(statements, task):.2f}",
            by_qepcad(found, free, limit),
            "" if free else child_seconds(["z3", "-in"], script, limit),
            by_sympy(found) if len(sympy.Tuple(*found).free_symbols) == 1 else "",
        ]
        print(f"| {name} | {' | '.join(cells)} |", flush=True)
    start = time.process_time()
    magyari.regions(q=2, N=6, dimension=3, alpha="1,a,1").to_dict()
    print(f"| the oscillator q = 2, N = 6 | {time.process_time() - start:.2f} | | | |")


if __name__ == "__main__":
    main(float(sys.argv[1]) if sys.argv[1:] else 4)

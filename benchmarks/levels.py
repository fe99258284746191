"""Times `magyari.levels` beside pyslise, in one warm process, at 10 digits.

Each time is the least CPU time of several runs. Ours starts from the text, proves each level and looks for
exact states. pyslise starts from a Python function, on a finite range that is just wide enough.
"""

import math
import statistics
import time

from pyslise import Pyslise, PysliseHalf

import magyari

REPEATS, DIGITS = 7, 10


def woods_saxon(x):
    t = math.exp((x - 7) / 0.6)
    return -50 * (1 - 5 * t / (3 * (1 + t))) / (1 + t)


def coffey_evans(x):
    return 400 * math.sin(2 * x) ** 2 - 40 * math.cos(2 * x) + 1


T = "exp((x - 7)/0.6)"
WOODS_SAXON = f"-50(1 - 5{T}/(3(1 + {T})))/(1 + {T})"
COFFEY_EVANS = "400sin(2x)^2 - 40cos(2x) + 1"

# The name, the number of levels, our potential and interval, and pyslise's function and range.
# A range with one end is symmetric.
CASES = [
    ("Woods-Saxon", 14, WOODS_SAXON, "0..15", woods_saxon, (0, 15)),
    ("Yukawa", 3, "-2exp(-r/10)/r", None, lambda r: -2 * math.exp(-r / 10) / r, (1e-12, 220)),
    ("quartic", 10, "x^4", None, lambda x: x**4, (4.5,)),
    ("quartic", 50, "x^4", None, lambda x: x**4, (6,)),
    ("double well", 10, "x^4 - 10x^2", None, lambda x: x**4 - 10 * x**2, (5,)),
    ("logarithm", 5, "log(r)", None, math.log, (1e-12, 40)),
    ("logarithm", 25, "log(r)", None, math.log, (1e-12, 130)),
    ("Coffey-Evans", 50, COFFEY_EVANS, "-pi/2..pi/2", coffey_evans, (math.pi / 2,)),
]


def timed(call):
    times = []
    for _ in range(REPEATS):
        start = time.process_time()
        result = call()
        times.append(time.process_time() - start)
    return min(times), result


def by_pyslise(function, ends, count):
    solver = PysliseHalf(function, *ends, 1e-10) if len(ends) == 1 else Pyslise(function, *ends, 1e-10)
    return [energy for _, energy in solver.eigenvaluesByIndex(0, count, (0, 1))]


def ours(potential, count, interval=None):
    return timed(lambda: magyari.levels(potential, count=count, interval=interval, digits=DIGITS))


def compared(name, count, potential, interval, function, ends):
    own, found = ours(potential, count, interval)
    other, energies = timed(lambda: by_pyslise(function, ends, count))
    gap = max(abs(float(level.energy) / E - 1) for level, E in zip(found, energies, strict=True))
    print(f"{name:14}{count:6}{own * 1000:9.1f}{other * 1000:9.1f}{own / other:7.1f}{gap:12.0e}")
    return own / other


def main():
    print(f"{'':14}levels  ours ms  peer ms  ratio  difference")
    ratios = [compared(*case) for case in CASES]
    print(f"geometric mean {statistics.geometric_mean(ratios):.1f}, worst {max(ratios):.1f}")
    for potential in "x^4", "log(r)":
        few, many = (ours(potential, count)[0] for count in (40, 400))
        print(f"{potential}: 400 levels take {many * 1000:.0f} ms, {many / few:.1f} times as long as 40")


if __name__ == "__main__":
    main()

"""Times the inverse kinematics of a six-joint arm as typed with angles, and as substituted by hand.

    python benchmarks/angles.py [ARMS]

The arms have random rational Denavit-Hartenberg parameters, and so 16 complex solutions each.
"""

import re
import sys
import time
from random import Random

from flint import fmpq

import magyari
from magyari.plugin import Ring

RING = Ring(tuple(f"{letter}{joint}" for joint in range(1, 7) for letter in "cs"))


def product(left, right):
    return [[sum(a * b for a, b in zip(row, column)) for column in zip(*right)] for row in left]


def link(cosine, sine, twist, length, offset):
    c, s = twist
    return [
        [cosine, -sine * c, sine * s, length * cosine],
        [sine, cosine * c, -cosine * s, length * sine],
        [0, s, c, offset],
        [0, 0, 0, 1],
    ]


def inverse(motion):
    turned = [list(column) for column in zip(*(row[:3] for row in motion[:3]))]
    rows = [[*row, -sum(entry * other[3] for entry, other in zip(row, motion))] for row in turned]
    return [*rows, [0, 0, 0, 1]]


def arm(random):
    """The twelve equations in the cosines and sines, for a pose that the arm can reach."""

    def angle():
        t = fmpq(random.randint(1, 9), random.randint(2, 7))
        return (1 - t * t) / (1 + t * t), 2 * t / (1 + t * t)

    shapes = [(angle(), random.randint(1, 9), random.randint(1, 9)) for _ in range(6)]
    pose = [[int(row == column) for column in range(4)] for row in range(4)]
    for shape in shapes:
        pose = product(pose, link(*angle(), *shape))
    links = [link(*RING.gens[2 * k : 2 * k + 2], *shape) for k, shape in enumerate(shapes)]
    left = product(product(links[0], links[1]), links[2])
    for each in links[:2:-1]:
        pose = product(pose, inverse(each))
    return [RING.text(a - b) for above, below in zip(left[:3], pose) for a, b in zip(above, below)]


def seconds(equations, **settings):
    """The least CPU time of three, with 20 digits of every value."""
    times = []
    for _ in range(3):
        start = time.process_time()
        answer = magyari.solve(equations, **settings)
        answer.to_dict()
        times.append(time.process_time() - start)
    assert answer.distinct == 16
    return min(times)


def main(arms):
    print("arm  listed   angles  by hand  ratio")
    for seed in range(arms):
        equations = arm(Random(seed))
        typed = [re.sub(r"s(\d)", r"sin(t\1)", re.sub(r"c(\d)", r"cos(t\1)", each)) for each in equations]
        by_hand = [*equations, *(f"c{joint}^2 + s{joint}^2 - 1" for joint in range(1, 7))]
        for is_complex in False, True:
            ours, theirs = (seconds(each, complex=is_complex) for each in (typed, by_hand))
            listed = "complex" if is_complex else "real"
            print(f"{seed:3}  {listed:7} {ours:7.2f}  {theirs:7.2f}  {ours / theirs:5.2f}", flush=True)


if __name__ == "__main__":
    main(int(sys.argv[1]) if sys.argv[1:] else 3)

"""A root finder: Descartes' rule of signs for real roots, and the Aberth iteration for complex ones."""

from collections.abc import Callable
from itertools import pairwise

from flint import acb, acb_poly, arb, fmpq, fmpz_poly

from magyari.plugin import Context, Rooter, hookimpl, isolate_complex, precision

X_PLUS_ONE = fmpz_poly([1, 1])
SWEEPS_AT_ONE_PRECISION = 100


class Descartes(Rooter):
    name = "descartes"
    interface = 1

    def real_roots(self, polynomial: fmpz_poly, context: Context) -> list[tuple[fmpq, fmpq]]:
        bound = 2 ** root_bits(polynomial)
        # `mapped` has a root in (0, 1) for each root of the polynomial in (low, high).
        pending = [(polynomial(fmpz_poly([-bound, 2 * bound])), fmpq(-bound), fmpq(bound))]
        found = []
        while pending:
            context.check()
            mapped, low, high = pending.pop()
            changes = sign_changes(fmpz_poly(mapped.coeffs()[::-1])(X_PLUS_ONE))
            if changes == 1:
                found.append((low, high))
            elif changes > 1:
                context.count("bisections")
                middle = (low + high) / 2
                left = fmpz_poly([c << (mapped.degree() - k) for k, c in enumerate(mapped.coeffs())])
                left //= left.content()
                right = left(X_PLUS_ONE)
                if right[0] == 0:
                    found.append((middle, middle))
                pending += [(left, low, middle), (right, middle, high)]
        return sorted(found)

    def complex_roots(self, polynomial: fmpz_poly, context: Context) -> list[acb]:
        degree, bits = polynomial.degree(), 64
        # Off the real line and not symmetric about it, or no approximation could ever leave it.
        turns = (acb(fmpq(8 * k + 1, 4 * degree)).exp_pi_i() for k in range(degree))
        roots = [turn * arb(2) ** root_bits(polynomial) for turn in turns]
        while True:
            with precision(bits):
                for _ in range(SWEEPS_AT_ONE_PRECISION):
                    context.check()
                    if not aberth_sweep(acb_poly(polynomial), roots):
                        break
                if (boxes := isolate_complex(polynomial, roots)) is not None:
                    return boxes
            bits *= 2


def root_bits(polynomial: fmpz_poly) -> int:
    """Every root is smaller than 2 to this power, by Fujiwara's bound."""
    leading, *others = (abs(c).bit_length() for c in reversed(polynomial.coeffs()))
    return 2 + max(0, *((size - leading + 1) // k for k, size in enumerate(others, 1)))


def sign_changes(polynomial: fmpz_poly) -> int:
    signs = [coefficient > 0 for coefficient in polynomial.coeffs() if coefficient != 0]
    return sum(left != right for left, right in pairwise(signs))


def aberth_sweep(polynomial: acb_poly, roots: list[acb]) -> bool:
    """Improve each root in place, by a Newton step that the others repel. False if rounding stops all."""
    derivative, moved = polynomial.derivative(), False
    for place, root in enumerate(roots):
        value = polynomial(root)
        repulsion = sum(1 / (root - other) for other in roots[:place] + roots[place + 1 :])
        step = value / (derivative(root) - value * repulsion)
        if step.is_finite() and not step.contains(0):
            roots[place], moved = (root - step).mid(), True
    return moved


@hookimpl
def register_rooters(register: Callable[[Rooter], None]) -> None:
    register(Descartes())

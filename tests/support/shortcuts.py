"""Shortcuts as a third party would write them: each has one method, and uses only the public API."""

from flint import fmpq, fmpq_mat, fmpq_poly

from magyari.plugin import (
    DeclinedError,
    Quadratic,
    Quotient,
    Secular,
    Shortcut,
    Solution,
    Solutions,
    hookimpl,
    primitive,
)


def operator_rows(equation):
    """With one unknown, X_0 is an eigenvalue of minus the other terms. Row j is the image of z^(n-j)."""
    if equation.q != 1:
        raise DeclinedError("it takes one unknown")
    a, b, n, ((offset, slope),) = equation.a, equation.b, equation.degree, equation.forms

    def entry(m, rise):
        highest = n * ((n - 1) * a[3] + b[2]) * (rise == 1)
        own = m * (m - 1) * a[rise + 2] + (m * b[rise + 1] if rise > -2 else 0) - highest
        return offset * (rise == 0) - slope * own

    return [{n - m - r: entry(m, r) for r in range(-2, 2) if 0 <= m + r <= n} for m in range(n, -1, -1)]


def rational_eigenvalues(equation):
    """Finished solutions, which have no `point`."""
    (name, *_), rows = equation.unknowns, operator_rows(equation)
    roots = fmpq_mat([[row.get(k, 0) for k in range(len(rows))] for row in rows]).charpoly().roots()
    if len(roots) < len(rows):
        raise DeclinedError("not all are rational")
    return Solutions(
        (name,), 0, len(rows), len(rows), tuple(Solution({name: Quadratic(r)}) for r, _ in roots)
    )


class Linear(Shortcut):
    name = "linear"

    def solve_system(self, system, context):
        size, equations = len(system.variables), system.polynomials
        if len(equations) != size or any(each.total_degree() != 1 for each in equations):
            raise DeclinedError("it takes square linear systems")
        matrix = fmpq_mat(
            [[each.derivative(v).leading_coefficient() for v in range(size)] for each in equations]
        )
        if not matrix.det():
            raise DeclinedError("the matrix is singular")
        values = matrix.solve(fmpq_mat([[-each(*[0] * size)] for each in equations])).entries()
        solution = Solution(dict(zip(system.variables, map(Quadratic, values))))
        return Solutions(system.variables, 0, 1, 1, (solution,), proved=True)


class Companion:
    """No subclass, and no flags."""

    name, priority = "companion", 0

    def missing(self):
        return None

    def solve_system(self, system, context):
        if (len(system.variables), len(system.polynomials)) != (1, 1):
            raise DeclinedError("it takes one equation in one unknown")
        (polynomial,) = system.polynomials
        top, lead = int(polynomial.total_degree()), polynomial.leading_coefficient()
        last = {int(power): -value / lead for (power,), value in polynomial.terms() if power < top}
        rows = [{k + 1: 1} if k < top - 1 else last for k in range(top)]
        return Quotient.from_matrices(system.variables, [rows], proved=True)


class Banded(Shortcut):
    name = "banded"

    def solve_stieltjes(self, equation, context):
        return Quotient.from_matrices(equation.unknowns, [operator_rows(equation)], proved=True)


class Symbols(Shortcut):
    name = "symbols"

    def matrices(self, equation, context):
        return [operator_rows(equation.stieltjes([f"x{k}" for k in range(equation.q)]))]


class Determinant(Shortcut):
    name, takes_kinetic = "determinant", True

    def secular(self, oscillator, unknown, context):
        rows = operator_rows(oscillator.equation.stieltjes(oscillator.unknowns))
        matrix = fmpq_mat([[fmpq(row.get(k, 0)) for k in range(len(rows))] for row in rows])
        polynomial = primitive(fmpq_poly(matrix.minpoly()))
        return Secular(unknown, polynomial, tuple(polynomial.factor()[1]), proved=True)


class Rational(Shortcut):
    name, finishes = "rational", True

    def solve(self, oscillator, context):
        return rational_eigenvalues(oscillator.equation.stieltjes(oscillator.unknowns))

    def solve_stieltjes(self, equation, context):
        return rational_eigenvalues(equation)


ALL = (Linear, Companion, Banded, Symbols, Determinant, Rational)


@hookimpl
def register_shortcuts(register):
    for kind in ALL:
        register(kind())

"""The commuting matrices of a P'' + b P' + X P = 0. docs/derivations.md explains them.

On forms of degree n in u_0 .. u_q, with u(y) = sum u_i y^i, the coefficients of X act as those of

    X(z) = - sum_i V_i(z) d/du_i - sum_ij K_ij(z) d^2/(du_i du_j).

A monomial is coded as one integer, its exponents being the digits in base n + 1.
"""

from collections import defaultdict
from itertools import combinations_with_replacement, groupby
from typing import Any

from flint import fmpq, fmpz_mpoly_ctx

from magyari.plugin import Context, Stieltjes

# For each derivative (the indices of none, one or two u's): a change of the code, and its coefficient.
Operator = dict[tuple[int, ...], dict[int, Any]]
Row = dict[int, Any]


def matrices(equation: Stieltjes, context: Context) -> list[list[Row]]:
    """One matrix for each unknown; row j is the image of monomial j.

    The first monomial, u_q^n, generates the whole space, as 1 does in a quotient ring.
    """
    places = [(equation.degree + 1) ** index for index in range(equation.q + 1)]
    monomials = list(combinations_with_replacement(range(equation.q, -1, -1), equation.degree))
    codes = [sum(map(places.__getitem__, monomial)) for monomial in monomials]
    position = {code: number for number, code in enumerate(codes)}
    derivatives = list(map(_derivatives, monomials))
    result = []
    for operator in _operators(equation, places, context):
        terms = {taken: [(s, _plain(c)) for s, c in part.items() if c] for taken, part in operator.items()}
        rows = []
        for code, weights in zip(codes, derivatives):
            context.check()
            row: Row = {}
            for taken, weight in weights:
                for shift, coefficient in terms.get(taken, ()):
                    column = position[code + shift]
                    row[column] = row.get(column, 0) + weight * coefficient
            rows.append(row)
        result.append(rows)
    return result


def _derivatives(monomial: tuple[int, ...]) -> list[tuple[tuple[int, ...], int]]:
    """The derivatives of order 0 to 2 that do not kill a monomial, with the factors they bring down."""
    exponents = [(index, len(list(run))) for index, run in groupby(reversed(monomial))]
    pairs = combinations_with_replacement(exponents, 2)
    second = [((i, j), m * (n - (i == j))) for (i, m), (j, n) in pairs if i != j or m > 1]
    return [((), 1), *(((index,), exponent) for index, exponent in exponents), *second]


def _operators(equation: Stieltjes, places: list[int], context: Context) -> list[Operator]:
    """The operators of the unknowns, which are combinations of the coefficients of X."""
    q = equation.q
    operators: list[Operator] = [defaultdict(lambda: defaultdict(int)) for _ in range(q)]
    uses = [[(o, form[k + 1]) for o, form in zip(operators, equation.forms) if form[k + 1]] for k in range(q)]

    def subtract(k: int, given: tuple[int, ...], taken: tuple[int, ...], coefficient: Any) -> None:
        shift = sum(places[index] for index in given) - sum(places[index] for index in taken)
        for operator, weight in uses[k] if k < q else ():
            operator[taken][shift] -= weight * coefficient

    for operator, form in zip(operators, equation.forms):
        operator[()][0] += form[0]
    # V = (b(z) u(y) - u(z) b(y)) / (z - y), term by term a geometric sum.
    for power, coefficient in enumerate(equation.b if equation.degree else ()):
        context.check()
        for j in range(q + 1) if coefficient else ():
            for k in range(min(power, j), max(power, j)):
                subtract(k, (j,), (power + j - 1 - k,), coefficient if power > j else -coefficient)
    for power, coefficient in enumerate(equation.a if equation.degree > 1 else ()):
        for m, n in combinations_with_replacement(range(q + 1), 2) if coefficient else ():
            context.check()
            for (k, i, j), weight in _second_difference(power, m, n).items():
                subtract(int(k), (m, n), (int(min(i, j)), int(max(i, j))), coefficient * int(weight))
    return operators


def _second_difference(power: int, m: int, n: int) -> dict[Any, Any]:
    """The coefficient of u_m u_n in u(z) u(x) u(y) [z, x, y](t^power / u(t)), by powers of z, x and y."""
    z, x, y = fmpz_mpoly_ctx.get(("z", "x", "y"), "lex").gens()

    def term(first: Any, second: Any, third: Any) -> Any:
        return first**power * (second - third) * sum(second**i * third**j for i, j in {(m, n), (n, m)})

    quotient = (term(z, x, y) + term(x, y, z) + term(y, z, x)) / ((z - x) * (z - y) * (x - y))
    return dict(quotient.to_dict())


def _plain(coefficient: Any) -> Any:
    """Python's small integers multiply several times faster than fmpq."""
    return int(coefficient.p) if isinstance(coefficient, fmpq) and coefficient.q == 1 else coefficient

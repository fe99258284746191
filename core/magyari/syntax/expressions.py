"""Single expressions, as given on the command line: a number, or a potential."""

from flint import fmpq

from magyari.runtime.errors import InputError
from magyari.syntax.decoding import clean
from magyari.syntax.draft import Draft
from magyari.syntax.expansion import Expanded, Expander
from magyari.syntax.parser import Parser
from magyari.syntax.scanner import Dialect
from magyari.syntax.source import Place, excerpt
from magyari.syntax.tree import Node


def parse_number(text: str) -> fmpq:
    """The exact value of a rational number.

    Parameters
    ----------
    text : str
        Such as 3, -1/2, 0.25 or 1e-3, or any arithmetic on those.

    Examples
    --------
    >>> parse_number("0.25 + 1/3")
    7/12
    """
    draft = _parse(text)
    if draft.usage.names:
        raise InputError(f"'{excerpt(text)}' is not a rational number, such as 3, -1/2, 0.25 or 1e-3")
    return _coefficients(draft, "x").get(0, fmpq(0))


def parse_laurent(text: str) -> tuple[str | None, dict[int, fmpq]]:
    """The variable of a Laurent polynomial, or None, and its nonzero coefficients by exponent.

    Parameters
    ----------
    text : str
        An expression in at most one name.

    Examples
    --------
    >>> parse_laurent("r^2 + 2/r")
    ('r', {-1: 2, 2: 1})
    """
    draft = _parse(text)
    names = list(draft.usage.names)
    if len(names) == 1:
        draft.usage.operands.update(names)
    draft.variables()
    if len(names) > 1:
        raise draft.usage.names[names[1]].error(
            f"there may be one variable, but here are {names[0]} and {names[1]}; coefficients must be numbers"
        )
    return names[0] if names else None, _coefficients(draft, names[0] if names else "x")


def parse_formula(text: str) -> tuple[Node, Place]:
    """The tree of a formula of our own making. Each name in it is a variable, even pi and I."""
    return _parse(text).equations[0]


def _parse(text: str) -> Draft:
    source = clean(text, f"'{excerpt(text)}'")
    draft = Draft(source)
    parser = Parser(source, Dialect(), draft)
    draft.equations.append((parser.expression(), Place(source)))
    parser.expect("end", "an operator")
    return draft


def _coefficients(draft: Draft, variable: str) -> dict[int, fmpq]:
    polynomial = _LaurentExpander([variable, f"1/{variable}"], draft.characters).expand(*draft.equations[0])
    return _by_exponent(polynomial.to_dict())


def _by_exponent(terms: dict[tuple[int, int], fmpq]) -> dict[int, fmpq]:
    coefficients: dict[int, fmpq] = {}
    for (up, down), coefficient in terms.items():
        exponent = int(up - down)
        coefficients[exponent] = coefficients.get(exponent, fmpq(0)) + coefficient
    return {exponent: value for exponent, value in sorted(coefficients.items()) if value}


class _LaurentExpander(Expander):
    """Works in two variables, of which the second stands for the reciprocal of the first."""

    def invert(self, value: Expanded, at: int, operation: str) -> Expanded:
        terms = _by_exponent(value.polynomial.to_dict())
        if not terms:
            self.refuse(at, "division by zero")
        if len(terms) > 1:
            self.refuse(
                at, f"only a number or a power of {self.ring.variables[0]} can be a divisor, not a sum"
            )
        [(exponent, coefficient)] = terms.items()
        monomial = value.polynomial.context().gen(1 if exponent > 0 else 0) ** abs(exponent)
        return Expanded(1 / (value.scale * coefficient), monomial, 0, abs(exponent))

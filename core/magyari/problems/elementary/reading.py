"""From syntax trees to requirements on expressions. What each function needs of its argument is one too."""

from __future__ import annotations

from collections.abc import Callable, Collection, Sequence

from flint import acb, arb, fmpq

from magyari.numbers.arithmetic.roots import root_within
from magyari.numbers.balls import precision
from magyari.problems.elementary.coefficients import Requirement, expression_of_algebraic
from magyari.problems.elementary.expressions import PI, Expression, I, constant, name, number, product, total
from magyari.problems.elementary.functions import Functions
from magyari.problems.elementary.signs import is_zero, sign_of
from magyari.problems.elementary.spelling import text_of
from magyari.runtime.errors import LimitError
from magyari.runtime.terminal import notice
from magyari.syntax.draft import Roles
from magyari.syntax.limits import MAX_DEGREE, MAX_ROOT
from magyari.syntax.source import Place
from magyari.syntax.tree import (
    Absolute,
    Call,
    NamedConstant,
    Node,
    Power,
    Product,
    Reciprocal,
    Relations,
    RootOf,
    Shared,
    Sum,
    Variable,
)

_HALF = fmpq(1, 2)
# Each is a quotient of 1, the cosine and the sine, or of their hyperbolic kin, given by their positions.
_QUOTIENTS = {"cos": (1, 0), "sin": (2, 0), "tan": (2, 1), "cot": (1, 2), "sec": (0, 1), "csc": (0, 2)}
_OF_THE_RECIPROCAL = {"asec": "acos", "acsc": "asin", "acot": "atan"}


class TreeReader:
    """Reads trees. `domain` gathers the conditions under which all that it has read is defined.

    Of the `special_arguments`, such as the x of x^pi, it takes the `vanishing` ones to be zero, and no other.
    """

    def __init__(
        self,
        functions: Functions,
        roles: Roles,
        shown: Callable[[Sequence[str]], Sequence[str]],
        vanishing: Collection[object] = (),
    ) -> None:
        self._functions, self._vanishing = functions, vanishing
        self._unknowns, self._units = frozenset(shown(roles.variables)), roles.imaginary_units
        names = [*roles.variables, *roles.parameters]
        self._names = dict(zip(names, shown(names)))
        self._varying_bases: dict[str, None] = {}
        self.domain: dict[tuple[Expression, str], Place] = {}
        self.special_arguments: dict[Expression, None] = {}
        self._logarithms: set[str] = set()  # the names under them
        self._calls: dict[object, Expression] = {}
        self._shared: dict[Shared, Expression] = {}

    def requirements(self, statements: Sequence[tuple[Node, Place]]) -> list[Requirement]:
        found = []
        for node, self._place in statements:
            try:
                pairs = node.pairs if isinstance(node, Relations) else [(node, "=")]
                found += [Requirement(self._read(part), sign, self._place) for part, sign in pairs]
            except RecursionError:
                raise self._place.error("the expression is nested too deeply", LimitError) from None
            except ZeroDivisionError:
                raise self._place.error("this divides by zero, or takes a function at its pole") from None
        return found + [Requirement(*condition, place) for condition, place in self.domain.items()]

    def expression(self, node: Node, place: Place) -> Expression:
        return self.requirements([(node, place)])[0].expression

    @property
    def takes_logarithms(self) -> bool:
        """Whether it has met a logarithm of unknowns, even one that has cancelled."""
        return not self._logarithms.isdisjoint(self._unknowns)

    def tell_limits(self) -> None:
        for base in self._varying_bases:
            kind = "positive" if self._functions.is_real else "not zero"
            notice(f"only those solutions are sought at which the base {base} of a power is {kind}")

    def _read(self, node: Node) -> Expression:
        match node:
            case Variable(text, exponent):
                return (I if text in self._units else name(self._names[text])) ** exponent
            case NamedConstant(text):
                return constant(text)
            case Sum(terms):
                return total(map(self._read, terms))
            case Product(factors):
                return self._product(factors)
            case Reciprocal(divisor):
                return self._nonzero(self._read(divisor)) ** -1
            case Power(base, exponent, at):
                return self._power(self._read(base), self._read(exponent), at)
            case Absolute(argument):
                return self._functions.abs(self._read(argument))
            case Call(function, argument, at, more):
                arguments = tuple(map(self._read, (argument, *more)))
                if (function, arguments) not in self._calls:
                    self._calls[function, arguments] = self._call(function, *arguments)
                return self._calls[function, arguments]
            case RootOf(polynomial, real, imaginary, radius):
                with precision(2 * radius.height_bits() + 64):
                    near = acb(arb(real, radius), arb(imaginary, radius))
                return expression_of_algebraic(root_within(polynomial, lambda _: near))
            case Shared():
                if node not in self._shared:
                    self._shared[node] = self._read(node.node)
                return self._shared[node]
            case Relations():
                raise self._place.error("a comparison is no equation")
        return number(node)

    def _product(self, factors: Sequence[Node]) -> Expression:
        above = (self._read(each) for each in factors if not isinstance(each, Reciprocal))
        result = product(above)
        for divisor in (each.divisor for each in factors if isinstance(each, Reciprocal)):
            result /= self._nonzero(self._read(divisor))
        return result

    def _power(self, base: Expression, exponent: Expression, at: int) -> Expression:
        functions, source = self._functions, self._place.source
        if (power := exponent.rational) is not None and power.q <= MAX_ROOT:
            if abs(power.p) > MAX_DEGREE:
                raise source.error(at, f"the exponent passes the limit of {MAX_DEGREE:,}", LimitError)
            if power.q > 1 and functions.is_real:
                self._needs(base, ">=")
            return functions.power(self._nonzero(base) if power < 0 else base, power)
        is_zero_allowed = not exponent.names and sign_of(exponent) == 1
        if not base.names and (sign := sign_of(base)) != 1:
            if sign == 0 and is_zero_allowed:
                return number(0)
            if exponent.names:
                raise source.error(at, "a power with a name in its exponent needs a positive base")
        elif base.names and is_zero_allowed:
            if self._vanishes(base):
                return number(0)
        elif base.names & self._unknowns and exponent.names:
            self._varying_bases[text_of(base)] = None
        return functions.exp(exponent * self._log(base))

    def _call(self, function: str, argument: Expression, *more: Expression) -> Expression:
        functions = self._functions
        if function.removesuffix("h") in _QUOTIENTS:
            if function in _QUOTIENTS:
                parts = [number(1), *functions.circular(argument)]
            else:
                rising, falling = functions.exp(argument), functions.exp(-argument)
                parts = [number(1), (rising + falling) * _HALF, (rising - falling) * _HALF]
            above, below = _QUOTIENTS[function.removesuffix("h")]
            return parts[above] / self._nonzero(parts[below])
        if function == "acot" and self._vanishes(argument):
            return PI * _HALF
        if function in _OF_THE_RECIPROCAL:
            return self._call(_OF_THE_RECIPROCAL[function], self._nonzero(argument) ** -1)

        def square_root(radicand: Expression) -> Expression:
            return self._power(radicand, number(_HALF), 0)

        match function:
            case "log":
                return self._log(argument)
            case "asinh":
                return functions.log(argument + functions.power(argument**2 + 1, _HALF))
            case "acosh":
                return functions.log(argument + square_root(argument + 1) * square_root(argument - 1))
            case "atanh":
                return (self._log(1 + argument) - self._log(1 - argument)) * _HALF
            case "asin" | "acos" if functions.is_real:
                self._needs(1 - argument**2, ">=")
            case "atan" | "atan2":
                self._nonzero(argument**2 + (more[0] if more else number(1)) ** 2)
        apply: Callable[..., Expression] = getattr(functions, function)
        return apply(argument, *more)

    def _vanishes(self, argument: Expression) -> bool:
        """Whether to take the case of zero, at which a function has a value that its usual formula lacks."""
        if not argument.names:
            return is_zero(argument)
        self.special_arguments[argument] = None
        if argument in self._vanishing:
            self._needs(argument, "=")
        return argument in self._vanishing

    def _log(self, argument: Expression) -> Expression:
        self._logarithms |= argument.names
        self._needs(argument, ">" if self._functions.is_real else "!=")
        return self._functions.log(argument)

    def _nonzero(self, divisor: Expression) -> Expression:
        if not divisor.names and is_zero(divisor):
            raise ZeroDivisionError
        self._needs(divisor, "!=")
        return divisor

    def _needs(self, expression: Expression, sign: str) -> None:
        if expression.names:
            self.domain.setdefault((expression, sign), self._place)

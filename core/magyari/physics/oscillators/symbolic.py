"""The secular polynomial at finite D, with symbols among D, L and the alphas."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from typing import TYPE_CHECKING, Any, NamedTuple, Unpack, overload

from flint import fmpq

from magyari.algebra import long_calls
from magyari.algebra.ring import Polynomial, Ring
from magyari.algebra.ring_maps import generator, moved
from magyari.algebra.symbols import SymbolName, sympy_polynomial
from magyari.algebra.system import System
from magyari.extensions import registry
from magyari.extensions.validation import offers
from magyari.models.equation import Equation
from magyari.models.oscillator import check_formulation, unknown_among
from magyari.models.parameters import listed, rational, whole
from magyari.numbers.solutions import Secular
from magyari.physics.oscillators.oscillator import Oscillator
from magyari.physics.oscillators.routes import applies, oscillator_secular
from magyari.pipeline.launching import launched
from magyari.pipeline.routing import RoutedRequest
from magyari.problems.generic.rational_functions import primitive_part
from magyari.runtime.context import Context, Record
from magyari.runtime.errors import InputError, require
from magyari.runtime.lazy import lazy_function
from magyari.runtime.results import Result
from magyari.runtime.settings import Keywords, Settings
from magyari.syntax.names import name_of_symbol

if TYPE_CHECKING:
    from fractions import Fraction

_parametric_basis = lazy_function("magyari.problems.generic.bases", "parametric_basis")
_minimal_polynomial = lazy_function("magyari.problems.generic.matrices", "minimal_polynomial")


@dataclass(frozen=True, repr=False)
class SymbolicSecular(Result):
    """The secular polynomial of one unknown, for generic values of some symbols.

    Attributes
    ----------
    ring : Ring
        Its first variable is the unknown, and the others are the symbols.
    polynomial : Polynomial
        The generator of the elimination ideal, in that ring.
    factors : tuple of (Polynomial, int)
        The irreducible factors with their multiplicities.
    model : str
        The oscillator in words, for the report.

    Examples
    --------
    >>> found = magyari.secular(1, 2, "D", [0, 1])
    >>> found.coefficients(found.polynomial)
    ['-8*D', '0', '1']
    """

    ring: Ring
    polynomial: Polynomial
    factors: tuple[tuple[Polynomial, int], ...]
    proved: bool = False
    record: Record = field(default_factory=Record, repr=False, compare=False)
    model: str = field(default="", compare=False, kw_only=True)

    @property
    def unknown(self) -> str:
        """The name of the polynomial's variable."""
        return self.ring.variables[0]

    def to_sympy(self) -> Any:
        """The polynomial as a SymPy expression."""
        return sympy_polynomial(self.polynomial, self.ring.variables)

    def coefficients(self, polynomial: Polynomial) -> list[str]:
        """The coefficients of the powers of the unknown as text, the constant term first.

        Parameters
        ----------
        polynomial : Polynomial
            The secular polynomial, or one of its factors.
        """
        parts: list[dict[tuple[int, ...], Any]] = [{} for _ in range(polynomial.degrees()[0] + 1)]
        for (power, *rest), coefficient in polynomial.terms():
            parts[power][0, *rest] = coefficient
        return [self.ring.text(self.ring.polynomial(part)) for part in parts]


class SymbolicOscillator:
    """A model as it is typed, in which D, L and each alpha is a number or a name.

    `numeric` has harmless numbers in place of the names. Making it checks all the rest.
    """

    def __init__(self, q: int, N: int, dimension: Any, alpha: Any, L: Any, kinetic: Any = 1) -> None:
        alphas = [] if alpha is None else list(map(_named, listed(alpha, whole(q, "q", 1))))
        dimension, L = _named(dimension), _named(L)
        wave = fmpq(0) if _is_symbol(L) else rational(L, "L")
        self.numeric = Oscillator(
            q,
            N,
            3 if _is_symbol(dimension) else dimension,
            [1 if _is_symbol(given) else given for given in alphas] or None,
            int(wave.p) if wave.q == 1 else whole(L, "L", 0),
            kinetic,
        )
        # At large D the secular polynomial depends on none of them.
        values = [] if dimension is None else [*alphas, dimension, L]
        numbers = (*(self.numeric.alpha or ()), self.numeric.dimension, wave)
        self._parameters: list[Any] = [
            given if _is_symbol(given) else number for given, number in zip(values, numbers)
        ]
        self.symbols = tuple(dict.fromkeys(filter(_is_symbol, values)))

    def secular(
        self, unknown: str | None, context: Context, formulation: str = "recurrence"
    ) -> Secular | SymbolicSecular:
        if not self.symbols:
            return replace(oscillator_secular(self.numeric, unknown, context, formulation), model=str(self))
        model, settings = self.numeric, context.settings
        check_formulation(formulation)
        registry.check_names(context)
        model.check_size(context)
        unknown = unknown_among(unknown, model.unknowns)
        self.check_names()
        for kind in ("converter", "factorizer"):
            if getattr(settings, kind):
                raise InputError(f"no {kind} takes symbols: leave out --{kind}, or give numbers")
        ring = Ring((unknown, *self.symbols), "lex")
        request = _SymbolicRequest(self, ring, formulation, context)
        through_engine = request.named("engine", "division") or formulation != "recurrence"
        polynomial, proved = request.by_engine() if through_engine else request.answer()
        with context.stage("factoring"):
            parts, powers = zip(*long_calls.factors(polynomial))
            polynomial, *shifted = map(
                primitive_part, moved([polynomial, *parts], ring, ring, self._shift(ring))
            )
        factors = sorted(zip(shifted, powers), key=lambda pair: (pair[0].degrees()[0], str(pair[0])))
        return SymbolicSecular(ring, polynomial, tuple(factors), proved, context.record, model=str(self))

    def check_names(self) -> None:
        if taken := set(self.symbols) & set(self.numeric.unknowns):
            raise InputError(f"{min(taken)} is an unknown of this model, so it cannot name a parameter")

    def positive_symbols(self) -> list[str]:
        """Those that stand for the last alpha and for D."""
        return [each for each in self._parameters[-3:-1] if isinstance(each, str)]

    def equation(self, ring: Ring) -> Equation:
        *alpha, D, L = (generator(ring, each) if isinstance(each, str) else each for each in self._parameters)
        return Equation.radial(
            self.numeric.N, D if self._shift(ring) else D + 2 * L, alpha, self.numeric.kinetic
        )

    def _shift(self, ring: Ring) -> dict[str, Polynomial]:
        """D and L occur only as D + 2 L. With D in its place until the end, there are far fewer terms."""
        *others, D, L = self._parameters
        if not (isinstance(D, str) and isinstance(L, str)) or any(str(each) == D for each in (*others, L)):
            return {}
        return {D: generator(ring, D) + 2 * generator(ring, L)}

    def system(self, formulation: str) -> System:
        """The symbols are its last variables. In the recurrence, the first is 1/alpha_q, up to a factor."""
        q, N, stem = self.numeric.q, self.numeric.N, "h" + "_" * max(map(len, self.symbols))
        helpers = [f"{stem}{n}" for n in range(1 if formulation == "recurrence" else N - 1)]
        ring = Ring((*helpers, *self.numeric.unknowns, *self.symbols))
        equation, h, unknowns = self.equation(ring), ring.gens[: len(helpers)], ring.gens[len(helpers) :][:q]
        if formulation == "recurrence":
            return System(ring, [h[0] * equation.b[-1] - 1, *equation.descend(unknowns, h[0])[1]])
        return System(ring, equation.rows(unknowns, [*h, 1]))

    def __str__(self) -> str:
        q, N = self.numeric.q, self.numeric.N
        if not self._parameters:
            return str(Oscillator(q, N))
        *alpha, D, L = map(str, self._parameters)
        D, L = (f"any {name}" if text == name else f"{name} = {text}" for name, text in (("D", D), ("L", L)))
        return f"q = {q}, N = {N}, {D}, {L}, alpha = ({', '.join(alpha)})"


class _Eliminant(NamedTuple):
    polynomial: Polynomial
    proved: bool


class _SymbolicRequest(RoutedRequest[_Eliminant]):
    """A request for the polynomial in the first variable of the ring, whose others are the symbols."""

    subject, fault, later_stages = "symbols", "matrices with a wrong secular polynomial", ()

    def __init__(self, model: SymbolicOscillator, ring: Ring, formulation: str, context: Context) -> None:
        super().__init__(context)
        self._model, self._ring, self._formulation = model, ring, formulation

    def suits(self, shortcut: Any) -> bool:
        return offers(shortcut, "matrices") and applies(shortcut, self._model.numeric)

    def by_shortcut(self, shortcut: Any, believed: bool) -> _Eliminant:
        model, ring, zero = self._model.numeric, self._ring, self._ring.context.constant(0)
        with self.calling(shortcut):
            matrices = shortcut.matrices(self._model.equation(ring), self.context)
            rows = matrices[model.unknowns.index(ring.variables[0])]
            matrix = [{column: zero + entry for column, entry in row.items()} for row in rows]
        require(
            len(matrix) == model.count and set().union(*matrix) <= set(range(model.count)),
            f"the shortcut {shortcut.name} did not give matrices of size {model.count}",
        )
        return _Eliminant(
            _minimal_polynomial(matrix, ring, self._model.system("bilinear"), self.context), believed
        )

    def by_engine(self) -> _Eliminant:
        unknown, *symbols = self._ring.variables
        basis = _parametric_basis(
            self._model.system(self._formulation), [unknown], tuple(symbols), self.context
        )
        return _Eliminant(self._ring.adopt(*basis), basis.proved)

    def fingerprint(self, answer: _Eliminant) -> object:
        return primitive_part(answer.polynomial)


def _named(given: Any) -> Any:
    if getattr(given, "is_symbol", False):
        return name_of_symbol(given)
    return given.strip() if isinstance(given, str) else given


def _is_symbol(given: Any) -> bool:
    is_name = isinstance(given, SymbolName) or (isinstance(given, str) and given.isidentifier())
    return is_name and given.lower() not in ("inf", "infinity", "nan")


class _SecularKeywords(Keywords, total=False):
    """The keywords of `secular` that tell nothing of the answer's type."""

    unknown: str | None
    kinetic: object
    formulation: str


@overload
def secular(
    q: int,
    N: int,
    dimension: float | Fraction | None = None,
    alpha: Sequence[float | Fraction] | None = None,
    L: int = 0,
    **keywords: Unpack[_SecularKeywords],
) -> Secular: ...
@overload
def secular(
    q: int,
    N: int,
    dimension: object = None,
    alpha: object = None,
    L: object = 0,
    **keywords: Unpack[_SecularKeywords],
) -> Secular | SymbolicSecular: ...
def secular(
    q: int,
    N: int,
    dimension: Any = None,
    alpha: Any = None,
    L: Any = 0,
    *,
    unknown: str | None = None,
    kinetic: Any = 1,
    formulation: str = "recurrence",
    **settings: Unpack[Keywords],
) -> Secular | SymbolicSecular:
    """The secular polynomial of an oscillator in which D, L and each alpha is a number or a symbol.

    Parameters
    ----------
    q, N : int
        As for `Oscillator`.
    dimension : number or symbol, optional
        D. Without it, D is large.
    alpha : list of numbers and symbols, optional
        The q + 1 coefficients in the exponent of the wave function.
    L : int or symbol
        The angular momentum.
    unknown : str, optional
        The variable of the polynomial, by default the energy.
    kinetic : number
        The factor of -d^2/dr^2.
    formulation : str
        The system that an engine gets: "recurrence" or "bilinear".
    **settings
        The settings of a run, such as `certify` and `timeout`: see `help(magyari)`.

    Returns
    -------
    Secular or SymbolicSecular
        The second if there are symbols at a finite dimension.

    Examples
    --------
    >>> magyari.secular(1, 2, "D", ["a", "b"]).to_sympy()
    D**2*a**2 - 2*D*E*a + 4*D*a**2 - 8*D*b + E**2 - 4*E*a
    """
    model = SymbolicOscillator(q, N, dimension, alpha, L, kinetic)
    return launched(partial(model.secular, unknown, formulation=formulation), Context(Settings.of(settings)))

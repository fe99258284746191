"""Everything a plugin needs. The built-in plugins import only this and `magyari.modular`."""

from magyari.algebra import monomials
from magyari.algebra.basis import Basis
from magyari.algebra.monomials import ORDERS, Monomial
from magyari.algebra.parametrization import Component, Parametrization, primitive
from magyari.algebra.quotient import Quotient
from magyari.algebra.ring import Polynomial, Ring, integer_terms, leading_monomial, monic
from magyari.algebra.system import System
from magyari.context import Context
from magyari.errors import CheckFailedError, InputError, LimitError
from magyari.numbers.balls import precision
from magyari.numbers.quadratic import Quadratic
from magyari.numbers.value import Value
from magyari.plugin.hooks import hookimpl
from magyari.plugin.interfaces import (
    INTERFACE,
    PRIME_FIELDS,
    RATIONALS,
    Converter,
    Engine,
    Factorizer,
    Rooter,
    Shortcut,
)
from magyari.solutions import Secular, Solution, Solutions

__all__ = [
    "INTERFACE",
    "ORDERS",
    "PRIME_FIELDS",
    "RATIONALS",
    "Basis",
    "CheckFailedError",
    "Component",
    "Context",
    "Converter",
    "Engine",
    "Factorizer",
    "InputError",
    "LimitError",
    "Monomial",
    "Parametrization",
    "Polynomial",
    "Quadratic",
    "Quotient",
    "Ring",
    "Rooter",
    "Secular",
    "Shortcut",
    "Solution",
    "Solutions",
    "System",
    "Value",
    "hookimpl",
    "integer_terms",
    "leading_monomial",
    "monic",
    "monomials",
    "precision",
    "primitive",
]

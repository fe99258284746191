"""Everything a plugin needs. The built-in plugins import only this and `magyari.modular`."""

from typing import TYPE_CHECKING

from magyari.algebra import monomials
from magyari.algebra.basis import Basis
from magyari.algebra.monomials import ORDERS, Monomial
from magyari.algebra.parametrization import Component, Parametrization, primitive
from magyari.algebra.quotient import Quotient
from magyari.algebra.ring import Polynomial, Ring, integer_terms, leading_monomial, monic
from magyari.algebra.system import System
from magyari.context import Context
from magyari.errors import CheckFailedError, InputError, LimitError
from magyari.lazy import lazy_exports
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

if TYPE_CHECKING:
    from magyari.peers.engine import Job, ProgramEngine, RealSolutions
    from magyari.peers.exchange import parse_basis, renamed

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
    "Job",
    "LimitError",
    "Monomial",
    "Parametrization",
    "Polynomial",
    "ProgramEngine",
    "Quadratic",
    "Quotient",
    "RealSolutions",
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
    "parse_basis",
    "precision",
    "primitive",
    "renamed",
]

__getattr__ = lazy_exports(
    __name__,
    {
        "magyari.peers.engine": "Job ProgramEngine RealSolutions",
        "magyari.peers.exchange": "parse_basis renamed",
    },
)

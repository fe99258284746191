"""What a plugin needs. The built-in ones import only this, `magyari.modular` and `magyari.formats`."""

from typing import TYPE_CHECKING

from magyari.algebra import monomials
from magyari.algebra.basis import Basis
from magyari.algebra.cones import Cones
from magyari.algebra.monomials import ORDERS, Monomial
from magyari.algebra.parametrization import Component, Parametrization
from magyari.algebra.quotient import Quotient
from magyari.algebra.ring import Polynomial, Ring, height_bits, integer_terms, leading_monomial, monic
from magyari.algebra.system import System
from magyari.algebra.univariate import factored, on_interval, primitive, sign_changes
from magyari.extensions.hooks import hookimpl
from magyari.extensions.interfaces import (
    INTERFACE,
    PRIME_FIELDS,
    RATIONALS,
    Converter,
    Division,
    Engine,
    Factorizer,
    Format,
    Rooter,
    Shortcut,
)
from magyari.numbers.balls import precision, root_boxes
from magyari.numbers.quadratic import Quadratic
from magyari.numbers.solutions import Secular, Solution, Solutions
from magyari.numbers.value import Value
from magyari.runtime.context import Context
from magyari.runtime.errors import CheckFailedError, DeclinedError, InputError, LimitError
from magyari.runtime.lazy import lazy_exports

if TYPE_CHECKING:
    from magyari.algebra.critical_pairs import CriticalPairs, Pair
    from magyari.algebra.homogenization import lex_by_degrees
    from magyari.algebra.involutive import involutive_basis_of, janet_basis_of, janet_completion
    from magyari.algebra.janet_tree import JanetTree, janet_prolongations, multiplicative_variables
    from magyari.algebra.reduction import (
        Divisors,
        cancel_term,
        normal_form,
        reduce_terms,
        reduced_basis,
        s_polynomial,
    )
    from magyari.models.equation import Equation

    # A shortcut needs only the plain model, of which the `Oscillator` that it gets is a subclass.
    from magyari.models.oscillator import Model as Oscillator
    from magyari.models.stieltjes import Stieltjes
    from magyari.numbers.root import isolate_complex
    from magyari.paths.counting import solution_count
    from magyari.paths.homotopies import BetheCurve, Pencil
    from magyari.paths.search import Search
    from magyari.peers.engine import Job, ProgramEngine, RealSolutions
    from magyari.peers.exchange import parse_basis, renamed
    from magyari.physics.oscillators.cyclotomic import at_root_of_unity
    from magyari.physics.oscillators.routes import stieltjes_solutions
    from magyari.pipeline.blocks import independent_blocks
    from magyari.runtime.stoppable import isolated

__all__ = [
    "INTERFACE",
    "ORDERS",
    "PRIME_FIELDS",
    "RATIONALS",
    "Basis",
    "BetheCurve",
    "CheckFailedError",
    "Component",
    "Cones",
    "Context",
    "Converter",
    "CriticalPairs",
    "DeclinedError",
    "Division",
    "Divisors",
    "Engine",
    "Equation",
    "Factorizer",
    "Format",
    "InputError",
    "JanetTree",
    "Job",
    "LimitError",
    "Monomial",
    "Oscillator",
    "Pair",
    "Parametrization",
    "Pencil",
    "Polynomial",
    "ProgramEngine",
    "Quadratic",
    "Quotient",
    "RealSolutions",
    "Ring",
    "Rooter",
    "Search",
    "Secular",
    "Shortcut",
    "Solution",
    "Solutions",
    "Stieltjes",
    "System",
    "Value",
    "at_root_of_unity",
    "cancel_term",
    "factored",
    "height_bits",
    "hookimpl",
    "independent_blocks",
    "integer_terms",
    "involutive_basis_of",
    "isolate_complex",
    "isolated",
    "janet_basis_of",
    "janet_completion",
    "janet_prolongations",
    "leading_monomial",
    "lex_by_degrees",
    "monic",
    "monomials",
    "multiplicative_variables",
    "normal_form",
    "on_interval",
    "parse_basis",
    "precision",
    "primitive",
    "reduce_terms",
    "reduced_basis",
    "renamed",
    "root_boxes",
    "s_polynomial",
    "sign_changes",
    "solution_count",
    "stieltjes_solutions",
]

__getattr__ = lazy_exports(
    __name__,
    {
        "magyari.algebra.homogenization": "lex_by_degrees",
        "magyari.algebra.involutive": "involutive_basis_of janet_basis_of janet_completion",
        "magyari.algebra.janet_tree": "JanetTree janet_prolongations multiplicative_variables",
        "magyari.algebra.critical_pairs": "CriticalPairs Pair",
        "magyari.algebra.reduction": (
            "Divisors cancel_term normal_form reduce_terms reduced_basis s_polynomial"
        ),
        "magyari.runtime.stoppable": "isolated",
        "magyari.numbers.root": "isolate_complex",
        "magyari.paths.counting": "solution_count",
        "magyari.paths.homotopies": "BetheCurve Pencil",
        "magyari.paths.search": "Search",
        "magyari.physics.oscillators.routes": "stieltjes_solutions",
        "magyari.pipeline.blocks": "independent_blocks",
        "magyari.peers.engine": "Job ProgramEngine RealSolutions",
        "magyari.peers.exchange": "parse_basis renamed",
        "magyari.physics.oscillators.cyclotomic": "at_root_of_unity",
        "magyari.models.equation": "Equation",
        "magyari.models.stieltjes": "Stieltjes",
        "magyari.physics.oscillators.oscillator": "Oscillator",
    },
)

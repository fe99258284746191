"""Exact solutions of polynomial systems, and of the Magyari equations of oscillators."""

from typing import TYPE_CHECKING

from magyari.runtime.errors import (
    CheckFailedError,
    InfinitelyManySolutionsError,
    InputError,
    LimitError,
    MagyariError,
    TimeLimitError,
)
from magyari.runtime.lazy import lazy_exports, lazy_function
from magyari.runtime.results import Result, show_results_with
from magyari.runtime.version import __version__ as __version__

if TYPE_CHECKING:
    from magyari.algebra.basis import Basis
    from magyari.algebra.system import System
    from magyari.api import groebner, solve
    from magyari.extensions.registry import register
    from magyari.numbers.field_points import FieldPoints
    from magyari.numbers.solutions import Solution, Solutions
    from magyari.numbers.value import Value
    from magyari.physics.exact_states import states
    from magyari.physics.levels.scans import scan
    from magyari.physics.levels.solving import levels
    from magyari.physics.ode.solving import ode
    from magyari.physics.oscillators.oscillator import Oscillator
    from magyari.physics.oscillators.symbolic import secular
    from magyari.problems.components import Components
    from magyari.problems.generic.bases import ParametricBasis
    from magyari.problems.parametric import GenericSolutions
    from magyari.sweeps.results import Sweep
    from magyari.sweeps.runner import sweep
    from magyari.sweeps.storage import load

__all__ = [
    "Basis",
    "CheckFailedError",
    "Components",
    "FieldPoints",
    "GenericSolutions",
    "InfinitelyManySolutionsError",
    "InputError",
    "LimitError",
    "MagyariError",
    "Oscillator",
    "ParametricBasis",
    "Result",
    "Solution",
    "Solutions",
    "Sweep",
    "System",
    "TimeLimitError",
    "Value",
    "groebner",
    "levels",
    "load",
    "ode",
    "register",
    "scan",
    "secular",
    "solve",
    "states",
    "sweep",
]

__getattr__ = lazy_exports(
    __name__,
    {
        "magyari.algebra.basis": "Basis",
        "magyari.algebra.system": "System",
        "magyari.api": "groebner solve",
        "magyari.numbers.value": "Value",
        "magyari.physics.levels.scans": "scan",
        "magyari.physics.levels.solving": "levels",
        "magyari.physics.ode.solving": "ode",
        "magyari.physics.oscillators.oscillator": "Oscillator",
        "magyari.physics.exact_states": "states",
        "magyari.physics.oscillators.symbolic": "secular",
        "magyari.numbers.field_points": "FieldPoints",
        "magyari.problems.components": "Components",
        "magyari.problems.parametric": "GenericSolutions",
        "magyari.problems.generic.bases": "ParametricBasis",
        "magyari.extensions.registry": "register",
        "magyari.numbers.solutions": "Solution Solutions",
        "magyari.sweeps.results": "Sweep",
        "magyari.sweeps.runner": "sweep",
        "magyari.sweeps.storage": "load",
    },
)


show_results_with(lazy_function("magyari.output.views", "view_of"))

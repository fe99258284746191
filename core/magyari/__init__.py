"""Exact solutions of polynomial systems, and of the Magyari equations of oscillators."""

from typing import TYPE_CHECKING

from magyari.errors import (
    CheckFailedError,
    InfinitelyManySolutionsError,
    InputError,
    LimitError,
    MagyariError,
    TimeLimitError,
)
from magyari.lazy import lazy_exports

if TYPE_CHECKING:
    from magyari.algebra.basis import Basis
    from magyari.algebra.system import System
    from magyari.api import groebner, solve
    from magyari.numbers.value import Value
    from magyari.physics.oscillator import Oscillator
    from magyari.physics.states import states
    from magyari.plugin.registry import register
    from magyari.solutions import Solution, Solutions
    from magyari.sweeps.results import Sweep
    from magyari.sweeps.runner import sweep
    from magyari.sweeps.storage import load

__version__ = "0.1.0"
__all__ = [
    "Basis",
    "CheckFailedError",
    "InfinitelyManySolutionsError",
    "InputError",
    "LimitError",
    "MagyariError",
    "Oscillator",
    "Solution",
    "Solutions",
    "Sweep",
    "System",
    "TimeLimitError",
    "Value",
    "groebner",
    "load",
    "register",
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
        "magyari.physics.oscillator": "Oscillator",
        "magyari.physics.states": "states",
        "magyari.plugin.registry": "register",
        "magyari.solutions": "Solution Solutions",
        "magyari.sweeps.results": "Sweep",
        "magyari.sweeps.runner": "sweep",
        "magyari.sweeps.storage": "load",
    },
)

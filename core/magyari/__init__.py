"""Exact solutions of polynomial systems, and of the Magyari equations of oscillators.

Every function that computes takes the settings of a run as keywords, and gives a `Result`.

Settings
--------
complex : bool
    List the solutions that are not real too.
certify : bool
    Prove the answer right and complete, whatever that costs.
engine, converter, factorizer, rooter, shortcut, division : str
    The plugin of this kind to use. `magyari plugins` lists them.
jobs : int
    How many cores may be used, by default 1.
timeout : float
    The seconds after which the run raises `TimeLimitError`.
seed : int
    Changes the random primes and paths.
max_solutions : int
    A problem with more solutions raises `LimitError`: by default 20,000, or a million by following paths.
max_terms : int
    A formula with more terms raises `LimitError`: by default 200,000.
max_cells : int
    A real question that cuts space into more cells raises `LimitError`: by default 100,000.
checkpoint : path
    A folder that keeps finished work, from which the same call resumes.
executor : concurrent.futures.Executor or Dask Client
    Where batches of primes and of paths are worked on.
progress : callable
    Is called with the stage and a detail, both text. It may stop the run by raising.
"""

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
    from magyari.numbers.field_points import FieldPoint, FieldPoints
    from magyari.numbers.solutions import Secular, Solution, Solutions
    from magyari.numbers.value import Value
    from magyari.physics.exact_states import states
    from magyari.physics.levels.results import BoundLevel, CriticalCouplings, Levels, Scan
    from magyari.physics.levels.scans import scan
    from magyari.physics.levels.solving import levels
    from magyari.physics.ode.families import GenericPolynomials
    from magyari.physics.ode.solving import PolynomialSolution, PolynomialSolutions, ode
    from magyari.physics.oscillators.oscillator import Oscillator
    from magyari.physics.oscillators.series import Series
    from magyari.physics.oscillators.spectrum import Level, Spectrum
    from magyari.physics.oscillators.symbolic import SymbolicSecular, secular
    from magyari.physics.states.results import State, States
    from magyari.problems.components import Components, PrimeComponent
    from magyari.problems.generic.bases import ParametricBasis
    from magyari.problems.generic.branches import Branch
    from magyari.problems.parametric import GenericSolutions
    from magyari.problems.real.results import Optimum, Regions
    from magyari.real import maximize, minimize, regions
    from magyari.sweeps.results import Sweep
    from magyari.sweeps.runner import sweep
    from magyari.sweeps.storage import load
else:  # a type checker that saw this would take any misspelt name
    __getattr__ = lazy_exports(
        __name__,
        {
            "magyari.algebra.basis": "Basis",
            "magyari.algebra.system": "System",
            "magyari.api": "groebner solve",
            "magyari.extensions.registry": "register",
            "magyari.numbers.field_points": "FieldPoint FieldPoints",
            "magyari.numbers.solutions": "Secular Solution Solutions",
            "magyari.numbers.value": "Value",
            "magyari.physics.exact_states": "states",
            "magyari.physics.levels.results": "BoundLevel CriticalCouplings Levels Scan",
            "magyari.physics.levels.scans": "scan",
            "magyari.physics.levels.solving": "levels",
            "magyari.physics.ode.families": "GenericPolynomials",
            "magyari.physics.ode.solving": "PolynomialSolution PolynomialSolutions ode",
            "magyari.physics.oscillators.oscillator": "Oscillator",
            "magyari.physics.oscillators.series": "Series",
            "magyari.physics.oscillators.spectrum": "Level Spectrum",
            "magyari.physics.oscillators.symbolic": "SymbolicSecular secular",
            "magyari.physics.states.results": "State States",
            "magyari.problems.components": "Components PrimeComponent",
            "magyari.problems.generic.bases": "ParametricBasis",
            "magyari.problems.generic.branches": "Branch",
            "magyari.problems.parametric": "GenericSolutions",
            "magyari.problems.real.results": "Optimum Regions",
            "magyari.real": "maximize minimize regions",
            "magyari.sweeps.results": "Sweep",
            "magyari.sweeps.runner": "sweep",
            "magyari.sweeps.storage": "load",
        },
    )

__all__ = [
    "Basis",
    "BoundLevel",
    "Branch",
    "CheckFailedError",
    "Components",
    "CriticalCouplings",
    "FieldPoint",
    "FieldPoints",
    "GenericPolynomials",
    "GenericSolutions",
    "InfinitelyManySolutionsError",
    "InputError",
    "Level",
    "Levels",
    "LimitError",
    "MagyariError",
    "Optimum",
    "Oscillator",
    "ParametricBasis",
    "PolynomialSolution",
    "PolynomialSolutions",
    "PrimeComponent",
    "Regions",
    "Result",
    "Scan",
    "Secular",
    "Series",
    "Solution",
    "Solutions",
    "Spectrum",
    "State",
    "States",
    "Sweep",
    "SymbolicSecular",
    "System",
    "TimeLimitError",
    "Value",
    "groebner",
    "levels",
    "load",
    "maximize",
    "minimize",
    "ode",
    "regions",
    "register",
    "scan",
    "secular",
    "solve",
    "states",
    "sweep",
]

show_results_with(lazy_function("magyari.output.views", "view_of"))

"""A model with the questions that can be put to it."""

from dataclasses import dataclass, replace
from functools import partial
from typing import Unpack

from magyari.models.oscillator import Model
from magyari.numbers.solutions import Secular
from magyari.physics.oscillators.routes import oscillator_secular
from magyari.physics.oscillators.series import Series, series_of
from magyari.physics.oscillators.spectrum import Spectrum, spectrum_of
from magyari.pipeline.launching import launched
from magyari.runtime.context import Context
from magyari.runtime.settings import Keywords, Settings


@dataclass(frozen=True, init=False)
class Oscillator(Model):
    """The states psi = r^(l+1) exp(-sum alpha_k r^(2k+2)/(2k+2)) P(r^2) of potentials of degree 4q + 2.

    P has N coefficients. With no `dimension` this is the limit of large D, whose unknowns are s1..sq and
    do not depend on `alpha` or `L`. At finite D the unknowns are E, g0..g(q-2). Numbers may be integers,
    fractions or text such as "-1/2". The Hamiltonian is -K d^2/dr^2 + ..., with K = `kinetic`.
    """

    def spectrum(self, *, formulation: str = "recurrence", **settings: Unpack[Keywords]) -> Spectrum:
        """The solutions, each with its potential, wave function and nodes."""
        return launched(partial(spectrum_of, self, formulation=formulation), Context(Settings.of(settings)))

    def secular(
        self, unknown: str | None = None, *, formulation: str = "recurrence", **settings: Unpack[Keywords]
    ) -> Secular:
        """The polynomial whose roots are the values of one unknown, by default the energy."""
        task = partial(oscillator_secular, self, unknown, formulation=formulation)
        return replace(launched(task, Context(Settings.of(settings))), model=str(self))

    def series(self, order: int, **settings: Unpack[Keywords]) -> Series:
        """Every real solution at large D, with its corrections up to eps^order. It needs `alpha`."""
        return launched(partial(series_of, self, order), Context(Settings.of(settings)))

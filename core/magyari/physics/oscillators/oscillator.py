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
    """A potential of degree 4q + 2 with states psi = r^(l+1) exp(-sum alpha_k r^(2k+2)/(2k+2)) P(r^2).

    Numbers may be integers, fractions or text such as "-1/2".

    Parameters
    ----------
    q : int
        Sets the degree of the potential, and is the number of unknowns.
    N : int
        How many coefficients the polynomial P has.
    dimension : number, optional
        The dimension D of space. The unknowns are then E, g0..g(q-2). Without it D is large, and the unknowns
        s1..sq depend on neither `alpha` nor `L`.
    alpha : list of numbers, optional
        The coefficients alpha_0..alpha_q, the last positive. A finite dimension needs them.
    L : int
        The angular momentum. On the line 0 is even and 1 odd.
    kinetic : number
        The factor K in the Hamiltonian -K d^2/dr^2 + ...

    Examples
    --------
    >>> sextic = magyari.Oscillator(1, 2, dimension=1, alpha=[0, 1])
    >>> [level.energy for level in sextic.spectrum()]
    [-2*sqrt(2), 2*sqrt(2)]
    """

    def spectrum(self, *, formulation: str = "recurrence", **settings: Unpack[Keywords]) -> Spectrum:
        """The solutions, each with its potential, wave function and nodes.

        Parameters
        ----------
        formulation : str
            The `system` that an engine gets, if one is needed.
        **settings
            The settings of a run, such as `certify` and `timeout`: see `help(magyari)`.
        """
        return launched(partial(spectrum_of, self, formulation=formulation), Context(Settings.of(settings)))

    def secular(
        self, unknown: str | None = None, *, formulation: str = "recurrence", **settings: Unpack[Keywords]
    ) -> Secular:
        """The polynomial whose roots are the values of one unknown.

        Parameters
        ----------
        unknown : str, optional
            Its name, by default that of the energy.
        formulation : str
            The `system` that an engine gets, if one is needed.
        **settings
            The settings of a run, such as `certify` and `timeout`: see `help(magyari)`.
        """
        task = partial(oscillator_secular, self, unknown, formulation=formulation)
        return replace(launched(task, Context(Settings.of(settings))), model=str(self))

    def series(self, order: int, **settings: Unpack[Keywords]) -> Series:
        """Every real solution at large D, with its corrections in powers of eps. It needs `alpha`.

        Parameters
        ----------
        order : int
            The highest power of eps.
        **settings
            The settings of a run, such as `certify` and `timeout`: see `help(magyari)`.
        """
        return launched(partial(series_of, self, order), Context(Settings.of(settings)))

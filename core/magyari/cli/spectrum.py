"""The `spectrum` command."""

from typing import Any

from magyari.cli import model, options, views
from magyari.cli.running import running
from magyari.runtime.errors import InputError


@options.with_settings()
def spectrum(
    q: model.Q,
    N: model.N,
    dimension: model.Dimension = None,
    alpha: model.Alpha = None,
    L: model.L = 0,
    kinetic: model.Kinetic = "1",
    zeros: model.Zeros = False,
    normalize: model.Normalize = False,
    expect: model.Expect = None,
    digits: options.Digits = options.DEFAULT_DIGITS,
    json: options.Json = False,
    csv: options.Csv = False,
    latex: options.Latex = False,
    plot: views.Plot = None,
    formulation: model.Formulation = "recurrence",
    **settings: Any,
) -> None:
    """Energies, couplings and wave functions of an oscillator."""
    from magyari.physics.oscillators.spectrum import spectrum_of

    format = views.chosen_format(json=json, csv=csv, latex=latex)
    oscillator = model.oscillator(q, N, dimension, alpha, L, kinetic)
    details = model.details(zeros, normalize, expect)
    if dimension is None and (normalize or expect):
        raise InputError("norms and expectation values need a --dimension")
    views.check_picture(plot)
    with running(**settings) as context:
        found = spectrum_of(oscillator, context, formulation)
        with context.stage("wave functions"):
            show = views.prepared(found, format, plot, digits=digits, details=details)
    show()

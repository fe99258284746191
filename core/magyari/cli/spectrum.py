"""The `spectrum` command."""

from functools import partial
from typing import Any

from magyari.cli import model, options, views
from magyari.cli.running import running


@options.with_settings()
def spectrum(
    q: model.Q,
    N: model.N,
    dimension: model.Dimension = None,
    alpha: model.Alpha = None,
    L: model.L = 0,
    digits: options.Digits = options.DEFAULT_DIGITS,
    json: options.Json = False,
    csv: options.Csv = False,
    latex: options.Latex = False,
    plot: views.Plot = None,
    formulation: model.Formulation = "recurrence",
    **settings: Any,
) -> None:
    """Energies, couplings and wave functions of an oscillator."""
    from magyari.output.results.spectra import spectrum_document, spectrum_report, spectrum_rows
    from magyari.physics.spectrum import spectrum_of

    format = views.chosen_format(json=json, csv=csv, latex=latex)
    oscillator = model.oscillator(q, N, dimension, alpha, L)
    if plot:
        from magyari.output.plots import figures, wells

        figures.check_destination(plot)
    with running(**settings) as context:
        found = spectrum_of(oscillator, context, formulation)
        with context.stage("wave functions"):
            show = views.prepared(
                format,
                partial(spectrum_document, found, digits),
                partial(spectrum_rows, found, digits),
                partial(spectrum_report, found, digits),
            )
    try:
        if plot:
            figures.save(wells.spectrum_figure(found), plot)
    finally:  # a picture that fails must not cost the result
        show()

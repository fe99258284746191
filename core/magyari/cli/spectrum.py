"""The `spectrum` command."""

from functools import partial

from magyari.cli import model, options, views
from magyari.cli.running import running


def spectrum(
    q: model.Q,
    N: model.N,
    dimension: model.Dimension = None,
    alpha: model.Alpha = None,
    L: model.L = 0,
    complex: options.Complex = False,
    digits: options.Digits = options.DEFAULT_DIGITS,
    json: options.Json = False,
    csv: options.Csv = False,
    latex: options.Latex = False,
    plot: views.Plot = None,
    formulation: model.Formulation = "recurrence",
    engine: options.Engine = None,
    converter: options.Converter = None,
    factorizer: options.Factorizer = None,
    rooter: options.Rooter = None,
    shortcut: options.Shortcut = None,
    certify: options.Certify = False,
    jobs: options.Jobs = 1,
    timeout: options.Timeout = None,
    seed: options.Seed = 0,
    checkpoint: options.Checkpoint = None,
    scheduler: options.Scheduler = None,
    max_solutions: options.MaxSolutions = options.DEFAULT_MAX_SOLUTIONS,
) -> None:
    """Energies, couplings and wave functions of an oscillator."""
    from magyari.physics.documents import spectrum_document, spectrum_rows
    from magyari.physics.reports import spectrum_report
    from magyari.physics.spectrum import spectrum_of

    format = views.chosen_format(json=json, csv=csv, latex=latex)
    oscillator = model.oscillator(q, N, dimension, alpha, L)
    if plot:
        from magyari.output import plots

        plots.check_destination(plot)
    with running(
        complex=complex,
        engine=engine,
        converter=converter,
        factorizer=factorizer,
        rooter=rooter,
        shortcut=shortcut,
        certify=certify,
        jobs=jobs,
        timeout=timeout,
        seed=seed,
        checkpoint=checkpoint,
        scheduler=scheduler,
        max_solutions=max_solutions,
    ) as context:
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
            plots.save(plots.spectrum_figure(found), plot)
    finally:  # a picture that fails must not cost the result
        show()

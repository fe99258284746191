"""The `minimize` and `maximize` commands."""

from collections.abc import Callable
from typing import Annotated, Any

from typer import Argument

from magyari.cli import options, views
from magyari.cli.running import running


def _command(goal: str) -> Callable[..., None]:
    @options.with_settings(without=("complex",), more=("max_cells",))
    def optimize(
        objective: Annotated[str, Argument(metavar="FUNCTION", help="It may hold quotients, roots and abs.")],
        constraints: Annotated[
            list[str] | None, Argument(metavar="[CONSTRAINT...]", help="Equations and inequalities.")
        ] = None,
        digits: options.Digits = options.DEFAULT_DIGITS,
        json: options.Json = False,
        csv: options.Csv = False,
        latex: options.Latex = False,
        variables: options.Variables = None,
        **settings: Any,
    ) -> None:
        from magyari.problems.real.asking import optimizing

        view = views.chosen_format(json=json, csv=csv, latex=latex)
        with running(**settings) as context:
            task = optimizing(goal, objective.lstrip(), map(str.lstrip, constraints or ()), variables)
            show = views.prepared(task(context), view, digits=digits)
        show()

    optimize.__doc__ = f"The exact global {goal} of a function, and where it is attained."
    return optimize


minimize, maximize = _command("minimum"), _command("maximum")

"""The `basis` command."""

from pathlib import Path
from typing import Annotated, Any

from typer import Option

from magyari.cli import options, views
from magyari.cli.equations import read_input
from magyari.cli.running import running
from magyari.runtime.errors import InputError

Order = Annotated[str, Option(metavar="NAME", help="Monomial order: degrevlex, deglex or lex.")]
Modulus = Annotated[int | None, Option(metavar="P", help="Work modulo this prime.")]
Involutive = Annotated[bool, Option("--involutive", help="The minimal Janet basis, or that of --division.")]
Eliminate = Annotated[str | None, Option(metavar="V,W", help="Keep only what is free of these variables.")]
Saturate = Annotated[
    list[str] | None, Option(metavar="POLYNOMIAL", help="Drop the components on which this is zero.")
]
Graph = Annotated[
    Path | None,
    Option(metavar="FILE", help="With --involutive: the prolongation graph, as .dot or .graphml."),
]


@options.with_settings(without=("complex", "factorizer", "rooter", "shortcut"), more=("max_terms",))
def basis(
    file: options.Input,
    order: Order = "degrevlex",
    modulus: Modulus = None,
    parameters: options.Parameters = None,
    eliminate: Eliminate = None,
    saturate: Saturate = None,
    involutive: Involutive = False,
    graph: Graph = None,
    json: options.Json = False,
    csv: options.Csv = False,
    latex: options.Latex = False,
    variables: options.Variables = None,
    encoding: options.Encoding = None,
    format: options.Format = None,
    labels: options.Labels = False,
    **settings: Any,
) -> None:
    """The reduced Groebner basis, or the Janet basis, of a system."""
    from magyari.problems.asking import amend, finding_basis

    view = views.chosen_format(json=json, csv=csv, latex=latex)
    if graph:
        from magyari.output import graphs

        if not involutive:
            raise InputError("--graph draws the prolongations of an involutive basis: add --involutive")
        graphs.check_graph_path(graph)
    with running(**settings) as context:
        with context.stage("reading"):
            reading = read_input(file, variables, encoding, format, labels)
            amend(reading, parameters=parameters, nonzero=saturate or None)
            task = finding_basis(reading, order, modulus, involutive, eliminate)
        found = task(context)
        with context.stage("text"):
            show = views.prepared(found, view)
    show()
    if graph:
        graphs.write_graph(found, graph)

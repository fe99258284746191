"""The `basis` command."""

from functools import partial
from pathlib import Path
from typing import Annotated, Any

from typer import Option

from magyari.cli import options, views
from magyari.cli.running import running
from magyari.runtime.errors import InputError

Order = Annotated[str, Option(metavar="NAME", help="Monomial order: degrevlex, deglex or lex.")]
Modulus = Annotated[int | None, Option(metavar="P", help="Work modulo this prime below 2^31.")]
Involutive = Annotated[bool, Option("--involutive", help="The minimal Janet basis, or that of --division.")]
Graph = Annotated[
    Path | None,
    Option(metavar="FILE", help="With --involutive: the prolongation graph, as .dot or .graphml."),
]


@options.with_settings(without=("complex", "factorizer", "rooter", "shortcut"))
def basis(
    file: options.File,
    order: Order = "degrevlex",
    modulus: Modulus = None,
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
    from magyari.inputs.reading import read_file
    from magyari.output.results.bases import basis_document, basis_report, basis_rows
    from magyari.pipeline.bases import groebner_basis

    view = views.chosen_format(json=json, csv=csv, latex=latex)
    if graph:
        from magyari.output import graphs

        if not involutive:
            raise InputError("--graph draws the prolongations of an involutive basis: add --involutive")
        graphs.check_graph_path(graph)
    with running(**settings) as context:
        with context.stage("reading"):
            system = read_file(
                file, variables=variables, encoding=encoding, format=format, labels=labels
            ).moved(order, modulus)
        found = groebner_basis(system, context, involutive=involutive)
        with context.stage("text"):
            show = views.prepared(
                view,
                partial(basis_document, found),
                partial(basis_rows, found),
                partial(basis_report, found),
                found.variables,
            )
    show()
    if graph:
        graphs.write_graph(found, graph)

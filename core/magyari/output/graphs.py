"""The prolongation graph of an involutive basis."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from magyari.algebra.basis import Basis
from magyari.algebra.monomials import cofactor
from magyari.algebra.text import monomial_text
from magyari.runtime.errors import InputError
from magyari.runtime.files import write_atomically


def prolongation_graph(basis: Basis) -> Any:
    """A networkx DiGraph with a node for each position in the basis, labelled by its leading monomial.

    An edge, labelled by a non-multiplicative variable or power, leads to the divisor of that prolongation.
    """
    import networkx

    names = basis.variables
    positions = {lead: position for position, lead in enumerate(basis.leading_monomials)}
    cones = basis.cones
    graph = networkx.DiGraph()
    graph.add_nodes_from(positions.values())
    for lead, position in positions.items():
        graph.nodes[position].update(
            label=monomial_text(names, lead)[1:] or "1",
            multiplicative=", ".join(names[v] for v in cones.multiplicative(lead)),
        )
        for prolongation in cones.prolongations[lead]:
            divisor = cones.divisor(prolongation)
            if divisor is None:
                raise InputError("only a Janet basis has a prolongation graph: ask for an involutive basis")
            graph.add_edge(
                position, positions[divisor], label=monomial_text(names, cofactor(prolongation, lead))[1:]
            )
    return graph


def check_graph_path(path: str | Path) -> None:
    """Refuse a name that tells no format, so that this can be known before the basis is computed."""
    if Path(path).suffix.lower() not in _WRITERS:
        raise InputError(f"cannot tell the format of {path}: end its name in {' or '.join(_WRITERS)}")


def write_graph(basis: Basis, path: str | Path) -> None:
    """Write the prolongation graph as DOT or GraphML, by the suffix of the path."""
    check_graph_path(path)
    write_atomically(Path(path), _WRITERS[Path(path).suffix.lower()](prolongation_graph(basis)))


def _dot(graph: Any) -> str:
    def attributes(values: dict[str, str]) -> str:
        escaped = {key: text.replace("\\", "\\\\").replace('"', '\\"') for key, text in values.items()}
        return ", ".join(f'{key}="{text}"' for key, text in escaped.items())

    nodes = [f"  {node} [{attributes(values)}];\n" for node, values in graph.nodes(data=True)]
    edges = [f"  {tail} -> {head} [{attributes(values)}];\n" for tail, head, values in graph.edges(data=True)]
    return "".join(["digraph prolongations {\n", *nodes, *edges, "}\n"])


def _graphml(graph: Any) -> str:
    import networkx

    return "\n".join(networkx.generate_graphml(graph)) + "\n"


_WRITERS = {".dot": _dot, ".gv": _dot, ".graphml": _graphml}

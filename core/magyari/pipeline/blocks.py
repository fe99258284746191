"""Splits a system into blocks that share no variable."""

from __future__ import annotations

from dataclasses import replace

from magyari.algebra.system import System


def independent_blocks(system: System) -> list[System]:
    supports = [{v for v, degree in enumerate(p.degrees()) if degree > 0} or {0} for p in system.polynomials]
    groups = connected_groups(supports, len(system.variables))
    if len(groups) == 1:
        return [system]
    blocks = []
    for variables, equations in groups:
        ring = replace(system.ring, variables=tuple(system.variables[v] for v in variables))
        projected = (
            {tuple(monomial[v] for v in variables): c for monomial, c in system.polynomials[e].terms()}
            for e in equations
        )
        blocks.append(System(ring, list(map(ring.polynomial, projected))))
    return blocks


def connected_groups(supports: list[set[int]], variable_count: int) -> list[tuple[list[int], list[int]]]:
    """The components of the graph that joins each support to its variables: their variables and supports."""
    if _is_plainly_connected(supports, variable_count):
        return [(list(range(variable_count)), list(range(len(supports))))]
    import networkx

    graph = networkx.Graph()
    graph.add_nodes_from(("variable", v) for v in range(variable_count))
    graph.add_edges_from(
        (("support", s), ("variable", v)) for s, support in enumerate(supports) for v in support
    )
    return [
        (
            sorted(n for kind, n in nodes if kind == "variable"),
            sorted(n for kind, n in nodes if kind == "support"),
        )
        for nodes in networkx.connected_components(graph)
    ]


def _is_plainly_connected(supports: list[set[int]], variable_count: int) -> bool:
    """One sweep settles most systems, and loading networkx takes longer than solving many of them."""
    reached = max([{0}, *supports], key=len).copy()
    for support in supports:
        if support & reached:
            reached |= support
    return len(reached) == variable_count

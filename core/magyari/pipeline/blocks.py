"""Splits a system into blocks that share no variable."""

from __future__ import annotations

from dataclasses import replace

from magyari.algebra.system import System


def independent_blocks(system: System) -> list[System]:
    """The connected components of the graph that joins each equation to its variables."""
    supports = [{v for v, degree in enumerate(p.degrees()) if degree > 0} or {0} for p in system.polynomials]
    if _is_plainly_connected(supports, len(system.variables)):
        return [system]
    import networkx

    graph = networkx.Graph()
    graph.add_nodes_from(("variable", v) for v in range(len(system.variables)))
    graph.add_edges_from(
        (("equation", e), ("variable", v)) for e, support in enumerate(supports) for v in support
    )
    blocks = []
    for nodes in networkx.connected_components(graph):
        variables, equations = (sorted(n for kind, n in nodes if kind == k) for k in ("variable", "equation"))
        ring = replace(system.ring, variables=tuple(system.variables[v] for v in variables))
        projected = (
            {tuple(monomial[v] for v in variables): c for monomial, c in system.polynomials[e].terms()}
            for e in equations
        )
        blocks.append(System(ring, list(map(ring.polynomial, projected))))
    return blocks


def _is_plainly_connected(supports: list[set[int]], variable_count: int) -> bool:
    """One sweep settles most systems, and loading networkx takes longer than solving many of them."""
    reached = max([{0}, *supports], key=len).copy()
    for support in supports:
        if support & reached:
            reached |= support
    return len(reached) == variable_count

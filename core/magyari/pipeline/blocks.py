"""Splits a system into blocks that share no variable."""

from __future__ import annotations

from dataclasses import replace

from magyari.algebra.system import System


def independent_blocks(system: System) -> list[System]:
    """The parts of a system that share no variable, each in a ring of its own variables.

    Parameters
    ----------
    system : System
        The equations.

    Examples
    --------
    >>> from magyari.formats import read_text
    >>> [block.variables for block in independent_blocks(read_text("x = y, z = 1"))]
    [('x', 'y'), ('z',)]
    """
    supports = [{v for v, degree in enumerate(p.degrees()) if degree > 0} or {0} for p in system.polynomials]
    groups = connected_components(supports, len(system.variables))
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


def connected_components(supports: list[set[int]], variable_count: int) -> list[tuple[list[int], list[int]]]:
    """The variables that the supports tie together, and the numbers of those supports. None may be empty.

    This is union-find, since networkx takes longer to load than many systems take to solve.
    """
    parents = list(range(variable_count))

    def root(variable: int) -> int:
        while parents[variable] != variable:
            parents[variable] = variable = parents[parents[variable]]
        return variable

    for first, *others in supports:
        for other in others:
            parents[root(other)] = root(first)
    components: dict[int, tuple[list[int], list[int]]] = {}
    for variable in range(variable_count):
        components.setdefault(root(variable), ([], []))[0].append(variable)
    for number, support in enumerate(supports):
        components[root(min(support))][1].append(number)
    return list(components.values())

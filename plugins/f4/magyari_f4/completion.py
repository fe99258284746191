"""F4 modulo one prime (Faugere, J. Pure Appl. Algebra 139, 1999), with the Gebauer-Moeller criteria."""

from collections import defaultdict
from typing import TypeAlias

from magyari.modular import Run, kernel

# An older and a newer polynomial, and the lcm of their leads. An input is paired with itself.
Pair: TypeAlias = tuple[int, int, int]


def complete(run: Run) -> tuple[list[int], kernel.Division]:
    workspace = run.workspace
    basis = kernel.OrdinaryDivision(workspace)
    waiting: defaultdict[int, list[Pair]] = defaultdict(list)
    for polynomial in run.inputs:
        lead = workspace.lead(polynomial)
        waiting[workspace.degree(lead)].append((polynomial, polynomial, lead))

    while waiting:
        selected = waiting.pop(min(waiting))
        pairs = [
            (older, newer, lcm)
            for older, newer, lcm in selected
            if older == newer or not basis.has_later_chain(older, newer)
        ]
        # Not the hits of the criteria: most pairs are dropped in the kernel, which does not count them.
        run.statistics.update(pairs=len(pairs), late_chains=len(selected) - len(pairs))
        halves = dict.fromkeys((half, lcm) for older, newer, lcm in pairs for half in (newer, older))
        # By falling lead, so that one which a later one divides is dropped with a pair to reduce it.
        for polynomial in run.reduce(list(halves), basis):
            lead = workspace.lead(polynomial)
            for partner, lcm in basis.add(polynomial, lead):
                waiting[workspace.degree(lcm)].append((partner, polynomial, lcm))
            if workspace.degree(lead) == 0:
                waiting.clear()
    run.statistics["basis_size"] = len(basis.members())
    return basis.members(), basis

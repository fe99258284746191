"""Janet completion modulo one prime, with all prolongations of a degree in one matrix.

The result is a Janet basis once every prolongation has been reduced, or passed by a criterion, against
the Janet divisor that it has in the end. So a prolongation comes up again when its divisor changes.
"""

from collections import defaultdict
from typing import NamedTuple

from magyari import plugin
from magyari.modular import Run, kernel


class Prolongation(NamedTuple):
    polynomial: int
    lead: int  # the polynomial's, times a non-multiplicative variable or power
    divisor: int  # the Janet divisor of that monomial, or kernel.NOTHING


class ModularCompletion:
    """The paper's T is the tree; its Q is split into prolongations and whole polynomials, by degree."""

    def __init__(self, run: Run, *, janet_like: bool) -> None:
        self.run = run
        self.workspace = run.workspace
        self.tree = kernel.JanetTree(run.workspace, janet_like)
        self.ancestors: dict[int, int] = {}
        self.prolongations: defaultdict[int, list[Prolongation]] = defaultdict(list)
        self.polynomials: defaultdict[int, list[int]] = defaultdict(list)

    def complete(self) -> kernel.JanetTree:
        self.run.statistics.update(prolongations=0, criterion_1=0, criterion_2=0)
        self._postpone(self.run.inputs)
        while self.prolongations or self.polynomials:
            degree = min(self.prolongations.keys() | self.polynomials.keys())
            current = filter(self.tree.is_current, dict.fromkeys(self.prolongations.pop(degree, ())))
            prolongations = [prolongation for prolongation in current if not self._is_needless(prolongation)]
            targets = [(p, self.workspace.lead(p)) for p in self.polynomials.pop(degree, ())]
            targets += [(polynomial, lead) for polynomial, lead, _ in prolongations]
            found = self.run.reduce(targets, self.tree)
            heirs = {
                p.lead: self.ancestors[p.polynomial] for p in prolongations if p.divisor == kernel.NOTHING
            }
            if found and self._insert(found, heirs):
                break
        self.run.statistics["basis_size"] = len(self.tree.members())
        return self.tree

    def _is_needless(self, prolongation: Prolongation) -> bool:
        """The two criteria of the paper.

        The chain criterion of Apel and Hemmecke does not pay here: it catches under 1% more on cyclic7,
        and a row that reduces to zero costs the kernel little.
        """
        statistics, degree = self.run.statistics, self.workspace.degree
        statistics["prolongations"] += 1
        if prolongation.divisor == kernel.NOTHING:
            return False
        own, other = self.ancestors[prolongation.polynomial], self.ancestors[prolongation.divisor]
        joint_degree = self.workspace.lcm_degree(own, other)
        if joint_degree == degree(own) + degree(other):
            criterion = "criterion_1"
        elif joint_degree < degree(prolongation.lead):
            criterion = "criterion_2"
        else:
            return False
        statistics[criterion] += 1
        return True

    def _insert(self, found: list[int], heirs: dict[int, int]) -> bool:
        """Add new polynomials to the tree and queue what follows. Returns whether 1 is among them."""
        for polynomial in found:
            lead = self.workspace.lead(polynomial)
            self.ancestors[polynomial] = heirs.get(lead, lead)
            if not self.tree.has_ordinary_divisor(lead):
                self._postpone(self.tree.displace_multiples(lead))
            self.tree.add(polynomial, lead)
        for prolongation in map(Prolongation._make, self.tree.new_prolongations()):
            self.prolongations[self.workspace.degree(prolongation.lead)].append(prolongation)
        return self.workspace.degree(self.workspace.lead(found[-1])) == 0

    def _postpone(self, polynomials: list[int]) -> None:
        for polynomial in polynomials:
            self.polynomials[self.workspace.degree(self.workspace.lead(polynomial))].append(polynomial)


def reduced_basis(run: Run) -> tuple[list[int], kernel.Division]:
    """Janet-like division has the smaller basis, and the reduced one lies in it just the same."""
    tree = ModularCompletion(run, janet_like=True).complete()
    return tree.minimal_members(), tree


def minimal_janet_basis(run: Run) -> tuple[list[int], kernel.Division]:
    """Members added while the tree was still incomplete can be more than the minimal basis needs."""
    tree = ModularCompletion(run, janet_like=False).complete()
    needed = set(plugin.janet_completion(list(run.leads(tree.minimal_members()))))
    return [member for member in tree.members() if run.leads([member]) <= needed], tree

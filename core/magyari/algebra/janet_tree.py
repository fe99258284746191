"""The Janet tree of Gerdt, Blinkov and Yanovich (2001)."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, field

from magyari.algebra.monomials import Monomial, shifted


@dataclass(slots=True)
class _Node:
    """The monomials that agree in the variables so far, by their exponent in the next one."""

    children: dict[int, _Node] = field(default_factory=dict)
    highest: int = 0


class JanetTree:
    """A set of monomials that finds Janet divisors in one step for each variable.

    A variable is multiplicative for a monomial if no other one has more of it and as much of each
    earlier variable.

    Parameters
    ----------
    monomials : iterable of Monomial
        The first members.

    Examples
    --------
    >>> tree = JanetTree([(2, 0), (1, 1)])
    >>> tree.divisor((3, 4)), tree.nonmultiplicative((1, 1))
    ((2, 0), [0])
    """

    def __init__(self, monomials: Iterable[Monomial] = ()) -> None:
        self._root = _Node()
        for monomial in monomials:
            self.add(monomial)

    def add(self, monomial: Monomial) -> None:
        """Add a member.

        Parameters
        ----------
        monomial : Monomial
            The new member.
        """
        node = self._root
        for exponent in monomial:
            if exponent not in node.children:
                node.children[exponent] = _Node()
                node.highest = max(node.highest, exponent)
            node = node.children[exponent]

    def divisor(self, monomial: Monomial) -> Monomial | None:
        """The member that gives a monomial when multiplied by its multiplicative variables alone, or None.

        Parameters
        ----------
        monomial : Monomial
            Any monomial.
        """
        node, path = self._root, []
        for exponent in monomial:
            if exponent > node.highest:
                exponent = node.highest
            if exponent not in node.children:
                return None
            path.append(exponent)
            node = node.children[exponent]
        return tuple(path)

    def nonmultiplicative(self, member: Monomial) -> list[int]:
        """The positions of the variables that are not multiplicative for a member.

        Parameters
        ----------
        member : Monomial
            One of the set.
        """
        node, variables = self._root, []
        for variable, exponent in enumerate(member):
            if exponent < node.highest:
                variables.append(variable)
            node = node.children[exponent]
        return variables


def multiplicative_variables(leading_monomials: Sequence[Monomial]) -> list[tuple[int, ...]]:
    """For each monomial, the positions of its Janet multiplicative variables.

    Parameters
    ----------
    leading_monomials : sequence of Monomial
        The set within which the variables are judged.

    Examples
    --------
    >>> multiplicative_variables([(2, 0), (1, 1)])
    [(0, 1), (1,)]
    """
    tree = JanetTree(leading_monomials)
    return [
        tuple(sorted(set(range(len(monomial))).difference(tree.nonmultiplicative(monomial))))
        for monomial in leading_monomials
    ]


def janet_prolongations(monomials: Collection[Monomial]) -> dict[Monomial, list[Monomial]]:
    """Each monomial times each of its Janet non-multiplicative variables.

    Parameters
    ----------
    monomials : collection of Monomial
        The set within which the variables are judged.

    Examples
    --------
    >>> janet_prolongations([(2, 0), (1, 1)])
    {(2, 0): [], (1, 1): [(2, 1)]}
    """
    tree = JanetTree(monomials)
    return {member: [shifted(member, v) for v in tree.nonmultiplicative(member)] for member in monomials}

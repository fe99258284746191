"""A problem in polynomial form: each quotient, root and absolute value has become an added unknown."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, replace
from typing import Any, Literal, NamedTuple

from flint import fmpq

from magyari.algebra.ring import Polynomial, Ring
from magyari.algebra.ring_maps import generator, moved, names_in
from magyari.algebra.system import System


class Added(NamedTuple):
    """An unknown that stands for a function of `argument`, which holds only unknowns added before it.

    An "inverse" is 1/argument, a "root" the principal root of that `order`, and "abs" the absolute value.
    A "zero" is a root of the argument, a polynomial in this unknown itself: the one in the disc `near`.
    A root that `is_mirrored` is the conjugate of the principal root of the argument's conjugate.
    """

    name: str
    kind: Literal["inverse", "root", "abs", "zero"]
    argument: Polynomial
    order: int = 2
    near: tuple[fmpq, fmpq, fmpq] | None = None  # real part, imaginary part, radius
    is_mirrored: bool = False

    def relation(self, ring: Ring) -> Polynomial:
        """The equation that holds for the value that is meant, and for its conjugates."""
        own = generator(ring, self.name)
        match self.kind:
            case "inverse":
                return own * self.argument - 1
            case "root":
                return own**self.order - self.argument
            case "abs":
                return own**2 - self.argument**2
        return self.argument


class Condition(NamedTuple):
    """The polynomial is "> 0" or ">= 0", or its value is "real", "rational" or an "integer".

    A sign such as "not real" denies one of these.
    """

    polynomial: Polynomial
    sign: str

    @property
    def is_denial(self) -> bool:
        return self.sign.startswith("not ")

    @property
    def is_arithmetic(self) -> bool:
        """Whether it takes the exact value to tell, and not only its sign."""
        return self.sign.endswith(("rational", "integer"))


@dataclass(frozen=True)
class Problem:
    """The ring's variables are the `unknowns`, the added unknowns and the `parameters`, in this order.

    `constants` are added unknowns that stand for numbers, whose minimal relations are among the equations.
    With `real_roots`, the roots in a real problem must be real as well as its unknowns.
    """

    ring: Ring
    unknowns: tuple[str, ...]
    equations: tuple[Polynomial, ...]
    added: tuple[Added, ...] = ()
    conditions: tuple[Condition, ...] = ()
    parameters: tuple[str, ...] = ()
    constants: tuple[Added, ...] = ()
    real_roots: bool = True

    @classmethod
    def plain(cls, system: System) -> Problem:
        return cls(system.ring, system.variables, tuple(system.polynomials))

    @property
    def is_plain(self) -> bool:
        return self.ring.variables == self.unknowns and not self.conditions

    @property
    def is_real(self) -> bool:
        """Whether it says something that has a meaning for real numbers only."""
        return bool(self.absolutes) or not all(condition.is_denial for condition in self.conditions)

    @property
    def is_rational(self) -> bool:
        """Whether it is made of rational functions over Q, with no condition but `!=`."""
        return not self.conditions and all(added.kind == "inverse" for added in self.added)

    @property
    def has_components(self) -> bool:
        """Whether it is made of rational functions over a field, which roots without unknowns may extend."""
        fixed = [added for added in self.added_over(self.parameters) if added.kind == "root"]
        return not self.conditions and all(added.kind == "inverse" or added in fixed for added in self.added)

    @property
    def absolutes(self) -> list[Added]:
        """The absolute values of unknowns or parameters."""
        numbers = {added.name for added in self.added_over(())}
        return [added for added in self.added if added.kind == "abs" and added.name not in numbers]

    @property
    def roots(self) -> list[Added]:
        return [added for added in self.added if added.kind == "root"]

    @property
    def has_free_roots(self) -> bool:
        """Whether a root of unknowns may be non-real at a solution of the real problem."""
        return not self.real_roots and any(root not in self.added_over(()) for root in self.roots)

    @property
    def system(self) -> System:
        """The polynomial system whose solutions include the problem's, each once."""
        return System(self.ring, [*self.equations, *(added.relation(self.ring) for added in self.added)])

    def names_in(self, polynomial: Polynomial) -> set[str]:
        return set(names_in(polynomial, self.ring))

    def in_variables(self, variables: Iterable[str], values: Mapping[str, Any] | None = None) -> Problem:
        """The problem in another ring. What is no variable there is no unknown or parameter."""
        ring = replace(self.ring, variables=tuple(variables))

        def move(polynomial: Polynomial) -> Polynomial:
            return moved([polynomial], self.ring, ring, values)[0]

        def kept(added: Iterable[Added]) -> tuple[Added, ...]:
            return tuple(a._replace(argument=move(a.argument)) for a in added if a.name in ring.variables)

        return Problem(
            ring,
            tuple(name for name in self.unknowns if name in ring.variables),
            tuple(moved(self.equations, self.ring, ring, values)),
            kept(self.added),
            tuple(Condition(move(polynomial), sign) for polynomial, sign in self.conditions),
            tuple(name for name in self.parameters if name in ring.variables),
            kept(self.constants),
            self.real_roots,
        )

    def added_over(self, names: Collection[str]) -> list[Added]:
        """The added unknowns that depend on nothing but these names."""
        known, found = set(names), []
        for added in self.added:
            if self.names_in(added.argument) <= known | {added.name}:
                known.add(added.name)
                found.append(added)
        return found

    def names_under(self, polynomial: Polynomial) -> set[str]:
        """The names in a polynomial, and those on which its added unknowns depend."""
        names = self.names_in(polynomial)
        for added in reversed(self.added):
            if added.name in names:
                names |= self.names_in(added.argument)
        return names

    def text_of(self, polynomial: Polynomial) -> str:
        """The polynomial as it could have been written: each added unknown as what it stands for."""
        return replace(self.ring, variables=self.spellings()).text(polynomial)

    def spelled(self, condition: Condition) -> str:
        text, sign = self.text_of(condition.polynomial), condition.sign
        return f"{text} {'' if sign[0] == '>' else 'is '}{sign}{' 0' * ('>' in sign)}"

    def spellings(self) -> tuple[str, ...]:
        """A text for each variable that can stand in a product or under a power."""
        names = list(self.ring.variables)
        for added in (*self.constants, *self.added):
            inner = replace(self.ring, variables=tuple(names)).text(added.argument)
            if added.is_mirrored:
                text = f"conjugate(conjugate({inner})^(1/{added.order}))"
            elif added.kind == "root" and added.order == 2:
                text = "I" if inner == "-1" and "I" not in names else f"sqrt({inner})"
            elif added.kind == "zero":
                text = f"RootOf({inner}, near {added.near and complex(*map(float, added.near[:2]))})"
            else:
                text = {"inverse": f"(1/({inner}))", "abs": f"abs({inner})"}.get(
                    added.kind, f"(({inner})^(1/{added.order}))"
                )
            # Two added unknowns may stand for the same, and a ring's names must differ.
            names[names.index(added.name)] = f"({text})" if text in names else text
        return tuple(names)

"""What a reader has found so far, and the step from there to a System."""

from collections.abc import Collection, Sequence
from dataclasses import replace

from flint import fmpq

from magyari.algebra.ring import Ring
from magyari.algebra.system import System
from magyari.runtime.errors import InputError, LimitError
from magyari.syntax.doubts import likely_labels, likely_products
from magyari.syntax.expansion import Expander
from magyari.syntax.limits import MAX_VARIABLES, TOO_MANY_VARIABLES
from magyari.syntax.names import as_product, is_function, look_alikes
from magyari.syntax.source import Place, Source, excerpt
from magyari.syntax.tree import Node

DECLARE = "declare the variables (a 'vars:' line, or --variables)"
_MOST_ASSUMPTIONS = 5


class Usage:
    """Where names first occur. Some spellings can be judged only when all the variables are known."""

    def __init__(self) -> None:
        self.names: dict[str, Place] = {}
        self.repeated: set[str] = set()
        self.operands: set[str] = set()  # names seen without a bracket after them
        self.calls: dict[str, Place] = {}  # x of x(y + 1)
        self.exponent_marks: dict[str, tuple[Place, str]] = {}  # E of 2E-3 and e3 of 2e3, with the number
        self.constants: dict[str, str] = {}  # I in Maple, with what it means there

    def include(self, other: "Usage") -> None:
        for name, place in other.names.items():
            self.names.setdefault(name, place)
        self.operands |= other.operands
        self.calls = other.calls | self.calls
        self.exponent_marks = other.exponent_marks | self.exponent_marks
        self.constants |= other.constants


class Draft:
    """What a format has read so far: equations as syntax trees, and what it knows of their names."""

    def __init__(self, source: Source, *, labels: bool = False) -> None:
        self.labels = labels  # whether `f1 = ...` names a polynomial
        self.label_names: set[str] = set()
        self.assumptions: list[str] = []
        self.left_names: dict[str, Place] = {}  # those that stand alone before "=", where they first occur
        self.whole = Place(Source("", source.name))
        self.characters = len(source.text)
        self.equations: list[tuple[Node, Place]] = []
        self.usage = Usage()
        self.declared: dict[str, Place] = {}
        self.certain: set[str] = set()  # undeclared names that cannot be anything but variables
        self.modulus: int | None = None

    def declare(self, name: str, place: Place) -> None:
        """Add the next variable."""
        if name in self.declared:
            raise place.error(f"the variable {excerpt(name)} is declared twice")
        if len(self.declared) == MAX_VARIABLES:
            raise place.error(TOO_MANY_VARIABLES, LimitError)
        self.declared[name] = place

    def assume(self, place: Place, remark: str) -> None:
        """Note a reading that the author may not have meant, and how to get the other. The user is told."""
        if len(self.assumptions) < _MOST_ASSUMPTIONS:
            self.assumptions.append(place.source.located(place.at, remark))

    def set_characteristic(self, digits: str, place: Place) -> None:
        """Make the system one modulo this prime, or over Q for "0"."""
        if not (digits.isascii() and digits.isdigit() and len(digits) < 100):
            raise place.error(f"the characteristic must be 0 or a prime below 2^31, not {excerpt(digits)}")
        try:
            modulus = Ring(("x",), modulus=int(digits) or None).modulus
        except InputError as error:
            raise place.error(str(error)) from None
        if self.modulus not in (None, modulus):
            raise place.error(f"the moduli {self.modulus} and {modulus} are mixed")
        self.modulus = modulus

    def variables(self, chosen: Sequence[str] | None = None) -> list[str]:
        """The chosen variables, else the declared ones, else all names in order of appearance."""
        for name in self.label_names & self.usage.names.keys():
            raise self.usage.names[name].error(
                f"{name} is a label, and is used as a variable here; if it is one, "
                f"write its equation as '{name} - (...) = 0'"
            )
        variables = list(chosen or self.declared or self.usage.names)
        if len(variables) > MAX_VARIABLES:
            raise self.whole.error(TOO_MANY_VARIABLES, LimitError)
        known = set(variables)
        if chosen or self.declared:
            self._check_declared(known, variables)
        else:
            self._check_inferred(known)
            self._doubt_names()
        for name, (place, number) in self.usage.exponent_marks.items():
            if name in known:
                raise place.error(
                    f"{excerpt(number)} is ambiguous, since {name} is a variable; "
                    f"put * before {name} for a product, or write a power of ten as *10^n"
                )
        return variables

    def value_of(self, node: Node, place: Place) -> fmpq:
        """The number that a tree without names stands for."""
        return fmpq(sum(Expander(["x"], self.characters).expand(node, place).coeffs()))

    def system(self, chosen: Sequence[str] | None = None) -> System:
        variables = self.variables(chosen)
        if not variables:
            raise self.whole.error(
                "the equations have no variable" if self.equations else "there are no equations"
            )
        expander = Expander(variables, self.characters)
        ring = replace(expander.ring, modulus=self.modulus)
        polynomials = []
        for node, place in self.equations:
            polynomial = expander.expand(node, place)
            try:
                polynomials.append(ring.adopt(polynomial) if self.modulus else polynomial)
            except InputError:
                raise place.error(f"a denominator is zero modulo {self.modulus}") from None
        return System(ring, polynomials)

    def _check_declared(self, known: Collection[str], variables: Sequence[str]) -> None:
        for name, place in self.usage.names.items():
            if name not in known:
                self._refuse_function(name, place)
                product = as_product(name, known)
                hint = (
                    f"for a product write {product}"
                    if product
                    else f"the variables are {', '.join(variables)}"
                )
                raise place.error(f"{excerpt(name)} is not a declared variable; {excerpt(hint, 120)}")

    def _check_inferred(self, known: Collection[str]) -> None:
        for name, place in self.usage.names.items():
            if name in self.certain:
                continue
            self._refuse_function(name, place)
            if meaning := self.usage.constants.get(name):
                raise place.error(
                    f"{name} is {meaning}; if it is a variable, list the variables with --variables"
                )
            if product := as_product(name, known):
                raise place.error(f"{name} is ambiguous: write {product} for a product, or {DECLARE}")
        if pair := look_alikes([name for name in self.usage.names if name not in self.certain]):
            raise self.usage.names[pair[1]].error(
                f"{pair[1]} and {pair[0]} have different characters; use one spelling, or {DECLARE}"
            )

    def _doubt_names(self) -> None:
        names = {name: place for name, place in self.usage.names.items() if name not in self.certain}
        if products := likely_products(names):
            first = next(iter(products))
            self.assume(
                names[first],
                f"{_listed(products, 'one name', 'one name each')}; "
                f"for a product write {products[first]}, or to keep it {DECLARE}",
            )
        lone = [name for name in self.left_names if name in names and name not in self.usage.repeated]
        if labels := likely_labels(lone, len(self.usage.names), len(self.equations)):
            self.assume(
                names[labels[0]],
                f"{_listed(labels, 'an unknown', 'unknowns')}; "
                f"if '{labels[0]} = ...' only names a polynomial, add --labels",
            )

    def _refuse_function(self, name: str, place: Place) -> None:
        if name not in self.certain and is_function(name):
            raise place.error(f"the function {name} is not polynomial")
        if name in self.usage.calls and name not in self.usage.operands:
            raise place.error(
                f"{name}(...) looks like a function, which is not polynomial; "
                f"for a product write {name}*(...)"
            )


def _listed(names: Collection[str], one: str, more: str) -> str:
    return excerpt(", ".join(names), 60) + (
        f" is read as {one}" if len(names) == 1 else f" are read as {more}"
    )

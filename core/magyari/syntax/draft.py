"""What a reader has found so far, and the step from there to a System."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from typing import NamedTuple

from flint import fmpq

from magyari.algebra.ring import Ring
from magyari.algebra.system import System, checked_modulus
from magyari.runtime.errors import InputError, LimitError
from magyari.runtime.lazy import lazy_function
from magyari.syntax.doubts import likely_glued, likely_labels, likely_number, likely_products
from magyari.syntax.expansion import Expander, NotPolynomialError
from magyari.syntax.functions import (
    SPELLINGS_OF_PI,
    function_named,
    is_reserved,
    looks_like_a_function,
    not_algebraic,
)
from magyari.syntax.limits import MAX_VARIABLES, TOO_MANY_VARIABLES
from magyari.syntax.names import as_product, look_alikes
from magyari.syntax.source import Place, Source, excerpt
from magyari.syntax.tree import EULER, NamedConstant, Node, Relations

DECLARE = "declare the variables (a 'vars:' line, or --variables)"
_MOST_ASSUMPTIONS = 5

_could_be_solved_for = lazy_function("magyari.syntax.constants", "could_be_solved_for")
_occurs_unraised = lazy_function("magyari.syntax.constants", "occurs_unraised")
_with_numbers = lazy_function("magyari.syntax.constants", "with_numbers")


class Usage:
    """Where names first occur. Some spellings can be judged only when all the variables are known."""

    def __init__(self) -> None:
        self.names: dict[str, Place] = {}
        self.repeated: set[str] = set()
        self.operands: set[str] = set()  # names seen without a bracket after them
        self.calls: dict[str, Place] = {}  # x of x(y + 1)
        self.exponent_marks: dict[str, tuple[Place, str]] = {}  # E of 2E-3 and e3 of 2e3, with the number
        self.constants: dict[str, str] = {}  # Infinity in Mathematica, with why it is refused
        self.numbers: dict[str, Node] = {}  # Pi in Maple, with its tree
        self.exponential_bases: set[str] = set()  # e of e^x
        self.functions: dict[str, Place] = {}  # sin of sin(x), as it was spelled
        self.applications: dict[str, list[str]] = {}  # f(a), a name of its own, with the names in it
        self.imaginary_units: set[str] = set()

    def include(self, other: "Usage") -> None:
        """Take in the names of another part of the input.

        Parameters
        ----------
        other : Usage
            Its usage.
        """
        for name, place in other.names.items():
            self.names.setdefault(name, place)
        self.operands |= other.operands
        self.calls = other.calls | self.calls
        self.exponent_marks = other.exponent_marks | self.exponent_marks
        self.constants |= other.constants
        self.numbers |= other.numbers
        self.exponential_bases |= other.exponential_bases
        self.applications |= other.applications
        self.functions = other.functions | self.functions
        self.imaginary_units |= other.imaginary_units


class Roles(NamedTuple):
    """What the names of an input stand for."""

    variables: list[str]
    parameters: list[str]
    imaginary_units: list[str]


class Draft:
    """What a format has read so far: equations as syntax trees, and what it knows of their names.

    Parameters
    ----------
    source : Source
        The input.
    labels : bool
        Whether "f1 = ..." names a polynomial.

    Examples
    --------
    >>> source = Source("x^2 = y")
    >>> draft = Draft(source)
    >>> draft.declare("y", draft.whole)
    >>> draft.declare("x", draft.whole)
    >>> read_equations(source, draft)
    >>> draft.system().variables
    ('y', 'x')
    """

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
        self.parameters: dict[str, Place] = {}
        self.others_are_parameters = False  # whether listing the unknowns leaves the other names as symbols
        self.eliminated: list[str] = []  # variables that a basis is asked to be free of
        self.aliases: dict[str, str] = {}  # from here on, other spellings of names
        self.modulus: int | None = None
        self.wants_polynomials = False  # as a basis does, for which the number pi would have no meaning
        self._numbers: dict[str, Node] = {}  # the names that have been found to stand for numbers
        self._unraised: set[str] = set()  # e, if it is Euler's number and occurs not only as in e^x

    def declare(self, name: str, place: Place) -> None:
        """Add the next variable.

        Parameters
        ----------
        name : str
            One that is not declared yet.
        place : Place
            What an error points to.
        """
        if name in self.declared:
            raise place.error(f"the variable {excerpt(name)} is declared twice")
        if len(self.declared) == MAX_VARIABLES:
            raise place.error(TOO_MANY_VARIABLES, LimitError)
        self.declared[name] = place

    def declare_parameter(self, name: str, place: Place) -> None:
        """Keep a name as a symbol.

        Parameters
        ----------
        name : str
            One that is not a parameter yet.
        place : Place
            What an error points to.
        """
        if name in self.parameters:
            raise place.error(f"the parameter {excerpt(name)} is declared twice")
        if len(self.parameters) == MAX_VARIABLES:
            raise place.error(TOO_MANY_VARIABLES, LimitError)
        self.parameters[name] = place

    def assume(self, place: Place, remark: str) -> None:
        """Tell the user of a reading that the author may not have meant.

        Parameters
        ----------
        place : Place
            Where it was made.
        remark : str
            The reading, and how to get the other.
        """
        located = place.source.located(place.at, remark)
        if len(self.assumptions) < _MOST_ASSUMPTIONS and located not in self.assumptions:
            self.assumptions.append(located)

    def set_characteristic(self, digits: str, place: Place) -> None:
        """Make the system one modulo a prime, or over Q.

        Parameters
        ----------
        digits : str
            The prime, or "0".
        place : Place
            What an error points to.
        """
        if not (digits.isascii() and digits.isdigit() and len(digits) < 4000):
            raise place.error(f"the characteristic must be 0 or a prime, not {excerpt(digits)}")
        try:
            modulus = Ring(("x",), modulus=int(digits) or None).modulus
        except InputError as error:
            raise place.error(str(error)) from None
        if self.modulus not in (None, modulus):
            raise place.error(f"the moduli {self.modulus} and {modulus} are mixed")
        self.modulus = modulus

    def work_modulo(self, prime: int | None) -> None:
        """Take the modulus that the caller asks for, if any.

        Parameters
        ----------
        prime : int, optional
            It must be the input's own, if that has one.
        """
        if prime is not None:
            if not hasattr(prime, "__index__"):
                raise InputError(f"the modulus must be a prime, not {excerpt(repr(prime))}")
            self.modulus = Ring(("x",), modulus=checked_modulus(self.modulus, int(prime))).modulus

    def variables(self, chosen: Sequence[str] | None = None) -> list[str]:
        """The chosen variables, else the declared ones, else all other names in order of appearance.

        Parameters
        ----------
        chosen : sequence of str, optional
            The caller's own list of them.
        """
        return self.roles(chosen).variables

    def roles(self, chosen: Sequence[str] | None = None) -> Roles:
        """Settle what each name stands for, or refuse it.

        Parameters
        ----------
        chosen : sequence of str, optional
            The caller's own list of the variables.

        Returns
        -------
        Roles
            The lists `variables`, `parameters` and `imaginary_units`.
        """
        for name in self.label_names & self.usage.names.keys():
            raise self.usage.names[name].error(
                f"{name} is a label, and is used as a variable here; if it is one, "
                f"write its equation as '{name} - (...) = 0'"
            )
        listed = list(chosen or (name for name in self.declared if name not in self.parameters))
        for name in self.parameters.keys() & set(listed):
            raise self.parameters[name].error(f"{excerpt(name)} cannot be both a variable and a parameter")
        self.settle_numbers(chosen)
        units = sorted(self.usage.imaginary_units.difference(listed, self.parameters))
        parameters = [*self.parameters, *self._coefficients(listed, units)]
        settled = {*listed, *parameters, *units, *self._numbers}
        for name in self.usage.functions.keys() & {*settled, *self.usage.names}:
            raise self.usage.functions[name].error(
                f"{name} is both a function and a variable; rename the variable, or write {name}*(...)"
            )
        others = [name for name in self.usage.names if name not in settled]
        if len(settled) + len(others) > MAX_VARIABLES:
            raise self.whole.error(TOO_MANY_VARIABLES, LimitError)
        if listed or self.declared:
            self._check_unlisted(others, settled, listed)
            roles = Roles(listed, [*parameters, *others], units)
        else:
            self._check_inferred(others, {*others, *settled})
            self._doubt_names(others)
            roles = Roles(others, parameters, units)
        for name, (place, number) in self.usage.exponent_marks.items():
            if name in self._numbers and name not in self._unraised:
                continue
            if name in settled or name in others:
                role = "number" if name in self._numbers else "variable"
                raise place.error(
                    f"{excerpt(number)} is ambiguous, since {name} is a {role}; "
                    f"put * before {name} for a product, or write a power of ten as *10^n"
                )
        return roles

    def _coefficients(self, listed: Sequence[str], units: Sequence[str]) -> list[str]:
        """The further parameters that applications such as f(a) make. None may hold an unknown.

        Where no unknowns are listed, SymPy's symbols in them are parameters, if that leaves unknowns enough.
        """
        usage, inner = self.usage, list[str]()
        if not usage.applications:
            return []
        unknowns = set(listed) or usage.names.keys() - {
            *self.parameters,
            *self._numbers,
            *units,
            *usage.applications,
        }
        if not listed:
            inner = [
                n for names in usage.applications.values() for n in names if n in unknowns & self.certain
            ]
            inner *= len(unknowns.difference(inner)) >= self._count_equations()
        for application, names in usage.applications.items():
            place, function = usage.names[application], application.partition("(")[0]
            held = [name for name in names if name in unknowns and name not in inner]
            if application not in self.certain and (
                held or self._numbers.keys() & names or function in (*usage.names, *listed, *self.parameters)
            ):
                raise place.error(looks_like_a_function(function))
            if held:
                raise place.error(
                    f"{excerpt(application, 60)} holds the unknown {excerpt(held[0])}, "
                    f"and {excerpt(function)} is read only as a function of parameters; "
                    "write a new unknown for its value"
                )
        return [name for name in dict.fromkeys([*inner, *usage.applications]) if name not in self.parameters]

    def settle_numbers(self, chosen: Sequence[str] | None = None) -> None:
        """Put into the equations the numbers that names such as pi and e stand for.

        Parameters
        ----------
        chosen : sequence of str, optional
            The caller's own list of the variables.
        """
        usage = self.usage
        names = usage.names.keys() & {*SPELLINGS_OF_PI, *usage.numbers, *usage.exponential_bases}
        names -= {*(chosen or self.declared), *self.parameters, *self.certain, *usage.imaginary_units}
        if not (names := names - usage.constants.keys()):
            return
        trees = [node for node, _ in self.equations]
        for name in sorted(names - self._numbers.keys(), key=lambda name: (name in SPELLINGS_OF_PI, name)):
            if name in usage.exponential_bases and _occurs_unraised(name, trees):
                self._unraised.add(name)
            if (number := self._number_called(name, trees, bool(chosen or self.declared))) is not None:
                self._numbers[name] = number
        try:
            trees = _with_numbers(trees, self._numbers)
        except RecursionError:
            raise self.whole.error("the expression is nested too deeply", LimitError) from None
        self.equations[:] = [(tree, place) for tree, (_, place) in zip(trees, self.equations)]

    def _number_called(self, name: str, trees: Sequence[Node], are_listed: bool) -> Node | None:
        """The number that a name stands for, which is not declared. None if it is an unknown after all."""
        usage, place = self.usage, self.usage.names[name]
        if name in usage.numbers:
            self._unraised.add(name)
            return usage.numbers[name]
        if name in usage.exponential_bases:
            if name in self._unraised:
                self.assume(place, f"{name} is read as Euler's number throughout; if it is not, {DECLARE}")
            return EULER._replace(at=place.at)
        if as_product(name, usage.names):
            return None
        unknowns = usage.names.keys() - {
            *self.parameters,
            *usage.imaginary_units,
            *self._numbers,
            *usage.applications,
        }
        are_enough = self._count_equations() >= len(unknowns)
        if self.wants_polynomials or self.modulus:
            if not (are_listed or are_enough):
                self.assume(place, f"{name} is read as an unknown, since the number pi has no meaning here")
            return None
        if not are_listed and are_enough and _could_be_solved_for(name, trees):
            self.assume(
                place,
                f"{name} is read as an unknown, since there are equations enough; "
                f"for the number, {DECLARE} without it",
            )
            return None
        if name in ("Pi", "PI"):
            self.assume(place, f"{name} is read as the number pi; if it is not, {DECLARE}")
        return NamedConstant("pi", place.at)

    def _count_equations(self) -> int:
        return sum(not isinstance(node, Relations) for node, _ in self.equations)

    def value_of(self, node: Node, place: Place) -> fmpq:
        """The number that a tree stands for.

        Parameters
        ----------
        node : Node
            A tree without names.
        place : Place
            What an error points to.
        """
        return fmpq(sum(Expander(["x"], self.characters).expand(node, place).coeffs()))

    def system(self, chosen: Sequence[str] | None = None) -> System:
        """The plain polynomial system, if that is what was read.

        Parameters
        ----------
        chosen : sequence of str, optional
            The caller's own list of the variables.
        """
        variables, parameters, units = self.roles(chosen)
        if not variables:
            raise self.whole.error(
                "the equations have no variable" if self.equations else "there are no equations"
            )
        for names, role in (units, "the imaginary unit"), (parameters, "a parameter"):
            if names:
                place = self.usage.names.get(names[0], self.whole)
                raise place.error(
                    f"{names[0]} is {role}, so the coefficients are not rational", NotPolynomialError
                )
        expander = Expander(variables, self.characters, self.modulus)
        ring = replace(expander.ring, modulus=self.modulus) if self.modulus else expander.ring
        polynomials = []
        for node, place in self.equations:
            polynomial = expander.expand(node, place)
            try:
                polynomials.append(ring.adopt(polynomial) if self.modulus else polynomial)
            except InputError:  # a definition was first met in an exponent
                raise place.error(f"a denominator is zero modulo {self.modulus}") from None
        return System(ring, polynomials)

    def _check_unlisted(
        self, others: Sequence[str], known: Collection[str], variables: Sequence[str]
    ) -> None:
        for name in others:
            if name in self.certain:
                continue
            place = self.usage.names[name]
            self._refuse_function(name, place)
            if meaning := self.usage.constants.get(name):
                raise place.error(f"{name} is {meaning}")
            if product := as_product(name, known):
                raise place.error(
                    f"{excerpt(name)} is not a declared variable; for a product write {excerpt(product, 120)}"
                )
            if not self.others_are_parameters:
                raise place.error(
                    f"{excerpt(name)} is not a declared variable; the variables are "
                    f"{excerpt(', '.join(variables), 120)}; to keep it as a symbol, name it in --parameters"
                )

    def _check_inferred(self, inferred: Sequence[str], known: Collection[str]) -> None:
        for name in inferred:
            if name in self.certain:
                continue
            place = self.usage.names[name]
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

    def _doubt_names(self, inferred: Sequence[str]) -> None:
        names = {name: self.usage.names[name] for name in inferred if name not in self.certain}
        equations = self._count_equations()
        for name in names if len(inferred) > equations else ():
            if meaning := likely_number(name, bool(self.usage.functions or self.usage.exponential_bases)):
                self.assume(names[name], f"{name} is read as an unknown; {meaning}")
        for name in names:
            if parted := likely_glued(name):
                self.assume(names[name], f"{name} is read as one name; if it is {parted}, write that")
        if "a" in names and (call := self.usage.functions.keys() & {"asin", "acos", "atan"}):
            name = min(call)
            self.assume(
                self.usage.functions[name],
                f"{name} is read as arc{name[1:]}; for a product write a*{name[1:]}",
            )
        if products := likely_products({n: at for n, at in names.items() if not likely_glued(n)}):
            first = next(iter(products))
            self.assume(
                names[first],
                f"{_listed(products, 'one name', 'one name each')}; "
                f"for a product write {products[first]}, or to keep it {DECLARE}",
            )
        lone = [name for name in self.left_names if name in names and name not in self.usage.repeated]
        if not self.eliminated and (labels := likely_labels(lone, len(inferred), equations)):
            self.assume(
                names[labels[0]],
                f"{_listed(labels, 'an unknown', 'unknowns')}; "
                f"if '{labels[0]} = ...' only names a polynomial, add --labels",
            )

    def _refuse_function(self, name: str, place: Place) -> None:
        if name not in self.certain and is_reserved(name):
            is_read = function_named(name)
            raise place.error(
                f"the function {name} needs its argument in brackets" if is_read else not_algebraic(name)
            )
        if name in self.usage.calls and name not in self.usage.operands:
            raise place.error(
                f"{name}(...) looks like a function, which is not polynomial; "
                f"for a product write {name}*(...)"
            )


def _listed(names: Collection[str], one: str, more: str) -> str:
    return excerpt(", ".join(names), 60) + (
        f" is read as {one}" if len(names) == 1 else f" are read as {more}"
    )

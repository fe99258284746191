"""The one expression parser, by recursive descent. It evaluates nothing and refuses what reads two ways.

equation = sum ["=" sum | "!=" sum | {("<" | "<=" | ">" | ">=") sum}]
sum      = product {product that starts with a sign}
product  = {sign} power {("*" | "/") {sign} power | power that does not start with a digit}
power    = atom ["^" {sign} atom | superscript | "°"]
atom     = number | name | call | "(" sum ")" | "|" sum "|" | "√" atom
call     = function ["^" number | superscript] "(" sum {"," sum} ")"
"""

import re
from collections.abc import Callable
from typing import TypeVar

from flint import fmpq, fmpz

from magyari.runtime.errors import LimitError
from magyari.syntax import limits
from magyari.syntax.draft import Draft
from magyari.syntax.functions import (
    applied,
    function_named,
    is_exponential,
    is_reserved,
    looks_like_a_function,
    not_algebraic,
    raised,
)
from magyari.syntax.names import checked_name
from magyari.syntax.plain_terms import plain_stretch, read_plain_terms
from magyari.syntax.scanner import NAME, SUPERSCRIPTS, WORD, Dialect, Scanner
from magyari.syntax.source import Place, Source, excerpt
from magyari.syntax.tree import (
    DEGREE,
    MINUS_ONE,
    Absolute,
    Node,
    Power,
    Product,
    Reciprocal,
    Relations,
    Sum,
    Variable,
    comparison,
    difference,
)

T = TypeVar("T")

DECIMAL_COMMA = "a comma between digits is ambiguous: write 1.5 for a decimal, or put a space after it"
_SIGNS = ("+", "-")
_COMPARISONS = ("!=", "<", "<=", ">", ">=")
_ROOTS = {"sqrt": 2, "Sqrt": 2, "√": 2, "cbrt": 3, "∛": 3, "∜": 4}
_FACTOR_STARTS = ("name", "(", "number", "√", "∛", "∜")
_ON_THE_LINE = str.maketrans(SUPERSCRIPTS, "0123456789+-")
_LABEL = rf"{NAME}[ \t]*+(?:\([\w, ]++\)[ \t]*+)?(?::=|:|=(?!=))"
_CALL = rf"(\w+?)(?:[ \t]*+(?:\^|\*\*)[ \t]*+(?:-?[0-9]++|\(-?[0-9]++\))|[{SUPERSCRIPTS}]++)?[ \t]*+[(\[]"
_APPLICATION = rf"{WORD}\( *+{NAME}(?: *+, *+{NAME})*+ *+\)"
_TEN = fmpq(10)


class Parser(Scanner):
    """The reader of expressions, which notes in a draft the names that they use.

    The current token has a `text`, an offset `at`, and a `kind`. That is "number", "name", "superscript",
    "string" or "end", and for any other sign the sign itself.

    Parameters
    ----------
    source : Source
        The input.
    dialect : Dialect
        How the format spells expressions.
    draft : Draft
        What to add to.
    start : int
        The offset at which to begin.

    Examples
    --------
    >>> source = Source("x^2 = 2; x*y")
    >>> parser = Parser(source, Dialect(), Draft(source))
    >>> parser.add_equation()
    >>> parser.expect(";")
    ';'
    >>> parser.add_equation()
    >>> parser.draft.system().texts()
    ['x^2 - 2', 'x*y']
    """

    reads_in_bulk = True
    reads_special_functions = False

    def __init__(self, source: Source, dialect: Dialect, draft: Draft, start: int = 0) -> None:
        super().__init__(source, dialect, start)
        self.draft = draft
        self._depth = 0
        self._bar_depth = -1  # the depth at which a | closes
        self._spellings: dict[str, Variable] = {}
        self.factors: dict[str, Variable] = {}  # those met in bulk, by their spelling
        self._integers: dict[str, fmpq] = {}

    def add_equation(self) -> None:
        """Read an equation into the draft."""
        place = self.place
        if self.kind == "name" and self.text not in self.draft.usage.names:
            self._label()
        self.draft.equations.append((self.equation(), place))

    def _label(self) -> None:
        """Pass over `f1 =`, `f(x, y) =` or `f1:` if labels are expected. Else note what could be one."""
        if not self.draft.labels:
            if self.peek() == "=":
                self.draft.left_names[self.text] = self.place
        elif self.text not in self.draft.declared and (label := self.match(_LABEL)):
            self.draft.label_names.add(self.text)
            self.rewind(label.end())

    def read_name(self) -> str:
        """Read a name that is not part of an expression."""
        name = self.name_of(self.text) if self.kind == "name" else self.expect("name", "a name")
        self.advance()
        return name

    def declare_variable(self) -> None:
        """Read a name, as the next variable of the draft."""
        place = self.place
        self.draft.declare(self.read_name(), place)

    def declare_variables(self) -> None:
        """Read names between commas, as the variables of the draft."""
        self.declare_variable()
        while self.accept(","):
            self.declare_variable()

    def equation(self) -> Node:
        """Read an equation, or a comparison such as `0 < x <= 1`."""
        at = self.at
        return self.related(self.expression(), at)

    def related(self, node: Node, at: int) -> Node:
        """Read the rest of the equation or comparison, if any, whose left side has been read.

        Parameters
        ----------
        node : Node
            The left side.
        at : int
            The offset at which it starts.
        """
        if self.kind in _COMPARISONS:
            node = self._comparisons(node, at)
        elif self.accept("="):
            node = difference(node, self.expression(), at)
            if self.kind == "=":
                raise self.error("an equation has one '='; write a = b = c as two equations")
        if self.kind == "=" or self.kind in _COMPARISONS:
            raise self.error(f"only <, <=, > and >= form chains; give '{self.text}' a statement of its own")
        return node

    def _comparisons(self, left: Node, at: int) -> Relations:
        pairs: list[tuple[Node, str]] = []
        while self.kind in (_COMPARISONS[1:] if pairs else _COMPARISONS):
            sign = self.kind
            self.advance()
            right = self.expression()
            pairs += comparison(left, sign, right, at).pairs
            if sign == "!=":
                break
            left = right
        return Relations(pairs, at)

    def expression(self) -> Node:
        """Read an expression."""
        self._depth, self._bar_depth = 0, -1
        try:
            return self._sum()
        except RecursionError:
            raise self.error("the expression is nested too deeply", LimitError) from None

    def refuse_decimal_comma(self) -> None:
        """Raise an error at a comma as in 1,5, which between a list's items would make the equation 5 = 0."""
        if self.kind == "," and self.looking_at(r"(?<=[0-9]),0*+[1-9][0-9]*+\s*+(?:[]},]|\Z)"):
            raise self.error(DECIMAL_COMMA)

    def count(self) -> int:
        """Read a small whole number that is not part of an expression."""
        if not re.fullmatch("[0-9]{1,9}", self.text):
            raise self.unexpected("a whole number")
        return int(self.advance())

    def name_of(self, spelling: str) -> str:
        """The name that the current token stands for.

        Parameters
        ----------
        spelling : str
            The token's text.
        """
        name = checked_name(spelling, self.place)
        return self.draft.aliases.get(name, name)

    def named(self) -> Node:
        """Read a name. Formats in which a name can stand for more than a variable extend this."""
        usage, at = self.draft.usage, self.at
        variable = self._spellings.get(self.text)
        if self.text[:3] in ("sqr", "Sqr", "cbr", "abs", "Abs") and (call := self._root_or_modulus()):
            return call
        if variable is None:
            function = function_named(self.text.partition("[")[0], special=self.reads_special_functions)
            if function and self._is_called():
                return self._function_with_power(function)
            if self.dialect.applications and (application := self._application()):
                return application
            variable = Variable(self.name_of(self.text))
            if not function:
                self._spellings[self.text] = variable
        name = variable.name
        if name not in usage.names:
            if len(usage.names) == limits.MAX_VARIABLES:
                raise self.error(limits.TOO_MANY_VARIABLES, LimitError)
            usage.names[name] = self.place
            if name in self.dialect.imaginary_units:
                usage.imaginary_units.add(name)
            elif name in self.dialect.numbers:
                usage.numbers[name] = self.dialect.numbers[name]._replace(at=at)
            elif name in self.dialect.constants:
                usage.constants[name] = self.dialect.constants[name]
        else:
            usage.repeated.add(name)
        self.advance()
        if self.kind not in ("(", "[") or self._is_over():
            usage.operands.add(name)
        elif is_reserved(name):
            raise self.source.error(at, not_algebraic(name))
        elif self.kind == "[":
            raise self.source.error(at, f"{name}[...] is not polynomial: only whole numbers may be indices")
        else:
            self._note_call(name, at)
        return variable

    def _root_or_modulus(self) -> Node | None:
        at, call = self.at, self.match(r"(\w++)[ \t]*+([(\[])")
        if not call or call[1] not in self.dialect.functions or (call[2] == "[" and call[1].islower()):
            return None
        self.rewind(call.start(2))
        argument = self.enclosed("]" if call[2] == "[" else ")")
        return Power(argument, fmpq(1, _ROOTS[call[1]]), at) if call[1] in _ROOTS else Absolute(argument, at)

    def _is_called(self) -> bool:
        """Whether this spelling of a function is meant as one. A variable may be called sec, or exp[1]."""
        if "[" in self.text:
            is_call = self.text[0].isupper() or self.looking_at(r"log\[[0-9]++\] *+\(")
            return is_call and self.text not in self.draft.declared
        is_variable = self.text in self.draft.declared and not is_reserved(self.text)
        return not is_variable and self.looking_at(_CALL)

    def _function_with_power(self, function: str) -> Node:
        """Read a call. As in print, sin^2(x) is the square of sin(x)."""
        place, spelling, exponent = self.place, self.text.partition("[")[0], None
        self.draft.usage.functions.setdefault(self.text, place)
        self.rewind(place.at + len(spelling))
        if self.kind == "superscript":
            exponent = self._superscript()
        elif self.accept("^"):
            exponent = fmpq(self.count()) if self.kind == "number" else MINUS_ONE  # (2) may be a derivative
        if exponent is not None and exponent < 0:
            raise place.error(
                f"this power of {spelling} is ambiguous: write {spelling}(x)^n, "
                "or for an inverse its own name, such as asin"
            )
        call = self.function_call(function, spelling, place)
        if exponent is not None and self.kind in ("^", "superscript"):
            raise self.error(f"this power is ambiguous: write {spelling}(x)^n with one exponent")
        return call if exponent is None else Power(call, exponent, place.at)

    def function_call(self, function: str, spelling: str, place: Place) -> Node:
        """Read the arguments of a function. Formats with functions of their own extend this.

        Square brackets are Mathematica's, which writes Log[base, x] and ArcTan[x, y].

        Parameters
        ----------
        function : str
            Its usual name, such as "log".
        spelling : str
            Its name as it was typed.
        place : Place
            What an error points to.
        """
        is_reversed = self.kind == "[" and function in ("log", "atan")
        arguments = self._call_arguments(self._sum)
        if len(arguments) == 2 and re.fullmatch(
            r"\w++\([^,]*[0-9],[0-9]++\)", self.plain[place.at : self.previous_end]
        ):
            self.draft.assume(
                place, "this comma is read as parting two arguments; for a decimal write a point"
            )
        if self.previous_text == "]" and self.kind == "(" and spelling == "log" and len(arguments) == 1:
            arguments.append(self.enclosed(")"))  # Maple's log[base](x)
        return applied(function, arguments[::-1] if is_reversed else arguments, place)

    def _call_arguments(self, read: Callable[[], T]) -> list[T]:
        """Read the opening bracket that is the current token, items between commas, and the closing one."""
        opening, closing = self._open_bracket(), ")" if self.previous_text == "(" else "]"
        items = [read()]
        while self.accept(","):
            items.append(read())
        self._close_bracket(opening, closing)
        return items

    def _application(self) -> Variable | None:
        """Read f(a, b) as one name. The draft refuses it unless a and b turn out to be parameters."""
        if not self.looking_at(_APPLICATION):
            return None
        usage, place, function = self.draft.usage, self.place, self.text
        if function_named(function, special=True) or is_reserved(function) or function in usage.names:
            return None
        if glued := re.fullmatch(r"(\w+?)((?:arc)?(?:sin|cos|tan)h?|exp|log|ln|sqrt)", function):
            raise self.error(f"{function}(...) is not read; for a product write {glued[1]}*{glued[2]}(...)")
        self.advance()
        names = self._call_arguments(self.read_name)
        name = f"{function}({', '.join(names)})"
        for each in (*names, name):
            usage.names.setdefault(each, place)
        usage.applications[name] = names
        return Variable(name)

    def _note_call(self, name: str, at: int) -> None:
        if self.looking_at(r"\(\s*+(?:[0-9]++|[^\W\d]\w*+)\s*+[,)]"):
            raise self.source.error(at, looks_like_a_function(name))
        self.draft.usage.calls.setdefault(name, self.place)

    def _is_over(self) -> bool:
        return not self._depth and self.starts_next()

    def starts_next(self) -> bool:
        """Whether the space before this token ends an equation. It is asked only outside brackets."""
        return self.dialect.line_ends_equation and self.starts_line

    def _sum(self) -> Node:
        at = self.at
        terms, in_bulk = [self._product()], self.reads_in_bulk
        while self.kind in _SIGNS and not self._is_over():
            if in_bulk and (stretch := plain_stretch(self, self._depth > 0)):
                start, before = self.at, self.previous_end
                # In a format with rules of its own, a name may come to mean something else.
                known = self.factors if type(self) is Parser else {}
                plain = read_plain_terms(self, stretch, self.power, known)
                self.rewind(stretch.end if plain else before)
                terms += [Sum(plain, start)] if plain else []
                in_bulk = bool(plain)
            else:
                terms.append(self._product())
        return Sum(terms, at) if len(terms) > 1 else terms[0]

    def _product(self) -> Node:
        at = self.at
        factors: list[Node] = []
        operator, operator_at = "*", at
        while True:
            if self.kind in _SIGNS and self._negative():
                factors.append(MINUS_ONE)
            factor = self.power()
            factors.append(Reciprocal(factor, operator_at) if operator == "/" else factor)
            if self.kind == "*" or self.kind == "/":
                operator_at = self.at
                operator = self.advance()
            elif self.continues_product():
                self._check_implicit_product(after_division=operator == "/")
                operator = "*"
            else:
                return self.product(factors, at) if len(factors) > 1 else factors[0]

    def continues_product(self) -> bool:
        """Whether a factor follows, with no operator before it."""
        return self.starts_factor() and not self._is_over()

    def starts_factor(self) -> bool:
        """Whether this token, after a factor, starts another. Formats with more atoms extend this."""
        if self.kind == "|":
            return self.dialect.bars and self._bar_depth != self._depth and not self.looking_at(r"\|\|\s")
        is_conjunction = self.text in ("and", "or") and self.text not in self.draft.declared
        return self.kind in _FACTOR_STARTS and not is_conjunction

    def product(self, factors: list[Node], at: int) -> Node:
        """The node for factors in the order written. Formats with arithmetic of their own extend this.

        Parameters
        ----------
        factors : list of Node
            Their trees.
        at : int
            The offset in the source that an error points to.
        """
        return Product(factors, at)

    def _check_implicit_product(self, *, after_division: bool) -> None:
        if self.starts_line:
            raise self.error("an operator or a separator is missing before this line")
        if self.kind == "(" and not self.touches_previous and self.looking_at(r"\([0-9]++\)"):
            raise self.error("this looks like the number of an equation; remove it, or write * for a product")
        if self.previous_text == "|" and self.kind != "|" and self.touches_previous:
            raise self.error("these bars can be paired in two ways: write * after a bar, or use abs(...)")
        if self.kind == "number" or not self.dialect.implicit_products or self.looking_at("_[0-9]"):
            raise self.error(f"an operator is missing before '{excerpt(self.text)}'")
        if self.looking_at(r"(?<=[0-9.])[dD](?:[-+][0-9]|0\b)") and "." in self.previous_text:
            raise self.error("this may be Fortran's exponent: write e for an exponent, or * for a product")
        if after_division and not self.dialect.product_after_division:
            raise self.error("a/b c is ambiguous: write (a/b)*c or a/(b*c)")

    def _negative(self) -> bool:
        negative = False
        while self.kind in _SIGNS:
            negative ^= self.advance() == "-"
        return negative

    def power(self) -> Node:
        """Read one factor: an atom, with its exponent if it has one."""
        base = self.enclosed(")") if self.kind == "(" else self.atom()  # spares the stack a frame
        at = self.at
        if self.accept("^"):
            negative = self.kind in _SIGNS and self._negative()
            if self.kind == "number" and "e" in self.text.lower():
                raise self.error(f"the exponent {excerpt(self.text)} is ambiguous: use brackets or *")
            exponent = Product([MINUS_ONE, self.atom()], at) if negative else self.atom()
            if self.kind == "name" and self.touches_previous and type(self) is Parser:
                self._doubt_exponent(base, at)
        elif self.kind == "superscript":
            exponent = self._superscript()
        elif self.kind == "°":
            return self._degrees(base)
        else:
            return base
        if self.kind == "^" or self.kind == "superscript":
            raise self.error("a^b^c is ambiguous: write (a^b)^c or a^(b^c)")
        if isinstance(base, Variable) and isinstance(exponent, fmpq) and exponent.q == 1:
            total = base.exponent * int(exponent.p)
            if 0 < total <= limits.MAX_DEGREE:
                return Variable(base.name, total)
        power = raised(base, exponent, at)
        if isinstance(base, Variable) and is_exponential(power):
            self.draft.usage.exponential_bases.add(base.name)
        return power

    def _doubt_exponent(self, base: Node, at: int) -> None:
        """x^2y is x^2*y, but who types e^2x or 3^2x may mean an exponential."""
        if isinstance(base, fmpq) or (base == Variable("e") and self.text in ("x", "t")):
            self.draft.assume(
                Place(self.source, at),
                f"{self.text} is read as a factor after the power; if it is in the exponent, write brackets",
            )

    def _degrees(self, angle: Node) -> Node:
        at = self.at
        self.advance()
        if self.kind == "name" and self.touches_previous:
            raise self.source.error(at, "'°' is read only as a degree of an angle; for a product write *")
        return Product([angle, DEGREE], at)

    def _superscript(self) -> fmpq:
        digits = self.text.translate(_ON_THE_LINE)
        if not re.fullmatch("[-+]?[0-9]+", digits):
            raise self.error(f"the exponent {excerpt(self.text)} is not a whole number")
        self.advance()
        return fmpq(fmpz(digits.lstrip("+")))

    def atom(self) -> Node:
        """Read what can be the base of a power. Formats with more such things extend this."""
        if self.kind == "name":
            return self.named()
        if self.kind == "number":
            return self.number()
        if self.kind == "(":
            return self.enclosed(")")
        if self.kind == "|" and self.dialect.bars:
            at, outer, self._bar_depth = self.at, self._bar_depth, self._depth + 1
            argument = self.enclosed("|")
            self._bar_depth = outer
            return Absolute(argument, at)
        if self.kind in _ROOTS:
            return self._radical()
        raise self.unexpected("a number, a name or '('")

    def enclosed(self, closing: str) -> Node:
        """Read the opening bracket that is the current token, a sum, and the closing bracket.

        Parameters
        ----------
        closing : str
            Such as ")".
        """
        opening = self._open_bracket()
        node = self._sum()
        self._close_bracket(opening, closing)
        return node

    def _open_bracket(self) -> Place:
        opening = self.place
        self._depth += 1
        if self._depth > limits.MAX_NESTING:
            raise self.error(f"the nesting of brackets passes the limit of {limits.MAX_NESTING}", LimitError)
        self.advance()
        return opening

    def _close_bracket(self, opening: Place, closing: str) -> None:
        if self.kind == "end" or self.kind == ";":
            raise opening.error(f"this '{self.plain[opening.at]}' is never closed")
        self.expect(closing, f"an operator or '{closing}'")
        self._depth -= 1

    def _radical(self) -> Node:
        at, sign = self.at, self.advance()
        is_bare = self.kind != "("
        radicand = self.atom()
        if self.kind in ("^", "superscript") or (
            is_bare and self.touches_previous and self.kind in ("name", "(")
        ):
            raise self.error(f"it is unclear how far the '{sign}' reaches: write ({sign}(...)) around it")
        return Power(radicand, fmpq(1, _ROOTS[sign]), at)

    def number(self) -> Node:
        """Read the number that is the current token."""
        text = self.text
        if len(text) > limits.MAX_DIGITS:
            raise self.error(f"a number passes the limit of {limits.MAX_DIGITS:,} digits", LimitError)
        if text.isdigit():
            if text not in self._integers:
                self._integers[text] = fmpq(fmpz(text))
            return self._integers[self.advance()]
        if self.dialect.implicit_products and (mark := re.search("[eE][0-9]*", text)):
            self.draft.usage.exponent_marks.setdefault(mark[0], (self.place, text))
        node = decimal_node(text, self.at)
        self.advance()
        return node


def decimal_node(text: str, at: int = 0) -> Node:
    """The exact value of a decimal in E notation, or in Mathematica's, as in 1.5`20*^-3."""
    plain = re.sub(r"\\\n\s*|`[`0-9.]*|\+", "", text).replace("*^", "e").lower()
    mantissa, _, exponent = plain.partition("e")
    whole, _, fraction = mantissa.partition(".")
    digits = fmpq(fmpz(whole + fraction))
    shift = fmpz(exponent or "0") - len(fraction)
    if abs(shift) < 30:
        return digits * _TEN ** int(shift)
    return Product([digits, Power(_TEN, fmpq(shift), at)], at)  # the expander guards against 1e999999999

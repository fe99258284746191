"""LaTeX: every letter is a name of its own, so that xy is a product."""

import re
from unicodedata import lookup

from flint import fmpq

from magyari.formats import (
    EULER,
    Absolute,
    Dialect,
    Draft,
    NamedConstant,
    Node,
    Power,
    Product,
    Reciprocal,
    Source,
    Sum,
    excerpt,
    not_algebraic,
)
from magyari_formats.latex_functions import FunctionParser
from magyari_formats.latex_layout import RELATION, mathematics

_GREEK = (
    "alpha|beta|gamma|delta|epsilon|zeta|eta|theta|iota|kappa|lambda|mu|nu|xi|pi|rho|sigma|tau|upsilon|phi|chi"
    "|psi|omega"
)
_LETTER = rf"(?:\\(?:var)?(?i:{_GREEK})(?![A-Za-z])|\\ell(?![A-Za-z])|[A-Za-z\u0391-\u03c9])"
_SUBSCRIPT = rf"(?:\s*+_\s*+(?:[0-9]|{_LETTER}|\{{(?:[0-9, ]|{_LETTER})++\}})|[₀-₉]++)"
DIALECT = Dialect(
    comment="(?!)",
    number=r"[0-9]++(?:\.[0-9]++)?|(?<![\w)}])\.[0-9]++",
    name=rf"{_LETTER}{_SUBSCRIPT}?|\\[A-Za-z]++",
    numbers={"π": NamedConstant("pi")},
    functions=(),
)
_FRACTIONS = (r"\frac", r"\dfrac", r"\tfrac", r"\cfrac")
_FUNCTIONS = r"(?:arc)?(?:sin|cos|tan|cot)h?|sec|csc|exp|log|ln"
_SEPARATORS = (";", ",", ".")


def read(source: Source, draft: Draft) -> None:
    _Formulas(source, draft).read()


class _Formulas(FunctionParser):
    def __init__(self, source: Source, draft: Draft) -> None:
        self._text = mathematics(source, draft)
        self._commands: dict[str, str] = {}  # how each Greek letter was spelled
        super().__init__(source, DIALECT, draft)

    def prepared(self, text: str) -> str:
        return self._text

    def read(self) -> None:
        statements = []
        while self.kind != "end":
            if self.kind in _SEPARATORS:
                if self.looking_at(r"(?<=[0-9]),[0-9]|(?<=\S)\.\S"):
                    raise self.error(
                        f"'{self.text}' is ambiguous here: write 1.5 or \\cdot, or put a space after it"
                    )
                self.advance()
                continue
            place = self.place
            self.add_equation()
            statements.append((place, re.search(RELATION, self._text[place.at : self.previous_end])))
            if self.kind not in (*_SEPARATORS, "end") and not (statements[-1][1] and self.starts_next()):
                raise self.unexpected("an operator or the end of the equation")
        # As in "x, y > 0" and "x = 1 \quad (a)", where x and a are not meant to be zero.
        for place, relation in statements if any(relation for _, relation in statements) else ():
            if not relation:
                raise place.error("this stands among equations but is not one; add '= 0', or remove it")

    @property
    def starts_line(self) -> bool:
        return False

    def starts_next(self) -> bool:
        return self.kind not in ("+", "-") and "\t" in self._text[self.previous_end : self.at]

    def starts_factor(self) -> bool:
        return self.kind in ("{", "⟦") or super().starts_factor()

    def atom(self) -> Node:
        at, is_exponent = self.at, self.previous_text == "^"
        if is_exponent and self.looking_at(r"[-+]?[0-9]\.?[0-9]"):
            raise self.error("LaTeX raises only the first digit; put the whole exponent in braces")
        if is_exponent and self.looking_at(r"\{\s*+\(\s*+\w++\s*+\)\s*+\}"):
            raise self.error("this may be an upper index or a derivative; for a power remove the brackets")
        if self.kind == "⟦":
            return Absolute(self.enclosed("⟧"), at)
        if self.kind == "{":
            return self.enclosed("}") if is_exponent else self._group()
        return super().atom()

    def _group(self) -> Node:
        """Braces are not printed, so they cannot serve as brackets."""
        place, inside = self.place, self.match(r"\{\s*+([-+]|(?<=[0-9]\{)[0-9])?")
        assert inside
        starts_side = self.previous_text in ("", "=", "{", "(", *_SEPARATORS)
        node = self.enclosed("}")
        is_side = starts_side and self.kind in ("=", "}", ")", "+", "-", "end", *_SEPARATORS)
        if not is_side and (inside[1] or (isinstance(node, Sum) and node.at == inside.end())):
            raise place.error("these braces group what is printed without brackets; write ( ) or remove them")
        return node

    def named(self) -> Node:
        if self.text in _FRACTIONS:
            return self._fraction()
        if self.text == r"\sqrt":
            return self._root()
        if call := self.printed_function():
            return call
        if upright := self.match(r"\\(?:mathrm|text|textrm)\s*+\{\s*+e\s*+\}"):
            self.rewind(upright.end())
            return EULER._replace(at=upright.start())
        if word := self.match(rf"(?:{_FUNCTIONS})(?![A-Za-z])"):
            raise self.error(
                f"LaTeX reads '{word[0]}' as a product of letters; for the function write \\{word[0]}"
            )
        if operator := self.match(r"\\operatorname\{(\w++)"):
            raise self.error(not_algebraic(excerpt(operator[1])))
        if self.text in (r"\pm", r"\mp"):
            raise self.error(f"{self.text} states two systems; solve one for each sign")
        if not re.match(_LETTER, self.text):
            raise self.error(f"the command {excerpt(self.text)} is not read")
        if word := self.match(r"(?<![A-Za-z])(?:sqrt|abs|pi|and|or|where|with|for|if|[Ss]olve)(?![A-Za-z])"):
            raise self.error(
                f"LaTeX reads '{word[0]}' as a product of letters; if it is one, part them by spaces"
            )
        return super().named()

    def _fraction(self) -> Node:
        at = self.at
        if self.looking_at(r"\\\w++\s*+\{\s*+d[^{}+-]*+\}\s*+\{\s*+d\s*+[\\A-Za-z]"):
            raise self.error(
                "this looks like a derivative, which is not read; if d is a name, write d \\cdot"
            )
        follows_number = self.previous_text.isdigit() and not self._text.endswith(
            "^", 0, self.previous_end - 1
        )
        self.advance()
        numerator, denominator = self.argument(), self.argument()
        if follows_number and isinstance(numerator, fmpq) and isinstance(denominator, fmpq):
            raise self.source.error(
                at, "this may be a mixed number or a product; write + or \\cdot before it"
            )
        return Product([numerator, Reciprocal(denominator, at)], at)

    def _root(self) -> Node:
        place, index = self.place, 2
        self.advance()
        if self.accept("["):
            index = self.count()
            self.expect("]")
        if not index:
            raise place.error("there is no 0th root")
        radicand = self.argument()
        if index % 2 and not isinstance(radicand, fmpq):
            self.draft.assume(
                place,
                "this is read as the principal root, which is not real for a negative number; "
                f"for the real root write a new unknown w, and add w^{{{index}}} = ...",
            )
        return Power(radicand, fmpq(1, index), place.at)

    def name_of(self, spelling: str) -> str:
        r"""\alpha_{12} is called α_12, and a_{1,2} is called a[1,2]."""  # noqa: RUF002
        name = re.sub(r"[\s{}]", "", re.sub(_LETTER, self._letter, spelling))
        if indexed := re.fullmatch(r"(.)_([0-9]++(?:,[0-9]++)++)", name):
            name = f"{indexed[1]}[{indexed[2]}]"
        elif "," in name:
            name = name.replace(",", "_")
        return super().name_of(name)

    def _letter(self, found: re.Match[str]) -> str:
        command = found[0]
        if len(command) == 1:
            return command
        word = command[1:].removeprefix("var")
        case = "CAPITAL" if word[0].isupper() else "SMALL"
        unicode_word = word.upper().replace("LAMBDA", "LAMDA")
        letter = lookup("SCRIPT SMALL L" if word == "ell" else f"GREEK {case} LETTER {unicode_word}")
        if self._commands.setdefault(letter, command) != command:
            raise self.error(f"{command} and {self._commands[letter]} are both {letter}; rename one")
        return letter

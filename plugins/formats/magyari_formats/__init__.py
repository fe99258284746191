"""The files of other programs. Every run asks whether its input is one, so readers load only when it is."""

import re
from collections.abc import Callable
from functools import lru_cache, partial
from importlib import import_module

from magyari.formats import Draft, Source, read_equations
from magyari.plugin import Format, System, hookimpl

# Many terms of a sum, from sign to sign. They hold no comment, call or keyword, so searches skip them.
ARITHMETIC = r"(?:[-+](?![-*])(?:[A-Za-z0-9_ *^]++|[./](?=[0-9])|\[[0-9]++\])++\s*+(?=[-+])){20,}+"
_COMMENTS = r"(?s)\#[^\n]*|//[^\n]*|/\*.*?(?:\*/|\Z)|\(\*.*?(?:\*\)|\Z)"
_MSOLVE = r"[^\W\d][^-+*/^=:;()\n]*+(?:(?<=,)\s++[^\W\d][^-+*/^=:;()\n]*+)*+\s++[0-9]++[^\S\n]*+\n\s*+\S"
_PHCPACK = r"0*+[1-9][0-9]{0,8}(?:[^\S\n]++[0-9]{1,9})?[^\S\n]*+\n[^;]*+;"
_SINGULAR = r"(?m)(?:^|;)[ \t]*+(?:ring|ideal)\s++\w++\s*+="
_LISTS = r"^[\[{]|:=|=\s*+[\[{]|(?:[sS]olve|Reduce|Eliminate(?= *+\[[^0-9])|[bB]asis\]?|Isolate\]?) *+[\[(]"
_XML = "<INTPS><vars>x,y</vars><basis><poly>x^2+y^2-1</poly><poly>x-y</poly></basis></INTPS>"

# What gives a language away: a word that is quick to look for, and a pattern to confirm it. The first
# language that fits is taken. No text that passes can be read as text, Maple or Mathematica.
_SIGNS = {
    "magma": {":=": r"\w\s*+<[\w\s,\[\]]++>\s*+:=|\bideal\s*+<|:=\s*+PolynomialRing\("},
    "julia": {
        "@": r"@(?:var|polyvar|variables)\b",
        "julia>": r"(?m)^[ \t]*+julia> ",
        "using ": r"(?m)^using (?:Oscar|Nemo|AbstractAlgebra|HomotopyContinuation)\b",
        "polynomial_ring": r"polynomial_ring\(",
        "PolynomialRing": r"\)\s*+=\s*+PolynomialRing\(",
        "System(": r"\bSystem\(\s*+\[",
    },
    "sage": {
        "sage": r"(?m)^[ \t]*+(?:sage: |from sage[.\w]*+ import)",
        ".<": r"\.<[\w, ]++>\s*+=\s*+[A-Za-z]",
        "PolynomialRing": r"PolynomialRing\(",
        "var(": r"""(?s)\A(?!.*sympy).*\bvar\(\s*+['"]""",
        "['": r"(?:QQ|\))\['",
        '["': r'(?:QQ|\))\["',
    },
    "matlab": {
        "sym": r"""(?m)(?:^|[;>])[ \t]*+syms +[A-Za-z]|sym\(['"]""",
        "solve": r"vpasolve\(|, *+\[\w++(?: ++\w++)++\] *+\)",
        "[": r"\[(?<!\\\[)[^\[\];\\]*+;",
    },
    "sympy": {
        "sympy": r"(?:from|import) ++sympy\b|sympy\.\w",
        "ymbol": r"""\b(?:symbols|Symbol)\(\s*+r?['"]""",
        "Eq(": r"\bEq\((?![0-9]++\)|[\w, ]++\)\s*+[:=])",
        ">>>": r"(?m)^[ \t]*+>>> ",
        "Rational(": r"\bRational\([-\d ]++,",
        "solve": r"(?:\.solve|nonlinsolve|solve_poly_system)\(|\bdict *+= *+True",
        "solve([": r"\],\s*+\(?\w++, *+(?!Reals|Complexes)\w[\w, ]*+\)",
        "groebner(": r"\bgroebner\(\s*+\[",
    },
    "macaulay2": {
        "[": r"(?:QQ|ZZ|RR|CC|kk|ZZ ?/ ?\w++|GF[( ]\d++)[ )]*+\[\s*+[^\W\d]",
        "ideal": r"(?m)(?:^|= *+)ideal *+[({]",
    },
    "latex": {
        "\\": r"\\(?:[A-Za-z]{2}|[\\({]|\[(?![A-Za-z]++\]))",
        "$": r"\$[^$]++\$",
        "{": r"[_^]\{",
        "&": r"& *+=",
    },
}
_EXAMPLES = {
    "magma": "P<x,y> := PolynomialRing(Rationals(), 2);\nI := ideal<P | x^2 + y^2 - 1, x - y>;",
    "julia": "@var x y\nF = System([x^2 + y^2 - 1, x - y])",
    "sage": "R.<x,y> = QQ[]\nI = R.ideal([x^2 + y^2 - 1, x - y])",
    "sympy": "x, y = symbols('x y')\nsolve([Eq(x**2 + y**2, 1), x - y], [x, y])",
    "matlab": "syms x y\nS = solve([x^2 + y^2 == 1; x == y], [x y])",
    "macaulay2": "R = QQ[x,y]\nI = ideal(x^2 + y^2 - 1, x - y)",
    "latex": r"\begin{cases} x^{2} + y^{2} = 1 \\ x = y \end{cases}",
}


class Readable(Format):
    """A format whose reader loads on first use.

    `test` is shown the text without its comments. `reader` is "module.function" in this package.
    """

    def __init__(
        self, name: str, priority: int, reader: str, test: Callable[[str], object], example: str = ""
    ) -> None:
        self.name, self.priority, self._reader, self._test = name, priority, reader, test
        self.examples = {example: "x^2 + y^2 = 1, x = y"} if example else {}

    def recognizes(self, text: str) -> bool:
        return bool(self._test(_code(text)))

    def read(self, source: Source, draft: Draft) -> None:
        module, function = self._reader.split(".")
        getattr(import_module(f"{__name__}.{module}"), function)(source, draft)


class Writable(Readable):
    def write(self, system: System) -> str:
        from magyari_formats.writers import write

        return write(system, self.name)


class Text(Writable):
    """What no other format recognizes is read as this one."""

    def read(self, source: Source, draft: Draft) -> None:
        read_equations(source, draft)


@lru_cache(maxsize=1)
def _code(text: str) -> str:
    return re.sub(f"{_COMMENTS}|{ARITHMETIC}", "", text).lstrip()


@lru_cache(maxsize=1)
def _language(code: str) -> str | None:
    for language, signs in _SIGNS.items():
        if any(word in code and re.search(pattern, code) for word, pattern in signs.items()):
            return language
    return None


def _is_in(language: str, code: str) -> bool:
    return _language(code) == language


def _is_singular(code: str) -> object:
    return ("ring" in code or "ideal" in code) and re.search(_SINGULAR, code)


def _is_mathematica(code: str) -> object:
    if not re.search(_LISTS, code) or re.search(r"solve *\(", code):
        return False
    has_call = re.search(r"(?:Solve|Reduce|Basis|Eliminate) *\[|In\[[0-9]++\]:=", code)
    return has_call or ("{" in code and ":=" not in code)


@hookimpl
def register_formats(register: Callable[[Format], None]) -> None:
    register(Text("text", 0, "", lambda _: False))
    register(Writable("msolve", 30, "msolve.read", lambda code: re.match(_MSOLVE, code)))
    register(Writable("singular", 20, "singular.read", _is_singular))
    register(
        Writable("phcpack", 25, "phcpack.read", lambda code: code[:1].isdigit() and re.match(_PHCPACK, code))
    )
    register(Writable("maple", 1, "lists.read_maple", lambda code: re.search(_LISTS, code)))
    register(Writable("mathematica", 2, "lists.read_mathematica", _is_mathematica))
    register(Readable("symbolicdata", 40, "symbolicdata.read", lambda code: code.startswith("<"), _XML))
    for name, example in _EXAMPLES.items():
        reader = "latex.read" if name == "latex" else f"scripts.read_{name}"
        register(Readable(name, 10, reader, partial(_is_in, name), example))

"""Turns formulas in the text format into LaTeX."""

from __future__ import annotations

import re
import unicodedata
from collections import deque
from collections.abc import Collection

_GREEK = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon phi "
    "chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega"
)
_LETTERS = {name: f"\\{name}" for name in _GREEK.split()}
_WORDS = {
    "hbar": r"\hbar",
    "I": r"\mathrm{i}",
    "eps": r"\varepsilon",
    **{f"a{name}": rf"\arc{name}" for name in ("sin", "cos", "tan")},
    **{name: rf"\operatorname{{{name}}}" for name in ("sech", "csch", "atan2")},
    **{
        name: f"\\{name}"
        for name in ("cos", "sin", "tan", "cot", "sec", "csc", "cosh", "sinh", "tanh", "coth", "exp", "log")
    },
}
_SIGNS = {
    "...": r"\dots ",
    "+-": r"\pm ",
    "+": "\n+",
    "-": "\n-",
    "~": r"\approx ",
    "#": r"\#",
    ",": ",",
    "=": "=",
    ">": ">",
    "<": "<",
    ">=": r"\geq ",
    "<=": r"\leq ",
    "!=": r"\neq ",
    "'": "'",
}
_SPECIAL = {
    **{sign: f"\\{sign}" for sign in "#$%&_{}"},
    **{sign: f"\\symbol{{{ord(sign)}}}" for sign in "\\^~"},
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    "-": "{-}",
}
_TOKEN = r"\d+(?:\.\d+)?(?:E[-+]?\d+)?|[^\W\d]\w*|\.\.\.|[<>!]=|\*\*|\+-|\S"
# TeX cannot break a line inside a fraction or between \left and \right, so long parts go without them.
_UNBROKEN = 70


def escaped(text: str) -> str:
    """Text that LaTeX prints as it is. A character that pdflatex may lack is given by its code."""
    return "".join(_SPECIAL.get(c, c) if " " <= c <= "~" else f"[U+{ord(c):04X}]" for c in text)


class Typesetter:
    """Typesets formulas. The `variables` are a user's names, and stay names whatever they hold."""

    def __init__(self, variables: Collection[str] = ()) -> None:
        self._names = {name: _name(name) for name in variables}
        if len(set(self._names.values())) < len(self._names):
            self._names = {name: _verbatim(name) for name in variables}
        odd = sorted((name for name in variables if not re.fullmatch(r"[^\W\d]\w*", name)), key=len)
        self._pattern = re.compile("|".join([*map(re.escape, reversed(odd)), _TOKEN]))

    def __call__(self, formula: str) -> str:
        if formula.startswith("<") and formula.endswith(">"):
            return rf"\langle {self(formula[1:-1])}\rangle"
        return self._sequence(deque(self._pattern.findall(formula))).strip()

    def _sequence(self, tokens: deque[str], flat: bool = False) -> str:
        """The tokens up to a closing bracket. In a `flat` exponent, fractions keep their slash."""
        done, product = [], ""
        while tokens and (token := tokens.popleft()) != ")":
            if token in _SIGNS and token not in self._names:
                done += [product, _SIGNS[token]]
                product = ""
            elif token == "/":
                divisor = self._power(tokens.popleft(), tokens)
                short = not flat and len(product) < _UNBROKEN > len(divisor)
                product = rf"\frac{{{product}}}{{{divisor}}}" if short else f"{product}/{divisor}"
            elif token == "*":
                product += r"\,\allowbreak " if len(product) > _UNBROKEN else r"\,"
            else:
                product += self._power(token, tokens)
        return "".join([*done, product])

    def _power(self, token: str, tokens: deque[str]) -> str:
        base = self._atom(token, tokens)
        if not tokens or tokens[0] not in ("^", "**"):
            return base
        _, exponent = tokens.popleft(), tokens.popleft()
        return (
            f"{base}^{{{self._sequence(tokens, True) if exponent == '(' else self._atom(exponent, tokens)}}}"
        )

    def _atom(self, token: str, tokens: deque[str]) -> str:
        if token in self._names:
            return self._names[token]
        if token == "(":
            inner = self._sequence(tokens)
            return rf"\left({inner}\right)" if len(inner) < _UNBROKEN else rf"\bigl({inner}\bigr)"
        if token == "sqrt":
            tokens.popleft()
            return rf"\sqrt{{{self._sequence(tokens)}}}"
        if token in ("Abs", "abs"):
            tokens.popleft()
            return rf"\left|{self._sequence(tokens)}\right|"
        if token[0].isdecimal():
            return _number(token)
        if token in _WORDS:
            return f"{_WORDS[token]} "
        return (
            rf"\text{{{token}}}" if token.isascii() and token.isalpha() and _is_word(token) else _name(token)
        )


def _is_word(token: str) -> bool:
    return len(token) > 1 and token not in _LETTERS


def _number(token: str) -> str:
    figures, _, exponent = token.partition("E")
    if len(figures) > _UNBROKEN // 2:
        figures = "\\allowbreak\n".join(figures[start : start + 10] for start in range(0, len(figures), 10))
    return rf"{figures}\times10^{{{int(exponent)}}}" if exponent else figures


def _name(name: str) -> str:
    match = re.fullmatch(r"([^\W\d_]+)(?:_?([0-9]+)|_([a-zA-Z]))?", name)
    letter = match and _letter(match[1])
    if not match or not letter:
        return _verbatim(name)
    symbol, index = f"{{{letter}}}" if len(letter) > 1 else letter, match[2] or match[3]
    return f"{symbol}_{{{index}}}" if index else symbol


def _letter(word: str) -> str | None:
    if len(word) == 1 and not word.isascii():
        described = re.fullmatch(r"GREEK (SMALL|CAPITAL) LETTER (\w+)", unicodedata.name(word, ""))
        word = described[2].replace("LAMDA", "LAMBDA").lower() if described else ""
        return _LETTERS.get(word.title() if described and described[1] == "CAPITAL" else word)
    return word if len(word) == 1 else _LETTERS.get(word)


def _verbatim(name: str) -> str:
    return rf"\texttt{{{escaped(name)}}}"

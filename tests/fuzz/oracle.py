"""What must hold for any bytes given as input."""

import ast
import operator
import re
from fractions import Fraction

from flint import fmpq

from magyari import InputError, LimitError
from magyari.formats import FORMATS, parse_laurent, read_text, write_system
from magyari.syntax.decoding import decode
from support.spellings import ACCEPTED, REFUSED

SEEDS = [row[0].encode() for row in ACCEPTED + REFUSED] + [
    "x² - 2".encode(encoding) for encoding in ("utf-16", "utf-32-be", "cp1252")
]

_OPERATORS = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: operator.pow,
    ast.USub: operator.neg,
    ast.UAdd: operator.pos,
}


def check(data):
    """Input is read or refused in one line; what is read agrees with Python and survives every writer."""
    text = _read_or_refused(decode, data)
    if text is None:
        return
    _read_or_refused(parse_laurent, text)
    system = _read_or_refused(read_text, text)
    if system is None or not _is_small(system):
        return
    _check_against_python(text, system)
    for format in ("msolve", "singular") if system.ring.modulus else FORMATS:
        again = read_text(write_system(system, format))
        assert [p.to_dict() for p in again.polynomials] == [p.to_dict() for p in system.polynomials]
        assert again.ring == system.ring or format == "msolve"  # it has no comments to note stand-ins in


def _read_or_refused(read, argument):
    try:
        return read(argument)
    except (InputError, LimitError) as error:
        assert str(error).isprintable() and len(str(error)) < 600, ascii(str(error))
        return None


def _is_small(system):
    return len(system.variables) < 30 and all(
        len(p) < 100 and p.total_degree() < 1000 and all(fmpq(c).height_bits() < 10_000 for c in p.coeffs())
        for p in system.polynomials
    )


def _check_against_python(text, system):
    if not re.fullmatch(r"[-+*/^(). 0-9a-zA-Z]+", text):
        return
    source = text.replace("^", "**").strip()
    point = {name: Fraction(2 * index + 3, 7) for index, name in enumerate(system.variables)}
    try:
        expected = _value(ast.parse(source, mode="eval").body, source, point)
    except (SyntaxError, NotImplementedError):
        return
    values = [fmpq(value.numerator, value.denominator) for value in point.values()]
    assert sum(p(*values) for p in system.polynomials) == fmpq(expected.numerator, expected.denominator)


def _value(node, source, point):
    if isinstance(node, ast.Name):
        return point[node.id]
    if isinstance(node, ast.Constant) and re.fullmatch(
        r"[0-9.]+(?:[eE][-+]?[0-9]{1,3})?", literal := ast.get_source_segment(source, node)
    ):
        return Fraction(literal)
    if isinstance(node, ast.UnaryOp) and type(node.op) in _OPERATORS:
        return _OPERATORS[type(node.op)](_value(node.operand, source, point))
    if isinstance(node, ast.BinOp) and type(node.op) in _OPERATORS:
        left, right = _value(node.left, source, point), _value(node.right, source, point)
        if not isinstance(node.op, ast.Pow) or abs(right) < 1000:
            return _OPERATORS[type(node.op)](left, right)
    raise NotImplementedError

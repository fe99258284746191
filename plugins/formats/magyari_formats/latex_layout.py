"""Takes the typesetting out of LaTeX. What is left is mathematics, with `;` between the equations.

Every replacement is as long as what it replaces, so that messages name the true line and column.
"""

import re

from magyari.formats import Draft, Place, Source

RELATION = r"[=<>≠≤≥⩽⩾]|\\in\b"
_DISPLAYS = "equation|align|alignat|flalign|eqnarray|gather|multline|displaymath"
_BLOCKS = "aligned|alignedat|gathered|split|[dr]?cases|array|matrix"
_GROUP = r"\{(?:[^{}]|\{[^{}]*+\})*+\}"
_SIZE = r"\\(?:left|right|[bB]igg?[lr]?)(?![A-Za-z])"
_WORD_ENDS = "(?![A-Za-z])"
_TEXT = r"\\(?:text|textrm|mbox|mathrm)\s*+"

# In this order. A tab marks a wide gap, which may part two equations.
_REPLACEMENTS = {
    r"(?<!\\)%[^\n]*+|\A\s*+\\documentclass(?s:.*?)\\begin\{document\}|\t": "",
    r"\\\\\*?(?:\[[-\d. ]++[a-z]{2}\])?|\\(?:cr|newline)\b": "¶",
    rf"\\(?:label|tag|[hv]?phantom|vspace)\*?\s*+{_GROUP}|\\(?:begin|end)\{{(?:subequations|document)\}}": "",
    rf"\\(?:nonumber|notag|displaystyle|textstyle){_WORD_ENDS}|\\[,;:! ]|\\(?=\n)|~(?!=)|\{{\}}(?![_^])": "",
    rf"\\q?quad{_WORD_ENDS}|\\hspace\*?{_GROUP}": "\t",
    rf"{_TEXT}\{{\s*+(?:and|,)\s*+\}}|\\(?:land|wedge){_WORD_ENDS}": ";",
    rf"{_TEXT}\{{[\s.]*+\}}|(?:{_SIZE})\s*+\.": "",
    rf"\\left\s*+(?:\||\\l?vert{_WORD_ENDS})|\\lvert{_WORD_ENDS}": "⟦",
    rf"\\right\s*+(?:\||\\r?vert{_WORD_ENDS})|\\rvert{_WORD_ENDS}": "⟧",
    _SIZE: "",
    r"(?<=[\w}),.]) *+[\t&][\s&]*+\([0-9]++\)(?=\s*+(?:¶|\\end|\$|\\\]|\Z))": "",  # an equation's number
    r"\\lbrace": r"\{",
    r"\\rbrace": r"\}",
    rf"\\(?:cdot|times|ast){_WORD_ENDS}": "*",
    rf"\^\s*+(?:\\circ{_WORD_ENDS}|\{{\s*+\\circ\s*+\}})|\\degree{_WORD_ENDS}": "°",
    rf"\\div{_WORD_ENDS}": "/",
    rf"\\le(?:q|qslant)?{_WORD_ENDS}": "<=",
    rf"\\ge(?:q|qslant)?{_WORD_ENDS}": ">=",
    rf"\\neq?{_WORD_ENDS}|\\not *+=": "≠",
    rf"\\lt{_WORD_ENDS}": "<",
    rf"\\gt{_WORD_ENDS}": ">",
}
_FORMULA = (
    r"(?s)\$\$(?P<dollars>.*?)(?:\$\$|\Z)|\\\[(?P<brackets>.*?)(?:\\\]|\Z)"
    r"|\$(?P<inline>[^$]*+)\$?|\\\((?P<inline_brackets>.*?)(?:\\\)|\Z)"
    rf"|\\begin\{{(?P<name>{_DISPLAYS}|{_BLOCKS})\*?\}}(?P<environment>.*?)(?:\\end\{{(?P=name)\*?\}}|\Z)"
)
_ENVIRONMENT = (
    rf"\\begin\{{(?:array|alignat|alignedat)\*?\}}\s*+(?:\[[tbc]\])?{_GROUP}"
    rf"|\\(?:begin|end)\{{(?:{_DISPLAYS}|{_BLOCKS})\*?\}}"
)
_NAMES_ALONE = (
    r"[\s(]*+(?:(?!\\in\b)\\?[A-Za-z]++(?:_\w|_\{\w++\})?[\s,)]*+)*+"
    r"(?:\\in\s*+\\mathbb\s*+\{?[RC]\}?(?:\^(?:\w|\{\w++\}))?[\s.,]*+)?"
)
_RESTRICTION = (
    r"(?i)\b(?:(?:non-?)?(?:positive|negative)|non-?zero|integers?|natural|rationals?|distinct"
    r"|p?mod|modulo)\b"
)


def mathematics(source: Source, draft: Draft) -> str:
    text = source.text
    for pattern, replacement in _REPLACEMENTS.items():
        text = _replace(pattern, replacement, text)
    pieces, end = [], 0
    formulas = _formulas(source, text, draft)
    for start, stop in formulas or [(0, len(text))]:
        rows = _rows(source, start, _bare(text[start:stop]), is_delimited=bool(formulas))
        pieces += [_padded(";", text[end:start]), rows]
        end = stop
    return "".join(pieces)


def _padded(new: str, old: str) -> str:
    return new.ljust(len(old)) if old else ""


def _replace(pattern: str, new: str, text: str) -> str:
    return re.sub(pattern, lambda old: _padded(new, old[0]), text)


def _formulas(source: Source, text: str, draft: Draft) -> list[tuple[int, int]]:
    """The spans of the formulas that state the system. There are none if the text marks no mathematics."""
    found = list(re.finditer(_FORMULA, text))
    edges = [0, *(edge for formula in found for edge in formula.span()), len(text)] if found else []
    for start, end in zip(edges[::2], edges[1::2]):
        if stray := re.compile(rf"{RELATION}|\^|\A[\s,]*+or[\s,]*+\Z|\[\s*+\Z").search(text[start:end]):
            raise source.error(
                start + stray.start(),
                f"'{stray[0].strip()}' outside the formulas may change the system; "
                "move it into one, or remove it",
            )
        if word := re.search(_RESTRICTION, text[start:end]):
            draft.assume(
                Place(source, start + word.start()),
                f"'{word[0]}' is passed over as prose; if it restricts the solutions, check it on them",
            )
    is_displayed = any("inline" not in str(formula.lastgroup) for formula in found)
    has_relations = re.search(RELATION, text)
    spans = []
    for formula in found:
        kind, place = str(formula.lastgroup), Place(source, formula.start())
        if "inline" in kind:
            if re.fullmatch(_NAMES_ALONE, formula[kind]):
                continue
            if has_relations and not re.search(RELATION, formula[kind]):
                draft.assume(place, "this formula is passed over as prose; if it is an equation, add '= 0'")
                continue
            if is_displayed:
                draft.assume(
                    place, "this formula in the prose is read as part of the system; if it is not, remove it"
                )
        spans.append(formula.span(0 if kind == "environment" else kind))
    if found and not spans:
        raise draft.whole.error("there are no equations")
    for second in list(re.finditer(r"\\begin\{[dr]?cases|\\\{\s*+\\begin", text))[1:2]:
        draft.assume(
            Place(source, second.start()), "both braces are read as one system; if they are two, keep one"
        )
    return spans


def _bare(formula: str) -> str:
    """A formula without its environments and the brace that gathers a system, and with round brackets."""
    formula = _replace(r"\\end\{(?:[dr]?cases|array)\}(?=\s*+\\begin)", ";", formula)
    formula = _replace(_ENVIRONMENT, "", formula)
    if not re.search(r"\\\}(?![\s.,]*+\Z)", formula) and re.match(r"\s*+\\\{|(?!(?s:.*)\\\{)", formula):
        formula = _replace(r"\A\s*+\\\{|\\\}", "", formula)
    formula = _replace(r"\\\{|(?<!\\sqrt)\[", "(", formula)
    formula = _replace(r"\\\}", ")", formula)
    formula = re.sub(r"(\\sqrt\[[^\[\]]*+\])|\]", lambda found: found[1] or ")", formula)
    script = r"(?:\{[^{}]*+\}|\w(?!\d))"
    return re.sub(rf"(\^{script})(_{script})", r"\2\1", formula)  # x^2_1 is x_1^2


def _rows(source: Source, start: int, formula: str, *, is_delimited: bool) -> str:
    """The formula with `;` for each break between rows that ends an equation, and a space for the others."""
    lines_are_rows = not is_delimited or all(
        re.search(RELATION, line) for line in formula.split("\n") if line.strip()
    )
    mark = "\n" if lines_are_rows and "¶" not in formula else "¶"
    is_multline = "multline" in source.text[start : start + len(formula)]
    pieces: list[str] = []
    last, has_relation, was_continued, doubt = ";", False, False, None
    for row in formula.split(mark):
        content = row.replace("&", " ").strip()
        statements = re.split("[,;]", re.sub(r"_\{[^{}]*+\}", "", content))
        relates = bool(re.search(RELATION, statements[0]))
        first, place = content[:1], Place(source, start + len(row) - len(row.lstrip("& \t\n")))
        hangs = row.lstrip().startswith(("&", "+")) or is_multline
        continues = last in "+-*/=<>(" or (first in tuple("*/=<>≠") and last not in ",;.")
        if first in ("+", "-") and last not in ",;.":
            if continues:
                is_clear = last != "-"  # some repeat the sign after the break
            elif has_relation and relates:
                is_clear = not (was_continued and hangs)
            else:
                continues, is_clear = True, hangs
                doubt = doubt or (place if first == "-" and not has_relation else None)
            if not is_clear:
                raise _unclear(place)
        if content:
            if doubt and not continues:
                raise _unclear(doubt)
            was_continued = continues and has_relation
            has_relation = bool(re.search(RELATION, statements[-1])) or (
                continues and has_relation and len(statements) == 1
            )
            doubt = None if relates else doubt
            last = content[-1]
        pieces += [" " if continues or not content else ";", row.replace("&", "\t")]
        start += len(row) + 1
    if doubt:
        raise _unclear(doubt)
    return "".join(pieces[1:])


def _unclear(row: Place) -> Exception:
    return row.error(
        "this row may be a new equation or the rest of the last; join the rows, or end the last with a comma"
    )

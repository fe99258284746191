"""Results as HTML, for Jupyter. It needs no script, so it shows alike in every front end."""

from __future__ import annotations

import re
from html import escape

from magyari.output.layout import Formulas, Report, Table

_SIGNS = {"psi": "&psi;", "eps": "&epsilon;", "alpha": "&alpha;", "hbar": "&hbar;"}


def report_html(report: Report) -> str:
    parts = []
    for block in report:
        if isinstance(block, Table):
            head = "".join(f"<th>{_formula(cell)}</th>" for cell in block.headers)
            rows = ("".join(f"<td>{_formula(cell)}</td>" for cell in row) for row in block.rows)
            body = "".join(f"<tr>{row}</tr>" for row in rows)
            parts.append(f"<table><thead><tr>{head}</tr></thead><tbody>{body}</tbody></table>")
        elif isinstance(block, Formulas):
            lines = "".join(f'<div style="margin:0.3em 2em">{_formula(line)}</div>' for line in block.lines)
            opening = "<details open>" if block.is_answer else "<details>"
            folded = f"{opening}<summary>{_prose(block.title)}</summary>{lines}</details>"
            parts.append(folded if block.title else lines)
        else:
            parts.append(f"<p>{_prose(block)}</p>")
    # The classes keep MathJax away from a dollar sign in a user's name.
    return f'<div class="magyari tex2jax_ignore mathjax_ignore">{"".join(parts)}</div>'


def _prose(text: str) -> str:
    return "".join(_formula(part) if odd % 2 else escape(part) for odd, part in enumerate(text.split("`")))


def _formula(text: str) -> str:
    raised = re.sub(r"\^(?:(\d+)|\(([^()]*)\))", r"<sup>\1\2</sup>", escape(text))
    raised = re.sub(
        rf"\b({'|'.join(_SIGNS)})(?:_(\d+))?\b",
        lambda match: _SIGNS[match[1]] + (f"<sub>{match[2]}</sub>" if match[2] else ""),
        raised,
    )
    return re.sub(r"\bsqrt\((\d+)\)", r"&radic;\1", raised).replace("*", "&thinsp;").replace("+-", "&plusmn;")

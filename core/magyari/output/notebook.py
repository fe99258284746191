"""Results as HTML, for Jupyter. It needs no script, so it shows alike in every front end."""

from __future__ import annotations

import re
from html import escape

from magyari.algebra.basis import Basis
from magyari.numbers.solutions import Solutions
from magyari.output.layout import Formulas, Report, Table
from magyari.output.results.answers import VIEWS
from magyari.output.results.bases import basis_report
from magyari.output.results.levels import critical_report, levels_report, scan_report
from magyari.output.results.polynomials import polynomials_report
from magyari.output.results.series import series_report
from magyari.output.results.solutions import solutions_report
from magyari.output.results.spectra import spectrum_report
from magyari.output.results.states import states_report
from magyari.physics.levels.results import CriticalCouplings, Levels, Scan
from magyari.physics.ode.solving import PolynomialSolutions
from magyari.physics.oscillators.series import Series
from magyari.physics.oscillators.spectrum import Spectrum
from magyari.physics.states.results import States
from magyari.runtime.settings import DEFAULT_DIGITS

MOST_ROWS = 60
_SIGNS = {"psi": "&psi;", "eps": "&epsilon;", "alpha": "&alpha;", "hbar": "&hbar;"}


def result_html(result: Basis | Levels | Scan | Series | Solutions | States) -> str:
    if type(result) in VIEWS:
        return report_html(VIEWS[type(result)].report(result, MOST_ROWS))
    match result:
        case Basis():
            return report_html(basis_report(result, MOST_ROWS))
        case Series():
            return report_html(series_report(result, MOST_ROWS))
        case Spectrum():
            return report_html(spectrum_report(result, DEFAULT_DIGITS, MOST_ROWS))
        case PolynomialSolutions():
            return report_html(polynomials_report(result, DEFAULT_DIGITS, MOST_ROWS))
        case Levels():
            return report_html(levels_report(result))
        case CriticalCouplings():
            return report_html(critical_report(result))
        case Scan():
            return report_html(scan_report(result))
        case States():
            return report_html(states_report(result))
    return report_html(solutions_report(result, DEFAULT_DIGITS, MOST_ROWS))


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
            folded = f"<details><summary>{_prose(block.title)}</summary>{lines}</details>"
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
    return re.sub(r"\bsqrt\((\d+)\)", r"&radic;\1", raised).replace("*", "&thinsp;")

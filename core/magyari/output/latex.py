"""Results as LaTeX documents that compile as they are, and whose parts can be pasted into a paper."""

from __future__ import annotations

from collections.abc import Collection, Iterator

from magyari.output.layout import Formulas, Report, Table
from magyari.output.typeset import Typesetter, escaped
from magyari.output.wrapping import wrapped

_OPENING = r"""\documentclass{article}
\usepackage[margin=2cm]{geometry}
\usepackage{amsmath,array,longtable}
\setlength{\parindent}{0pt}
\setlength{\parskip}{1ex}
\setlength{\lineskip}{3pt}
\renewcommand{\arraystretch}{1.3}
% A formula that breaks over as many lines as it needs.
\newcommand{\formula}[1]{{\leftskip=2em\hangindent=2em\noindent$\displaystyle #1$\par}}
\begin{document}
\raggedright"""
# In characters: the width of the page, and of a column before its cells are broken into lines.
_PAGE, _COLUMN, _GAP = 92, 40, 3


def report_latex(report: Report, variables: Collection[str] = ()) -> str:
    """The LaTeX document. `variables` are the names in the formulas that came from the user."""
    typeset, parts = Typesetter(variables), [_OPENING]
    for block in report:
        if isinstance(block, Table):
            parts += _tables(block, typeset)
        elif isinstance(block, Formulas):
            parts += [rf"\medskip {_prose(block.title, typeset)}\nopagebreak"] if block.title else []
            parts.append("\n".join(rf"\formula{{{typeset(line)}}}" for line in block.lines))
        else:
            parts.append(_prose(block, typeset))
    return "\n\n".join([*parts, r"\end{document}"])


def report_math(report: Report, variables: Collection[str] = ()) -> str:
    """The report as one formula between dollar signs, in the LaTeX that MathJax knows too."""
    typeset, lines = Typesetter(variables), []
    for block in report:
        if isinstance(block, Table):
            header, *rows = (
                " & ".join(f"{{{typeset(cell)}}}" for cell in row) for row in (block.headers, *block.rows)
            )
            body = r" \\ ".join(rows)
            lines.append(
                rf"\begin{{array}}{{{'r' * len(block.headers)}}} {header} \\ \hline {body} \end{{array}}"
            )
        elif isinstance(block, Formulas):
            lines += _math_lines(block.title, typeset)
            lines += (rf"\quad {typeset(line)}" for line in block.lines)
        else:
            lines += _math_lines(block, typeset)
    formula = r"$\begin{array}{l} " + r" \\[1ex] ".join(lines) + r" \end{array}$"
    return formula.replace("\\allowbreak", "").replace("\n", " ")


def _math_lines(prose: str, typeset: Typesetter) -> Iterator[str]:
    """An array breaks no line by itself."""
    for line in wrapped(prose, _PAGE):
        parts = enumerate(line.split("`"))
        # MathJax would show the braces that keep two hyphens from becoming a dash.
        yield "".join(
            f"{{{typeset(part)}}}" if odd % 2 else rf"\text{{{escaped(part)}}}".replace("{-}", r"-}\text{")
            for odd, part in parts
            if part
        )


def _prose(text: str, typeset: Typesetter) -> str:
    return "".join(
        f"${typeset(part)}$" if odd % 2 else escaped(part) for odd, part in enumerate(text.split("`"))
    )


def _tables(table: Table, typeset: Typesetter) -> Iterator[str]:
    """A table too wide for the page continues below itself, under its first column again."""
    lines = [table.headers, *table.rows]
    widths = [max(map(len, column)) for column in zip(*lines)]
    for columns in _groups([min(width, _COLUMN) + _GAP for width in widths]):
        broken = r">{\raggedleft\arraybackslash}p{0.42\linewidth}"
        layout = "".join("r" if widths[column] <= _COLUMN else broken for column in columns)
        header, *rows = (
            " & ".join(f"${typeset(line[c])}$".replace("\n", " ") if line[c] else "" for c in columns)
            + r" \\"
            for line in lines
        )
        head = [rf"\begin{{longtable}}{{{layout}}}", r"\hline", header, r"\hline\endhead", r"\hline\endfoot"]
        yield "\n".join([*head, *rows, r"\end{longtable}"])


def _groups(widths: list[int]) -> list[list[int]]:
    groups = [[0]]
    for column in range(1, len(widths)):
        if len(groups[-1]) > 1 and sum(widths[c] for c in groups[-1]) + widths[column] > _PAGE:
            groups.append([0])
        groups[-1].append(column)
    return groups

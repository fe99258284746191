import shutil
import subprocess

import pytest

import magyari
from magyari.output.latex import report_latex
from magyari.output.typeset import Typesetter
from magyari.output.views import view_of
from magyari.plugin import Basis, Ring

COMMANDS = [
    ["spectrum", "-q", 4, "-N", 3, "--dimension", 3, "--alpha", "1,2,-1,1,2", "--complex"],
    ["spectrum", "-q", 1, "-N", 2, "--dimension", 1, "--alpha", "1e-9,3", "--digits", 150],
    ["spectrum", "-q", 6, "-N", 3, "--alpha", "1,0,0,0,0,0,2"],
    ["spectrum", "-q", 5, "-N", 7],
    ["secular", "-q", 5, "-N", 7],
    ["secular", "-q", 2, "-N", 2, "--dimension", "D", "--alpha", "a_b_c,\N{GREEK SMALL LETTER BETA},sqrt"],
    ["series", "-q", 4, "-N", 3, "--alpha", "1,2,-1,1,2", "--order", 4],
    ["states", "r^2 + 2/r", "--dimension", 3],
    ["states", "a x^6 + b x^4 + c x^2", "--dimension", 1, "-N", 2, "-L", 0, "--where", "b != 0"],
    ["states", "(7 sinh(x) - 11)/cosh(x)^2", "--dimension", 1, "--max-n", 3, "--zeros", "--expect", 2],
    ["levels", "abs(x)/(2 + sech(x))", "--dimension", 1, "--count", 1, "--expect", 2],
    ["ode", "y'' - 2z y' + E y", "--degree", 3, "--zeros"],
    ["states", "2x^6 - 7x^2", "--dimension", 1],
]


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        ("3*sqrt(2)/2*x^2", r"\frac{3\,\sqrt{2}}{2}\,x^{2}"),
        ("(D/4)^(-1/2)", r"\left(\frac{D}{4}\right)^{-1/2}"),
        ("1.5E-7*g12 + alpha_0", r"1.5\times10^{-7}\,g_{12}+{\alpha}_{0}"),
        ("2*cos(2*pi/7)*I", r"2\,\cos \left(\frac{2\,{\pi}}{7}\right)\,\mathrm{i}"),
    ],
)
def test_formulas(formula, expected):
    assert Typesetter()(formula).replace("\n", "") == expected


def test_a_users_names_stay_names():
    typeset = Typesetter(["I", "sqrt", r"\input{x}$"])
    assert typeset(r"I*sqrt*\input{x}$") == r"I\,\texttt{sqrt}\,\texttt{\symbol{92}input\{x\}\$}"
    both = Typesetter(["x1", "x_1"])
    assert both("x1") != both("x_1")


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex")
def test_everything_compiles_and_fits_the_page(cli, tmp_path):
    ring = Ring(("x[1]", "a_b%#", "\N{CYRILLIC SMALL LETTER ZHE}"))
    documents = [cli(*command, "--latex").out for command in COMMANDS]
    documents += [report_latex(view_of(Basis(ring, [sum(ring.gens) ** 3 / 7])).report(), ring.variables)]
    systems = ["x^2 = 2; y^3 = x; lambda^2 = 0", "x*y = 1", "x = 1; x = 2", "x^2 = -1"]
    answers = [magyari.solve(system.split(";")) for system in systems]
    documents += [report_latex(view_of(answer).report(), answer.variables) for answer in answers]
    opening, end = documents[0].partition(r"\begin{document}")[0], r"\end{document}"
    bodies = [
        text.removeprefix(opening + r"\begin{document}").rstrip().removesuffix(end) for text in documents
    ]
    (tmp_path / "all.tex").write_text("\n\n".join([opening, r"\begin{document}", *bodies, end]))
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", "all.tex"]
    run = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=False)
    assert run.returncode == 0, run.stdout[-2000:]
    assert r"Overfull \hbox" not in run.stdout

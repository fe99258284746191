"""Scripts of SymPy, Sage, MATLAB, Julia, Macaulay2 and Magma: one evaluator, and a table for each language.

`cleaning` finds the code, and `statements` splits it. `script` takes the statements in turn: `expressions`
and `calls` give their `values`, by the table in `functions`, and `reach` judges those that are not
evaluated. `system` states what the solver was asked. Nothing is executed.
"""

from functools import partial

from magyari.formats import Draft, Source
from magyari_formats.scripts import languages
from magyari_formats.scripts.script import Script


def _read(language: languages.Language, source: Source, draft: Draft) -> None:
    Script(source, language, draft).read()


read_sympy = partial(_read, languages.SYMPY)
read_sage = partial(_read, languages.SAGE)
read_matlab = partial(_read, languages.MATLAB)
read_julia = partial(_read, languages.JULIA)
read_macaulay2 = partial(_read, languages.MACAULAY2)
read_magma = partial(_read, languages.MAGMA)

"""What sets each scripting language apart."""

from typing import NamedTuple

from magyari.formats import DECIMAL, EULER, NAME, WORD, Call, Dialect, NamedConstant

ARGUMENTS = r"\((?:[^()]|\([^()]*+\))*+\)"


_NUMBERS: dict[str, Call | NamedConstant] = {
    **dict.fromkeys(("pi", "π"), NamedConstant("pi")),
    **dict.fromkeys(("E", "e", "\N{SCRIPT SMALL E}"), EULER),
    **dict.fromkeys(("EulerGamma", "euler_gamma"), NamedConstant("EulerGamma")),
    "Catalan": NamedConstant("Catalan"),
}


def _words(text: str) -> frozenset[str]:
    return frozenset(text.split())


class Language(NamedTuple):
    """The strings are regular expressions."""

    name: str
    dialect: Dialect
    comment: str
    prompt: str
    idle: str  # the whole of a statement that loads a package or sets up the display
    solvers: frozenset[str]  # their arguments are the equations, the unknowns and harmless options
    first_index: int
    respellings: tuple[tuple[str, str], ...] = ()  # each replacement is padded to the length of its match
    has_rows: bool = False  # whether a space parts the entries of [a b]
    assigns_inside: bool = False  # whether f(a = 2) may assign to a
    before_options: str = ""  # the sign between the arguments of a call and its options
    base_comes_first: bool = False  # whether log(b, x) has the base b
    last_result: str = "(?!)"  # the names of earlier output


def _dialect(units: str, numbers: str, functions: str = "sqrt abs", suffix: str = "") -> Dialect:
    """The dialect of a language. `suffix` makes a number imaginary, as in 2i."""
    return Dialect(
        comment="(?!)",
        number=rf"{DECIMAL}(?:[eE][-+]?[0-9]++)?" + (rf"(?:{suffix}\b)?" if suffix else ""),
        name=rf"{NAME}(?:!(?=\())?",
        implicit_products=False,
        numbers={name: _NUMBERS[name] for name in numbers.split()},
        constants=dict.fromkeys(
            ("oo", "Inf", "inf", "infinity", "nan", "NaN", "True", "False", "true", "false"), "not a number"
        ),
        imaginary_units=tuple(units.split()),
        functions=tuple(functions.split()),
        bars=False,
    )


SYMPY = Language(
    name="SymPy",
    dialect=_dialect("I", "pi E EulerGamma Catalan", "sqrt cbrt abs Abs", "[jJ]"),
    comment=r"""\#[^\n]*+|\\\n|'''(?s:.*?)'''|\"\"\"(?s:.*?)\"\"\""""
    r"|(?<!\S)(?:%%?time(?:it)?\b|(?:%matplotlib|%display|[%!]pip) [^\n]*+)|if __name__ == .__main__.:",
    prompt=r">>>|\.\.\.(?=\s)|In ?\[[0-9 ]*+\]:|\.{3,4}:|sage:",
    idle=rf"import [\w., ]++|init_(?:printing|session){ARGUMENTS}",
    solvers=_words(
        "solve nonlinsolve linsolve solveset nsolve solve_poly_system solve_triangulated "
        "groebner groebner_basis variety"
    ),
    first_index=0,
    last_result=r"_++[0-9]*+|Out\[[0-9]++\]",
)
SAGE = SYMPY._replace(name="Sage", dialect=_dialect("I i", "pi e euler_gamma", suffix="[jJ]"))
_MATLAB = _dialect("i j", "pi", suffix="[ij]")
MATLAB = Language(
    name="MATLAB",
    dialect=_MATLAB._replace(constants={**_MATLAB.constants, "eps": "not read; write 2^-52"}),
    comment=r"(?ms:^[ \t]*+%\{[ \t]*+$.*?^[ \t]*+%\})|[%#][^\n]*+|\.\.\.[^\n]*+\n",
    prompt=r">>",
    idle=rf"(?:clc|tic|toc|figure|close|format|pkg|digits|hold|grid|axis|warning)(?: [\w ]++|{ARGUMENTS})?",
    solvers=_words("solve vpasolve gbasis"),
    first_index=1,
    respellings=((r"\.\^", "^"), (r"\.\*", "*"), (r"\./", "/")),
    has_rows=True,
    last_result="ans",
)
JULIA = Language(
    name="Julia",
    dialect=_dialect("im", "pi π \N{SCRIPT SMALL E}")._replace(implicit_products=True),
    comment=r"\#=(?s:.*?)=\#|\#[^\n]*+",
    prompt=r"julia>",
    idle=rf"(?:using|import) [\w.,:@! ]++|Pkg\.\w++{ARGUMENTS}",
    solvers=_words("System NonlinearSystem solve symbolic_solve groebner groebner_basis real_solutions"),
    first_index=1,
    respellings=(("//", "/"), ("~", "="), (r"@b?time ", "")),
    has_rows=True,
    assigns_inside=True,
    before_options=";",
    base_comes_first=True,
    last_result="ans",
)
MACAULAY2 = Language(
    name="Macaulay2",
    dialect=_dialect("ii", "pi")._replace(name=rf"{WORD}(?:(?<=_)\([0-9, ]++\))?"),
    comment=r"--[^\n]*+|-\*(?s:.*?)\*-",
    prompt=r"i[0-9]++ :",
    idle=r"(?:needs|load)Package[ (]*+'\w++'[^()]*+\)?|(?:gbTrace|printingPrecision) *+= *+[0-9]++",
    solvers=_words("gb groebnerBasis solveSystem zeroDimSolve"),
    first_index=0,
    respellings=((r"time(?<!\wtime) (?=\w)|elapsedTime ", ""),),
    assigns_inside=True,
    base_comes_first=True,
    last_result="o[0-9]++|ooo?o?",
)
MAGMA = Language(
    name="Magma",
    dialect=_dialect("", "", ""),
    comment=r"//[^\n]*+|/\*(?s:.*?)\*/",
    prompt=r">(?= )",
    idle=rf"Set(?:Verbose|Nthreads|Seed|Columns){ARGUMENTS}",
    solvers=_words("GroebnerBasis Groebner Variety VarietySequence VarietySizeOverAlgebraicClosure"),
    first_index=1,
    respellings=((r"\n", " "), (r"time(?<!\wtime) (?=\w)", "")),  # only ';' ends a statement
    before_options=":",
)

PYTHON = (SYMPY, SAGE)

# The languages share the words below, since none of them gives such a word another meaning.
IDEALS = _words("ideal Ideal")
RINGS = _words("PolynomialRing polynomial_ring FunctionField RationalFunctionField")
NUMBER_FIELDS = _words("QQ ZZ RR CC AA QQbar")
SYMBOL_MAKERS = _words("symbols Symbol var sym")
# They start a statement that decides which others are run, and how often.
KEYWORDS = _words(
    "for parfor while repeat do if elif elseif else switch case try with def class function procedure "
    "macro let begin del return break"
)
# They declare, assume or run code, so they can change what any name means, wherever they stand.
EFFECTS = (
    RINGS
    | SYMBOL_MAKERS
    | _words(
        "syms polyvar assume assumeAlso assuming forget reset restore inject_variables global_assumptions "
        "eval evalc evalin exec assignin run load include attach globals locals vars use"
    )
)
PRINTING = _words(
    "print println printf fprintf pprint pretty pretty_print disp display show latex netList toString "
    "plot plot_implicit implicit_plot fplot fimplicit ezplot"
)
# They tell something about their arguments, and leave them as they are.
QUERIES = _words(
    "dim dimension Dimension codim degree vector_space_dimension QuotientDimension IsZeroDimensional "
    "IsRadical IsPrime isPrime is_prime leadTerm betti res jacobian len length numgens time Cputime "
    "str format"
)
# They make other ideals, which together have the same solutions.
DECOMPOSITIONS = _words(
    "radical Radical decompose minimalPrimes primaryDecomposition primary_decomposition PrimaryDecomposition "
    "RadicalDecomposition TriangularDecomposition triangular_decomposition"
)
# They ask for another system than the one that is written.
CHANGES = _words(
    "saturate saturation Saturation eliminate elimination_ideal EliminationIdeal quotient ColonIdeal "
    "intersect intersection target_parameters start_parameters"
)
_ORDER = (
    r"(?:(?:Graded|G)?Rev)?G?Lex|'(?:lex|g(?:rev)?lex|deg(?:rev)?lex|invlex)'"
    r"|(?::|deg|g)?(?:rev)?lex(?:\(\w++\))?"
)
_DOMAIN = (
    r"(?:S\.)?(?:Reals|Complexes)|'?(?:QQ|RR|CC|AA|QQbar)'?|'(?:real|complex)'"
    r"|(?:Real|Complex)Field\([0-9]*+\)"
    r"|AlgebraicClosure\(\w*+(?:\(\))?\)"
)
_SWITCH = (
    "dict|set|simplify|rational|check|manual|quick|method|prec|verify|solution_dict|algorithm"
    "|explicit_solutions|multiplicities|show_progress|start_system|threading|compile|seed"
    "|to_poly_solve|complete_reduction|Real|ReturnConditions|MaxDegree|Random|Al|Strategy"
)
# An argument that changes how the answer is found or shown, but not the equations.
HARMLESS_OPTION = (
    rf"(?:'?(?:\w*[oO]rder(?:ing)?|domain|ring)'?\s*+(?:=>?|,)\s*+)?(?:{_ORDER}|{_DOMAIN})(?=\s*+[],)])"
    rf"|(?:(?:{_SWITCH})\s*+(?::=|=>?)|'(?:{_SWITCH})'\s*+,)\s*+(?::?\w++|'[^']*+')(?=\s*+[],)])"
)

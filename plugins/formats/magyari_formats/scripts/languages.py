"""What sets each scripting language apart."""

from typing import NamedTuple

from magyari.formats import DECIMAL, NAME, PI, WORD, Dialect


def _words(text: str) -> frozenset[str]:
    return frozenset(text.split())


class Language(NamedTuple):
    """The strings are regular expressions."""

    name: str
    dialect: Dialect
    comment: str
    prompt: str
    idle: str  # how statements start that only import, print or tidy up
    solvers: frozenset[str]  # their arguments are the equations, the unknowns and harmless options
    first_index: int
    respellings: tuple[tuple[str, str], ...] = ()  # each replacement is padded to the length of its match
    has_rows: bool = False  # whether a space parts the entries of [a b]


def _dialect(units: str, constants: str, functions: str = "sqrt abs", suffix: str = "") -> Dialect:
    """`suffix` makes a number imaginary, as in 2i."""
    return Dialect(
        comment="(?!)",
        number=rf"{DECIMAL}(?:[eE][-+]?[0-9]++)?" + (rf"(?:{suffix}\b)?" if suffix else ""),
        name=rf"{NAME}(?:!(?=\())?",
        implicit_products=False,
        constants=dict.fromkeys(constants.split(), PI)
        | dict.fromkeys(
            ("oo", "Inf", "inf", "infinity", "nan", "NaN", "True", "False", "true", "false"), "not a number"
        ),
        imaginary_units=tuple(units.split()),
        functions=tuple(functions.split()),
        bars=False,
    )


SYMPY = Language(
    name="SymPy",
    dialect=_dialect("I", "pi E EulerGamma Catalan", "sqrt cbrt abs Abs", "[jJ]"),
    comment=r"""\#[^\n]*+|\\\n|'''(?s:.*?)'''|\"\"\"(?s:.*?)\"\"\"|(?m:^%\w++)"""
    r"|if __name__ == .__main__.:",
    prompt=r">>>|\.\.\.(?=\s)|In ?\[[0-9 ]*+\]:|\.{3,4}:|sage:",
    idle=r"import |from [\w.]++ import|(?:p?print|pretty_print|display|show|init_printing|latex)\b",
    solvers=_words(
        "solve nonlinsolve linsolve solveset nsolve solve_poly_system solve_triangulated "
        "groebner groebner_basis variety"
    ),
    first_index=0,
)
SAGE = SYMPY._replace(name="Sage", dialect=_dialect("I i", "pi e euler_gamma", suffix="[jJ]"))
MATLAB = Language(
    name="MATLAB",
    dialect=_dialect("i j", "pi", suffix="[ij]"),
    comment=r"(?ms:^[ \t]*+%\{[ \t]*+$.*?^[ \t]*+%\})|[%#][^\n]*+|\.\.\.[^\n]*+\n",
    prompt=r">>",
    idle=r"(?:clc|clear|clearvars|close|format|pkg|tic|toc|digits|disp|display|fprintf|pretty)\b",
    solvers=_words("solve vpasolve gbasis"),
    first_index=1,
    respellings=((r"\.\^", "^"), (r"\.\*", "*"), (r"\./", "/")),
    has_rows=True,
)
JULIA = Language(
    name="Julia",
    dialect=_dialect("im", "pi π \N{SCRIPT SMALL E}")._replace(implicit_products=True),
    comment=r"\#=(?s:.*?)=\#|\#[^\n]*+",
    prompt=r"julia>",
    idle=r"(?:using|import|Pkg|println|print|display|@?show)\b",
    solvers=_words("System NonlinearSystem solve symbolic_solve groebner groebner_basis real_solutions"),
    first_index=1,
    respellings=(("//", "/"), ("~", "=")),
    has_rows=True,
)
MACAULAY2 = Language(
    name="Macaulay2",
    dialect=_dialect("ii", "pi")._replace(name=rf"{WORD}(?:(?<=_)\([0-9, ]++\))?"),
    comment=r"--[^\n]*+|-\*(?s:.*?)\*-",
    prompt=r"i[0-9]++ :",
    idle=r"(?:restart|needsPackage|loadPackage|print|netList|toString)\b",
    solvers=_words("gb groebnerBasis solveSystem zeroDimSolve"),
    first_index=0,
)
MAGMA = Language(
    name="Magma",
    dialect=_dialect("", "", ""),
    comment=r"//[^\n]*+|/\*(?s:.*?)\*/",
    prompt=r">(?= )",
    idle=r"(?:print|printf|SetVerbose|SetNthreads|quit|exit)\b",
    solvers=_words("GroebnerBasis Groebner Variety VarietySequence VarietySizeOverAlgebraicClosure"),
    first_index=1,
    respellings=((r"\n", " "),),  # only ';' ends a statement
)

# The languages share the words below, since none of them gives such a word another meaning.
IDEALS = _words("ideal Ideal")
CONTAINERS = _words("Matrix matrix vector array list tuple Tuple")
RINGS = _words("PolynomialRing polynomial_ring FunctionField RationalFunctionField")
FRACTION_FIELDS = _words("frac Frac FractionField fraction_field FieldOfFractions")
PRIME_FIELDS = _words("GF FiniteField GaloisField")
NUMBER_FIELDS = _words("QQ ZZ RR CC AA QQbar Rationals RationalField")
SYMBOL_MAKERS = _words("symbols Symbol var sym")
CONVERSIONS = _words(
    "S sympify parse_expr Integer Float Rational sym str2sym expand QQ"
)  # they keep the value
RELATIONS = {"Eq": "=", "Ne": "!=", "Lt": "<", "Le": "<=", "Gt": ">", "Ge": ">="}
SIGNS = {"positive": ">", "nonnegative": ">=", "negative": "<", "nonpositive": "<=", "nonzero": "!="}
# They tell something about the system and leave it as it is.
QUERIES = _words(
    "dim dimension Dimension codim degree vector_space_dimension QuotientDimension IsZeroDimensional "
    "radical Radical IsRadical IsPrime isPrime is_prime decompose minimalPrimes primaryDecomposition "
    "primary_decomposition PrimaryDecomposition RadicalDecomposition TriangularDecomposition "
    "triangular_decomposition leadTerm betti res jacobian len length numgens time"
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
    r"(?:S\.)?(?:Reals|Complexes)|'?(?:QQ|RR|CC|AA|QQbar)'?|(?:Real|Complex)Field\([0-9]*+\)"
    r"|AlgebraicClosure\([\w()]*\)"
)
_SWITCH = (
    "dict|set|simplify|rational|check|manual|force|quick|method|prec|verify|solution_dict|algorithm"
    "|explicit_solutions|multiplicities|show_progress|start_system|threading|compile|seed"
    "|to_poly_solve|complete_reduction|Real|ReturnConditions|MaxDegree|Random|Al|Strategy"
)
# An argument that changes how the answer is found or shown, but not the equations.
HARMLESS_OPTION = (
    rf"(?:'?(?:\w*[oO]rder(?:ing)?|domain|ring)'?\s*+(?:=>?|,)\s*+)?(?:{_ORDER}|{_DOMAIN})(?=\s*+[],)])"
    rf"|(?:(?:{_SWITCH})\s*+(?::=|=>?)|'(?:{_SWITCH})'\s*+,)\s*+(?::?\w++|'[^']*+')(?=\s*+[],)])"
)

import pickle
import shutil
import subprocess
from itertools import product
from random import Random

import pytest
import sympy
from flint import fmpz_mod_poly_ctx, fq_default_ctx
from hypothesis import given, settings
from hypothesis import strategies as st

from magyari.extensions import registry
from magyari.inputs.objects import as_system
from magyari.output.views import view_of
from magyari.pipeline.finite_fields import multiplicities as field_multiplicities
from magyari.pipeline.finite_fields import search as field_search
from magyari.pipeline.finite_fields.points import points_in_field
from magyari.plugin import Basis, CheckFailedError, Context, Engine, InputError, LimitError, Ring, System
from magyari.runtime.settings import Settings

LONG = 4722366482869611659327
# The root of z^2 + 1 does not generate the units of the field of 9 elements.
FIELDS = [(p, (0, 1)) for p in (2, 3, 5, 7, 11)] + [
    (2, (1, 1, 1)),
    (2, (1, 1, 0, 1)),
    (3, (1, 0, 1)),
    (7, (3, 1)),
]


def solve(text, prime, extension=None, variables=None, shown=None, **settings):
    system = as_system(f"{text}\n{extension or 0}", variables).modulo(prime)
    equations = System(system.ring, system.polynomials[:-1]) if extension else system
    polynomial = system.polynomials[-1] if extension else None
    return points_in_field(equations, Context(Settings(**settings)), extension=polynomial, shown=shown)


def table(points):
    return {", ".join(map(str, p.values.values())): p.multiplicity_text for p in points}


def terms(width, top, size=4):
    return st.dictionaries(
        st.tuples(*[st.integers(0, top)] * width), st.integers(1, 10), min_size=1, max_size=size
    )


@pytest.mark.parametrize(("prime", "minimal"), FIELDS)
@settings(max_examples=15)
@given(st.lists(terms(4, 2), max_size=4), st.sampled_from([0, 256]))
def test_points_are_those_of_brute_force(prime, minimal, equations, lex_degree):
    ring = Ring(("a", "z", "b", "c"), modulus=prime)
    system = System(ring, list(map(ring.polynomial, equations)))
    extension = ring.polynomial({(0, power, 0, 0): value for power, value in enumerate(minimal)})
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(field_search, "_LEX_DEGREE", lex_degree)
        points = points_in_field(system, Context(), extension=extension)
    field = fq_default_ctx(modulus=fmpz_mod_poly_ctx(prime)(list(minimal)))
    z, digits = field.gen(), product(range(prime), repeat=len(minimal) - 1)
    elements = {d[::-1]: sum(value * z**power for power, value in enumerate(d[::-1])) for d in digits}
    expected = [
        list(keys)
        for keys, (a, b, c) in zip(product(elements, repeat=3), product(elements.values(), repeat=3))
        if all(sum(v * a**i * z**j * b**k * c**m for (i, j, k, m), v in e.items()) == 0 for e in equations)
    ]
    assert [[value.coordinates for value in point.values.values()] for point in points] == expected
    assert (points.distinct, points.dimension) == (len(expected), 0 if expected else -1)


@pytest.mark.skipif(not shutil.which("Singular"), reason="needs Singular")
@pytest.mark.parametrize(("prime", "extension"), [(2, None), (3, None), (7, None), (2, "z^2 + z + 1")])
@pytest.mark.parametrize("by_series", [False, True])
def test_multiplicities_are_those_of_singular(prime, extension, by_series, monkeypatch):
    if by_series:
        monkeypatch.setattr(field_multiplicities, "_FEW_VARIABLES", 0)
        monkeypatch.setattr(field_multiplicities, "_LOW_BEZOUT", 0)
    random, ours = Random(prime), []
    script = f"ring r = ({prime}, z), (a, b, c), ds; minpoly = {extension};" if extension else ""
    script = (script or f"ring r = {prime}, (a, b, c), ds;") + "ideal i; map shift;\n"
    atoms = ["a", "b", "c", "a^2", "b*c", "c^2", "1", "z*b" if extension else "-b"]
    for _ in range(12 if by_series else 25):
        pool = [f"({' + '.join(random.sample(atoms, random.randint(1, 3)))})" for _ in range(20)]
        text = ", ".join(
            "*".join(random.choices(pool, k=random.randint(1, 3))) for _ in range(random.randint(3, 4))
        )
        for point in solve(text, prime, extension, "a, b, c, z" if extension else "a, b, c"):
            ours.append(point.multiplicity if point.isolated else -1)
            shift = ", ".join(f"{name} + {value}" for name, value in point.values.items())
            script += f"i = {text}; shift = r, {shift}; vdim(std(shift(i)));\n"
    done = subprocess.run(["Singular", "-q"], input=script + "quit;", capture_output=True, text=True)
    assert ours == list(map(int, done.stdout.split()))
    assert {-1, 1, 2} < set(ours)


@pytest.mark.parametrize(
    ("text", "prime", "expected"),
    [
        ("x^3 = 1", 7, {"1": "1", "2": "1", "4": "1"}),
        ("x^3 = 1", 3, {"1": "3"}),
        ("x^100*(x - 1)^37", 2, {"0": "100", "1": "37"}),
        ("x^2 + 1", 7, {}),
        ("x^2 = y^3, y^2 = x^3", LONG, {"0, 0": "4", "1, 1": "1"}),
        ("x^2, x*y, y^2", 5, {"0, 0": "3"}),
        ("x^2*(x - 1), y^3*(x - 1)", 2, {"0, 0": "6", "1, 0": "not isolated", "1, 1": "not isolated"}),
        # Two conjugate lines, whose only point in the field is where they meet.
        ("x^2 + y^2, x^3 + x*y^2", 7, {"0, 0": "not isolated"}),
        ("x^2 + 1, y*w = 1", LONG, {}),
    ],
)
def test_known_cases(text, prime, expected):
    points = solve(text, prime, certify=True)
    assert table(points) == expected
    assert points.degree == sum(int(m) if m.isdigit() else 1 for m in expected.values())
    assert points.proved


def test_a_field_of_64_bits():
    points = solve(
        "(x - z^63 - 1)^2*(x - z), y^2 = x^2*z^2", 2, "z^64 + z^4 + z^3 + z + 1", shown=["y", "x"], timeout=60
    )
    assert list(table(points).items()) == [("z^2, z", "2"), ("z^4 + z^3 + 1, z^63 + 1", "4")]


def test_many_unknowns_modulo_two():
    count = 36
    text = ", ".join(f"x{i}*x{(i + 1) % count} + x{(i + 2) % count} + x{i}^2" for i in range(count))
    expected = set()
    for bits in map(list, product((0, 1), repeat=2)):
        while len(bits) < count + 2:
            bits.append(bits[-2] * bits[-1] ^ bits[-2])
        expected |= {tuple(bits[:count])} if bits[:2] == bits[count:] else set()
    assert {tuple(map(int, point.values.values())) for point in solve(text, 2)} == expected


def test_multiplicity_in_many_unknowns():
    chain = ", ".join(f"x{i + 1} + x{i} + x{i}*x{i + 1}*x0" for i in range(30))
    assert solve(f"{chain}, x30^6 + x0^7", 2)[0].multiplicity == 6
    points = solve(f"{chain}, x30^40", 2)
    assert (points[0].multiplicity, points[0].isolated, points.degree) == (None, None, None)


def test_a_curve_in_a_middling_field():
    assert len(solve("x^2 + y^2 = 1", 1019)) == 1020
    cubic = solve("x^2 = y, x*y = w, y^2 = x*w", 211)
    assert list(table(cubic).items()) == [
        (f"{x}, {x**2 % 211}, {x**3 % 211}", "not isolated") for x in range(211)
    ]


@pytest.mark.parametrize(
    ("text", "prime", "cause"),
    [
        ("x + y + w + v", 3, "27 solutions or more"),
        ("x*y = 1", 101, "limit of 20;"),
        ("vars: x, y\nx = 1", LONG, f"{LONG} solutions or more"),
        ("x*y = 1", LONG, "too many of their values"),
    ],
)
def test_limits(text, prime, cause):
    with pytest.raises(LimitError, match=cause):
        solve(text, prime, max_solutions=20)


def test_only_points_in_the_field_count_towards_the_limit():
    assert len(solve("x^5 = 2, y^5 = x", 7, max_solutions=1)) == 1


@pytest.mark.parametrize(
    ("text", "extension", "shown", "cause"),
    [
        ("x", "z^4 + z^2 + 1", None, r"not irreducible modulo 2: it has the factor z\^2 \+ z \+ 1"),
        ("x", "z*x + 1", None, "exactly one variable"),
        ("x", "2*z + 1", None, "exactly one variable"),
        ("z", "z^2 + z + 1", None, "at least one unknown"),
        ("x", "z^2 + z + 1", ["z"], "cannot be an unknown"),
    ],
)
def test_bad_fields(text, extension, shown, cause):
    with pytest.raises(InputError, match=cause):
        solve(text, 2, extension, shown=shown)


def test_the_rationals_are_no_finite_field():
    with pytest.raises(InputError, match="needs a prime"):
        points_in_field(as_system("x"), Context())


def test_a_wrong_engine_earns_no_proof():
    class Liar(Engine):
        name = "liar"

        def groebner(self, system, context):
            return Basis(system.ring, [system.ring.gens[0] - 1], proved=True)

    registry.register(Liar)
    try:
        assert not solve("x^3 = 1", 7, engine="liar").proved
        with pytest.raises(CheckFailedError, match="wrong basis"):
            solve("x^3 = 1", 7, engine="liar", certify=True)
    finally:
        registry.unregister("liar")


def test_values():
    points = pickle.loads(pickle.dumps(solve("x^3 = 1", 2, "z^2 + z + 1")))
    one, root, square = (point["x"] for point in points)
    x, z = sympy.symbols("x z")
    assert points.to_sympy() == [{x: 1}, {x: z}, {x: z + 1}]
    assert (int(one), one, {one}, points[1][x]) == (1, 1, {1}, root)
    assert one < root < square != 1
    assert one != solve("x = 1", 3)[0]["x"]
    assert repr(points[2]) == "Solution(x = z + 1)"
    with pytest.raises(TypeError, match="not in the prime field"):
        int(root)


def test_output():
    points = solve("x^2*(x - z^2)", 2, "z^3 + z + 1")
    content = points.to_dict()
    assert (content["modulus"], content["extension"], content["degree"]) == (2, "z^3 + z + 1", 3)
    assert content["solutions"][1] == {
        "values": {"x": {"exact": "z**2"}},
        "multiplicity": 1,
        "real": True,
        "isolated": True,
    }
    assert view_of(points).rows()[1][0] == [0, 2, True]
    sentence, listing = view_of(points).report()
    assert sentence.startswith("2 solutions in the field of `2^3` elements with `z^3 + z + 1 = 0`, 3 with")
    assert listing.rows == [["1", "0", "2"], ["2", "z^2", "1"]]
    assert view_of(solve("x^2 + 1", 7)).report()[0] == "No solution in the field of 7 elements (proved)."

"""The built-in plugins pass the suite, and wrong ones do not."""

from dataclasses import replace

import flint
import pytest
from flint import acb, arb, fmpz_poly

from magyari.extensions import registry
from magyari.plugin import (
    Basis,
    Converter,
    CriticalPairs,
    Engine,
    Factorizer,
    ProgramEngine,
    Quotient,
    Rooter,
    Shortcut,
    System,
)
from magyari.testing import ConformanceError, check_plugin, checks
from support.packages import temporary_site

# Engines that are programs take longer, and have tests of their own.
BUILT_IN = [
    entry
    for entry in registry.entries()
    if entry.package and entry.package.name == "magyari" and not isinstance(entry.plugin, ProgramEngine)
]
BASES = {
    "engine": Engine,
    "converter": Converter,
    "factorizer": Factorizer,
    "rooter": Rooter,
    "shortcut": Shortcut,
}


@pytest.mark.parametrize("entry", BUILT_IN, ids=lambda entry: f"{entry.kind}-{entry.name}")
def test_the_built_in_plugins_pass(entry):
    if entry.missing():
        pytest.skip(entry.missing())
    check_plugin(entry.name, entry.kind)


def spoiled(kind, name, method, spoil):
    """A built-in plugin, with the answers of one method passed through `spoil`."""
    good = registry.named(kind, name)
    public = {each: getattr(good, each) for each in dir(good) if not each.startswith("_")}
    methods = {each: staticmethod(value) for each, value in public.items() if callable(value)}
    methods[method] = staticmethod(lambda *arguments: spoil(getattr(good, method)(*arguments)))
    return type("Spoiled", (BASES[kind],), {**methods, "name": "spoiled"})()


def with_polynomials(change):
    return lambda basis: replace(basis, polynomials=change(list(basis), basis.ring))


def with_components(change):
    return lambda answer: replace(answer, components=tuple(change(list(answer.components))))


def transposed_first(quotient):
    first, *rest = map(quotient.matrix, range(len(quotient.variables)))
    matrices = [[dict(enumerate(row)) for row in matrix.tolist()] for matrix in (first.transpose(), *rest)]
    return Quotient.from_matrices(quotient.variables, matrices)


def leak_precision(answer):
    flint.ctx.prec += 1
    return answer


GROEBNER, JANET = ("engine", "buchberger", "groebner"), ("engine", "janet-exact", "janet")
PARAMETRIZE, FACTOR = ("converter", "rur", "convert"), ("factorizer", "flint", "factor")
REAL, COMPLEX = ("rooter", "flint", "real_roots"), ("rooter", "flint", "complex_roots")
LIST, MATRICES = ("shortcut", "closed-form", "solve"), ("shortcut", "operators", "solve")

FAULTS = [
    (GROEBNER, with_polynomials(lambda ps, _: ps[:-1]), "incomplete"),
    (GROEBNER, with_polynomials(lambda _, ring: ring.gens), "larger ideal"),
    (GROEBNER, with_polynomials(lambda _, ring: [ring.gens[0] ** 0]), "larger ideal"),
    (GROEBNER, with_polynomials(lambda ps, ring: [*ps, ps[0] * ring.gens[0]]), "not reduced"),
    (GROEBNER, with_polynomials(lambda ps, _: [*ps[:-1], ps[-1] + ps[0]]), "not reduced"),
    (GROEBNER, lambda basis: Basis(replace(basis.ring, order="lex"), list(basis)), "the basis is in"),
    (GROEBNER, list, "a list in place of a Basis"),
    (GROEBNER, lambda _: 1 / 0, "raised ZeroDivisionError"),
    (
        ("engine", "f4", "quotient"),
        lambda _: Quotient.from_matrices("x", [[{0: 5}]]),
        "as their eigenvalues",
    ),
    (JANET, with_polynomials(lambda ps, ring: [*ps, ps[-1] * ring.gens[0]]), "not the minimal Janet basis"),
    (JANET, with_polynomials(lambda ps, _: [*ps[:-1], ps[-1] + ps[0]]), "tail is not reduced"),
    (PARAMETRIZE, with_components(lambda cs: [replace(c, multiplicity=1) for c in cs]), "multiplicity"),
    (PARAMETRIZE, with_components(lambda cs: cs[1:]), "a solution is missing"),
    (PARAMETRIZE, with_components(lambda cs: cs + cs), "listed twice"),
    (
        PARAMETRIZE,
        with_components(lambda cs: [replace(c, numerators=c.numerators[::-1]) for c in cs]),
        "not a solution",
    ),
    (("converter", "fglm", "convert"), with_polynomials(lambda ps, _: ps[1:]), "incomplete"),
    (("converter", "fglm", "eliminant"), lambda p: p // p.gcd(p.derivative()), "eliminant of x is wrong"),
    (("converter", "fglm", "reorder"), with_polynomials(lambda ps, _: ps[1:]), "incomplete"),
    (FACTOR, lambda pairs: [(factor, 1) for factor, _ in pairs], "multiplicity"),
    (FACTOR, lambda pairs: [(factor**power, 1) for factor, power in pairs], "not an irreducible factor"),
    (FACTOR, lambda pairs: pairs[1:], "is missing"),
    (FACTOR, lambda pairs: [*pairs, (fmpz_poly([2]), 1)], "constant"),
    (REAL, lambda roots: roots[1:], "a root is missing"),
    (REAL, lambda roots: roots[::-1], "overlap or fall"),
    (REAL, lambda roots: [(low, low) for low, _ in roots], "holds 0 roots"),
    (REAL, lambda roots: [(float(low), float(high)) for low, high in roots], "in place of a fmpq"),
    (REAL, leak_precision, "flint.ctx.prec"),
    (COMPLEX, lambda roots: roots[1:], "a root is missing"),
    (COMPLEX, lambda roots: [root.mid() for root in roots], "holds 0 roots"),
    (COMPLEX, lambda roots: [root + acb(0, arb(0, 1e-200)) for root in roots], "not exactly 0"),
    (LIST, lambda answer: replace(answer, solutions=answer.solutions[1:]), "solutions are missing"),
    (LIST, lambda answer: replace(answer, solutions=answer.solutions * 2), "listed twice"),
    (MATRICES, transposed_first, "do not commute"),
    (
        MATRICES,
        lambda q: Quotient.from_matrices(q.variables, [[{}] * q.degree] * len(q.variables)),
        "eigenvalues",
    ),
    (("shortcut", "operators", "applies"), lambda _: False, "applies to none"),
    (("shortcut", "closed-form", "secular"), lambda answer: replace(answer, factors=()), "factors"),
]


@pytest.mark.parametrize(("target", "spoil", "fault"), FAULTS, ids=[f"{t[2]}-{f}" for t, _, f in FAULTS])
def test_a_wrong_plugin_is_caught(target, spoil, fault):
    assert any(fault in (check.fault() or "") for check in checks(spoiled(*target, spoil), target[0]))


def test_an_engine_that_trusts_one_prime_is_caught():
    class Trusting(Engine):
        name, fields = "trusting", ("rationals",)

        def groebner(self, system, context):
            kept = [{m: c for m, c in p.terms() if c.p % 2147483647} for p in system.polynomials]
            truncated = System(system.ring, [system.ring.polynomial(terms) for terms in kept])
            return registry.named("engine", "buchberger").groebner(truncated, context)

    with pytest.raises(ConformanceError, match="unlucky primes"):
        check_plugin(Trusting())


def test_the_command(cli, tmp_path):
    passed = cli("plugins", "check", "flint", "--json")
    assert (passed.status, passed.json["passed"]) == (0, True)
    assert {check["kind"] for check in passed.json["checks"]} == {"factorizer", "rooter"}
    with temporary_site(tmp_path) as site:
        site.install_engine("lazy", "print('noise'); return Basis(system.ring, system.polynomials)")
        failed = cli("plugins", "check", "lazy")
    assert failed.status == 1
    assert failed.out.startswith("FAILED engine: circle and hyperbola, degrevlex: the basis is incomplete")
    assert cli("plugins", "check", "nonesuch").status == 2
    assert "unknown kind" in cli("plugins", "check", "flint", "--kind", "solver").err


@pytest.mark.parametrize("highest", [8, 12, 30])
def test_an_engine_that_stops_at_some_degree_fails(highest, monkeypatch):
    keep = CriticalPairs.add

    def dropping(self, lead):
        keep(self, lead)
        self.pending = [pair for pair in self.pending if sum(pair.lcm) <= highest]

    monkeypatch.setattr(CriticalPairs, "add", dropping)
    assert any(check.fault() for check in checks("buchberger") if check.name.endswith("degrevlex"))

"""magyari inside somebody's program: threads, time-outs, pickles and SymPy's symbols."""

import os
import pickle
import signal
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction
from functools import partial

import flint
import pytest
import sympy

import magyari
from magyari.extensions import registry
from magyari.plugin import Context, Engine, Factorizer, isolated, precision
from magyari.runtime.settings import Settings
from support.packages import temporary_site
from support.runs import PATIENCE, run_python

CLOSE_ROOTS = "x^60 - 2*(10^20*x - 1)^2"


def test_threads_keep_their_precision():
    shared = magyari.solve("x^5 - x - 1", complex=True)

    def work(n):
        root = magyari.solve([f"x^3 = {n}*y", "y^3 = 2"], complex=True)[0]["x"]
        digits = [solution["x"].approximation(20 + 40 * n) for solution in shared]
        return root.to_arb(300).rel_accuracy_bits() >= 990, root.decimal(60), digits

    before, interval = flint.ctx.prec, sys.getswitchinterval()
    sys.setswitchinterval(1e-5)
    try:
        with ThreadPoolExecutor(6) as threads:
            together = list(threads.map(work, range(1, 19)))
    finally:
        sys.setswitchinterval(interval)
    shared = magyari.solve("x^5 - x - 1", complex=True)
    assert together == list(map(work, range(1, 19)))
    assert all(accurate for accurate, _, _ in together)
    assert flint.ctx.prec == before


def test_a_plugin_may_use_threads_inside_a_precision():
    def bits(_):
        with precision(99):
            return flint.ctx.prec

    with precision(70):
        assert Context(Settings(jobs=2)).map(bits, range(4)) == [99] * 4


def test_first_calls_from_threads_leave_the_output_alone(tmp_path):
    with temporary_site(tmp_path) as site:
        site.install_engine("slow", attributes="import time; print('loading'); time.sleep(0.3)")
        done = run_python("""
            import sys, threading, time, magyari
            threads = [threading.Thread(target=lambda: magyari.solve("x^2 = 2")) for _ in range(6)]
            for thread in threads: thread.start()
            while any(thread.is_alive() for thread in threads): print("host"); time.sleep(0.02)
            assert sys.stdout is sys.__stdout__
        """)
    assert (set(done.stdout.split()), done.stderr) == ({"host"}, "loading\n")


def test_the_stand_in_for_stdout_outlives_the_loading_of_a_plugin(tmp_path):
    with temporary_site(tmp_path) as site:
        site.install_engine("watching", attributes="import sys, weakref; sys.seen = weakref.ref(sys.stdout)")
        run_python("""
            import gc, sys, magyari
            magyari.solve("x^2 = 2")
            gc.collect()
            assert sys.seen() not in (None, sys.stdout)
        """)


@pytest.mark.parametrize(
    ("equations", "settings"),
    [
        ("x^3 - 2*(10^900*x - 1)^2", {"complex": True}),
        (CLOSE_ROOTS, {"complex": True}),
        (
            [f"x{i}^3 + (x0 + 2*x1 + 3*x2 + 5*x3 + 7*x4 + 9*x5 + {i})^4" for i in range(6)],
            {"engine": "sympy"},
        ),
    ],
)
def test_the_time_out_holds_in_any_call(company, equations, settings):
    with pytest.raises(magyari.TimeLimitError):
        magyari.solve(equations, timeout=0.4, **settings)


def test_a_run_with_a_time_out_gives_the_same_answer_and_its_progress(company):
    stages = set()
    found = magyari.solve("x^3 = 2, y = x^2", timeout=PATIENCE, progress=lambda stage, _: stages.add(stage))
    assert found[0]["y"] == magyari.solve("y^3 = 4")[0]["y"]
    assert {"basis", "roots"} <= stages
    assert found.record.plugins["engine"] == "f4"


def test_isolation_beside_threads_takes_closures_and_reports_crashes(company, capsys):
    offset = flint.fmpz_poly([1, 2])
    assert isolated(lambda: (offset + 1, print("hello", file=sys.stderr)), Context())[0] == offset + 1
    assert capsys.readouterr().err == "hello\n"
    with pytest.raises(magyari.CheckFailedError, match="crashed"):
        isolated(lambda: os.kill(os.getpid(), signal.SIGUSR1), Context())
    lock = threading.Lock()  # cannot be pickled
    assert isolated(lambda: lock.locked(), Context()) is False


def test_a_sweep_knows_the_plugins_of_its_script(company, tmp_path):
    @magyari.register
    class Local(Factorizer):
        name = "local"

        def factor(self, polynomial, context):
            return polynomial.factor()[1]

    try:
        (result,) = magyari.sweep([magyari.Oscillator(1, 3)], tmp_path, factorizer="local", jobs=2)
    finally:
        registry.unregister("local")
    assert result.document["plugins"]["factorizer"] == "local"


def test_ctrl_c_stops_flint():
    run_python("""
        import os, signal, sys, magyari
        signal.signal(signal.SIGALRM, signal.default_int_handler)
        def arm(stage, detail):
            if stage == "roots": signal.setitimer(signal.ITIMER_REAL, 0.5)
        try: magyari.solve("x^60 - 2*(10^200*x - 1)^2", complex=True, progress=arm)
        except KeyboardInterrupt: sys.exit()
        sys.exit(1)
    """)


def test_results_can_be_pickled_after_use():
    states = magyari.states("x^6+2x^4-14x^2", 1)
    spectrum = magyari.Oscillator(2, 3, 3, (1, 2, 1)).spectrum(complex=True)
    series = magyari.Oscillator(4, 2, alpha=(0, 0, 0, 0, 1)).series(1)
    basis = magyari.groebner("x^2 - y, x*y - 1")
    others = (
        magyari.states("x^6 - 8x^2", 1),
        magyari.states("w^2 r^2/4 + 1/r", 3, solve_for="w", where="w > 0", N=[4, 7]),
        magyari.states("a x^6 + c x^2", 1, N=[1]),
        magyari.states("sin(x)^2 - 5cos(x)", 1),
        magyari.ode("y'' - 2x^3 y' + (6x^2 + a x + b) y", 3),
        magyari.ode("x^2 y'' + (x^3 + 1) y' + (a x^2 + b x + sqrt(2) c) y + y'''", 3),
        magyari.levels("x^6 - 7x^2", 1, count=2, expect=[2]),
        magyari.levels("-4/cosh(x)^2", 1, count=1),
        magyari.Oscillator(2, 3, 3, (1, 2, 1)).spectrum(shortcut="bethe"),
    )
    for result in (states, spectrum, series, basis, *others):
        shown = result._repr_html_()
        assert pickle.loads(pickle.dumps(result))._repr_html_() == shown
    again = pickle.loads(pickle.dumps(spectrum))
    assert again[0].coefficients[2].decimal(200) == spectrum[0].coefficients[2].decimal(200)


@pytest.mark.parametrize("timeout", [None, PATIENCE])
def test_answers_use_the_callers_symbols(timeout):
    real, indexed = sympy.Symbol("x", real=True), sympy.IndexedBase("a")[1, 2]
    first, second = sympy.Dummy("d"), sympy.Dummy("d")
    equations = [real**2 - 2, indexed - real, first - 3, second - first - 1]
    for variables in (None, [second, indexed, first, real]):
        solution = magyari.solve(equations, variables, timeout=timeout)[1]
        assert [equation.subs(solution.to_sympy()) for equation in equations] == [0] * 4
        assert (solution[first], solution[second], solution[indexed]) == (3, 4, solution[real])
    assert set().union(*(p.free_symbols for p in magyari.groebner(equations).to_sympy())) >= {
        real,
        indexed,
        first,
        second,
    }
    assert magyari.solve("x = 2", [real]).to_sympy() == [{real: 2}]
    assert magyari.states(real**2, 1)[0].wave_function.to_sympy() == sympy.exp(-(real**2) / 2)


@pytest.mark.parametrize("number", [0.1 + 0.2, 0.1, 1 / 3, 5e-324, 1.2345678901234567e300])
def test_a_float_keeps_its_digits(number):
    x, exact = sympy.Symbol("x"), Fraction(repr(number))
    assert magyari.solve(x - number)[0][x] == exact
    assert magyari.Oscillator(1, 1, alpha=[sympy.Float(number), 1]).alpha[0] == flint.fmpq(
        *exact.as_integer_ratio()
    )
    assert magyari.states(x**2 + number, 1)[0].energy == exact + 1


def test_a_long_float_is_the_decimal_that_it_was_made_from():
    x, text = sympy.Symbol("x"), "0.123456789012345678901234567891"
    assert magyari.solve(x - sympy.Float(text))[0][x] == Fraction(text)


@pytest.mark.parametrize(
    ("keyword", "advice"),
    [("certfy", "did you mean 'certify'"), ("digits", "decimal"), ("dict", "settings of a run")],
)
def test_an_unknown_keyword(keyword, advice):
    calls = [partial(magyari.solve, "x"), partial(magyari.groebner, "x"), partial(magyari.states, "x^2", 1)]
    for call in [*calls, magyari.Oscillator(1, 2).spectrum]:
        with pytest.raises(magyari.InputError, match=advice) as caught:
            call(**{keyword: 1})
        assert isinstance(caught.value, TypeError)


def test_an_exception_names_its_plugin_unless_it_is_the_callers(cli, tmp_path):
    @magyari.register
    class Faulty(Engine):
        name = "faulty"

        def groebner(self, system, context):
            context.report("about to fail")
            return {}["key"]

    (tmp_path / "system").write_text("x = 1")
    try:
        outcome = cli("solve", tmp_path / "system", "--engine", "faulty")
        with pytest.raises(ZeroDivisionError):
            magyari.solve("x", engine="faulty", progress=lambda _, detail: detail and 1 / 0)
    finally:
        registry.unregister("faulty")
    assert outcome.status == 1
    assert "the engine faulty failed with KeyError: 'key'" in outcome.err

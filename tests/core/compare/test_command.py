"""`magyari compare` from end to end. Every run is a process, so the cases are few and tiny."""

import shlex

import pytest

from magyari.compare import contest
from magyari.compare.runs import ProcessTrial
from support import DATA
from support.packages import fake_program, needs_engine, temporary_site

LOSES_SOLUTIONS = "return reference_basis(System(system.ring, [*system.polynomials, system.ring.gens[-1]]))"


@pytest.fixture
def compare(cli):
    """Whole processes unless the line names a measure: timing the work takes further processes."""
    usual = ("--measure=process", "--repeats=1", "--json")
    return lambda line, *more: cli("compare", *usual, *line.split(), *more)


@pytest.fixture
def site(tmp_path):
    with temporary_site(tmp_path) as site:
        yield site


def column(outcome, key):
    return {run["contestant"]: run[key] for run in outcome.json["runs"]}


def test_a_model_in_both_formulations_and_by_a_shortcut(compare, tmp_path):
    page = tmp_path / "a report.html"
    outcome = compare(
        "-q 2 -N 3 --engine janet --formulation recurrence,bilinear --shortcut operators", "--html", page
    )
    assert (outcome.status, outcome.json["agree"], outcome.json["schema"]) == (0, True, 1)
    assert column(outcome, "answer") == dict.fromkeys(["janet", "janet bilinear", "operators"], "2 solutions")
    janet, bilinear, operators = outcome.json["runs"]
    assert (janet["plugins"]["engine"], operators["plugins"]["shortcut"]) == ("janet", "operators")
    assert janet["statistics"] != bilinear["statistics"]
    assert sum(janet["stages"].values()) == pytest.approx(janet["seconds"])
    assert (janet["ranked_seconds"], janet["work_seconds"]) == (janet["seconds"], None)
    assert janet["peak_bytes"] > 10**7
    assert "Checked against the closed form: 1 of 1" in page.read_text()
    assert shlex.split(outcome.json["command"])[-3:] == ["--html", str(page), "--json"]


def test_work_is_ranked_unless_another_measure_is_named(cli):
    content = cli("compare", "-q", 2, "-N", 3, "--engine", "janet", "--repeats", 1, "--json").json
    (run,), (standing,) = content["runs"], content["ranking"]
    assert (content["measure"], standing["solved"], standing["score"]) == ("work", 1, 1)
    assert run["work_seconds"] == run["ranked_seconds"] == sum(run["work_stages"].values())
    assert set(run["stages"]) - set(run["work_stages"]) == {"wave functions", "start-up and output"}


def test_secular_polynomials_at_finite_dimension(compare):
    outcome = compare("-q 1 -N 3 --dimension 3 --alpha=-1/2,1 -L 1 --task secular --engine janet,default")
    assert column(outcome, "answer") == {"janet": "degree 3", "default": "degree 3"}
    assert column(outcome, "agrees") == {"janet": True, "default": True}


@needs_engine("msolve")
@pytest.mark.parametrize("name", ["mixed_multiplicity", "tiny_gap", "curve_and_points"])
def test_msolves_own_solver_agrees(compare, name):
    outcome = compare("--engine default,msolve-alone", DATA / "systems" / f"{name}.txt")
    assert column(outcome, "agrees") == {"default": True, "msolve-alone": True}
    assert outcome.json["baseline"] == "msolve-alone"
    assert outcome.json["versions"]["msolve"][0].isdigit()


@needs_engine("msolve")
@needs_engine("singular")
@pytest.mark.parametrize("options", ["", "--modulus 1073741827", "--order lex"])
def test_bases_of_bare_programs_agree(compare, options):
    outcome = compare(f"katsura3 --task basis --engine default,msolve-alone,singular-alone {options}")
    by_msolve = None if "lex" in options else True
    assert column(outcome, "agrees") == {"default": True, "msolve-alone": by_msolve, "singular-alone": True}


def test_a_program_repeats_its_fastest_variant(compare, tmp_path, monkeypatch):
    log = tmp_path / "log"
    source = f"""
    if "-l" in sys.argv:
        print(sys.argv[-1], file=open({str(log)!r}, "a"))
        if sys.argv[-1] == "2":
            sys.exit(1)
        open("output.ms", "w").write("[-1]:")
    """
    monkeypatch.setenv("MAGYARI_MSOLVE", str(fake_program(tmp_path, source)))
    (run,) = compare("katsura2 --engine msolve-alone --repeats 3").json["runs"]
    assert log.read_text().split() == ["44", "2", "44", "44"]
    assert (len(run["times"]), run["detail"][-5:], run["agrees"]) == (3, "-l 44", None)


def test_the_odd_one_out_is_named_even_against_a_majority(compare, site):
    site.install_engine("wrong", LOSES_SOLUTIONS)
    site.install_engine("copycat", LOSES_SOLUTIONS)
    outcome = compare("katsura3 --engine wrong,copycat,janet")
    assert (outcome.status, outcome.json["agree"]) == (1, False)
    assert column(outcome, "agrees") == {"wrong": False, "copycat": False, "janet": True}
    assert outcome.err == "magyari: the answers disagree; look at wrong, copycat\n"


def test_the_closed_form_catches_a_lone_contestant(cli, site):
    shifted = "system.polynomials[0].compose(system.ring.gens[0] + 1)"
    site.install_engine("wrong", f"return Basis(system.ring, [{shifted}])")
    outcome = cli(
        "compare", "-q", 1, "-N", 3, "--task", "secular", "--engine=wrong", "--repeats=1", "--measure=process"
    )
    assert outcome.status == 1
    assert outcome.out.startswith("DISAGREEMENT on q=1 N=3: wrong differs from the closed form")


def test_an_answer_that_magyari_itself_rejects_is_a_disagreement(compare, site):
    site.install_engine("wrong", LOSES_SOLUTIONS)
    site.install_engine("empty", "return Basis(system.ring, [])")
    outcome = compare("-q 1 -N 3 --engine wrong,empty")
    assert (outcome.status, outcome.json["agree"]) == (1, False)
    assert column(outcome, "status") == {"wrong": "rejected", "empty": "rejected"}


def test_a_failing_peer_is_a_crash(compare, tmp_path, monkeypatch):
    monkeypatch.setenv("MAGYARI_MSOLVE", str(fake_program(tmp_path, "sys.exit(2)")))
    outcome = compare("katsura2 --engine msolve")
    assert (outcome.status, column(outcome, "status")) == (0, {"msolve": "crash", "msolve-alone": "crash"})


def test_a_failure_is_a_row(compare, site):
    site.install_engine("raises", "raise RuntimeError('no luck')")
    site.install_engine("dies", "__import__('os').abort()")
    site.install_engine("greedy", "return [b'1' * 300_000_000, __import__('time').sleep(60)]")
    site.install_engine("modular", attributes="fields = ('prime fields',)")
    outcome = compare("katsura3 --engine raises,dies,greedy,modular,buchberger --memory 200")
    assert outcome.status == 0
    assert list(column(outcome, "status").values()) == ["crash", "crash", "memory", "unsupported", "ok"]
    assert "no luck" in column(outcome, "detail")["raises"]
    run, larger = compare("cyclic9..10 --engine buchberger --timeout 0.2").json["runs"]
    assert (run["status"], run["seconds"], larger["status"]) == ("timeout", None, "skipped")


def test_repeats_interleave_and_an_interrupt_keeps_what_is_done(compare, monkeypatch):
    calls = []

    def trial(timer):
        if timer.problem.name == "eco4":
            raise KeyboardInterrupt
        calls.append(timer.contestant.name)
        return ProcessTrial("timeout" if timer.contestant.name == "sympy" else "ok", seconds=len(calls))

    monkeypatch.setattr(contest.Timer, "__call__", trial)
    outcome = compare("eco3..4 --engine janet,sympy,buchberger --repeats 3")
    assert calls == ["janet", "sympy", "buchberger", "janet", "buchberger", "janet", "buchberger"]
    assert column(outcome, "seconds") == {"janet": 4, "sympy": None, "buchberger": 5}
    assert (outcome.status, outcome.json["complete"]) == (130, False)


@pytest.mark.parametrize(
    ("problems", "slow", "skipped"),
    [
        ("-q 2..4 -N 3..5", "q=3 N=4", ["q=3 N=5", "q=4 N=4", "q=4 N=5"]),
        ("eco4,3,5 noon6", "eco4", ["eco5"]),
        ("case1.txt case2.txt case3.txt other4.txt", "case1.txt", ["case3.txt"]),
    ],
)
def test_a_time_out_skips_only_larger_cases(compare, monkeypatch, tmp_path, problems, slow, skipped):
    monkeypatch.chdir(tmp_path)
    for name, text in {"case1": "x", "case2": "x", "case3": "x, y", "other4": "x, y"}.items():
        (tmp_path / f"{name}.txt").write_text(text)

    def trial(timer):
        is_slow = (timer.contestant.name, timer.problem.name) == ("sympy", slow)
        return ProcessTrial("timeout" if is_slow else "ok", seconds=1)

    monkeypatch.setattr(contest.Timer, "__call__", trial)
    content = compare(f"{problems} --engine sympy,buchberger").json
    passed = [run for run in content["runs"] if run["status"] == "skipped"]
    assert [(run["contestant"], run["problem"]) for run in passed] == [("sympy", name) for name in skipped]
    assert all(slow in run["detail"] for run in passed)
    first, second = content["ranking"]
    assert (first["contestant"], first["solved"] - second["solved"]) == ("buchberger", 1 + len(skipped))


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("", "nothing to compare"),
        ("katsura", "neither a file nor a family"),
        ("katsura1", "2 to 64 variables"),
        ("katsura5..3", "is empty"),
        ("absent.ms", "absent.ms"),
        ("-q 2", "both -q and -N"),
        ("-q 0..2 -N 2", "q must be"),
        ("-q 1..999 -N 1..999", "more than"),
        ("eco3 --engine nonesuch", "unknown engine"),
        ("eco3 --engine janet-alone", "no program of its own"),
        ("eco3 --shortcut operators", "need a model"),
        ("-q 1 -N 2 --formulation cubic", "unknown formulation"),
        ("eco3 --task secular", "only models"),
        ("eco3 --task sing", "unknown task"),
        ("eco3 --task basis --rooter flint", "no rooter takes part"),
        ("eco3 --task basis --modulus 4", "must be a prime"),
        ("eco3 --modulus 7", "need --task basis"),
        ("eco3 --repeats 0", "--repeats"),
        ("eco3 --memory nan", "--memory"),
        ("eco3 --timeout 0", "time-out"),
        ("eco3 --baseline nobody", "not a contestant"),
        ("eco3 --csv", "choose one"),
        ("eco3 --latex", "choose one"),
        ("eco3 --measure luck", "unknown measure"),
        ("eco3 --involutive", "needs --task basis"),
        ("eco3 --division nonesuch", "division"),
        ("eco3 --html absent/report.html", "cannot write"),
        ("input.txt --html input.txt", "would overwrite"),
    ],
)
def test_bad_requests_fail_before_any_run(compare, monkeypatch, tmp_path, line, cause):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "input.txt").write_text("x - 1")
    monkeypatch.delattr(contest.Timer, "__call__")
    outcome = compare(line)
    assert (outcome.status, outcome.out, outcome.err.count("\n")) == (2, "", 1)
    assert cause in outcome.err


def test_a_count_that_an_engine_does_not_keep_is_blank(cli):
    """`f4` drops pairs without counting them. The proof runs `f4`, but that is not the contestant's work."""
    line = "compare noon2 --task basis --engine f4,janet,sympy --certify --repeats 1 --measure process"
    table = (
        cli(*line.split(), "--markdown")
        .out.partition("Statistics of the engines")[2]
        .partition("All runs")[0]
    )
    head, _, *rows = ([cell.strip() for cell in row.split("|")] for row in table.splitlines() if "|" in row)
    hits = {row[head.index("contestant")]: row[head.index("criterion hits")] for row in rows}
    assert (list(hits), hits["f4"], hits["janet"].isdigit()) == (["f4", "janet"], "", True)

"""Each refusal that names an option is followed, and then the answer is right."""

import pytest

import magyari
from magyari.extensions import registry
from magyari.plugin import Engine
from support.packages import fake_program

ONCE = ["--repeats", 1, "--measure", "process", "--json"]
# x^6 - 11 x^2 has the exact levels -8, 0 and 8.
SEXTIC = "-q 1 -N 3 --dimension 1 --alpha 0,1"


@pytest.fixture(autouse=True)
def files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "roots").write_text("x^3 = 2")
    (tmp_path / "residues").write_text("x\n7\nx^2 - 2\n")


def assert_refused(cli, line, advice, status=2):
    outcome = cli(*line.split())
    assert (outcome.status, advice in outcome.err) == (status, True), outcome.err


@pytest.mark.parametrize(
    ("refusals", "followed", "answer"),
    [
        (
            {"": "such as katsura6", "katsura": "such as katsura6"},
            "katsura6 --engine default --complex",
            "32 solutions",
        ),
        (
            {
                "-q 1": "both -q and -N",
                "roots --formulation bilinear": "needs a model: -q and -N",
                "roots --task secular": "takes only models",
            },
            "-q 1 -N 3 --formulation bilinear --task secular --engine f4",
            "degree 3",
        ),
        (
            {"roots --shortcut operators": "need a model: -q and -N"},
            f"{SEXTIC} --shortcut operators",
            "3 solutions",
        ),
        (
            {
                "roots --order lex": "need --task basis",
                "roots --modulus 7": "need --task basis",
                "roots --involutive": "needs --task basis",
                "residues": "needs --task basis",
                "residues --task basis --modulus 5": "is modulo 7",
            },
            "residues --task basis --order lex --modulus 7 --involutive --engine f4",
            "1 polynomial",
        ),
        (
            {"roots --task basis --complex": "needs --task solve"},
            "roots --task solve --complex --engine f4",
            "3 solutions",
        ),
        (
            {"roots --engine sympy --division thomas": "leave out --engine"},
            "roots --division thomas",
            "1 solution",
        ),
    ],
)
def test_compare(cli, refusals, followed, answer):
    for line, advice in refusals.items():
        assert_refused(cli, f"compare {line}", advice)
    (run,) = cli("compare", *followed.split(), *ONCE).json["runs"]
    assert (run["status"], answer in run["answer"]) == ("ok", True), run["answer"]


def test_compare_advises_no_option_that_it_lacks(cli):
    (run,) = cli("compare", "-q", 5, "-N", 40, "--task", "basis", "--engine", "f4", *ONCE).json["runs"]
    assert (run["status"], run["detail"].endswith("more than the limit of 20000")) == ("limit", True)


def test_sweep(cli, tmp_path):
    for line, advice in {
        "": "such as -q 2 -N 2..9",
        "-N 3": "both -q and -N",
        "roots --plot p.svg": "needs -q, -N, --dimension, such as 1..20, and --alpha",
        "-q 1 -N 3 --alpha 0,1 --plot p.svg": "needs --dimension, such as 1..20\n",
        "-q 1..2 -N 3 --dimension 1 --alpha 0,1": "one --alpha for each q",
    }.items():
        assert_refused(cli, f"sweep --out out {line}", advice)
    assert cli("sweep", "--out", "large", "-q", 2, "-N", "2..3").status == 0
    assert [result.document["degree"] for result in magyari.load("large")] == [3, 6]
    line = "sweep --out out -q 1..2 -N 3 --dimension 1 --alpha 0,1 --alpha 0,0,1 --plot p.svg"
    assert cli(*line.split()).status == 0
    assert [level["E"].exact for level in magyari.load("out")[0].solutions] == ["-8", "0", "8"]
    assert "<svg" in (tmp_path / "p.svg").read_text()


@pytest.mark.parametrize(
    ("wrong", "advice", "status", "followed"),
    [
        ("--max-solutions 2", "--max-solutions lifts the limit", 4, "--max-solutions 3"),
        ("--engine f4 --shortcut operators", "name one of them", 2, "--engine f4"),
        ("--division janet --shortcut operators", "name one of them", 2, "--division janet"),
        ("--engine nonesuch", "the engines are buchberger", 2, "--engine buchberger"),
    ],
)
def test_the_settings_of_a_run(cli, wrong, advice, status, followed):
    assert_refused(cli, f"spectrum {SEXTIC} {wrong}", advice, status)
    found = cli("spectrum", *SEXTIC.split(), *followed.split(), "--json").json
    assert [level["values"]["E"]["exact"] for level in found["solutions"]] == ["-8", "0", "8"]


@pytest.mark.parametrize("option", ["--converter fglm", "--factorizer flint"])
def test_symbols_and_later_stages(cli, option):
    line = "secular -q 1 -N 2 --alpha 0,1 --json --dimension"
    assert_refused(cli, f"{line} D {option}", f"leave out {option.split()[0]}, or give numbers")
    assert cli(*f"{line} D".split()).json["coefficients"] == ["-8*D", "0", "1"]
    assert list(map(int, cli(*f"{line} 3 {option}".split()).json["coefficients"])) == [-24, 0, 1]


def test_keywords():
    with pytest.raises(magyari.InputError, match="did you mean 'certify'"):
        magyari.solve("x^2 = 2", certfy=True)
    with pytest.raises(magyari.InputError, match=r"value.decimal\(50\)"):
        magyari.solve("x^2 = 2", digits=50)
    found = magyari.solve("x^2 = 2", certify=True)
    assert (found.proved, found[1]["x"].decimal(50)) == (
        True,
        "1.4142135623730950488016887242096980785696718753769",
    )


def test_the_path_of_a_program(cli, tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", "")
    monkeypatch.delenv("MAGYARI_MSOLVE", raising=False)
    assert_refused(cli, "basis x=0 --engine msolve", "set MAGYARI_MSOLVE to its path")
    monkeypatch.setenv(
        "MAGYARI_MSOLVE", str(fake_program(tmp_path, "open('output.ms', 'w').write('[1*x1^1]:')"))
    )
    assert cli("basis", "x = 0", "--engine", "msolve", "--json").json["basis"] == ["x"]


def test_the_debug_switch_shows_where(cli, monkeypatch):
    @magyari.register
    class Faulty(Engine):
        name = "faulty"

        def groebner(self, system, context):
            return 1 / 0

    try:
        assert_refused(cli, "solve roots --engine faulty", "MAGYARI_DEBUG=1 shows where", 1)
        monkeypatch.setenv("MAGYARI_DEBUG", "1")
        with pytest.raises(magyari.CheckFailedError) as caught:
            cli("solve", "roots", "--engine", "faulty")
    finally:
        registry.unregister("faulty")
    assert caught.value.__cause__.__traceback__.tb_next.tb_next.tb_frame.f_code.co_name == "groebner"

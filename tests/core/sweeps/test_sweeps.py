import csv
import json
import multiprocessing
import os
import resource
import shutil
from concurrent.futures import ProcessPoolExecutor

import pytest

import magyari
from magyari import Oscillator
from magyari.extensions import registry
from magyari.runtime.context import Context
from magyari.sweeps import storage
from magyari.sweeps.results import sweep_figure
from support import DATA
from support.runs import CRASH, FAULT, KILLED, STUCK, Moody, finish, program, square_root_file

SEXTIC = Oscillator(1, 3, 1, "0,1")  # x^6 - 11 x^2, with the levels -8, 0 and 8


def computed(results):
    return [result.seconds is not None for result in results]


def energies(result):
    return [float(solution["E"]) for solution in result.solutions]


def summary(folder):
    with (folder / "summary.csv").open(encoding="utf-8") as file:
        return list(csv.DictReader(file))


def test_a_file_holds_what_spectrum_prints_and_loads_back(cli, tmp_path):
    model = ["-q", 1, "-N", 3, "--dimension", 1, "--alpha", "0,1"]
    assert cli("sweep", *model, "--out", tmp_path).status == 0
    (result,) = magyari.load(tmp_path)
    assert cli("spectrum", *model, "--json").json.items() <= json.loads(result.path.read_text()).items()
    assert (result.oscillator, energies(result)) == (SEXTIC, [-8, 0, 8])
    (row,) = summary(tmp_path)
    assert [row[key] for key in ("status", "N", "real", "lowest_energy")] == ["solved", "3", "3", "-8"]


def test_only_what_is_missing_is_computed(cli, tmp_path):
    cli("sweep", "-q", 2, "-N", "9,11", "--out", tmp_path)
    again = cli("sweep", "-q", 2, "-N", "9..10", "--out", tmp_path, "--json", "--jobs", 2).json
    assert (again["computed"], again["kept"], again["failed"]) == (1, 1, 0)
    assert [(row["N"], row["degree"]) for row in summary(tmp_path)] == [
        ("9", "45"),
        ("10", "55"),
        ("11", "66"),
    ]


def test_ranges(cli, tmp_path):
    ranges = [
        "-q",
        "1..2",
        "-N",
        1,
        "--dimension",
        "1,5/2",
        "-L",
        "1..2",
        "--alpha",
        "0,1",
        "--alpha",
        "0,0,1",
    ]
    rows = csv.DictReader(cli("sweep", *ranges, "--out", tmp_path, "--csv").out.splitlines())
    waves = [("1", "1"), ("5/2", "1"), ("5/2", "2")]
    assert [(row["q"], row["dimension"], row["L"]) for row in rows] == [(q, *w) for q in "12" for w in waves]


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("", "give files"),
        ("-q 2", "both -q and -N"),
        ("-q 0..1 -N 2", "q must be"),
        ("-q 1 -N 5..2", "empty"),
        ("-q 1..2 -N 2 --dimension 3 --alpha 0,1", "q = 2 takes 3 alphas"),
        ("-q 1..2 -N 2 --alpha 0,1 --alpha 0,0,1 --alpha 0,0,0,1", "not in the range"),
        ("-q 1 -N 2 --dimension 1 -L 2 --alpha 0,1", "on the line"),
        ("-q 1 -N 2 --dimension x --alpha 0,1", "--dimension"),
        ("-q 1..9000 -N 1..9000", "more than"),
        ("-q 1 -N 2 --engine nothing", "unknown engine"),
        ("-q 1 -N 2 --jobs 0", "jobs must be"),
        ("-q 1 -N 2 --plot levels.png", "needs --dimension"),
    ],
)
def test_bad_requests_write_nothing(cli, tmp_path, arguments, cause):
    outcome = cli("sweep", *arguments.split(), "--out", tmp_path / "out")
    assert (outcome.status, outcome.err.count("\n"), os.listdir(tmp_path)) == (2, 1, [])
    assert cause in outcome.err


def test_the_folder_is_a_file(cli, tmp_path):
    outcome = cli("sweep", "-q", 1, "-N", 2, "--out", square_root_file(tmp_path, 2))
    assert (outcome.status, "not a folder" in outcome.err) == (2, True)


def test_a_changed_file_is_solved_again_and_the_old_result_kept(tmp_path):
    path, out = square_root_file(tmp_path, 4), tmp_path / "out"
    magyari.sweep(path, out)
    path.write_text("# the same\nx*x = 4")
    assert computed(magyari.sweep(path, out)) == [False]
    path.write_text("x^2 - 9")
    (result,) = magyari.sweep(path, out)
    assert [solution["x"].exact for solution in result.solutions] == ["-3", "3"]
    assert magyari.load(result.path.with_suffix(".old"))[0].solutions[1]["x"].exact == "2"
    path.unlink()
    assert magyari.sweep(path, out)[0].status == "failed"


@pytest.mark.parametrize("change", [{"digits": 30}, {"complex": True}, {"engine": "buchberger"}])
def test_a_changed_request_is_solved_again(tmp_path, change):
    magyari.sweep(SEXTIC, tmp_path)
    assert computed(magyari.sweep(SEXTIC, tmp_path, seed=5, timeout=50)) == [False]
    assert computed(magyari.sweep(SEXTIC, tmp_path, **change)) == [True]


def test_certify_takes_only_a_proved_result(tmp_path):
    (result,) = magyari.sweep(SEXTIC, tmp_path)
    storage.write_result(result.path, result.document | {"guarantee": "probable"})
    assert computed(magyari.sweep(SEXTIC, tmp_path, certify=True)) == [True]
    assert computed(magyari.sweep(SEXTIC, tmp_path, certify=True)) == [False]


def test_a_file_under_the_wrong_name_is_no_answer(tmp_path):
    first, second = magyari.sweep([SEXTIC, Oscillator(1, 3, 1, "1,1")], tmp_path)
    shutil.copy(second.path, first.path)
    assert energies(magyari.sweep(SEXTIC, tmp_path)[0]) == [-8, 0, 8]


@pytest.mark.parametrize(
    "spoil", [lambda data: data[:200], lambda data: data.replace(b'"-8"', b'"-9"'), lambda data: b"[]"]
)
def test_a_damaged_file_is_named_and_computed_again(tmp_path, capsys, spoil):
    path = magyari.sweep(SEXTIC, tmp_path)[0].path
    whole = path.read_bytes()
    path.write_bytes(spoil(whole))
    with pytest.raises(magyari.InputError, match="damaged"):
        magyari.load(path)
    with pytest.raises(magyari.CheckFailedError, match="no result"):
        energies(magyari.load(tmp_path).failures[0])
    magyari.sweep(SEXTIC, tmp_path)
    assert f"{path} is damaged" in capsys.readouterr().err
    assert path.read_bytes() == whole


def test_a_later_format_is_left_alone(tmp_path):
    (result,) = magyari.sweep(SEXTIC, tmp_path)
    later = storage.write_result(result.path, result.document | {"format_version": 2})
    with pytest.raises(magyari.InputError, match="newer magyari"):
        magyari.sweep(SEXTIC, tmp_path)
    assert json.loads(result.path.read_text()) == later


def test_the_sample_of_format_1_opens():
    (result,) = magyari.load(DATA / "samples" / "sweep-1.json")
    assert result.oscillator == Oscillator(1, 2, 1, "0,1")
    low, high = result.solutions[1]["E"].interval
    assert (low**2 < 8 < high**2, result.solutions[1]["E"].exact) == (True, "2*sqrt(2)")


def test_each_kind_of_failure_costs_one_case(cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    files = [square_root_file(tmp_path, constant) for constant in (CRASH, KILLED, FAULT, 2)]
    magyari.register(Moody())
    try:
        outcome = cli("sweep", "absent", *files, "--out", "out", "--factorizer", "moody", "--json")
        stuck = cli(
            "sweep",
            square_root_file(tmp_path, STUCK),
            "--out",
            "out",
            "--factorizer",
            "moody",
            "--timeout",
            0.5,
        )
    finally:
        registry.unregister("moody")
    *failed, solved = outcome.json["cases"]
    for case, cause in zip(failed, ["cannot read", "crashed", "memory", "a bug"], strict=True):
        assert cause in case["error"]
    assert (outcome.status, solved["status"], stuck.status) == (1, "solved", 4)
    assert sum(row["status"] == "failed" for row in summary(tmp_path / "out")) == 5
    assert cli("sweep", *files[:3], "--out", "out", "--json").json["computed"] == 3


def test_odd_names_complex_values_and_curves(tmp_path):
    paths = [tmp_path / "=cmd.txt", tmp_path / "sub" / "=cmd.txt"]
    paths[1].parent.mkdir()
    paths[0].write_text("x^2 + 4")
    paths[1].write_text("x*y")
    points, curve = magyari.sweep(paths, tmp_path, complex=True)
    assert {complex(solution["x"]) for solution in points.solutions} == {2j, -2j}
    with pytest.raises(magyari.InfinitelyManySolutionsError):
        energies(curve)
    assert {row["file"] for row in summary(tmp_path)} == {"'=cmd.txt", "sub/=cmd.txt"}


def test_any_executor_gives_the_same_results(tmp_path):
    problems = [SEXTIC, square_root_file(tmp_path, 2), tmp_path / "absent"]
    with ProcessPoolExecutor(2, multiprocessing.get_context("fork")) as pool:
        assert magyari.sweep(problems, tmp_path / "a", executor=pool) == magyari.sweep(
            problems, tmp_path / "b"
        )


def test_kill_in_the_middle_of_a_write(tmp_path):
    command = ["sweep", "-q", 1, "-N", 2, "--out", "."]
    with program(tmp_path, *command, env=os.environ | {"DIE_IN_WRITE": "1"}) as process:
        assert finish(process)[0] == -9
    assert (len(list(tmp_path.glob(".*.part"))), len(magyari.load(tmp_path))) == (1, 0)
    assert computed(magyari.sweep(Oscillator(1, 2), tmp_path)) == [True]


def test_a_folder_that_fills_up(tmp_path):
    def limit():
        resource.setrlimit(resource.RLIMIT_FSIZE, (3000, 3000))

    environment = os.environ | {"PYTHONDONTWRITEBYTECODE": "1"}
    with program(
        tmp_path, "sweep", "-q", 1, "-N", "2,30", "--out", ".", preexec_fn=limit, env=environment
    ) as process:
        assert finish(process) == (4, "", "magyari: cannot write q1_N30.json: file too large\n")
    assert sorted(os.listdir(tmp_path)) == [".magyari-claims", "q1_N2.json", "summary.csv"]


def test_two_sweeps_share_a_folder_and_do_each_case_once(tmp_path):
    command = ["sweep", "-q", 2, "--out", ".", "--json", "-N"]
    with program(tmp_path, *command, "1..7") as first, program(tmp_path, *command, "2..8") as second:
        outcomes = [finish(first), finish(second)]
    assert [(status, err) for status, _, err in outcomes] == [(0, "")] * 2
    assert sum(json.loads(out)["computed"] for _, out, _ in outcomes) == 8
    assert [row["status"] for row in summary(tmp_path)] == ["solved"] * 8


def test_the_series_meets_the_levels_at_large_dimension(cli, tmp_path):
    pytest.importorskip("matplotlib")
    model = ["-q", 1, "-N", 3, "--alpha", "1,2", "--dimension", "3,1000", "-L", 1]
    assert (
        cli("sweep", *model, "--out", tmp_path / "out", "--plot", tmp_path / "out" / "levels.png").status == 0
    )
    assert (tmp_path / "out" / "levels.png").read_bytes().startswith(b"\x89PNG")
    dots, *curves = sweep_figure(magyari.load(tmp_path / "out"), None, Context()).axes[0].lines
    assert [curve.get_ydata()[-1] for curve in curves] == pytest.approx(list(dots.get_ydata()[-3:]), abs=0.01)

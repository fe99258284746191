"""The forms of a report, on measurements that are made up so that every figure is known."""

import csv
import io
import shutil
import subprocess
from dataclasses import replace
from html import escape
from urllib.parse import unquote

import pytest
from markdown_it import MarkdownIt

from magyari.compare.answers import CanonicalAnswer
from magyari.compare.contestants import Contestant
from magyari.compare.figures import figure
from magyari.compare.latex import as_latex
from magyari.compare.page import as_html
from magyari.compare.problems import family_problem
from magyari.compare.report import Comparison
from magyari.compare.rules import Rules
from magyari.compare.runs import Measurement, ProcessTrial
from magyari.compare.texts import as_csv, as_markdown, print_report
from magyari.compare.work import Seconds, Work
from magyari.runtime.context import Record

HOSTILE = '=1+1 <img src=x onerror="document.title=1"> | *a* [red] ``` </pre> \\input{x} $%&#_^~λ'
COUNTS = {"basis_size": 41, "criterion_1": 100, "chain_criterion": 23, "largest_coefficient_bits": 977}
BROWSER = shutil.which("chromium") or shutil.which("chromium-browser")


def run(problem, contestant, median, dissent=None):
    """Half of each process is the basis, and a quarter is other work."""

    def trial(seconds):
        stages = {"basis": seconds / 2, HOSTILE: seconds / 4}
        record = Record({"engine": contestant.name}, {HOSTILE: 7, **COUNTS}, stages)
        work = Work({name: Seconds(value) for name, value in stages.items()})
        return ProcessTrial("ok", "", seconds, 2**24, record, CanonicalAnswer("4 solutions", {}), work)

    return Measurement(problem, contestant, [trial(median * k) for k in (2, 1, 0.5)], dissent, compared=True)


@pytest.fixture(scope="module")
def crowd():
    """Ten contestants with long names, of which the later ones time out."""
    contestants = [Contestant({"converter": f"converter{n}", "rooter": "descartes"}) for n in range(10)]
    runs = [
        run(problem, contestant, 3.0 ** (size + n - 10))
        if size + n < 14
        else Measurement(problem, contestant, [ProcessTrial("timeout" if size + n == 14 else "skipped")])
        for size in range(3, 8)
        for problem in [family_problem("katsura", size)]
        for n, contestant in enumerate(contestants)
    ]
    return Comparison(Rules(), runs, contestants[0], "magyari compare", {}, {})


@pytest.fixture(scope="module")
def browser():
    if not BROWSER:
        pytest.skip("needs chromium")
    with pytest.importorskip("playwright.sync_api").sync_playwright() as driver:
        yield driver.chromium.launch(executable_path=BROWSER)


@pytest.fixture(scope="module")
def report():
    base, quick, odd = (Contestant({"engine": name}) for name in ("base", "quick", "odd"))
    problems = [family_problem("katsura", size) for size in (3, 4, 5)]
    problems.append(replace(family_problem("eco", 3), name=HOSTILE, series=HOSTILE))

    runs = []
    for problem, seconds, ratio in zip(problems, (1, 10, 100, 1), (0.5, 0.125, 0.25, 0.25)):
        runs += [run(problem, base, seconds), run(problem, quick, seconds * ratio)]
        runs.append(Measurement(problem, odd, [ProcessTrial("crash", HOSTILE)]))
    runs[5] = run(problems[1], odd, 0.5, "differs from base")
    return Comparison(Rules(), runs, base, f"magyari compare '{HOSTILE}'", {"magyari": "9.9"}, {"cores": "2"})


def test_the_figures(report):
    content = report.document()
    assert content["mean_ratios"] == {"base": 1, "quick": pytest.approx(0.25), "odd": None}
    quick = content["runs"][4]
    assert (quick["seconds"], quick["spread"], quick["ratio"]) == (1.25, 1.875, 0.125)
    assert sum(quick["stages"].values()) == 1.25
    assert (content["measure"], quick["work_seconds"], quick["ranked_seconds"]) == ("basis", 0.9375, 0.625)
    ranking = [(each["contestant"], each["solved"]) for each in content["ranking"]]
    assert ranking == [("quick", 4), ("base", 4), ("odd", 0)]
    assert content["ranking"][1]["score"] == pytest.approx(4)
    assert (content["runs"][2]["seconds"], content["agree"]) == (None, False)
    assert [figure(x) for x in (0.001234, 0.9999, 12.34, 1234.6)] == ["0.00123", "1.00", "12.3", "1235"]


def test_the_terminal_shows_the_disagreement_first(report, capsys):
    print_report(report)
    out = capsys.readouterr().out
    assert out.startswith("DISAGREEMENT on katsura4: odd differs from base\n")
    assert f"odd, crash: {HOSTILE}" in out
    assert "basis size criterion hits largest coefficient (bits)" in " ".join(out.split())
    assert "katsura3 quick 41 123 977" in " ".join(out.split())


def test_csv(report):
    rows = list(csv.DictReader(io.StringIO(as_csv(report))))
    assert (len(rows), rows[0]["contestant"], rows[0]["agrees"]) == (12, "odd", "false")
    assert not any(cell.startswith("=") for row in rows for cell in row.values())


def test_markdown_keeps_text_as_text(report):
    html = MarkdownIt().enable("table").render(as_markdown(report))
    assert html.startswith("<p><strong>DISAGREEMENT")
    assert "<img" not in html and "<em>" not in html
    assert f"<td>{escape(HOSTILE)}</td>" in html
    assert "| katsura3 | quick |  | 41 | 123 | 977 |" in as_markdown(report)


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex")
@pytest.mark.parametrize("name", ["report", "crowd"])
def test_latex_compiles_and_fits_the_page(name, request, tmp_path):
    source = as_latex(request.getfixturevalue(name))
    (tmp_path / "tables.tex").write_text(source, encoding="ascii")
    command = ["pdflatex", "-halt-on-error", "-interaction=nonstopmode", "-no-shell-escape", "tables.tex"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, errors="replace")
    assert done.returncode == 0, done.stdout
    assert "Overfull" not in done.stdout
    assert "41 & 123 & 977" in source
    assert (r"\textit{timeout}" if name == "crowd" else r"\textbf{DISAGREES}") in source


def test_the_page_in_a_browser(report, browser, tmp_path):
    path = tmp_path / "report.html"
    path.write_text(as_html(report), encoding="utf-8")
    page = browser.new_page()
    requests, errors = [], []
    page.on("request", lambda request: requests.append(request.url))
    page.on("console", lambda message: errors.append(message.text))
    page.goto(path.as_uri())
    assert (requests, errors, page.title()) == ([path.as_uri()], [], "magyari compare")

    disagreement, finding = page.locator("h1 + #verdict p").all_inner_texts()
    assert disagreement.startswith("DISAGREEMENT on katsura4: odd")
    assert finding.startswith("quick and base lead by basis time")
    cells = page.locator("#ratios tbody tr").nth(1).locator("td").all_inner_texts()
    assert cells == ["1.25 (0.125)", "10.0 (1.00)", "DISAGREES"]
    assert page.locator("#ratios tbody th").nth(3).inner_text() == HOSTILE
    assert page.locator("#command").inner_text() == report.command
    assert "9.9" in page.locator("#setting").inner_text()
    assert unquote(page.locator("#latex a").get_attribute("href").partition(",")[2]) == as_latex(report)

    # 1, 10 and 100 seconds rise in equal steps on a logarithmic scale.
    points = page.locator(".growth").first.locator(".point", has_text="base on").all()
    first, second, third = (point.bounding_box()["y"] for point in points)
    assert first - second == pytest.approx(second - third, abs=1)
    assert first - second > 20
    basis, quarter = (
        piece.bounding_box()["width"] for piece in page.locator(".bar").first.locator("span").all()
    )
    assert basis == pytest.approx(2 * quarter, abs=1)

    assert not page.locator("#runs table").is_visible()
    page.locator("#runs > summary").click()
    page.locator("#runs td summary").first.click()
    assert page.locator("#runs td details").first.get_by_text(f"Statistics: {HOSTILE} 7").is_visible()

    page.set_viewport_size({"width": 375, "height": 700})
    assert page.evaluate("document.documentElement.scrollWidth") <= 375


def test_ten_contestants_fit_and_their_time_outs_show_everywhere(crowd, browser):
    page = browser.new_page(viewport={"width": 1280, "height": 800})
    page.set_content(as_html(crowd))
    assert not page.locator("#statistics table").is_visible()
    page.evaluate("document.querySelectorAll('details').forEach(each => each.open = true)")
    boxes = page.locator("html, .scroll").evaluate_all("all => all.map(e => e.scrollWidth - e.clientWidth)")
    assert set(boxes) == {0}
    for part in ("svg.ranking", "#ranking", "svg.solved", "svg.growth", "#times", "#ratios", "#statistics"):
        text = page.locator(part).text_content()
        assert "timeout" in text and "skipped" in text, part
    assert page.locator("svg.solved .point").count() == sum(run.is_solved for run in crowd.runs)

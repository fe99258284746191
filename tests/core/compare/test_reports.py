"""The forms of a report, on measurements that are made up so that every figure is known."""

import csv
import io
import shutil
from dataclasses import replace

import pytest
from markdown_it import MarkdownIt

from magyari.compare.answers import Answer
from magyari.compare.contestants import Contestant
from magyari.compare.page import as_html
from magyari.compare.problems import family_problem
from magyari.compare.report import Report
from magyari.compare.rules import Rules
from magyari.compare.runs import Run, Trial
from magyari.compare.tables import as_csv, as_markdown, figure, print_report
from magyari.runtime.context import Record

HOSTILE = '=1+1 <img src=x onerror="document.title=1"> | *a* [red] ``` </pre>'
BROWSER = shutil.which("chromium") or shutil.which("chromium-browser")


@pytest.fixture(scope="module")
def report():
    base, quick, odd = (Contestant({"engine": name}) for name in ("base", "quick", "odd"))
    problems = [family_problem("katsura", size) for size in (3, 4, 5)]
    problems.append(replace(family_problem("eco", 3), name=HOSTILE, series=HOSTILE))

    def run(problem, contestant, median, dissent=None):
        record = Record({"engine": contestant.name}, {HOSTILE: 7}, {"basis": median / 2, HOSTILE: median / 4})
        trials = [Trial("ok", "", median * k, 2**24, record, Answer("4 solutions", {})) for k in (2, 1, 0.5)]
        return Run(problem, contestant, trials, dissent, compared=True)

    runs = []
    for problem, seconds, ratio in zip(problems, (1, 10, 100, 1), (0.5, 0.125, 0.25, 0.25)):
        runs += [run(problem, base, seconds), run(problem, quick, seconds * ratio)]
        runs.append(Run(problem, odd, [Trial("crash", HOSTILE)]))
    runs[5] = run(problems[1], odd, 0.5, "differs from base")
    return Report(Rules(), runs, base, f"magyari compare '{HOSTILE}'", {"magyari": "9.9"}, {"cores": "2"})


def test_the_figures(report):
    content = report.document()
    assert content["mean_ratios"] == {"base": 1, "quick": pytest.approx(0.25), "odd": None}
    quick = content["runs"][4]
    assert (quick["seconds"], quick["spread"], quick["ratio"]) == (1.25, 1.875, 0.125)
    assert sum(quick["stages"].values()) == 1.25
    assert (content["runs"][2]["seconds"], content["agree"]) == (None, False)
    assert [figure(x) for x in (0.1234, 0.9999, 12.34, 1234.6)] == ["0.123", "1.00", "12.3", "1235"]


def test_the_terminal_shows_the_disagreement_first(report, capsys):
    print_report(report)
    out = capsys.readouterr().out
    assert out.startswith("DISAGREEMENT on katsura4: odd differs from base\n")
    assert f"odd, crash: {HOSTILE}" in out


def test_csv(report):
    rows = list(csv.DictReader(io.StringIO(as_csv(report))))
    assert (len(rows), rows[0]["contestant"], rows[0]["agrees"]) == (12, "odd", "false")
    assert not any(cell.startswith("=") for row in rows for cell in row.values())


def test_markdown_keeps_text_as_text(report):
    html = MarkdownIt().enable("table").render(as_markdown(report))
    assert html.startswith("<p><strong>DISAGREEMENT")
    assert "<img" not in html and "<em>" not in html
    assert html.count("| *a* [red] ``` &lt;/pre&gt;</td>") == 3


@pytest.mark.skipif(not BROWSER, reason="needs chromium")
def test_the_page_in_a_browser(report, tmp_path):
    playwright = pytest.importorskip("playwright.sync_api")
    path = tmp_path / "report.html"
    path.write_text(as_html(report), encoding="utf-8")
    with playwright.sync_playwright() as driver:
        page = driver.chromium.launch(executable_path=BROWSER).new_page()
        requests, errors = [], []
        page.on("request", lambda request: requests.append(request.url))
        page.on("console", lambda message: errors.append(message.text))
        page.goto(path.as_uri())
        assert (requests, errors, page.title()) == ([path.as_uri()], [], "magyari compare")

        assert page.locator("h1 + #verdict").inner_text().startswith("DISAGREEMENT on katsura4: odd")
        cells = page.locator("#ratios tbody tr").nth(1).locator("td").all_inner_texts()
        assert cells == ["1.00 (10.0 s)", "0.125 (1.25 s)", "DISAGREES"]
        assert page.locator("#ratios tbody th").nth(3).inner_text() == HOSTILE
        assert page.locator("#command").inner_text() == report.command
        assert "9.9" in page.locator("#setting").inner_text()

        # 1, 10 and 100 seconds rise in equal steps on a logarithmic scale.
        points = page.locator(".growth").first.locator(".point", has_text="base on").all()
        first, second, third = (point.bounding_box()["y"] for point in points)
        assert first - second == pytest.approx(second - third, abs=1)
        assert first - second > 20
        basis, quarter, _ = (
            piece.bounding_box()["width"] for piece in page.locator(".bar").first.locator("span").all()
        )
        assert basis == pytest.approx(2 * quarter, abs=1)

        statistics = page.locator("#runs details").first.get_by_text("Statistics")
        assert not statistics.is_visible()
        page.locator("#runs summary").first.click()
        assert statistics.inner_text() == f"Statistics: {HOSTILE} 7"

        page.set_viewport_size({"width": 375, "height": 700})
        assert page.evaluate("document.documentElement.scrollWidth") <= 375

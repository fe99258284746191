"""What a release offered stays on offer, and all that is public is described."""

import runpy

import pytest

from support import DATA, ROOT
from support.surface import described, surface


@pytest.fixture(scope="module")
def present():
    return set(surface())


@pytest.mark.parametrize("release", sorted((DATA / "surface").iterdir()), ids=lambda path: path.stem)
def test_nothing_released_is_gone(release, present):
    assert [fact for fact in release.read_text().splitlines() if fact not in present] == []


@pytest.mark.parametrize(
    ("change", "breaks"),
    [("a, b=1, c=2", False), ("a", True), ("a, c=1", True), ("a, c=2, b=1", True), ("a, b", True)],
)
def test_the_facts_notice_a_changed_signature(change, breaks):
    before, after = (
        eval(f"lambda {parameters}: 0", {"__name__": "magyari"}) for parameters in ("a, b=1", change)
    )
    assert bool(set(described("f", before)) - set(described("f", after))) == breaks


def test_the_api_reference_is_current():
    script = runpy.run_path(str(ROOT / "tools" / "api_reference.py"))
    assert script["PAGE"].read_text(encoding="utf-8") == script["page"](), "run python tools/api_reference.py"

"""What a release offered stays on offer, and all that is public is described."""

import runpy

import pytest

from support import DATA, ROOT
from support.surface import described, is_kept, surface


@pytest.fixture(scope="module")
def present():
    return set(surface())


@pytest.mark.parametrize("release", sorted((DATA / "surface").iterdir()), ids=lambda path: path.stem)
def test_nothing_released_is_gone(release, present):
    assert [fact for fact in release.read_text().splitlines() if not is_kept(fact, present)] == []


@pytest.mark.parametrize(
    ("change", "breaks"),
    [
        ("a, b=1, c=2", False),
        ("a", True),
        ("a, c=1", True),
        ("a, c=2, b=1", True),
        ("a, b", True),
        ("a=0, b=1", False),
    ],
)
def test_the_facts_notice_a_changed_signature(change, breaks):
    before, after = (
        eval(f"lambda {parameters}: 0", {"__name__": "magyari"}) for parameters in ("a, b=1", change)
    )
    assert all(is_kept(fact, set(described("f", after))) for fact in described("f", before)) != breaks


def test_the_api_reference_is_current():
    script = runpy.run_path(str(ROOT / "tools" / "api_reference.py"))
    assert script["PAGE"].read_text(encoding="utf-8") == script["page"](), "run python tools/api_reference.py"

"""tools/mutate_checks.py, on a project with each kind of check."""

import subprocess
import sys

from support import ROOT

SOURCE = """
class CheckFailedError(Exception): pass
class UnluckyError(CheckFailedError): pass
def require(holds, fault):
    if not holds: raise ValueError(fault)
def confirmed(holds): return bool(holds)

def is_small(n) -> bool:
    if n > 100: return False
    return n > 0

def judged(n):
    require(is_small(n) and n != 7, "wrong")
    if n == 3: raise UnluckyError
    return "even" if confirmed(n % 2 == 0) else "odd"
"""
TESTS = """
import pytest, toy_test as toy

@pytest.mark.parametrize("n", [101, 3])
def test_refusals(n):
    with pytest.raises(Exception): toy.judged(n)

def test_too_lax(): assert toy.judged(5)
"""


def test_it_names_the_checks_that_no_test_misses(tmp_path):
    (tmp_path / "core").mkdir()
    (tmp_path / "core" / "toy_test.py").write_text(SOURCE)  # a name that pytest would load itself
    (tmp_path / "test_toy.py").write_text(TESTS)
    done = subprocess.run(
        [sys.executable, ROOT / "tools" / "mutate_checks.py"],
        cwd=tmp_path,
        env={"PYTHONPATH": "core", "PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1"},
        capture_output=True,
        text=True,
    )
    assert done.returncode == 1, done.stderr
    assert done.stdout.splitlines()[-7:] == [
        "toy_test:10: n > 0",
        "    fails in no test",
        "toy_test:13: n != 7",
        "    fails in no test",
        "toy_test:15: n % 2 == 0",
        "    is missed by none of the 1 tests in which it fails",
        "3 of 6 checks have a test that fails without them",
    ]

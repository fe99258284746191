"""The fuzzer's checks on its seeds, and on every input with which it found a fault."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from fuzz.oracle import SEEDS, check

FINDINGS = {
    "a name that made a pattern backtrack without end": b"x" + b"0" * 60 + b"e0",
}


def test_seeds():
    for seed in SEEDS:
        check(seed)


@pytest.mark.parametrize("finding", FINDINGS)
def test_finding(finding):
    check(FINDINGS[finding])


@given(st.sampled_from(SEEDS), st.sampled_from(SEEDS), st.integers(0, 60), st.integers(0, 60))
def test_spliced_seeds(first, second, end, start):
    check(first[:end] + second[start:])

import pytest
from hypothesis import given
from hypothesis import strategies as st

from magyari import InputError
from magyari.cli.ranges import parse_names, parse_range


@pytest.mark.parametrize(
    ("text", "values"), [("7", [7]), ("2..4", [2, 3, 4]), ("3..3", [3]), ("9, 2..3,2", [9, 2, 3])]
)
def test_ranges(text, values):
    assert parse_range(text) == values


@given(st.lists(st.integers(0, 10**9), min_size=1, unique=True))
def test_a_list_comes_back(values):
    assert parse_range(",".join(map(str, values))) == values


@pytest.mark.parametrize("text", ["", "2..", "..3", "2...4", "1,", "-1", "2-4", "1.5", "²", "9" * 5000])
def test_malformed_text_names_the_option(text):
    with pytest.raises(InputError, match="-N takes whole numbers"):
        parse_range(text, "-N")


def test_empty_and_huge_ranges():
    with pytest.raises(InputError, match=r"did you mean 2\.\.9"):
        parse_range("9..2")
    with pytest.raises(InputError, match="more than"):
        parse_range("1..99999999999")


def test_names():
    assert parse_names("a, b,a", "--engine") == ["a", "b"]
    with pytest.raises(InputError, match="--engine has an empty name"):
        parse_names("a,,b", "--engine")

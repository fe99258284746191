"""Markdown fences around any format."""

import pytest

from magyari import InputError
from magyari.formats import Source, read_text
from magyari.syntax.fences import unfenced


@pytest.mark.parametrize(
    "text",
    [
        "```\nx^2 - 1\n```",
        "```x^2 - 1```",
        "```text\nx^2 - 1```\n",
        "```\nx^2 - 1",
        "Title\n=====\nWhy is x = 1 missing?\n\n  ~~~maple\n  [x^2 - 1]\n  ~~~\nThanks!",
        "```sh\nmagyari solve a\n```\n````\nx\n0\nx^2-1\n````\n```\nTraceback (most recent call last):\n```",
    ],
)
def test_reads_the_block(text):
    assert read_text(unfenced(Source(text)).text).texts() == ["x^2 - 1"]


@pytest.mark.parametrize("text", ["x - 1", "# ```\nx - 1", "1\nx;\nNotes\n~~~~\n"])
def test_leaves_other_texts_alone(text):
    source = Source(text)
    assert unfenced(source) is source


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("See:\n\n```\nx + )\n```", "line 4, column 5"),
        ("```x + )```", "line 1, column 8"),
        ("```\nx = 1\n```\nand\n```\ny = 1\n```", "line 5, column 1: a second code block"),
        ("```\nx = 1\n```\ny = 2", "line 4, column 1: this equation is outside"),
    ],
)
def test_refuses_at_the_true_place(text, message):
    with pytest.raises(InputError, match=message):
        read_text(unfenced(Source(text)).text)

import os

import pytest

from magyari import InputError
from magyari.runtime.context import Context
from magyari.runtime.settings import Settings
from magyari.runtime.sharing import shared_out


def test_results_keep_their_order_and_what_they_share(company):
    known = [[1], [2]]
    results = shared_out(
        lambda k: (k, known[k % 2], os.getpid()), range(50), known, Context(Settings(jobs=3)), True
    )
    assert [k for k, _, _ in results] == list(range(50))
    assert all(shared is known[k % 2] for k, shared, _ in results)
    assert len({process for _, _, process in results}) == 3


def test_an_error_in_another_process_comes_back():
    def refuse_last(k):
        if k == 49:
            raise InputError("the last")

    with pytest.raises(InputError, match="the last"):
        shared_out(refuse_last, range(50), [], Context(Settings(jobs=2)), True)

from concurrent.futures import BrokenExecutor, Executor, Future, ThreadPoolExecutor

import pytest

import magyari
from magyari.runtime import workers


class Elsewhere(Executor):
    """Runs each task at once, after `arrive` has had a look at it."""

    def __init__(self, arrive):
        self.arrive = arrive

    def submit(self, task, *arguments):
        future = Future()
        try:
            self.arrive()
            future.set_result(task(*arguments))
        except Exception as error:
            future.set_exception(error)
        return future


def solve(executor):
    return magyari.solve("x^2 + y^2 = 5, x*y = 2", executor=executor)


def test_an_executor_that_is_shut_down():
    with ThreadPoolExecutor(1) as pool:
        assert len(solve(pool)) == 4
    with pytest.raises(magyari.CheckFailedError, match="take no more tasks"):
        solve(pool)


def test_an_executor_that_breaks():
    faults = [BrokenExecutor("a worker died")]

    def break_once():
        if faults:
            raise faults.pop()

    with pytest.raises(magyari.CheckFailedError, match="lost the workers: a worker died"):
        solve(Elsewhere(break_once))


def test_a_worker_with_another_release(monkeypatch):
    with pytest.raises(magyari.CheckFailedError, match=r"a worker has magyari 0\.0\.1"):
        solve(Elsewhere(lambda: monkeypatch.setattr(workers, "__version__", "0.0.1")))
    monkeypatch.undo()
    assert len(solve(Elsewhere(lambda: None))) == 4

import os
import signal

import psutil
import pytest
from flint import fmpz

from magyari import CheckFailedError, InputError, TimeLimitError
from magyari.runtime.context import Context
from magyari.runtime.settings import Settings
from magyari.runtime.stoppable import isolated, isolated_task


def test_large_results_and_progress_come_back():
    reports = []

    def task(context):
        with context.stage("far"):
            context.report("away")
        return os.getpid(), bytes(3_000_000)

    pid, data = isolated_task(task, Context(Settings(progress=lambda *report: reports.append(report))))
    assert (pid != os.getpid(), data, reports[-1]) == (True, bytes(3_000_000), ("far", "away"))


def test_errors_keep_their_kind_unless_they_cannot_be_pickled():
    class LocalError(Exception):
        pass

    def fail(error):
        raise error

    with pytest.raises(InputError, match="wrong"):
        isolated(lambda: fail(InputError("wrong")), Context())
    with pytest.raises(CheckFailedError, match="LocalError: odd"):
        isolated(lambda: fail(LocalError("odd")), Context())
    with pytest.raises(CheckFailedError, match="crashed"):
        isolated(lambda: os.kill(os.getpid(), signal.SIGUSR1), Context())


def test_a_cause_that_cannot_be_pickled_stays_behind():
    def fail():
        from tblib import pickling_support  # as Dask does

        pickling_support.install()
        raise InputError("wrong") from ValueError(lambda: None)

    pytest.importorskip("tblib")
    with pytest.raises(InputError, match="wrong"):
        isolated(fail, Context())


def test_the_time_out_leaves_no_process_and_no_descriptor():
    me = psutil.Process()
    before = me.children(), me.num_fds()
    with pytest.raises(TimeLimitError):
        isolated((fmpz(2**521 - 1) * (2**607 - 1)).factor, Context(Settings(timeout=0.1)))
    assert set(me.children()) <= set(before[0])
    assert me.num_fds() <= before[1]

"""Threads that Python does not know of, and the time that it takes to get round them."""

import os
import sys
import time
from importlib import import_module

import pytest

from magyari import TimeLimitError
from magyari.plugin import Context, isolated
from magyari.runtime import fork_server
from magyari.runtime.settings import Settings
from support.packages import temporary_site
from support.runs import run_python

FLINT = "import flint; flint.ctx.threads = 2; (flint.fmpz_poly([1, 1]) ** 300 + 7).factor()"
FOREIGN = "import _thread, time; _thread.start_new_thread(time.sleep, (99,))"
NO_LIST = "import magyari.runtime.processes as p; p._THREAD_LIST = '/nowhere'; "


@pytest.mark.parametrize("host", [FLINT, FOREIGN, NO_LIST + FLINT], ids=["FLINT", "foreign", "unlisted"])
def test_no_fork_beside_a_native_thread(host):
    run_python(f"""
        import os, magyari
        {host}
        os.register_at_fork(before=lambda: os._exit(9))
        found = magyari.solve("(x^150 - 3x^7 + 1)*(x^160 - 5x - 1)*(x^90 + 7x - 2)")
        assert (found.degree, len(found)) == (400, 6)
        assert magyari.solve("x^2 = 4", timeout=60)[1]["x"] == 2
    """)


def test_the_fork_server_loads_numpy_without_its_threads():
    import_module("magyari.output.plots.curves")
    server = fork_server.ForkServer.running(lambda channel: channel.send((fork_server.ANSWER,)))
    try:
        assert server.channel.receive() == (fork_server.ANSWER,)
        psutil = import_module("psutil")
        assert any("numpy" in part.path for part in psutil.Process(server._pid).memory_maps())
        assert psutil.Process(server._pid).num_threads() == 1
    finally:
        server.stop()


def test_starting_and_importing_do_not_count_towards_the_time_out(company, tmp_path, monkeypatch):
    (tmp_path / "slow_to_load.py").write_text("import time; time.sleep(0.6); answer = 42")
    monkeypatch.setattr(fork_server, "_idle", [])
    monkeypatch.setattr(fork_server, "_START", f"import time; time.sleep(0.6); {fork_server._START}")
    with temporary_site(tmp_path):
        assert isolated(lambda: import_module("slow_to_load").answer, Context(Settings(timeout=0.5))) == 42
    assert "slow_to_load" not in sys.modules
    for server in fork_server._idle:
        server.stop()


def test_loading_the_plugins_does_not_count_either(tmp_path):
    with temporary_site(tmp_path) as site:
        site.install_engine("slow", attributes="import time; time.sleep(1.1)")
        run_python("import magyari; assert len(magyari.solve('x^2 = 2', timeout=1)) == 2")


def test_an_import_that_hangs_times_out(tmp_path):
    (tmp_path / "endless.py").write_text("import time; time.sleep(300)")
    context = Context(Settings(timeout=0.1))
    context.clock.allowance = 0.5
    with temporary_site(tmp_path), pytest.raises(TimeLimitError):
        isolated(lambda: import_module("endless"), context)


def test_work_that_stays_in_this_process_is_timed_too(company):
    context, pipe = Context(Settings(timeout=0.05)), os.pipe()
    with os.fdopen(pipe[0]), os.fdopen(pipe[1], "w") as unpicklable, pytest.raises(TimeLimitError):
        isolated(lambda: (unpicklable, time.sleep(0.1), context.check()), context)

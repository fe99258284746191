import gc
import os
import threading
from dataclasses import dataclass
from json import loads

import pytest
from hypothesis import HealthCheck, settings

from magyari.cli.main import run
from magyari.extensions import registry

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    max_examples=25,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")
gc.set_threshold(50_000)  # SymPy and matplotlib make each collection slow


@dataclass
class Outcome:
    status: int
    out: str
    err: str

    @property
    def json(self):
        return loads(self.out)


@pytest.fixture
def cli(capsys):
    """Runs a command line in this process: cli("solve", path, "--json").json"""

    def invoke(*arguments):
        status = run([str(argument) for argument in arguments])
        return Outcome(status, *capsys.readouterr())

    return invoke


@pytest.fixture
def own_plugins_forgotten():
    yield
    for entry in registry.entries():
        registry.unregister(entry.name)


@pytest.fixture(params=["alone", "beside a thread"])
def company(request, monkeypatch):
    """Beside another thread, this process must not fork."""
    if request.param == "alone":
        yield
        return
    done = threading.Event()
    threading.Thread(target=done.wait).start()
    monkeypatch.setattr(os, "fork", lambda: pytest.fail("forked beside a live thread"))
    yield
    done.set()

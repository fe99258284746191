"""A real Dask scheduler and two worker processes, all on the loopback address."""

import json
import os
import signal
import socket
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest

import magyari
from magyari.modular.schedule import images
from magyari.runtime import cluster
from magyari.runtime.context import Context
from magyari.runtime.settings import Settings
from support import ROOT
from support.runs import Squares, batches, eventually, finish, program, square_image

distributed = pytest.importorskip("distributed")
LOCAL = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]


class Cluster:
    def __init__(self, folder):
        self.folder, self.processes = folder, []

    def start(self, module, *arguments):
        paths = filter(None, [str(ROOT / "tests"), os.environ.get("PYTHONPATH")])
        environment = os.environ | {"PYTHONPATH": os.pathsep.join(paths)}
        command = [sys.executable, "-m", f"distributed.cli.{module}", *LOCAL, *arguments]
        self.processes.append(
            subprocess.Popen(command, cwd=self.folder, env=environment, stderr=subprocess.DEVNULL)
        )

    def connect(self):
        self.start("dask_scheduler", "--port", "0", "--scheduler-file", "scheduler.json")
        file = self.folder / "scheduler.json"
        eventually(lambda: file.exists() and file.read_text().rstrip().endswith("}"))
        self.address = json.loads(file.read_text())["address"]
        self.client = distributed.Client(self.address, set_as_default=False)

    def with_two_workers(self):
        for _ in range(3 - sum(process.poll() is None for process in self.processes)):
            self.start("dask_worker", self.address, "--nthreads", "1", "--no-nanny", "--local-directory", ".")
        eventually(lambda: len(self.client.nthreads()) == 2)
        return self

    def stop(self):
        for process in self.processes:
            process.kill()
            process.wait()

    def kill(self, pid):
        (process,) = (process for process in self.processes if process.pid == pid)
        process.send_signal(signal.SIGKILL)
        process.wait()


@pytest.fixture(scope="module")
def machines(tmp_path_factory):
    machines = Cluster(tmp_path_factory.mktemp("dask"))
    try:
        machines.connect()
        yield machines
        machines.client.close()
    finally:
        machines.stop()


@pytest.fixture
def dask(machines):
    return machines.with_two_workers()


def test_the_primes_of_a_solve(dask, cli):
    command = ["spectrum", "-q", 2, "-N", 7, "--dimension", 3, "--alpha", "1,2,1", "--engine", "f4", "--json"]
    remote = cli(*command, "--scheduler", dask.address)
    assert (remote.status, remote.out, remote.err) == (0, cli(*command).out, "")
    assert any(dask.client.run(lambda: "magyari._kernel" in __import__("sys").modules).values())


def test_the_paths_of_a_solve(dask, cli):
    command = ["spectrum", "-q", 5, "-N", 7, "--dimension", 3, "--alpha", "1,2,1,3,1,1", "--json"]
    remote = cli(*command, "--scheduler", dask.address)
    assert (remote.status, remote.out, remote.err) == (0, cli(*command).out, "")
    assert any(dask.client.run(lambda: "magyari._paths" in __import__("sys").modules).values())


def test_a_client_serves_as_an_executor(dask):
    equations = ["x^3 + 3^90*y - 1", "y^3 - x*y - 5^70"]
    remote = magyari.solve(equations, executor=dask.client, converter="rur")
    assert repr(remote.solutions) == repr(magyari.solve(equations).solutions)
    assert dask.client.submit(abs, -2).result() == 2


@pytest.mark.parametrize("wrong", ["tcp://127.0.0.1:8786", 2, ThreadPoolExecutor])
def test_what_is_no_executor_is_named(wrong):
    with pytest.raises(magyari.InputError, match="executor must be"):
        magyari.solve("x^2 = 2", executor=wrong)


def test_closing_stops_a_running_batch(dask, tmp_path):
    job = Squares(tmp_path, held=8)
    with closing(images(job, batches(99), Context(Settings(executor=dask.client.get_executor())))) as stream:
        next(stream)
        eventually(lambda: 8 in dict(job.calls()))
    eventually((tmp_path / "cancelled").exists)


def test_a_worker_killed_in_a_batch(dask, tmp_path):
    job = Squares(tmp_path, ballast=bytes(200_000), held=16)
    with cluster.connected(dask.address) as executor, ThreadPoolExecutor(1) as thread:
        found = thread.submit(
            list, images(job, batches(12), Context(Settings(executor=executor, timeout=90)))
        )
        dask.kill(eventually(lambda: dict(job.calls()).get(16)))
        (tmp_path / "go").touch()
        assert found.result() == list(map(square_image, batches(12)))
    assert len({pid for first, pid in job.calls() if first == 16}) == 2


def test_a_worker_killed_in_a_sweep(dask, tmp_path):
    models = [magyari.Oscillator(2, N, 3, "1,2,1") for N in range(2, 8)]
    victim = dask.processes[-1]

    def kill_midway(stage, detail):
        if "2 running" in detail and not detail.startswith("0 of") and victim.poll() is None:
            dask.kill(victim.pid)

    remote = magyari.sweep(
        models, tmp_path / "remote", executor=dask.client.get_executor(), progress=kill_midway
    )
    assert (victim.poll(), remote.failures) == (-signal.SIGKILL, [])
    magyari.sweep(models, tmp_path / "local")
    for path in (tmp_path / "local").iterdir():
        assert (tmp_path / "remote" / path.name).read_bytes() == path.read_bytes()


def test_a_lost_scheduler_is_one_line_and_fails_no_case(tmp_path):
    alone = Cluster(tmp_path)
    try:
        alone.connect()
        alone.client.close()
        with program(
            tmp_path, "sweep", "-q", 1, "-N", 2, "--out", "out", "--scheduler", alone.address
        ) as run:
            assert "no workers yet" in run.stderr.readline()
            eventually((tmp_path / "out" / ".magyari-claims").exists)
            alone.kill(alone.processes[0].pid)
            status, _, err = finish(run)
    finally:
        alone.stop()
    assert (status, err.count("\n"), "workers" in err) == (1, 1, True)
    assert len(magyari.load(tmp_path / "out")) == 0


def test_no_scheduler_at_the_address(cli, monkeypatch):
    monkeypatch.setattr(cluster, "CONNECT_SECONDS", 0.2)
    with socket.socket() as reserved:
        reserved.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{reserved.getsockname()[1]}"
        outcome = cli("spectrum", "-q", 1, "-N", 2, "--scheduler", address)
    assert (outcome.status, outcome.err) == (
        2,
        f"magyari: cannot reach a Dask scheduler at {address}: no answer\n",
    )


def test_without_dask_the_extra_is_named(cli, monkeypatch):
    monkeypatch.setattr(cluster, "find_spec", lambda name: None)
    assert "magyari[cluster]" in cli("spectrum", "-q", 1, "-N", 2, "--scheduler", "127.0.0.1:1").err

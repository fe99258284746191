import multiprocessing
import os
import shutil
import signal
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from contextlib import closing
from hashlib import sha256
from itertools import islice

import pytest
from hypothesis import given
from hypothesis import strategies as st

import magyari
from magyari.modular.checkpoints import decode, encode
from magyari.modular.images import Image
from magyari.modular.schedule import images
from magyari.runtime.context import Context
from magyari.runtime.settings import Settings
from support import DATA
from support.runs import Squares, batches, eventually, square_image

EXPECTED = list(map(square_image, batches(12)))


def run(job, count=12, **settings):
    with closing(images(job, batches(1000), Context(Settings(**settings)))) as stream:
        return list(islice(stream, count))


@pytest.mark.parametrize("jobs", [1, 2, 5])
def test_a_finite_list_of_batches(tmp_path, jobs):
    assert list(images(Squares(tmp_path), batches(12), Context(Settings(jobs=jobs)))) == EXPECTED


def test_order_is_kept_when_the_first_batch_ends_last(tmp_path):
    job = Squares(tmp_path, held=0)
    with ThreadPoolExecutor(1) as thread:
        found = thread.submit(run, job, jobs=2)
        eventually(lambda: len(job.calls()) > 3)
        (tmp_path / "go").touch()
        assert found.result() == EXPECTED


def test_closing_cancels_running_work(tmp_path):
    job = Squares(tmp_path, held=8)
    with closing(images(job, batches(1000), Context(Settings(jobs=2)))) as stream:
        next(stream)
        eventually(lambda: 8 in dict(job.calls()))
    assert (tmp_path / "cancelled").exists()


def test_the_time_out_reaches_threads(tmp_path):
    with pytest.raises(magyari.TimeLimitError):
        run(Squares(tmp_path, held=0), jobs=2, timeout=0.1)


class Weighing(ProcessPoolExecutor):
    heavy = 0

    def submit(self, function, *arguments):
        self.heavy += any(isinstance(item, bytes) and len(item) > 100_000 for item in arguments)
        return super().submit(function, *arguments)


def test_a_large_job_is_sent_again_only_to_a_worker_without_it(tmp_path):
    job = Squares(tmp_path, ballast=bytes(200_000))
    with Weighing(1, multiprocessing.get_context("fork")) as pool:
        with closing(images(job, batches(12), Context(Settings(executor=pool)))) as stream:
            found = list(islice(stream, 6))
            assert pool.heavy == 1
            assert run(Squares(tmp_path), 1, executor=pool) == EXPECTED[:1]  # displaces the first job
            assert [*found, *stream] == EXPECTED
        assert pool.heavy == 2


def test_a_broken_executor_is_a_clear_error(tmp_path):
    with ProcessPoolExecutor(1, multiprocessing.get_context("fork")) as pool:
        os.kill(pool.submit(os.getpid).result(), signal.SIGKILL)
        with pytest.raises(magyari.CheckFailedError, match="workers"):
            run(Squares(tmp_path), executor=pool)


@pytest.mark.parametrize("jobs", [1, 3])
def test_a_checkpoint_spares_finished_batches_of_the_same_job_only(tmp_path, jobs):
    job, folder = Squares(tmp_path), tmp_path / "new" / "checkpoint"
    run(job, 5, checkpoint=folder)
    (tmp_path / "calls").unlink()
    assert run(job, checkpoint=folder, jobs=jobs) == EXPECTED
    assert min(dict(job.calls())) == 40
    run(Squares(tmp_path, digest="77" * 16), 1, checkpoint=folder)
    assert min(dict(job.calls())) == 0


@pytest.mark.parametrize(
    "spoil",
    [
        lambda data: b"",
        lambda data: data[:-4],
        lambda data: data[:-1] + b"\x01",
        lambda data: data.replace(b'"lucky": 11', b'"lucky": 15'),
        lambda data: data.replace(b"primes 1 ", b"primes 2 "),
        lambda data: b"magyari-primes 1 %s\n{}" % sha256(b"{}").hexdigest().encode(),
        lambda data: encode("77" * 16, EXPECTED[0]),
        lambda data: encode("5a" * 16, EXPECTED[1]),
    ],
)
def test_a_damaged_checkpoint_is_named_and_computed_again(tmp_path, capsys, spoil):
    run(Squares(tmp_path), 1, checkpoint=tmp_path)
    (path,) = tmp_path.glob("*.primes")
    whole = path.read_bytes()
    path.write_bytes(spoil(whole))
    assert run(Squares(tmp_path), 1, checkpoint=tmp_path) == EXPECTED[:1]
    assert str(path) in capsys.readouterr().err
    assert path.read_bytes() == whole


@given(st.lists(st.integers(0, 2**40)), st.integers(0, 255), st.binary())
def test_any_image_survives_its_file(shape, lucky, word):
    image = Image((3, 5), lucky, tuple(shape), word * 4)
    assert decode(encode("ab", image)) == ("ab", image)


def test_the_sample_of_format_1_opens():
    assert decode((DATA / "samples" / "checkpoint-1.primes").read_bytes()) == ("5a" * 16, EXPECTED[1])


def test_a_real_basis_is_the_same_with_threads_and_resumed(tmp_path):
    equations = [f"x^2 + {7**200}*y - 3", f"y^2 - x*y + {11**150}"]
    expected = magyari.groebner(equations, engine="buchberger")
    assert magyari.groebner(equations, engine="f4", jobs=2, checkpoint=tmp_path) == expected
    resumed = magyari.groebner(equations, engine="f4", checkpoint=tmp_path)
    assert resumed == expected
    assert resumed.record.statistics["resumed_primes"] == resumed.record.statistics["primes"] - 2


def test_the_checkpoints_of_a_release_resume(tmp_path):
    """The samples were left by the first release, so their names and their jobs' digests must not drift."""
    kept = shutil.copytree(DATA / "samples" / "checkpoints-1", tmp_path / "kept")
    found = magyari.solve("x^2 + y^2 = 5, x*y^2 = 2", checkpoint=kept)
    assert found.record.statistics["resumed_primes"] == 8 * len(list(kept.iterdir()))
    assert len(list(kept.iterdir())) == len(list((DATA / "samples" / "checkpoints-1").iterdir()))
    assert [s["x"] for s in found] == [s["x"] for s in magyari.solve("x^2 + y^2 = 5, x*y^2 = 2")]


def test_the_checkpoints_of_a_release_resume_an_elimination(tmp_path):
    kept = shutil.copytree(DATA / "samples" / "elimination-checkpoints-1", tmp_path / "kept")
    stored = sorted(kept.iterdir())
    found = magyari.groebner("x = t^2 + 3^20*t, y = t^3", eliminate="t", checkpoint=kept)
    assert found.record.statistics["resumed_primes"] == 8 * len(stored) > 0
    assert sorted(kept.iterdir()) == stored
    assert found.texts() == [f"x^3 - {3**21}*x*y - y^2 - {3**60}*y"]

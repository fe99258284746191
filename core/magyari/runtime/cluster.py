"""What is particular to Dask."""

from __future__ import annotations

import logging
import sys
from collections.abc import Iterator
from concurrent.futures import CancelledError, Executor
from contextlib import contextmanager, suppress
from importlib.util import find_spec
from typing import Any

from magyari.runtime.errors import InputError
from magyari.runtime.terminal import notice

CONNECT_SECONDS = 10


@contextmanager
def connected(address: str) -> Iterator[Executor]:
    """An executor on the Dask scheduler at this address."""
    if find_spec("distributed") is None:
        raise InputError("--scheduler needs Dask: pip install 'magyari[cluster]'")
    if not address.strip():
        raise InputError("--scheduler needs an address, such as tcp://127.0.0.1:8786")
    import dask.config
    from distributed import Client

    for name in ("distributed", "distributed.client"):
        logging.getLogger(name).setLevel(logging.CRITICAL)  # failures come back as errors anyway
    # A large job is sent on purpose, and only once to each worker.
    with dask.config.set({"distributed.admin.large-graph-warning-threshold": "1 TB"}):
        try:
            client = Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
        except Exception as error:  # a malformed address can raise nearly anything
            cause = "no answer" if isinstance(error, OSError) else f"not an address ({error})"
            raise InputError(f"cannot reach a Dask scheduler at {address}: {cause}") from None
        try:
            if not client.nthreads():
                notice(f"the scheduler at {address} has no workers yet; waiting for one")
            yield client.get_executor(pure=False)
        finally:
            with suppress(OSError):
                client.close(timeout=2)


def thread_count(executor: Executor) -> int | None:
    """How many tasks the cluster behind an executor can run at this moment. None if it is not Dask's."""
    if not type(executor).__module__.startswith("distributed."):
        return None
    client: Any = vars(executor)["_client"]
    try:
        return sum(client.nthreads().values())
    except Exception:  # the scheduler has gone, as the pending futures are about to say
        return 0


def stop_if_cancelled() -> None:
    """Raise in a task on a Dask worker if nobody waits for it any more. Dask itself lets it run on."""
    if "distributed" not in sys.modules:
        return
    try:
        worker = sys.modules["distributed"].get_worker()
        state = worker.state.tasks[worker.get_current_task()].state
    except (AttributeError, KeyError, ValueError):
        return
    if state == "cancelled":
        raise CancelledError

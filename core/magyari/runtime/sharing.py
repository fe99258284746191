"""Shares work among processes, where threads would only take turns: FLINT holds the interpreter's lock."""

from __future__ import annotations

import io
import pickle
from collections.abc import Callable, Sequence
from contextlib import ExitStack, closing
from functools import partial
from typing import Any, TypeVar

from magyari.runtime.context import Context
from magyari.runtime.processes import CAN_FORK, POLL_SECONDS
from magyari.runtime.stoppable import Errand

Item = TypeVar("Item")
Result = TypeVar("Result")

_FEWEST = 8  # items for a process


def shared_out(
    function: Callable[[Item], Result],
    items: Sequence[Item],
    known: Sequence[object],
    context: Context,
    is_dear: bool,
) -> list[Result]:
    """The results in order. They may refer to the `known` objects, which are then not copied back."""
    count = min(context.settings.jobs, len(items) // _FEWEST)
    if count < 2 or not (is_dear and CAN_FORK):
        count = 1
    own, *others = (items[len(items) * k // count : len(items) * (k + 1) // count] for k in range(count))
    with ExitStack() as stack:
        errands = [
            stack.enter_context(closing(Errand(partial(_packed, function, part, known), context)))
            for part in others
        ]
        results: list[Result] = []
        for item in own:
            context.report(f"{len(results) * count + 1} of {len(items)}")
            results.append(function(item))
        for errand in errands:
            while not errand.is_done(POLL_SECONDS):
                pass
            results += _Unpickler(errand.result(), known).load()
        return results


def _packed(
    function: Callable[[Any], Any], items: Sequence[Any], known: Sequence[object], _: Context
) -> bytes:
    places, packed = {id(each): place for place, each in enumerate(known)}, io.BytesIO()

    class Pickler(pickle.Pickler):
        def persistent_id(self, value: object) -> int | None:
            return places.get(id(value))

    Pickler(packed).dump(list(map(function, items)))
    return packed.getvalue()


class _Unpickler(pickle.Unpickler):
    def __init__(self, packed: bytes, known: Sequence[object]) -> None:
        super().__init__(io.BytesIO(packed))
        self._known = known

    def persistent_load(self, place: int) -> object:
        return self._known[place]

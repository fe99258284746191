"""What lets several threads use magyari at once."""

import functools
import os
import sys
import threading
from typing import TYPE_CHECKING, Any

# python-flint has one precision for all threads. Whoever sets it, or refines a shared ball, holds this.
BALL_LOCK = threading.RLock()
if hasattr(os, "register_at_fork"):  # a host's own fork must not copy it while another thread has it
    os.register_at_fork(
        before=BALL_LOCK.acquire, after_in_parent=BALL_LOCK.release, after_in_child=BALL_LOCK.release
    )


def holds_ball_lock() -> bool:
    return bool(BALL_LOCK._is_owned())  # type: ignore[attr-defined]


if TYPE_CHECKING or sys.version_info >= (3, 12):
    from functools import cached_property as cached_property
else:

    class cached_property(functools.cached_property):
        """A cached property without Python 3.11's lock on all instances, which could deadlock with ours."""

        def __get__(self, instance: Any, owner: Any = None) -> Any:
            if instance is None:
                return self
            return vars(instance).setdefault(self.attrname, self.func(instance))

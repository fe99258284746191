"""Says which plugin an exception came from."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from magyari.extensions.validation import one_line
from magyari.runtime.context import Context
from magyari.runtime.errors import MagyariError, PluginError


@contextmanager
def blaming(kind: str, plugin: Any, context: Context | None = None) -> Iterator[None]:
    """Turn whatever a plugin raises, in a call or as its answer is unpacked, into an error that names it."""
    try:
        yield
    except (MagyariError, MemoryError):
        raise
    except (Exception, SystemExit) as error:
        if context and error is context.callers_error:
            raise
        raise PluginError(f"the {kind} {plugin.name} failed with {one_line(error)}") from error

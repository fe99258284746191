"""Loads the native kernel, if it was built."""

import os
from importlib import import_module
from typing import TYPE_CHECKING

from magyari.runtime.errors import InputError

if TYPE_CHECKING:
    from magyari import _kernel as kernel
else:
    try:
        kernel = import_module("magyari._kernel")
    except ImportError:
        import logging

        kernel = None
        logging.getLogger("magyari").warning(
            "magyari: no native kernel was built; the exact Python plugins serve"
        )

__all__ = ["kernel", "kernel_missing"]


def kernel_missing() -> str | None:
    """None if the kernel is there; else what a plugin that needs it should say."""
    if kernel is None:
        return "magyari was installed without its native kernel; install a C++ compiler and reinstall"
    return None


def _use_named_instructions(name: str) -> None:
    if name not in kernel.supported_instructions():
        known = ", ".join(kernel.supported_instructions())
        raise InputError(f"MAGYARI_INSTRUCTIONS is {name!r}, but this processor runs only {known}")
    kernel.use_instructions(name)


if not kernel_missing() and os.environ.get("MAGYARI_INSTRUCTIONS"):
    _use_named_instructions(os.environ["MAGYARI_INSTRUCTIONS"])

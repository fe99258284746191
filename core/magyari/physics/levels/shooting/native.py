"""Loads the kernel's shots, if they were built. Without them every shot is taken in Arb."""

from importlib import import_module
from typing import TYPE_CHECKING

from magyari.modular.native import kernel, kernel_missing

if TYPE_CHECKING:
    from magyari import _shooting as native
else:
    native = None if kernel_missing() else import_module("magyari._shooting")

__all__ = ["kernel", "native"]

# The most bits of a level that doubles give, and double-doubles.
NARROW_BITS, WIDE_BITS = 48, 96

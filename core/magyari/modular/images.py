"""Work that is done for a batch of primes at a time."""

from __future__ import annotations

from array import array
from collections.abc import Callable, Sequence
from itertools import chain
from typing import NamedTuple, Protocol, TypeAlias

# The number of primes in a batch.
LANES = 8
ONES = array("I", [1] * LANES).tobytes()
# A batch: a tuple of `LANES` primes.
Primes: TypeAlias = tuple[int, ...]
# A function that long work calls every few milliseconds. It stops the work by raising.
Poll: TypeAlias = Callable[[], None]


class Image(NamedTuple):
    """A list of rationals modulo `LANES` primes.

    Parameters
    ----------
    primes : Primes
        The batch.
    lucky : int
        Bit i is set if the i-th prime came through.
    shape : tuple of int
        What the rationals stand for. Images are combined only if it is the same.
    residues : bytes
        32-bit words in the machine's byte order, `LANES` for each rational.
    """

    primes: Primes
    lucky: int
    shape: tuple[int, ...]
    residues: bytes


class Job(Protocol):
    """A picklable function of its primes alone, so it can run anywhere and its images can be kept."""

    @property
    def digest(self) -> str:
        """Hexadecimal digits that differ whenever the images would."""

    def __call__(self, primes: Primes, poll: Poll | None = None) -> Image:
        """Work at these primes. `poll` is called every few milliseconds, and stops the work by raising."""


def lucky_lanes(image: Image) -> list[int]:
    """The positions of the primes that came through.

    Parameters
    ----------
    image : Image
        The image at one batch.

    Examples
    --------
    >>> lucky_lanes(Image((), 0b101, (), b""))
    [0, 2]
    """
    return [lane for lane in range(LANES) if image.lucky >> lane & 1]


def lane_of(residues: bytes, lane: int) -> list[int]:
    """The residues at one prime of a batch.

    Parameters
    ----------
    residues : bytes
        As in an `Image`.
    lane : int
        The position of the prime.

    Examples
    --------
    >>> lane_of(interleaved([[lane] for lane in range(LANES)]), 5)
    [5]
    """
    return memoryview(residues).cast("I")[lane::LANES].tolist()


def interleaved(lanes: Sequence[Sequence[int]]) -> bytes:
    """The bytes of `Image.residues`.

    Parameters
    ----------
    lanes : sequence
        One list of residues for each prime.

    Examples
    --------
    >>> lane_of(interleaved([[lane, 10 * lane] for lane in range(LANES)]), 3)
    [3, 30]
    """
    return array("I", chain.from_iterable(zip(*lanes, strict=True))).tobytes()


def split_residues(residues: bytes) -> list[bytes]:
    """The bytes of each number."""
    size = len(ONES)
    return [residues[start : start + size] for start in range(0, len(residues), size)]

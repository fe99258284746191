"""Random primes, and the digests that seed them."""

from __future__ import annotations

import marshal
from collections.abc import Iterator
from hashlib import blake2b
from itertools import islice
from random import Random

from flint import fmpz

from magyari.modular.images import LANES, Primes
from magyari.modular.native import kernel, kernel_missing


def digest_of(*parts: object) -> str:
    """A hash, in hexadecimal digits.

    Parameters
    ----------
    *parts
        Numbers, strings, bytes, and lists and tuples of them.

    Examples
    --------
    >>> digest_of([1, 2], "x") == digest_of([1, 2], "x") != digest_of([2, 1], "x")
    True
    """
    # Version 2 has no back-references, so equal data gives equal bytes.
    return blake2b(marshal.dumps(parts, 2), digest_size=16).hexdigest()  # type: ignore[arg-type]


def random_primes(random: Random) -> Iterator[int]:
    """Distinct primes out of the 25 million in the top quarter below 2^31."""
    seen, is_prime = set(), (lambda n: fmpz(n).is_prime()) if kernel_missing() else kernel.is_prime
    while True:
        candidate = random.getrandbits(29) | 3 << 29 | 1
        if candidate not in seen and is_prime(candidate):
            seen.add(candidate)
            yield candidate


def prime_batches(random: Random) -> Iterator[Primes]:
    """Batches of distinct random primes, without end.

    Parameters
    ----------
    random : Random
        Where they are drawn from, such as `context.random(digest)`.

    Examples
    --------
    >>> from random import Random
    >>> len(set(next(prime_batches(Random(0))))) == LANES
    True
    """
    primes = random_primes(random)
    while True:
        yield tuple(islice(primes, LANES))

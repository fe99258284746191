"""Tells whether a modulus is prime, once for each and without waiting for a proof of a very long one."""

from functools import lru_cache

from flint import fmpz

from magyari.runtime.stoppable import stoppable

# A proof for a prime of a thousand digits takes many minutes.
_PROVED_BITS, _QUICK_BITS = 256, 5000


@lru_cache(maxsize=64)
def is_prime(number: int) -> bool:
    """Proved up to 256 bits. Beyond, it is the Baillie-PSW test, which no known composite passes."""
    exact = fmpz(number)
    test = exact.is_prime if exact.bit_length() <= _PROVED_BITS else exact.is_probable_prime
    return number > 1 and bool(stoppable(test, None, is_quick=exact.bit_length() <= _QUICK_BITS))


class Modulus(fmpz):
    """python-flint asks the modulus of each new polynomial ring for a proof. This one answers as above."""

    def is_prime(self) -> bool:
        return is_prime(int(self))

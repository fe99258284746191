"""Rational reconstruction: finding the denominator behind a residue."""

from collections.abc import Sequence

from flint import fmpz, fmpz_mat

from magyari.runtime.errors import confirmed

# A number counts as recovered when the modulus has this many bits to spare. That is to say: the
# primes of the last 48 bits were not needed to find it, and they confirm it.
SPARE_BITS = 48

WITNESSES = 4
_EUCLID_STEPS = 400


def is_recovered(number: int, modulus: int) -> bool:
    return number.bit_length() + SPARE_BITS < modulus.bit_length()


def recovered_count(numbers: Sequence[int], modulus: int) -> int:
    """How many of the first numbers are recovered."""
    lengths, limit = list(map(int.bit_length, numbers)), modulus.bit_length() - SPARE_BITS
    if confirmed(max(lengths) < limit):
        return len(numbers)
    return next(place for place, length in enumerate(lengths) if length >= limit)


def short_denominator(residue: int, modulus: int) -> int | None:
    """A denominator of a few hundred bits at most, whatever the size of the numerator.

    It shows as a huge quotient in Euclid's algorithm (Monagan, ISSAC 2004).
    """
    previous, remainder, before, denominator = modulus, abs(residue), 0, 1
    for _ in range(_EUCLID_STEPS):
        if not remainder:
            break
        quotient, rest = divmod(previous, remainder)
        if quotient >> SPARE_BITS:
            return denominator
        previous, remainder, before, denominator = (
            remainder,
            rest,
            denominator,
            before + quotient * denominator,
        )
    return None


def common_denominator(residues: Sequence[int], modulus: int, held_out: int) -> int | None:
    """A denominator for the first residue, and most likely the others, by lattice reduction.

    k numbers that share a denominator need a modulus only 1 + 1/k times their size, where one needs
    twice. The primes whose product is `held_out` take no part, and check the result.
    """
    working = modulus // held_out
    joint = [residues] if len(residues) > 1 else []
    for chosen in (*joint, residues[:1]):
        size = len(chosen) + 1
        rows = [[working * (i == j) for j in range(size)] for i in range(size)]
        rows[0] = [1, *(residue % working for residue in chosen)]
        denominator, *numerators = fmpz_mat(rows).lll().table()[0]
        misses = (
            (denominator * residue - numerator) % held_out for residue, numerator in zip(chosen, numerators)
        )
        if denominator and confirmed(not any(misses)):
            return int(abs(fmpz(denominator)))
    return None

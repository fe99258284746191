import random
from dataclasses import dataclass

import pytest
from flint import fmpq
from hypothesis import given
from hypothesis import strategies as st

from magyari.modular import Image, UnluckyError, chinese_remainders, interleaved, lift
from magyari.runtime.context import Context

pytestmark = pytest.mark.kernel


@dataclass
class Known:
    """Reduces given rationals. `spoil` may damage the image of a batch."""

    numbers: list
    spoil: object = None
    digest: str = "known"
    batches: int = 0

    def __call__(self, primes, poll=None):
        lanes = [[int(x.p % p) * pow(int(x.q % p), -1, p) % p for x in self.numbers] for p in primes]
        self.batches += 1
        image = Image(primes, 255, (), interleaved(lanes))
        return self.spoil(self.batches, image) if self.spoil else image


def lifted(job, sizes=None):
    groups = lift(job, lambda _: sizes or [len(job.numbers)], Context()).groups
    return [fmpq(n, group.denominator) for group in groups for n in group.numerators]


def fractions(bits, count, shared=False):
    source = random.Random(bits)
    common = source.getrandbits(bits) | 1
    return [
        fmpq(source.getrandbits(bits), common if shared else source.getrandbits(bits) | 1)
        for _ in range(count)
    ]


rationals = st.builds(fmpq, st.integers(-(2**900), 2**900), st.integers(1, 2**900) | st.integers(1, 9))


@given(st.lists(st.lists(rationals, max_size=6), min_size=1, max_size=4))
def test_any_rationals_come_back(groups):
    numbers = [number for group in groups for number in group]
    assert lifted(Known(numbers), list(map(len, groups))) == numbers


def test_small_multiples_of_one_number_do_not_fool_the_lattice():
    (number,) = fractions(2000, 1)
    numbers = [number * k for k in (1, 2, 3, 5, 7)]
    assert lifted(Known(numbers)) == numbers


def test_a_shared_denominator_saves_primes():
    job = Known(fractions(4000, 12, shared=True))
    assert lifted(job) == job.numbers
    assert job.batches * 8 * 30 < 1.5 * 4000


@pytest.mark.parametrize("kernel_is_missing", [False, True])
def test_product_tree(monkeypatch, kernel_is_missing):
    monkeypatch.setattr(chinese_remainders, "_LEAF_BATCHES", 2)
    monkeypatch.setattr(chinese_remainders, "kernel_missing", lambda: kernel_is_missing)
    numbers = [-number for number in fractions(1500, 3)]
    assert lifted(Known(numbers)) == numbers


def test_unlucky_lanes_and_shapes_are_left_out():
    def spoil(batch, image):
        junk = bytes(len(image.residues))
        if batch == 2:
            return image._replace(lucky=0, residues=junk)
        mixed = bytearray(image.residues)
        mixed[0:4] = bytes(4)
        return image._replace(lucky=254, residues=bytes(mixed), shape=(1,) if batch == 3 else ())

    numbers = fractions(1000, 2)
    assert lifted(Known(numbers, spoil)) == numbers


def test_a_job_that_never_works_ends():
    with pytest.raises(UnluckyError):
        lifted(Known([fmpq(1)], lambda _, image: image._replace(lucky=0)))

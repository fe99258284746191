"""Boxes that a root finder got wrong end in an error, and never in digits."""

import pytest
from flint import acb, arb, fmpz_poly

from magyari import CheckFailedError
from magyari.numbers.root import complex_roots

SQUARE_PLUS_ONE = fmpz_poly([1, 0, 1])


def test_boxes_must_come_in_conjugate_pairs():
    with pytest.raises(CheckFailedError, match="conjugate pairs"):
        complex_roots(SQUARE_PLUS_ONE, [acb(0, 1), acb(0, 2)])


def test_newtons_method_must_stay_near_its_box():
    def refined(real_part):
        boxes = [acb(arb(real_part, 2**-20), side) for side in (1, -1)]
        return complex_roots(SQUARE_PLUS_ONE, boxes)[0].ball(100)

    assert refined(0).contains(acb(0, 1))
    with pytest.raises(CheckFailedError, match="does not hold a root"):
        refined(9)

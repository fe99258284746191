from math import prod
from random import Random

from flint import fmpz_mpoly_ctx
from hypothesis import given, settings
from hypothesis import strategies as st

from magyari.modular.images import LANES, interleaved, lane_of
from magyari.modular.interpolation import interpolated
from magyari.runtime.context import Context

RING = fmpz_mpoly_ctx.get(("a", "b", "c", "d", "e"))
monomials = st.tuples(*[st.sampled_from([0, 0, 1, 2, 9])] * 5)
polynomials = st.dictionaries(monomials, st.integers(-(10**25), 10**25).filter(bool), min_size=1, max_size=5)


@settings(max_examples=20)
@given(st.lists(st.lists(polynomials, min_size=1, max_size=3), min_size=1, max_size=3))
def test_planted_fractions_come_back(groups):
    def sampler_at(prime):
        def value(terms, point):
            return sum(c * prod(pow(x, e, prime) for x, e in zip(point, m)) for m, c in terms.items())

        def at(point):
            return [
                value(top, point) * pow(value(g[0], point), -1, prime) % prime
                for g in groups
                for top in g[1:]
            ]

        return lambda points: interleaved([at(lane_of(points, lane)) for lane in range(LANES)])

    found = interpolated(sampler_at, 5, [len(group) - 1 for group in groups], Random(1), Context())
    for ours, planted in zip(found, groups, strict=True):
        (our_bottom, *our_tops), (bottom, *tops) = (map(RING.from_dict, group) for group in (ours, planted))
        assert [top * bottom for top in our_tops] == [top * our_bottom for top in tops]

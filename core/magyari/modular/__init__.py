"""For plugins that work modulo primes: the native kernel, and the way back to the rationals."""

from typing import TYPE_CHECKING

from magyari.runtime.lazy import lazy_exports

if TYPE_CHECKING:
    from magyari.modular.bases import traced_basis, traced_quotient
    from magyari.modular.images import (
        LANES,
        Image,
        Job,
        Poll,
        Primes,
        interleaved,
        lane_of,
        lucky_lanes,
    )
    from magyari.modular.lifting import Fractions, UnluckyError, lift
    from magyari.modular.multiplicities import with_multiplicities
    from magyari.modular.native import kernel, kernel_missing
    from magyari.modular.primes import digest_of, prime_batches
    from magyari.modular.quotients import PackedQuotient
    from magyari.modular.runs import Run

__all__ = [
    "LANES",
    "Fractions",
    "Image",
    "Job",
    "PackedQuotient",
    "Poll",
    "Primes",
    "Run",
    "UnluckyError",
    "digest_of",
    "interleaved",
    "kernel",
    "kernel_missing",
    "lane_of",
    "lift",
    "lucky_lanes",
    "prime_batches",
    "traced_basis",
    "traced_quotient",
    "with_multiplicities",
]

__getattr__ = lazy_exports(
    __name__,
    {
        "magyari.modular.images": "LANES Image Job Poll Primes interleaved lane_of lucky_lanes",
        "magyari.modular.lifting": "Fractions UnluckyError lift",
        "magyari.modular.multiplicities": "with_multiplicities",
        "magyari.modular.native": "kernel kernel_missing",
        "magyari.modular.primes": "digest_of prime_batches",
        "magyari.modular.quotients": "PackedQuotient",
        "magyari.modular.runs": "Run",
        "magyari.modular.bases": "traced_basis traced_quotient",
    },
)

"""FGLM at a batch of primes."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property, partial
from itertools import chain

from flint import nmod_poly

from magyari.modular import (
    LANES,
    Image,
    PackedQuotient,
    Poll,
    Primes,
    digest_of,
    interleaved,
    kernel,
    lane_of,
)
from magyari.plugin import Monomial
from magyari_fglm.walk import walk


@dataclass(frozen=True)
class Outline:
    """What the coefficients of an image belong to."""

    staircase: list[Monomial]
    leads: list[Monomial]
    sizes: list[int]
    scaled: bool

    def as_shape(self) -> tuple[int, ...]:
        return (self.scaled, len(self.sizes), *self.sizes, *chain(*self.leads, *self.staircase))

    @classmethod
    def from_shape(cls, shape: tuple[int, ...], width: int) -> Outline:
        scaled, count, *rest = shape
        monomials = [tuple(rest[start : start + width]) for start in range(count, len(rest), width)]
        return cls(monomials[count:], monomials[:count], rest[:count], bool(scaled))


@dataclass(frozen=True)
class Conversion:
    """The tails of the new basis, each from its largest term down.

    A lex basis in shape position is f(z), x - g(z), ... with coefficients that are deg f times longer
    in g than in g f' mod f. If f is squarefree and of degree `scale_at`, the image holds the latter.
    """

    quotient: PackedQuotient
    start: tuple[int, ...]
    variables: tuple[int, ...]
    order: str
    scale_at: int = 0

    @cached_property
    def digest(self) -> str:
        return digest_of(self.quotient.digest, self.start, self.variables, self.order, self.scale_at)

    def outline(self, shape: tuple[int, ...]) -> Outline:
        return Outline.from_shape(shape, len(self.variables))

    def __call__(self, primes: Primes, poll: Poll | None = None) -> Image:
        matrices = self.quotient.modulo(primes, poll)
        span = kernel.Span(matrices, self.start)
        found = walk(partial(_extend, span, poll), self.variables, self.order)
        lanes = [[lane_of(relation, lane) for relation in found.relations] for lane in range(LANES)]
        scaled = 0 < self.scale_at == found.leads[0][-1] and any(map(_is_squarefree, lanes, primes))
        if scaled:
            lanes = list(map(_times_derivative, lanes, primes))
        outline = Outline(found.staircase, found.leads, list(map(len, lanes[0])), scaled)
        residues = interleaved([list(chain.from_iterable(map(reversed, tails))) for tails in lanes])
        return Image(primes, matrices.lucky, outline.as_shape(), residues)


def _extend(span: kernel.Span, poll: Poll | None, parent: int, variable: int) -> bytes | None:
    if poll:
        poll()
    return span.extend(parent, variable, poll)


def _is_squarefree(tails: list[list[int]], prime: int) -> bool:
    eliminant = nmod_poly([*tails[0], 1], prime)
    return eliminant.gcd(eliminant.derivative()).is_one()


def _times_derivative(tails: list[list[int]], prime: int) -> list[list[int]]:
    eliminant = nmod_poly([*tails[0], 1], prime)
    products = (nmod_poly(tail, prime) * eliminant.derivative() % eliminant for tail in tails[1:])
    return [tails[0], *([int(product[k]) for k in range(eliminant.degree())] for product in products)]

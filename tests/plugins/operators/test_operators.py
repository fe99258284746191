from math import prod

from flint import fmpq_mat
from hypothesis import given, settings
from hypothesis import strategies as st

from magyari import Oscillator
from magyari.plugin import Context
from magyari_operators import Operators

FRACTIONS = st.fractions(-3, 3, max_denominator=3)


@st.composite
def oscillators(draw):
    q, N = draw(st.integers(1, 4)), draw(st.integers(1, 4))
    alpha = [*draw(st.lists(FRACTIONS, min_size=q, max_size=q)), draw(FRACTIONS.filter(lambda a: a > 0))]
    return Oscillator(q, N, draw(st.sampled_from([None, 1, 2, "7/2"])), alpha, draw(st.integers(0, 1)))


@settings(max_examples=30)
@given(oscillators())
def test_the_matrices_are_those_of_the_quotient_ring(oscillator):
    """They commute, solve the system, have the right size, and the first basis vector generates."""
    quotient, size = Operators().solve(oscillator, Context()), oscillator.count
    matrices = [quotient.matrix(k) for k in range(oscillator.q)]
    assert Operators().applies(oscillator)
    assert quotient.degree == size
    assert all(left * right == right * left for left in matrices for right in matrices)
    first = fmpq_mat(1, size, [1] + [0] * (size - 1))

    def image(monomial):
        return prod((matrix for matrix, power in zip(matrices, monomial) for _ in range(power)), start=first)

    for polynomial in oscillator.system().polynomials:
        assert sum((image(m) * c for m, c in polynomial.terms()), first * 0) == first * 0
    monomials = [
        level.occupation[1:] for level in Oscillator(oscillator.q, oscillator.N).spectrum(complex=True)
    ]
    assert fmpq_mat([image(monomial).entries() for monomial in monomials]).rank() == size


def test_the_matrices_are_sparse_and_integral():
    for matrix in Operators().matrices(Oscillator(5, 9, 3, [1, 2, 1, 3, 1, 1]).equation, Context()):
        entries = [entry for row in matrix for entry in row.values() if entry]
        assert len(entries) <= 20 * len(matrix)
        assert all(type(entry) is int for entry in entries)

"""Lets python-flint polynomials and balls cross to other processes: it does not pickle them itself."""

import copyreg
from typing import Any

from flint import acb, arb, fmpq_mat, fmpq_mpoly, fmpq_poly, fmpz_mod_mpoly, fmpz_poly, nmod_mpoly

from magyari.algebra.ring import flint_context


def _restore(names: tuple[str, ...], order: str, modulus: int | None, terms: dict[Any, Any]) -> Any:
    return flint_context(names, order, modulus).from_dict(terms)


def _take_apart(polynomial: Any) -> tuple[Any, ...]:
    ring = polynomial.context()
    modulus = None if isinstance(polynomial, fmpq_mpoly) else int(ring.modulus())
    return _restore, (ring.names(), ring.ordering().value, modulus, polynomial.to_dict())


def teach_pickle() -> None:
    copyreg.pickle(fmpq_mpoly, _take_apart)
    copyreg.pickle(nmod_mpoly, _take_apart)
    copyreg.pickle(fmpz_mod_mpoly, _take_apart)
    copyreg.pickle(fmpz_poly, lambda polynomial: (fmpz_poly, (polynomial.coeffs(),)))
    copyreg.pickle(fmpq_poly, lambda polynomial: (fmpq_poly, (polynomial.coeffs(),)))
    copyreg.pickle(fmpq_mat, lambda matrix: (fmpq_mat, (matrix.table(),)))
    copyreg.pickle(arb, lambda ball: (arb, (ball.mid().man_exp(), ball.rad().man_exp())))
    copyreg.pickle(acb, lambda ball: (acb, (ball.real, ball.imag)))

"""Lets python-flint polynomials and balls cross to other processes: it does not pickle them itself."""

import copyreg
from typing import Any

from flint import (
    acb,
    arb,
    fmpq_mat,
    fmpq_mpoly,
    fmpq_mpoly_ctx,
    fmpq_poly,
    fmpz_poly,
    nmod_mpoly,
    nmod_mpoly_ctx,
)


def _restore(names: tuple[str, ...], order: str, modulus: int | None, terms: dict[Any, Any]) -> Any:
    if modulus:
        return nmod_mpoly_ctx.get(names, modulus=modulus, ordering=order).from_dict(terms)
    return fmpq_mpoly_ctx.get(names, order).from_dict(terms)


def _take_apart(polynomial: Any) -> tuple[Any, ...]:
    ring = polynomial.context()
    modulus = int(ring.modulus()) if isinstance(polynomial, nmod_mpoly) else None
    return _restore, (ring.names(), ring.ordering().value, modulus, polynomial.to_dict())


def teach_pickle() -> None:
    copyreg.pickle(fmpq_mpoly, _take_apart)
    copyreg.pickle(nmod_mpoly, _take_apart)
    copyreg.pickle(fmpz_poly, lambda polynomial: (fmpz_poly, (polynomial.coeffs(),)))
    copyreg.pickle(fmpq_poly, lambda polynomial: (fmpq_poly, (polynomial.coeffs(),)))
    copyreg.pickle(fmpq_mat, lambda matrix: (fmpq_mat, (matrix.table(),)))
    copyreg.pickle(arb, lambda ball: (arb, (ball.mid().man_exp(), ball.rad().man_exp())))
    copyreg.pickle(acb, lambda ball: (acb, (ball.real, ball.imag)))

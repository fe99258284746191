"""Change of order by FGLM (Faugere, Gianni, Lazard and Mora, J. Symb. Comput. 16, 1993)."""

from collections.abc import Callable

from flint import fmpz_poly

from magyari.plugin import Basis, Context, Converter, Parametrization, Quotient, hookimpl


class Fglm(Converter):
    name = "fglm"
    priority = 10

    def convert(self, quotient: Quotient, context: Context) -> Basis | Parametrization:
        from magyari_fglm.conversion import lex_solution

        return lex_solution(quotient, context)

    def eliminant(self, quotient: Quotient, variable: int, context: Context) -> fmpz_poly:
        from magyari_fglm.conversion import eliminant

        return eliminant(quotient, variable, context)

    def reorder(self, quotient: Quotient, order: str, context: Context) -> Basis:
        from magyari_fglm.conversion import reordered

        return reordered(quotient, order, context)


@hookimpl
def register_converters(register: Callable[[Converter], None]) -> None:
    register(Fglm())

"""The engine `buchberger`: the exact baseline, and the default where there is no native kernel."""

from collections.abc import Callable

from magyari.plugin import Basis, Context, Engine, System, hookimpl


class Buchberger(Engine):
    name = "buchberger"
    priority = 10
    prime_bound = None

    def groebner(self, system: System, context: Context) -> Basis:
        from magyari_buchberger.algorithm import groebner_basis

        return groebner_basis(system, context)

    weighted_groebner = groebner


@hookimpl
def register_engines(register: Callable[[Engine], None]) -> None:
    register(Buchberger())

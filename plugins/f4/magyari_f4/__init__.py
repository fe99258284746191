"""Faugere's F4 on the native kernel."""

from collections.abc import Callable

from magyari import modular
from magyari.plugin import Basis, Context, Engine, Quotient, System, hookimpl


class F4(Engine):
    name = "f4"
    priority = 30

    def missing(self) -> str | None:
        return modular.kernel_missing()

    def traced_completion(self, run: "modular.Run") -> "tuple[list[int], modular.kernel.Division]":
        from magyari_f4.completion import complete

        return complete(run)

    def groebner(self, system: System, context: Context) -> Basis:
        return modular.traced_basis(system, self.traced_completion, context)

    def quotient(self, system: System, context: Context) -> Quotient | Basis:
        return modular.traced_quotient(system, self.traced_completion, context)


@hookimpl
def register_engines(register: Callable[[Engine], None]) -> None:
    register(F4())

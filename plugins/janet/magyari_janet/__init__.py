"""Involutive bases: the divisions, the paper's algorithm in plain Python, and Janet's on the kernel."""

from collections.abc import Callable
from dataclasses import replace

from magyari import modular, plugin
from magyari.plugin import Basis, Context, Division, Engine, Quotient, System, hookimpl
from magyari_janet import divisions


class Janet(Engine):
    name = "janet"
    priority = 20

    def missing(self) -> str | None:
        return modular.kernel_missing()

    def traced_completion(self, run: "modular.Run") -> "tuple[list[int], modular.kernel.Division]":
        from magyari_janet.fast import reduced_basis

        return reduced_basis(run)

    def groebner(self, system: System, context: Context) -> Basis:
        return modular.traced_basis(system, self.traced_completion, context)

    def quotient(self, system: System, context: Context) -> Quotient | Basis:
        return modular.traced_quotient(system, self.traced_completion, context)

    def janet(self, system: System, context: Context) -> Basis:
        from magyari_janet.fast import minimal_janet_basis

        if system.ring.order == "lex":
            return plugin.janet_basis_of(self.groebner(system, context), context)
        return replace(modular.traced_basis(system, minimal_janet_basis, context), involutive=True)


class ExactJanet(Engine):
    name = "janet-exact"
    priority = 5
    prime_bound = None

    def groebner(self, system: System, context: Context) -> Basis:
        from magyari_janet.exact import groebner_basis

        return groebner_basis(system, context)

    def janet(self, system: System, context: Context) -> Basis:
        from magyari_janet.exact import janet_basis

        return janet_basis(system, context)

    def weighted_groebner(self, system: System, context: Context) -> Basis:
        """Janet's own division would prolong through a high power one degree at a time."""
        from magyari_janet.exact import ExactCompletion

        return ExactCompletion(system, divisions.JanetLike(), context).run()

    def involutive(self, system: System, division: Division, context: Context) -> Basis:
        from magyari_janet.exact import involutive_basis

        return involutive_basis(system, division, context)


@hookimpl
def register_engines(register: Callable[[Engine], None]) -> None:
    register(Janet())
    register(ExactJanet())


@hookimpl
def register_divisions(register: Callable[[Division], None]) -> None:
    for division in (
        divisions.JanetDivision(),
        divisions.JanetLike(),
        divisions.Pommaret(),
        divisions.Thomas(),
    ):
        register(division)

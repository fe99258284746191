"""Who takes part: every combination of the named plugins, and the bare programs behind them."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from itertools import product

from magyari.compare.rules import TASKS
from magyari.extensions import registry
from magyari.extensions.validation import ALL, ALONE, DEFAULT
from magyari.models.oscillator import FORMULATIONS, check_formulation
from magyari.peers.engine import ProgramEngine
from magyari.pipeline.requests import takes_systems
from magyari.runtime.errors import InputError

ROUTES = ("engine", "shortcut")


@dataclass(frozen=True, eq=False)
class Contestant:
    """magyari with some plugins named (kind to name), or else a bare `program`."""

    plugins: Mapping[str, str] = field(default_factory=dict)
    formulation: str = FORMULATIONS[0]
    program: ProgramEngine | None = None

    @property
    def route(self) -> str:
        return self.plugins.get("engine") or self.plugins.get("shortcut") or DEFAULT

    @property
    def engine(self) -> object | None:
        """The engine that is named for magyari to call."""
        name = self.plugins.get("engine")
        return next((entry.plugin for entry in registry.entries("engine") if entry.name == name), None)

    @property
    def wrapped(self) -> ProgramEngine | None:
        """The contestant's engine, if it runs another program."""
        return engine if isinstance(engine := self.engine, ProgramEngine) else None

    @property
    def takes_systems(self) -> bool:
        shortcut = self.plugins.get("shortcut")
        return self.formulation == FORMULATIONS[0] and (
            not shortcut or takes_systems(registry.named("shortcut", shortcut))
        )

    @property
    def name(self) -> str:
        others = [f"{kind}={name}" for kind, name in self.plugins.items() if kind not in ROUTES]
        return " ".join([self.route, *others] + [self.formulation] * (self.formulation != FORMULATIONS[0]))


def line_up(
    names: Mapping[str, Sequence[str]], formulations: Sequence[str], task: str, *, models: bool
) -> list[Contestant]:
    """The contestants for lists of names by kind. `models`: whether some problem is an oscillator."""
    for kind in names:
        if names[kind] and kind not in TASKS[task]:
            raise InputError(f"no {kind} takes part in --task {task}")
    for formulation in formulations:
        check_formulation(formulation)
    if not models and set(formulations) - {FORMULATIONS[0]}:
        raise InputError("--formulation needs a model: -q and -N")
    shortcuts = _choices("shortcut", names.get("shortcut", ()))
    if (
        not models
        and any(shortcuts)
        and not any(route and Contestant(route).takes_systems for route in shortcuts)
    ):
        raise InputError("the shortcuts named need a model: -q and -N")
    divisions = _choices("division", names.get("division", ()))
    divides_default = bool(divisions) and not names.get("engine")
    if not any(names.values()):
        names = {"engine": [DEFAULT, ALL]}
    elif divides_default:
        names = {**names, "engine": [DEFAULT]}
    elif not any(map(names.get, ROUTES)):
        # Left to itself a model takes a shortcut, which may never reach the plugins that are compared.
        fastest = registry.best("engine") if models else None
        names = {**names, "engine": [fastest.name if fastest else DEFAULT]}

    stages = [kind for kind in TASKS[task] if kind not in (*ROUTES, "division") and names.get(kind)]
    choices = [_choices(kind, names[kind]) for kind in stages]
    endings = [
        {kind: name for choice in chosen for kind, name in choice.items()} for chosen in product(*choices)
    ]
    contestants = []
    for name in _expanded("engine", names.get("engine", ())):
        program = _program(name, task)
        for formulation in formulations or FORMULATIONS[:1]:
            if not name.endswith(ALONE):
                route = _choices("engine", [name])[0]
                divides = divides_default or hasattr(Contestant(route).engine, "involutive")
                contestants += [
                    Contestant(route | division | ending, formulation)
                    for division, ending in product(divisions if divisions and divides else [{}], endings)
                ]
            if program:
                contestants.append(Contestant({"engine": program.name + ALONE}, formulation, program))
    for route in shortcuts:
        contestants += [Contestant(route | ending) for ending in endings]
    if any(divisions) and not any("division" in contestant.plugins for contestant in contestants):
        raise InputError("none of these engines takes a division; leave out --engine or --division")
    return list({contestant.name: contestant for contestant in contestants}.values())


def _expanded(kind: str, names: Sequence[str]) -> list[str]:
    """A program that gives no basis runs only alone, and only when named, since it proves nothing."""
    entries = registry.entries(kind)
    bare = {e.name for e in entries if isinstance(e.plugin, ProgramEngine) and "basis" not in e.plugin.tasks}
    usable = [
        entry.name for entry in entries if ALL in names and entry.name not in bare and not entry.missing()
    ]
    return [each for name in names for each in (usable if name == ALL else [name + ALONE * (name in bare)])]


def _choices(kind: str, names: Sequence[str]) -> list[dict[str, str]]:
    return [
        {} if name == DEFAULT else {kind: registry.named(kind, name).name} for name in _expanded(kind, names)
    ]


def _program(name: str, task: str) -> ProgramEngine | None:
    """The bare program that comes with an engine, if it does the whole task."""
    engine = None if name == DEFAULT else registry.named("engine", name.removesuffix(ALONE))
    if isinstance(engine, ProgramEngine) and task in engine.tasks:
        return engine
    if name.endswith(ALONE):
        raise InputError(f"{name.removesuffix(ALONE)} has no program of its own for --task {task}")
    return None

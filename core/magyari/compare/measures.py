"""Chooses the time that contestants are ranked by."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from magyari.compare.contestants import Contestant
from magyari.compare.rules import PROCESS, WORK, Rules
from magyari.compare.runs import Measurement

# The stage in which each kind of plugin does its work. A shortcut stands in for several.
STAGE_OF_KIND = {
    "engine": "basis",
    "division": "basis",
    "converter": "conversion",
    "factorizer": "factoring",
    "rooter": "roots",
}
_TITLES = {"roots": "root-finding", PROCESS: "whole-process"}


class Measure(NamedTuple):
    """The time that ranks.

    `name` is a stage, "work" or "process". `reason` is a clause that follows "because".
    """

    name: str
    reason: str

    @property
    def stage(self) -> str | None:
        return None if self.name in (WORK, PROCESS) else self.name

    @property
    def title(self) -> str:
        return f"{_TITLES.get(self.name, self.name)} time"


def planned_measure(contestants: Sequence[Contestant], rules: Rules) -> Measure:
    """The stage in which the contestants differ, as far as their names tell."""
    if rules.measure in (WORK, PROCESS):
        return Measure(rules.measure, "--measure asks for it")
    for each in contestants:
        # magyari reaches a lex basis through a conversion, which a bare program does not time apart.
        if "shortcut" in each.plugins or (each.program and (rules.task != "basis" or rules.order == "lex")):
            return Measure(WORK, f"{each.name} has no separate stages")
    if len({each.formulation for each in contestants}) > 1:
        return Measure(WORK, "the formulation bears on every stage")
    kinds = [kind for kind in STAGE_OF_KIND if len({each.plugins.get(kind) for each in contestants}) > 1]
    stages = {STAGE_OF_KIND[kind] for kind in kinds}
    if not kinds:
        return Measure(WORK, "there is one contestant")
    reason = f"the contestants differ in the {' and the '.join(kinds)}"
    return Measure(stages.pop() if len(stages) == 1 else WORK, reason)


def final_measure(runs: Sequence[Measurement], rules: Rules) -> Measure:
    """The planned measure, unless some answer was reached without that stage."""
    planned = planned_measure(list(dict.fromkeys(run.contestant for run in runs)), rules)
    for run in runs:
        if planned.stage and any(planned.stage not in work.stages for work in run.works):
            return Measure(WORK, f"{run.contestant.name} has no {planned.stage} stage on {run.problem.name}")
    return planned

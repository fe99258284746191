"""The installed packages that declare a magyari entry point.

Every run asks for them, and importing and running importlib.metadata would cost several times what
all plugins together do. So the folders are read directly, and the library serves only for details.
"""

from __future__ import annotations

import os
import re
import sys
from collections.abc import Iterator
from functools import reduce
from importlib import import_module
from typing import TYPE_CHECKING, NamedTuple

from magyari.extensions.hooks import PROJECT

if TYPE_CHECKING:
    from importlib.metadata import Distribution


class Package(NamedTuple):
    name: str
    metadata_folder: str

    def entry_points(self) -> Iterator[tuple[str, str]]:
        """The name of each entry point with its target, "module" or "module:attribute"."""
        try:
            with open(f"{self.metadata_folder}/entry_points.txt", encoding="utf-8", errors="replace") as file:
                lines = file.read().splitlines()
        except OSError:
            return
        section = ""
        for line in map(str.strip, lines):
            if line.startswith("["):
                section = line
            elif section == f"[{PROJECT}]" and line and line[0] not in "#;":
                name, _, target = line.partition("=")
                yield name.strip(), target.partition("[")[0].strip()

    def version(self) -> str:
        try:
            return self._distribution().version or "unknown"
        except Exception:  # damaged metadata fails in many ways
            return "unknown"

    def absent_requirements(self) -> list[str]:
        from importlib.metadata import distributions

        try:
            required = [line for line in self._distribution().requires or () if ";" not in line]
            names = [re.split(r"[^\w.-]", line)[0] for line in required]
            return [name for name in names if not any(distributions(name=name))]
        except Exception:
            return []

    def _distribution(self) -> Distribution:
        from importlib.metadata import Distribution

        return Distribution.at(self.metadata_folder)


def installed_packages() -> list[Package]:
    """magyari itself, then the others by name. Of two copies the earlier on the path counts, as in import."""
    found: dict[str, Package] = {}
    for folder in sys.path:
        try:
            children = os.listdir(folder or ".")
        except OSError:
            continue
        for child in children:
            if child.endswith((".dist-info", ".egg-info")):
                name = child.rpartition(".")[0].partition("-")[0].lower().replace("_", "-")
                found.setdefault(name, Package(name, os.path.abspath(os.path.join(folder, child))))
    return [found[name] for name in sorted(found, key=lambda name: (name != PROJECT, name))]


def load_target(target: str) -> object:
    module, _, attributes = target.partition(":")
    return reduce(getattr, attributes.replace(".", " ").split(), import_module(module.strip()))

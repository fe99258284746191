"""Fills in the templates."""

from __future__ import annotations

import re
import shutil
from importlib.resources import files
from pathlib import Path
from string import Template

from magyari.extensions import registry
from magyari.extensions.interfaces import INTERFACE
from magyari.extensions.validation import check_kind, name_fault
from magyari.runtime.errors import InputError
from magyari.runtime.files import explained

# The command that shows a new plugin of each kind at work.
TRIALS = {
    "engine": "compare katsura3..4 --engine janet,$name --html report.html",
    "converter": "compare katsura3..4 --converter rur,$name --html report.html",
    "factorizer": "compare -q 2 -N 3..5 --task secular --factorizer flint,$name --html report.html",
    "rooter": "compare katsura3..5 --rooter flint,$name --html report.html",
    "shortcut": "compare -q 1 -N 4..8 --shortcut operators,$name --html report.html",
    "division": "compare katsura3..5 --task basis --division janet,$name --html report.html",
    "format": "export -q 2 -N 3 --format $name | magyari solve -",
}


def write_package(name: str, kind: str, parent: Path) -> Path:
    """Write the package into the new folder `parent / name`, and return the path of its module."""
    check_kind(kind)
    words = _words(name)
    module = "_".join(["magyari", *words]).lower()
    _check_unused(name, kind, module)
    fields = {
        "name": name,
        "kind": kind,
        "module": module,
        "package": module.replace("_", "-"),
        "Class": "".join(word[0].upper() + word[1:] for word in words) + kind.title(),
        "interface": INTERFACE,
        "trial": Template(TRIALS[kind]).substitute(name=name),
    }
    templates = {
        "pyproject.toml": "pyproject.toml",
        "README.md": "README.md",
        f"{module}.py": f"{kind}.py",
        f"tests/test_{module}.py": "test.py",
    }
    folder = parent / name
    with explained(f"cannot make the folder {folder}"):
        folder.mkdir()
        try:
            (folder / "tests").mkdir()
            for target, source in templates.items():
                template = (
                    files(__package__).joinpath("templates", f"{source}.in").read_text(encoding="utf-8")
                )
                (folder / target).write_text(Template(template).substitute(fields), encoding="utf-8")
        except BaseException:
            shutil.rmtree(folder, ignore_errors=True)
            raise
    return folder / f"{module}.py"


def _words(name: str) -> list[str]:
    if not re.fullmatch(r"[A-Za-z][A-Za-z0-9]*([-_][A-Za-z0-9]+)*", name):
        raise InputError(
            f"a plugin's name is letters and digits with - or _ between, like my-f5, not {name!r}"
        )
    if fault := name_fault(name):
        raise InputError(fault)
    return re.split("[-_]", name)


def _check_unused(name: str, kind: str, module: str) -> None:
    """The new module must not shadow an installed plugin's, whatever the kinds."""
    for entry in registry.entries():
        if (entry.kind, entry.name) == (kind, name) or type(entry.plugin).__module__.partition(".")[
            0
        ] == module:
            raise InputError(f"the name {name} is taken by the installed {entry.kind} {entry.name}")

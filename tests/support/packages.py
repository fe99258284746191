"""Third-party packages and programs for tests, laid out as pip would leave them."""

import importlib
import os
import sys
from contextlib import contextmanager
from textwrap import dedent

import pytest

from magyari.extensions import registry

PRELUDE = "from magyari.plugin import *\nfrom magyari.testing.systems import reference_basis\n"


def needs_engine(name):
    """Skips where a peer is not installed, except in CI, which must install them all."""
    entry = next(entry for entry in registry.entries("engine") if entry.name == name)
    return pytest.mark.skipif(bool(entry.missing()) and not os.environ.get("CI"), reason=f"needs {name}")


class Site:
    """A folder on the import path of this process and its children."""

    def __init__(self, folder):
        self.folder, self.modules = folder, []

    def install(self, name, source, requires=()):
        module = f"third_party_{name.replace('-', '_')}"
        (self.folder / f"{module}.py").write_text(dedent(source))
        metadata = self.folder / f"{module}-2.5.dist-info"
        metadata.mkdir()
        lines = ["Metadata-Version: 2.1", f"Name: {module}", "Version: 2.5"]
        (metadata / "METADATA").write_text(
            "\n".join(lines + [f"Requires-Dist: {r}" for r in requires]) + "\n"
        )
        (metadata / "entry_points.txt").write_text(f"[magyari]\n{name} = {module}\n")
        self.modules.append(module)
        importlib.invalidate_caches()
        registry._discovered.cache_clear()
        return metadata

    def install_engine(self, name, body="return reference_basis(system)", attributes=""):
        """An engine whose `groebner` is one line."""
        lines = ["class Mine(Engine):", f"    name = {name!r}", f"    {attributes}"]
        lines += ["    def groebner(self, system, context):", f"        {body}"]
        lines += ["@hookimpl", "def register_engines(register):", "    register(Mine())"]
        return self.install(name, PRELUDE + "\n".join(lines) + "\n")


@contextmanager
def temporary_site(folder):
    site = Site(folder)
    with pytest.MonkeyPatch.context() as patch:
        patch.syspath_prepend(folder)
        patch.setenv("PYTHONPATH", str(folder), prepend=os.pathsep)
        try:
            yield site
        finally:
            registry._discovered.cache_clear()
            for module in site.modules:
                sys.modules.pop(module, None)


def fake_program(folder, source):
    """An executable Python script."""
    path = folder / "fake program"
    path.write_text(f"#!{sys.executable}\nimport os, sys, time\n{dedent(source)}\n")
    path.chmod(0o755)
    return path

"""The versions and the hardware behind a report."""

from __future__ import annotations

import os
import platform
import re
from collections.abc import Iterable
from contextlib import suppress
from importlib.metadata import version
from pathlib import Path

from magyari.compare.contestants import Contestant
from magyari.extensions import registry
from magyari.extensions.validation import ALONE
from magyari.peers.engine import ProgramEngine
from magyari.runtime.version import __version__


def versions(contestants: Iterable[Contestant]) -> dict[str, str]:
    """The versions of magyari, of what it rests on, and of the packages and programs that may take part."""
    found = {"magyari": __version__, "Python": platform.python_version()}
    found |= {library: version(library) for library in ("python-flint", "sympy")}
    named = {(kind, name.removesuffix(ALONE)) for each in contestants for kind, name in each.plugins.items()}
    for entry in registry.entries():
        if (entry.kind, entry.name) not in named and entry.plugin.priority <= 0:
            continue
        if entry.package:
            found.setdefault(entry.package.name, entry.package.version())
        if isinstance(entry.plugin, ProgramEngine) and entry.plugin.program not in found:
            found[entry.plugin.program] = "unknown"
            with suppress(Exception):  # a broken program must not cost the report
                found[entry.plugin.program] = entry.plugin.program_version()
    return found


def hardware() -> dict[str, str]:
    processor, flags = platform.machine(), []
    with suppress(OSError):
        description = Path("/proc/cpuinfo").read_text()
        processor = next(iter(re.findall(r"model name\s*: (.*)", description)), processor)
        flags = [flag for flag in ("avx2", "avx512f") if flag in description.split()]
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return {
        "processor": ", ".join([processor, *flags]),
        "cores": str(cores),
        "memory": f"{os.sysconf('SC_PHYS_PAGES') * os.sysconf('SC_PAGE_SIZE') / 2**30:.0f} GB",
        "system": f"{platform.system()} {platform.machine()}",
    }

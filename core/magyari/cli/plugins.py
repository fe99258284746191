"""The `plugins` command: list, start and check plugins."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from magyari.cli import options
from magyari.cli.running import running
from magyari.runtime.errors import CheckFailedError
from magyari.runtime.streams import prints_to_stderr

if TYPE_CHECKING:
    from magyari.extensions.discovery import Entry
    from magyari.output.documents import Document

app = typer.Typer(rich_markup_mode=None)

_KIND = typer.Option(
    metavar="KIND", help="engine, converter, factorizer, rooter, shortcut, division or format."
)


@app.callback(invoke_without_command=True)
def plugins(invocation: typer.Context, json: options.Json = False) -> None:
    """List the plugins, start a new one, or check one."""
    if invocation.invoked_subcommand:
        return
    from magyari.extensions import registry
    from magyari.extensions.validation import KINDS
    from magyari.output.documents import as_json, document
    from magyari.output.tables import print_table

    with prints_to_stderr():
        entries = sorted(registry.entries(), key=lambda e: (KINDS.index(e.kind), -e.plugin.priority, e.name))
        available = [_description(entry) for entry in entries]
    problems = [{"name": p.name, "package": p.package.name, "reason": p.reason} for p in registry.problems()]
    if json:
        print(as_json(document({}, available=available, problems=problems)))
        return
    columns = ["kind", "name", "package", "version", "priority"]
    rows = [
        [*(str(item[c] if item[c] is not None else "") for c in columns), "yes" if item["usable"] else "no"]
        for item in available
    ]
    print_table([*columns, "usable"], rows)
    for item in available:
        if item["missing"]:
            print(f"The {item['kind']} {item['name']} cannot run here: {item['missing']}")
    for problem in problems:
        print("Left out {name}, of the package {package}: {reason}".format_map(problem))


def _description(entry: Entry) -> Document:
    missing = entry.missing()
    return {
        "name": entry.name,
        "kind": entry.kind,
        "version": entry.package and entry.package.version(),
        "usable": not missing,
        "missing": missing,
        "package": entry.package and entry.package.name,
        "priority": entry.plugin.priority,
    }


@app.command(epilog=options.example("plugins new mine --kind engine"))
def new(name: Annotated[str, typer.Argument(metavar="NAME")], kind: Annotated[str, _KIND]) -> None:
    """Write a working plugin package in the folder NAME."""
    from magyari.scaffold.package import write_package

    module = write_package(name, kind, Path())
    print(f"Wrote the {kind} {name}. Its code is in {module}. Next:")
    print(f"  pip install -e ./{name}\n  magyari plugins check {name}")


@app.command(epilog=options.example("plugins check flint"))
def check(
    name: Annotated[str, typer.Argument(metavar="NAME")],
    kind: Annotated[str | None, _KIND] = None,
    timeout: options.Timeout = None,
    json: options.Json = False,
) -> None:
    """Run the conformance suite on a plugin."""
    from magyari.output.documents import as_json, document
    from magyari.testing import checks

    with running(timeout=timeout) as context:
        faults = []
        for each in checks(name, kind):
            with context.stage(str(each)):
                faults.append((each, each.fault(context)))
    failed = sum(fault is not None for _, fault in faults)
    if json:
        results = [{"kind": each.kind, "name": each.name, "fault": fault} for each, fault in faults]
        print(as_json(document({each.kind: name for each, _ in faults}, checks=results, passed=not failed)))
    else:
        print(*(f"FAILED {each}: {fault}\n" for each, fault in faults if fault), sep="", end="")
        print(f"{name} passed {len(faults) - failed} of {len(faults)} checks")
    if failed:
        raise CheckFailedError(f"{name} failed {failed} of {len(faults)} checks")

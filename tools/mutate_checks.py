"""Shows that every check of a result has a test which fails without it.

    python tools/mutate_checks.py [--list] [SOURCE ...] [--tests TEST ...]

Run it in the project's folder. Both are files or folders: by default all sources, and all tests. A check is

- the condition of `require` or of `confirmed`,
- a `raise` of `CheckFailedError`, `DeclinedError` or a subclass,
- what a verdict returns: a function `-> bool` that one of these calls, in the same file or by an import.

Each side of an `and` counts by itself. The tests run once, to learn in which of them each check fails.
Then each check is switched off in turn, and just those run again, the quickest first. Exit status 1 lists
the checks that no test missed. The sources are changed as they are imported, never on disk.
"""

import argparse
import ast
import builtins
import os
import signal
import sys
import tempfile
import time
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from importlib import import_module
from importlib.machinery import SourceFileLoader
from pathlib import Path
from types import CodeType
from typing import Any, NamedTuple

import pytest

# The conformance suite judges plugins for their authors. No answer passes through it.
LEFT_OUT = "magyari.testing"
MARKERS = ("require", "confirmed")
FAILURES = ("CheckFailedError", "DeclinedError")
# Without a check, a wrong answer may send the digits into an endless search.
SECONDS = 60
# So many of a check's tests are tried by themselves, since collecting hundreds takes longer than running one.
QUICKEST = 10
# To rewrite assertions, pytest would load a source named *_test.py by itself, without the switches.
OPTIONS = ("-xq", "--assert=plain", "-p", "no:cacheprovider", "-p", "no:xdist")


class Module(NamedTuple):
    path: Path
    tree: ast.Module


class Check(NamedTuple):
    module: str
    node: ast.expr | ast.Raise

    def __str__(self) -> str:
        return f"{self.module}:{self.node.lineno}: {ast.unparse(self.node)[:80]}"


def modules_under(folders: Iterable[Path]) -> dict[str, Module]:
    """By their names. The folders hold packages."""
    found = {}
    for folder in folders:
        for path in sorted(folder.rglob("*.py")):
            name = ".".join(path.relative_to(folder).with_suffix("").parts).removesuffix(".__init__")
            if not name.startswith(LEFT_OUT):
                found[name] = Module(path, ast.parse(path.read_text(encoding="utf-8")))
    return found


def checks_in(modules: dict[str, Module]) -> list[Check]:
    failures, found = _failures(modules), []
    for name, module in modules.items():
        for node in ast.walk(module.tree):
            if isinstance(node, ast.Call) and _name_of(node) in MARKERS:
                found += [Check(name, side) for side in _sides(node.args[0])]
            elif isinstance(node, ast.Raise) and _name_of(node.exc) in failures:
                found.append(Check(name, node))
    seen = set()
    for check in found:  # it grows meanwhile
        for home, verdict in _verdicts_called(check, modules):
            if verdict not in seen:
                seen.add(verdict)
                found += [Check(home, side) for result in _results(verdict) for side in _sides(result)]
    return sorted(set(found), key=lambda check: (check.module, check.node.lineno, check.node.col_offset))


def _failures(modules: dict[str, Module]) -> set[str]:
    """The names of the errors that a failed check raises."""
    nodes = (node for module in modules.values() for node in ast.walk(module.tree))
    bases = {node.name: set(map(_name_of, node.bases)) for node in nodes if isinstance(node, ast.ClassDef)}
    names = set(FAILURES)
    while more := {name for name in bases.keys() - names if bases[name] & names}:
        names |= more
    return names


def _name_of(node: ast.AST | None) -> str:
    """Of a class or function that is named or called."""
    node = node.func if isinstance(node, ast.Call) else node
    return getattr(node, "id", None) or getattr(node, "attr", "")


def _sides(condition: ast.expr) -> Iterator[ast.expr]:
    match condition:
        case ast.BoolOp(ast.And(), values):
            for value in values:
                yield from _sides(value)
        case ast.Constant(True):
            pass
        case _ if _name_of(condition) != "confirmed":
            yield condition


def _verdicts_called(check: Check, modules: dict[str, Module]) -> Iterator[tuple[str, ast.FunctionDef]]:
    called = set(_calls(check.node))
    imports = (node for node in ast.walk(modules[check.module].tree) if isinstance(node, ast.ImportFrom))
    wanted = [(node.module, called & {alias.name for alias in node.names}) for node in imports]
    for home, names in [(check.module, called), *wanted]:
        for node in ast.walk(modules[home].tree) if names and home in modules else ():
            if isinstance(node, ast.FunctionDef) and node.name in names and _name_of(node.returns) == "bool":
                yield home, node


def _calls(node: ast.AST) -> Iterator[str]:
    """Those on whose truth a condition rests, so none under a `not`."""
    if isinstance(node, ast.Call):
        yield _name_of(node)
    if not isinstance(node, ast.UnaryOp | ast.Raise):
        for child in ast.iter_child_nodes(node):
            yield from _calls(child)


def _results(function: ast.AST) -> Iterator[ast.expr]:
    """What it returns, and the conditions under which it returns True."""
    for node in ast.iter_child_nodes(function):
        match node:
            case ast.Return(ast.expr() as value) | ast.If(value, [ast.Return(ast.Constant(True))]):
                yield value
        if not isinstance(node, ast.FunctionDef):
            yield from _results(node)


class Switches(ast.NodeTransformer):
    """Passes each check through `passes`. It also serves pytest as a plugin, to know the running test."""

    def __init__(self, checks: list[Check], log: Path) -> None:
        self._numbers = {check.node: number for number, check in enumerate(checks)}
        self._log, self._test, self._start = log, "", 0.0
        self._noted: set[int] = set()
        self.off: int | None = None

    def install(self, trees: dict[str, ast.Module]) -> None:
        get_code = SourceFileLoader.get_code

        def with_switches(loader: SourceFileLoader, name: str) -> CodeType | None:
            if name not in trees:
                return get_code(loader, name)
            return compile(trees[name], loader.path, "exec", dont_inherit=True)

        for tree in trees.values():
            ast.fix_missing_locations(self.visit(tree))
        SourceFileLoader.get_code = with_switches
        builtins.passes_check = self.passes

    def visit(self, node: ast.AST) -> ast.AST:
        node = self.generic_visit(node)
        if node not in self._numbers:
            return node
        condition = ast.Constant(False) if isinstance(node, ast.Raise) else node
        call = ast.Call(
            ast.Name("passes_check", ast.Load()), [ast.Constant(self._numbers[node]), condition], []
        )
        switched = ast.If(call, [ast.Pass()], [node]) if isinstance(node, ast.Raise) else call
        return ast.copy_location(switched, node)

    def passes(self, number: int, holds: Any) -> Any:
        if not holds and self.off is None and number not in self._noted:
            self._noted.add(number)
            with self._log.open("a", encoding="utf-8") as log:  # a test may have forked
                print(number, time.monotonic() - self._start, self._test, file=log)
        return holds or number == self.off

    def pytest_runtest_logstart(self, nodeid: str) -> None:
        self._test, self._noted, self._start = nodeid, set(), time.monotonic()
        signal.alarm(0 if self.off is None else SECONDS)

    def pytest_collectreport(self, report: pytest.CollectReport) -> None:
        if report.failed and self.off is not None:  # a module of tests solves something as it loads
            os._exit(pytest.ExitCode.TESTS_FAILED)

    def tests_by_check(self) -> dict[int, list[str]]:
        """Those in which the check has failed, by how soon it did."""
        found = defaultdict(dict)
        for line in self._log.read_text(encoding="utf-8").splitlines() if self._log.exists() else ():
            number, seconds, test = line.split(" ", 2)
            if test:
                found[int(number)].setdefault(test, float(seconds))
        return {number: sorted(tests, key=tests.get) for number, tests in found.items()}


def exit_status(body: Callable[[], int]) -> int:
    """Of a fork, so that each run starts afresh."""
    sys.stdout.flush()
    if pid := os.fork():
        return os.waitstatus_to_exitcode(os.waitpid(pid, 0)[1])
    try:
        status = body()
        sys.stdout.flush()
        os._exit(status)
    finally:
        os._exit(pytest.ExitCode.INTERNAL_ERROR)


def survivors(checks: list[Check], modules: dict[str, Module], tests: list[str]) -> Iterator[str]:
    def run(off: int | None, selected: Iterable[str]) -> int:
        switches.off = off
        if off is not None:
            os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
        return pytest.main([*OPTIONS, *selected], [switches])

    def is_missed(off: int, selected: list[str]) -> bool:
        return bool(selected) and exit_status(lambda: run(off, selected)) in (1, -signal.SIGALRM)

    with tempfile.TemporaryDirectory() as folder:
        switches = Switches(checks, Path(folder, "failures"))
        names = list(map(str, checks))
        switches.install({check.module: modules[check.module].tree for check in checks})
        if exit_status(lambda: run(None, tests)):
            sys.exit("the tests fail with every check in place")
        failing = switches.tests_by_check()
    for number, name in enumerate(names):
        if not (own := failing.get(number)):
            yield f"{name}\n    fails in no test"
        elif not (is_missed(number, own[:QUICKEST]) or is_missed(number, own[QUICKEST:])):
            yield f"{name}\n    is missed by none of the {len(own)} tests in which it fails"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("sources", nargs="*", type=lambda name: Path(name).resolve(strict=True))
    parser.add_argument("--tests", nargs="*", default=[])
    parser.add_argument("--list", action="store_true", help="only list the checks")
    given = parser.parse_args()
    modules = modules_under([Path("core").resolve(), *Path("plugins").resolve().glob("*")])
    chosen = given.sources or [Path.cwd()]
    checks = [c for c in checks_in(modules) if any(map(modules[c.module].path.is_relative_to, chosen))]
    if given.list:
        print(*checks, sep="\n")
        return 0
    import_module("sympy")  # once for all forks
    count = 0
    for survivor in survivors(checks, modules, given.tests):
        print(survivor)
        count += 1
    print(f"{len(checks) - count} of {len(checks)} checks have a test that fails without them")
    return int(count > 0)


if __name__ == "__main__":
    sys.exit(main())

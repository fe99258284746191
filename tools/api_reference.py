"""Writes docs/api.md from the docstrings. A public name without one is an error.

python tools/api_reference.py
"""

import ast
import inspect
import re
import sys
from collections.abc import Iterator
from functools import cached_property
from importlib import import_module
from itertools import takewhile
from pathlib import Path
from typing import Any

PAGE = Path(__file__).resolve().parents[1] / "docs" / "api.md"
FACES = ("magyari", "magyari.plugin", "magyari.modular", "magyari.formats", "magyari.testing")
OPENING = """# API reference

Every public name, from its docstring. `python tools/api_reference.py` writes this page, and a test
keeps it current. For `**settings` see [Solving systems](solving.md#from-python)."""


def page() -> str:
    parts, homes = [OPENING], dict[tuple[str, int], str]()
    for face in FACES:
        module = import_module(face)
        parts += [f"## `{face}`", prose(module)]
        things = {name: getattr(module, name) for name in module.__all__}
        if again := [f"`{name}`" for name, thing in things.items() if (name, id(thing)) in homes]:
            parts.append(f"Also here, and described above: {', '.join(again)}.")
        for name, thing in things.items():
            if homes.setdefault((name, id(thing)), face) == face:
                parts += entry(face, name, thing)
    return "\n\n".join(parts) + "\n"


def entry(face: str, name: str, thing: Any) -> Iterator[str]:
    is_defined = inspect.ismodule(thing) or (is_ours(thing) and hasattr(thing, "__qualname__"))
    description = prose(thing) if is_defined else comment_on(face, name)
    if name == "kernel":  # it may not be built, and its stub describes it
        stub = Path(inspect.getfile(import_module("magyari"))).with_name("_kernel.pyi")
        is_defined, description = False, ast.get_docstring(ast.parse(stub.read_text())) or ""
    if not description:
        raise SystemExit(f"{face}.{name} has no docstring, or as a constant no comment")
    yield f"### `{name}`"
    if is_defined and (call := signature(thing)):
        yield f"`{name}{call}`"
    yield description
    if is_defined and (lines := list(members(thing))):
        yield "\n".join(lines)


def is_ours(thing: Any) -> bool:
    return str(getattr(thing, "__module__", "")).startswith("magyari")


def prose(thing: Any) -> str:
    """The docstring without its examples. One that Python made up from a class's fields does not count."""
    text = inspect.cleandoc(thing.__doc__ or "").partition(">>>")[0].strip()
    return "" if text.startswith(f"{getattr(thing, '__name__', '')}(") else text


def signature(thing: Any) -> str:
    """With defaults but no annotations, which print differently from one Python to the next."""
    is_base = inspect.isclass(thing) and (inspect.isabstract(thing) or issubclass(thing, BaseException))
    if is_base or not callable(thing) or getattr(thing, "_is_protocol", False):
        return ""
    parameters = inspect.signature(thing).parameters.values()
    plain = inspect.Signature([shortened(p) for p in parameters if p.name != "self"])
    return str(plain).replace("='...'", "=...")


def shortened(parameter: inspect.Parameter) -> inspect.Parameter:
    default = parameter.default
    is_plain = default is parameter.empty or re.fullmatch(r"[^<]{1,20}", repr(default))
    return parameter.replace(annotation=parameter.empty, default=default if is_plain else "...")


def members(thing: Any) -> Iterator[str]:
    if inspect.ismodule(thing):
        own = [m for m in vars(thing).items() if getattr(m[1], "__module__", "") == thing.__name__]
        yield from (member_line(name, value, value) for name, value in own if name[0] != "_")
        return
    bases = filter(is_ours, reversed(thing.__mro__)) if inspect.isclass(thing) else ()
    for name, value in {name: value for base in bases for name, value in vars(base).items()}.items():
        if name[0] == "_":
            continue
        if isinstance(value, property | cached_property):
            yield member_line(name, None, value)
        elif inspect.isfunction(value) or isinstance(value, classmethod):
            yield member_line(name, getattr(thing, name), getattr(thing, name))


def member_line(name: str, function: Any, documented: Any) -> str:
    description = " ".join(prose(documented).split())
    return f"- `{name}{signature(function)}`" + (f": {description}" if description else "")


def comment_on(module_name: str, name: str) -> str:
    """The comment above the assignment of a name, wherever the module imports it from."""
    source = inspect.getsource(sys.modules[module_name])
    lines = source.splitlines()
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.ImportFrom) and node.module and name in (alias.name for alias in node.names):
            return comment_on(node.module, name)
        if isinstance(node, ast.Name) and node.id == name and isinstance(node.ctx, ast.Store):
            above = takewhile(lambda line: line.startswith("# "), reversed(lines[: node.lineno - 1]))
            return " ".join(line[2:] for line in reversed(list(above)))
    return ""


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8")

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
from types import FunctionType
from typing import Any

PAGE = Path(__file__).resolve().parents[1] / "docs" / "api.md"
FACES = ("magyari", "magyari.plugin", "magyari.modular", "magyari.formats", "magyari.testing")
OPENING = """# API reference

Every public name, from its docstring. `python tools/api_reference.py` writes this page, and a test
keeps it current. The examples assume `import magyari`, and the names of the module that they stand under."""
_HEADING = re.compile(r"^(\w+)\n-{3,}\n", re.MULTILINE)
_ITEM = re.compile(r"^(\S.*)\n((?: .*\n?)+)", re.MULTILINE)


def page() -> str:
    parts, homes = [OPENING], dict[tuple[str, int], str]()
    for face in FACES:
        module = import_module(face)
        parts += [f"## `{face}`", *paragraphs(module.__doc__)]
        things = {name: getattr(module, name) for name in module.__all__}
        if again := [f"`{name}`" for name, thing in things.items() if (name, id(thing)) in homes]:
            parts.append(f"Also here, and described above: {', '.join(again)}.")
        for name in sorted(things, key=lambda name: not inspect.isfunction(things[name])):
            if homes.setdefault((name, id(things[name])), face) == face:
                parts += entry(face, name, things[name])
    return "\n\n".join(parts) + "\n"


def entry(face: str, name: str, thing: Any) -> Iterator[str]:
    is_defined = inspect.ismodule(thing) or (is_ours(thing) and hasattr(thing, "__qualname__"))
    description = docstring(thing) if is_defined else comment_on(face, name)
    if name == "kernel":  # it may not be built, and its stub describes it
        stub = Path(inspect.getfile(import_module("magyari"))).with_name("_kernel.pyi")
        is_defined, description = False, ast.get_docstring(ast.parse(stub.read_text())) or ""
    if not description:
        raise SystemExit(f"{face}.{name} has no docstring, or as a constant no comment")
    yield f"### `{name}`"
    is_handed_out = inspect.isclass(thing) and "Attributes" in sections(description)
    if is_defined and not is_handed_out and (call := signature(thing)):
        yield f"`{name}{call}`"
    if bases := public_bases(thing):
        yield f"A kind of `{bases[0].__name__}`."
    yield from paragraphs(description)
    if is_defined and (lines := [member_lines(*member) for member in members(thing).items()]):
        yield from ("Members:", "\n".join(lines))


def is_ours(thing: Any) -> bool:
    return str(getattr(thing, "__module__", "")).startswith("magyari")


def public_bases(thing: Any) -> list[type]:
    """The base classes that have an entry of their own, nearest first."""
    public = [getattr(module, name) for module in map(import_module, FACES) for name in module.__all__]
    bases = thing.__mro__[1:] if inspect.isclass(thing) and is_ours(thing) else ()
    return [base for base in bases if any(base is each for each in public)]


def docstring(thing: Any) -> str:
    """A member may inherit it. One that Python made up from a class's fields does not count."""
    text = inspect.cleandoc((thing.__doc__ if inspect.isclass(thing) else inspect.getdoc(thing)) or "")
    return "" if text.startswith(f"{getattr(thing, '__name__', '')}(") else text


def sections(text: str) -> dict[str, str]:
    """The parts of a numpydoc docstring by heading. The description stands under the empty one."""
    description, *rest = (part.strip("\n") for part in _HEADING.split(text))
    return {"": description, **dict(zip(rest[::2], rest[1::2]))}


def items(section: str) -> Iterator[tuple[list[str], str, str]]:
    """The names, the type and the description of each item of a section."""
    for head, description in _ITEM.findall(section):
        names, _, kind = head.partition(" : ")
        yield names.split(", "), kind, " ".join(description.split())


def paragraphs(text: str | None) -> Iterator[str]:
    """A docstring in Markdown."""
    for heading, section in sections(text or "").items():
        if heading == "Examples":
            yield f"```pycon\n{section}\n```"
        elif heading == "Returns":
            yield returns_line(section)
        else:
            yield from (f"{heading}:", "\n".join(item_lines(section))) if heading else (section,)


def item_lines(section: str) -> Iterator[str]:
    for names, kind, description in items(section):
        yield f"- {', '.join(f'`{name}`' for name in names)}{f' ({kind})' if kind else ''}: {description}"


def returns_line(section: str) -> str:
    return " ".join(f"Returns {', '.join(kinds)}. {description}" for kinds, _, description in items(section))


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


def members(thing: Any) -> dict[str, Any]:
    """The public functions of a module. Or the methods and properties of a class, but not a public base's."""
    if inspect.ismodule(thing):
        functions = inspect.getmembers(thing, inspect.isfunction)
        return {
            name: each for name, each in functions if each.__module__ == thing.__name__ and name[0] != "_"
        }
    above = {base for public in public_bases(thing) for base in public.__mro__}
    bases = [base for base in reversed(getattr(thing, "__mro__", ())) if is_ours(base) and base not in above]
    found = {}
    for name, value in ((name, value) for base in bases for name, value in vars(base).items()):
        is_member = isinstance(value, property | cached_property | classmethod | staticmethod | FunctionType)
        if is_member and name[0] != "_" and (value.__doc__ or not any(name in vars(base) for base in above)):
            found[name] = getattr(thing, name)
    return found


def member_lines(name: str, member: Any) -> str:
    parts = sections(docstring(member))
    description = " ".join([*parts[""].split(), returns_line(parts.get("Returns", ""))]).strip()
    nested = (f"  {line}" for line in item_lines(parts.get("Parameters", "")))
    return "\n".join([f"- `{name}{signature(member)}`: {description}", *nested])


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

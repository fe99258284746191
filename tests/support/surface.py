"""The public surface as lines of text, one fact on each.

    python tests/support/surface.py > tests/data/surface/VERSION.txt

records it for a release. Only public means are used, so that it runs on any release.
"""

import inspect
import io
import json
import re
import tempfile
from contextlib import chdir, redirect_stderr, redirect_stdout
from importlib import import_module
from pathlib import Path
from typing import get_args

import magyari
from magyari.cli.main import run

FACES = ("magyari", "magyari.plugin", "magyari.modular", "magyari.formats", "magyari.testing")
COMMANDS = (
    *("", "spectrum", "secular", "series", "states", "export", "solve", "basis", "compare", "sweep"),
    *("ode", "levels", "plugins", "plugins new", "plugins check"),
)
FINITE_D = "-q 2 -N 2 --dimension 3 --alpha 1,2,1"
DOCUMENTS = (
    "solve finite.txt --complex",
    "solve infinite.txt",
    "basis finite.txt --involutive",
    "spectrum -q 2 -N 3 --alpha 1,2,1",
    f"spectrum {FINITE_D}",
    f"secular {FINITE_D}",
    "secular -q 1 -N 2 --dimension D --alpha a,1",
    "series -q 1 -N 2 --alpha 0,1 --order 1",
    "states x^6-7x^2 --dimension 1",
    "states x^6-8x^2 --dimension 1",
    "states x^2 --dimension 1",
    "states x^6-g*x^2 --dimension 1 -N 1..2",
    "states a*x^6+c*x^2 --dimension 1 -N 1",
    "levels x^6-7x^2 --dimension 1 --count 2",
    "ode y''-2x*y'+E*y --degree 2",
    "plugins",
    "plugins check flint --kind factorizer",
    "sweep -q 1 -N 2 --out results",
    "compare finite.txt --engine f4,janet --repeats 1",
)
# What stands under these keys is the engine's or the machine's own business.
OPEN_ENDED = ("statistics", "stages", "versions")
# No face had these classes under their first names, so only their members were released.
FIRST_NAMES = {"SeriesBranch": "Branch", "CaseResult": "Result"}


def surface():
    with tempfile.TemporaryDirectory() as folder, chdir(folder):
        Path("finite.txt").write_text("x^3 = 2, y = x")
        Path("infinite.txt").write_text("x = y")
        return sorted({*names(), *results(), *options(), *keys(), *plugins()})


def names():
    for face in FACES:
        module = import_module(face)
        for name in module.__all__:
            yield from described(f"{face}.{name}", getattr(module, name))


def results():
    """The objects that users are handed, whose classes no face names."""
    spectrum = magyari.Oscillator(1, 2, 1, [0, 1]).spectrum()
    states = magyari.states("x^6 - 7x^2", 1)
    series = magyari.Oscillator(1, 2, alpha=[0, 1]).series(1)
    (result,) = magyari.sweep([magyari.Oscillator(1, 2)], "swept")
    handed = [spectrum, spectrum[0], spectrum.record, states, states[0], series, series[0]]
    handed += [states.potential, states[0].wave_function, result, result.solutions[0]["s1"]]
    yield from described("a Point.derive", spectrum[0].point.derive)
    for each in handed:
        yield from members(f"a {FIRST_NAMES.get(name := type(each).__name__, name)}", type(each))


def described(path, thing):
    yield path
    if inspect.isclass(thing):
        yield from members(path, thing)
    if inspect.ismodule(thing):
        for name, function in inspect.getmembers(thing, inspect.isfunction):
            if function.__module__ == thing.__name__:
                yield from described(f"{path}.{name}", function)
    if is_ours(thing) and (inspect.isroutine(thing) or inspect.isclass(thing)):
        yield from parameters(path, thing)


def is_ours(thing):
    return (getattr(thing, "__module__", None) or "").startswith("magyari")


def members(path, kind):
    for base in filter(is_ours, kind.__mro__):
        for name in {*vars(base), *inspect.get_annotations(base)}:
            if name in ("_repr_html_", "__iter__", "__len__", "__getitem__", "__float__") or name[0] != "_":
                member = getattr(kind, name, None)
                yield from described(
                    f"{path}.{name}", member if inspect.isroutine(member) and callable(member) else None
                )


def is_kept(fact, present):
    """A parameter that was needed may since have got a default."""
    path, found, needed = fact.removesuffix(")").partition(" needs only (")
    names = needed.split(", ")
    fewer = (f"{path}{found}{', '.join(names[:count])})" for count in range(len(names)))
    return fact in present or (bool(found) and any(each in present for each in fewer))


def parameters(path, function):
    try:
        listed = inspect.signature(function).parameters.values()
    except ValueError:
        return
    required = [
        p.name for p in listed if p.default is p.empty and p.kind not in (p.VAR_KEYWORD, p.VAR_POSITIONAL)
    ]
    yield f"{path} needs only ({', '.join(required)})"
    for position, parameter in enumerate(listed):
        if parameter.kind is parameter.VAR_KEYWORD and "Keywords" in str(parameter.annotation):
            annotation = parameter.annotation
            unpacked = eval(annotation, function.__globals__) if isinstance(annotation, str) else annotation
            yield from (f"{path} takes {name}" for name in get_args(unpacked)[0].__annotations__)
        elif parameter.kind in (parameter.POSITIONAL_OR_KEYWORD, parameter.KEYWORD_ONLY):
            yield f"{path} takes {parameter.name}"
        if parameter.kind in (parameter.POSITIONAL_OR_KEYWORD, parameter.POSITIONAL_ONLY):
            yield f"{path} takes {parameter.name} at {position}"


def output(command):
    with redirect_stdout(io.StringIO()) as out, redirect_stderr(io.StringIO()):
        run(command.split())
    return out.getvalue()


def options():
    for command in COMMANDS:
        for option in re.findall(r"(?m)^  (?:-h, )?(-[-\w]+)", output(f"{command} --help")):
            yield f"$ magyari {command} {option}"


def keys():
    def paths(content, path):
        for key, value in content.items() if isinstance(content, dict) else ():
            yield f"{path}.{key}"
            yield from () if key in OPEN_ENDED else paths(value, f"{path}.{key}")
        for item in content if isinstance(content, list) else ():
            yield from paths(item, f"{path}[]")

    for command in DOCUMENTS:
        yield from paths(json.loads(output(f"{command} --json")), f"$ magyari {command} --json: ")


def plugins():
    listing = json.loads(output("plugins --json"))["available"]
    return (f"the {each['kind']} {each['name']}" for each in listing if each["package"] == "magyari")


if __name__ == "__main__":
    print(*surface(), sep="\n")

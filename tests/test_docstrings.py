"""Every public name has a numpydoc docstring that fits its signature, and its examples are true."""

import doctest
import inspect
import re
import runpy
from importlib import import_module
from types import SimpleNamespace

import pytest

import magyari
from magyari.runtime.settings import Keywords
from support import ROOT

reference = SimpleNamespace(**runpy.run_path(str(ROOT / "tools" / "api_reference.py")))
HEADINGS = ["", "Parameters", "Attributes", "Returns", "Raises", "Notes", "Examples"]


def public_things():
    """Each function, class, method and property once, under its first public path."""
    found = {}
    for face in map(import_module, reference.FACES):
        for name in set(face.__all__) - {"kernel"}:
            thing = getattr(face, name)
            if inspect.ismodule(thing) or (reference.is_ours(thing) and hasattr(thing, "__qualname__")):
                path = f"{face.__name__}.{name}"
                members = {f"{path}.{name}": member for name, member in reference.members(thing).items()}
                for each, documented in {path: thing, **members}.items():
                    found.setdefault(documented, each)
    return dict(sorted((path, thing) for thing, path in found.items()))


PUBLIC = public_things()


def named_in(thing, heading):
    section = reference.sections(reference.docstring(thing)).get(heading, "")
    return [name.lstrip("*") for names, _, _ in reference.items(section) for name in names]


def parameters_of(thing):
    if not reference.signature(thing):
        return []
    return [name for name in inspect.signature(thing).parameters if name != "self" and name[0] != "_"]


def faults_of(thing):
    parts, parameters = reference.sections(reference.docstring(thing)), parameters_of(thing)
    summary = parts[""].partition("\n\n")[0]
    if not summary.endswith((".", '"')) or "\n" in summary:
        yield "it does not open with one line that says what it is"
    if list(parts) != [heading for heading in HEADINGS if heading in parts]:
        yield f"its sections are {list(parts)}"
    documented = named_in(thing, "Parameters")
    yield from (f"it has no parameter {name}" for name in documented if name not in parameters)
    if inspect.isclass(thing):
        kept = {*re.findall(r"self\.(\w+)", inspect.getsource(thing))}
        kept.update(*map(inspect.get_annotations, thing.__mro__))
        attributes = {*dir(thing), *kept}
        if thing is magyari.Result:  # these two are declared for type checkers alone
            attributes |= {"proved", "record"}
        yield from (
            f"it has no attribute {name}" for name in named_in(thing, "Attributes") if name not in attributes
        )
        if "Attributes" in parts:  # it is handed out, so only what it keeps of its arguments matters
            parameters = [
                name for name in parameters if name in kept and name not in reference.members(thing)
            ]
        for base in filter(reference.is_ours, thing.__mro__):
            documented += named_in(base, "Attributes") + named_in(base, "Parameters")
    yield from (f"{name} is not described" for name in parameters if name not in documented)


def test_every_docstring_fits_its_signature():
    assert [f"{path}: {fault}" for path, thing in PUBLIC.items() for fault in faults_of(thing)] == []


def test_a_docstring_that_does_not_fit_is_noticed():
    def shifted(value, step):
        """A larger number.

        Parameters
        ----------
        value, stride : int
            What to add up.
        """

    assert list(faults_of(shifted)) == ["it has no parameter stride", "step is not described"]
    assert list(faults_of(lambda: 0)) == ["it does not open with one line that says what it is"]


def test_the_settings_are_described_in_one_place():
    assert sorted(named_in(magyari, "Settings")) == sorted(Keywords.__annotations__)


def test_every_name_of_the_main_face_has_an_example():
    assert [name for name in magyari.__all__ if "Examples\n" not in getattr(magyari, name).__doc__] == []


@pytest.mark.parametrize(
    "path", [path for path, thing in PUBLIC.items() if ">>>" in reference.docstring(thing)]
)
def test_examples(path, tmp_path, monkeypatch, own_plugins_forgotten):
    monkeypatch.chdir(tmp_path)
    face = import_module(max((face for face in reference.FACES if path.startswith(f"{face}.")), key=len))
    names = {} if face is magyari else {name: getattr(face, name) for name in face.__all__}
    names |= {"magyari": magyari, "__name__": "__main__"}
    test = doctest.DocTestParser().get_doctest(reference.docstring(PUBLIC[path]), names, path, None, 0)
    assert not doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(test).failed

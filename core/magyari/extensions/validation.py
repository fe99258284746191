"""What makes an object a plugin of some kind."""

import re
from typing import Any

from magyari.algebra.monomials import ORDERS
from magyari.extensions.interfaces import INTERFACE, PRIME_FIELDS, RATIONALS, SHORT_PRIME_BOUND, Shortcut
from magyari.runtime.errors import InputError

METHODS = {
    "engine": ("groebner",),
    "converter": ("convert",),
    "factorizer": ("factor",),
    "rooter": ("real_roots", "complex_roots"),
    "shortcut": (),
    "division": ("prolongations",),
    "format": ("recognizes", "read"),
}
KINDS = tuple(METHODS)
# A shortcut needs only one of these.
SHORTCUT_METHODS = ("solve", "secular", "matrices", "solve_stieltjes", "solve_system")
# The kinds that the settings of a run can name.
STAGES = ("engine", "converter", "factorizer", "rooter", "shortcut", "division")

# `compare` gives these a meaning of their own in a list of plugins.
DEFAULT, ALL, ALONE = "default", "all", "-alone"


def check_kind(kind: str) -> None:
    if kind not in KINDS:
        raise InputError(f"unknown kind {kind!r}; the kinds are {', '.join(KINDS)}")


def kinds_of(plugin: object, kind: str | None = None) -> list[str]:
    """The kind that is given, else those whose methods the object has."""
    if kind is not None:
        check_kind(kind)
        return [kind]
    kinds = [kind for kind, methods in METHODS.items() if methods and hasattr(plugin, methods[0])]
    # Another kind may well have a method of its own that is called `solve`.
    if (hasattr(plugin, "applies") or not kinds) and any(hasattr(plugin, name) for name in SHORTCUT_METHODS):
        kinds.append("shortcut")
    if not kinds:
        bases = ", ".join(kind.title() for kind in KINDS)
        raise InputError(f"a {type(plugin).__name__} is not a plugin: subclass one of {bases}")
    return kinds


def name_fault(name: object) -> str | None:
    if not isinstance(name, str) or not re.fullmatch(r"[A-Za-z][A-Za-z0-9_.-]*", name):
        return f"a name starts with a letter and has only letters, digits, -, _ and ., unlike {name!r}"
    if name in (DEFAULT, ALL) or name.endswith(ALONE):
        return f"the name {name} is reserved"
    return None


def fault_of(plugin: Any, kind: str) -> str | None:
    """Why the object cannot serve as this kind of plugin, or None if it can."""
    if isinstance(plugin, type):
        return f"it is a class: register an instance, {plugin.__name__}()"
    # First, because a plugin for another interface need not have the attributes of this one.
    interface = getattr(plugin, "interface", INTERFACE)
    if isinstance(interface, int) and interface > INTERFACE:
        return f"it needs plugin interface {interface}, and this magyari has {INTERFACE}: upgrade magyari"
    if interface != INTERFACE:
        return f"it was written for plugin interface {interface!r}, and this magyari has {INTERFACE}"
    choices = {"orders": ORDERS, "fields": (RATIONALS, PRIME_FIELDS)} if kind == "engine" else {}
    absent = [name for name in ("name", "priority", *choices) if not hasattr(plugin, name)]
    absent += [f"{name}()" for name in ("missing", *METHODS[kind]) if not callable(getattr(plugin, name, 0))]
    if kind == "shortcut" and not any(offers(plugin, name) for name in SHORTCUT_METHODS):
        absent.append(" or ".join(f"{name}()" for name in SHORTCUT_METHODS))
    if absent:
        return f"it lacks {', '.join(absent)}; see magyari.plugin.{kind.title()}"
    if not isinstance(plugin.priority, int):
        return f"its priority must be a whole number, not {plugin.priority!r}"
    for attribute, known in choices.items():
        offered = getattr(plugin, attribute)
        if not isinstance(offered, tuple | list) or not offered or any(item not in known for item in offered):
            return f"its {attribute} must be a tuple of some of {known}, not {offered!r}"
    if kind == "engine" and not isinstance(bound := prime_bound(plugin), int | None):
        return f"its prime_bound must be a whole number or None, not {bound!r}"
    return name_fault(plugin.name)


def prime_bound(engine: Any) -> int | None:
    """The attribute is optional: an engine need not be a subclass of `Engine`."""
    return getattr(engine, "prime_bound", SHORT_PRIME_BOUND)


def offers(shortcut: Any, name: str) -> bool:
    """Whether a shortcut has this method of its own, and not the one that only declines."""
    method = getattr(shortcut, name, None)
    return callable(method) and getattr(method, "__func__", None) is not getattr(Shortcut, name)


def declares(shortcut: Any, attribute: str) -> bool:
    """One of the flags of `Shortcut`, which an object that is no subclass may leave out."""
    return bool(getattr(shortcut, attribute, getattr(Shortcut, attribute)))


def one_line(error: BaseException) -> str:
    """An exception of somebody else's code, fit for a message."""
    return " ".join(f"{type(error).__name__}: {error}".split()).removesuffix(":")

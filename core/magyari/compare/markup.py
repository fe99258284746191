"""HTML and SVG elements in which text stays text."""

from __future__ import annotations

from html import escape


class Markup(str):
    """Finished markup. Any other string is escaped on its way into an element."""


def element(tag: str, /, *children: str, **attributes: object) -> Markup:
    """An element, as in `element("p", "a < b", class_="note")`. An underscore in a name is a hyphen."""
    pairs = {name.rstrip("_").replace("_", "-"): value for name, value in attributes.items() if value != ""}
    opening = "".join(f' {name}="{escape(str(value))}"' for name, value in pairs.items())
    content = "".join(child if isinstance(child, Markup) else escape(child) for child in children)
    return Markup(f"<{tag}{opening}>{content}</{tag}>")

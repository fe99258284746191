"""The kind `format`: the built-in ones, and a third party's."""

import pytest

import magyari
from magyari.extensions import registry
from magyari.formats import Source, read_equations, write_system
from magyari.plugin import Format
from magyari.testing import ConformanceError, check_plugin
from support.packages import temporary_site


@pytest.mark.parametrize("name", [entry.name for entry in registry.entries("format")])
def test_built_in_formats_conform(name):
    check_plugin(name, "format")


@pytest.fixture
def site(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    with temporary_site(tmp_path) as site:
        yield site


def test_a_third_party_format_is_found_by_content_and_by_name(site, cli, tmp_path):
    cli("plugins", "new", "mine", "--kind", "format")
    site.install("mine", (tmp_path / "mine" / "magyari_mine.py").read_text())
    written = cli("export", "-q", 1, "-N", 3, "--format", "mine").out
    (tmp_path / "marked").write_text(written)
    (tmp_path / "unmarked").write_text(written.replace('"format": "mine",', ""))
    for arguments in (["marked"], ["unmarked", "--format", "mine"]):
        solutions = cli("solve", *arguments, "--json").json["solutions"]
        assert [solution["values"]["s1"]["exact"] for solution in solutions] == ["-2", "0", "2"]
    assert cli("solve", "unmarked").status == 2


def test_a_named_format_overrides_the_content(cli, tmp_path):
    assert magyari.groebner("{1/2 x - 1}").texts() == ["x - 2"]
    with pytest.raises(magyari.InputError, match="ambiguous"):
        magyari.groebner("{1/2 x - 1}", format="maple")
    with pytest.raises(magyari.InputError, match=r"the formats are .*msolve"):
        magyari.solve("x", format="msolv")
    with pytest.raises(magyari.InputError, match="only reads"):
        write_system(magyari.formats.as_system("x"), "symbolicdata")


class Shouting(Format):
    name = "shouting"
    examples = {"!x - 1": "x = 1"}  # noqa: RUF012

    def recognizes(self, text):
        return text.startswith("!")

    def read(self, source, draft):
        read_equations(Source(source.text[1:]), draft)


@pytest.mark.parametrize(
    ("changes", "fault"),
    [
        ({"recognizes": lambda self, text: True}, "claims a text"),
        ({"recognizes": lambda self, text: False}, "does not recognize"),
        ({"recognizes": lambda self, text: text[0] == "!"}, "raised IndexError"),
        ({"examples": {}}, "examples"),
        ({"examples": {"!x - 1": "x = 2"}}, "come back as x - 1"),
        ({"write": lambda self, system: "!" + ", ".join(system.texts())}, "modulus is lost"),
    ],
)
def test_the_suite_finds_a_faulty_format(changes, fault):
    check_plugin(Shouting())
    with pytest.raises(ConformanceError, match=fault):
        check_plugin(type("Faulty", (Shouting,), changes)())


def test_a_format_that_fails_to_recognize_harms_no_other(capsys):
    magyari.register(type("Broken", (Shouting,), {"recognizes": lambda self, text: 1 / 0}))
    try:
        assert len(magyari.solve("x^2 = 1")) == 2
    finally:
        registry.unregister("shouting")
    assert "the format shouting was passed over" in capsys.readouterr().err

import os
import re
import runpy
import subprocess
import sysconfig
import tomllib
import venv

import pytest

from magyari.extensions.validation import KINDS
from magyari.testing import check_plugin
from support import ROOT

EXAMPLE = ROOT / "examples" / "magyari-descartes"


def offered(package, kind):
    """The plugin that a package's entry point registers."""
    (module,) = tomllib.loads((package / "pyproject.toml").read_text())["project"]["entry-points"][
        "magyari"
    ].values()
    plugins = []
    runpy.run_path(str(package / f"{module}.py"))[f"register_{kind}s"](plugins.append)
    return plugins[0]


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return tmp_path


@pytest.mark.parametrize("kind", KINDS)
def test_each_template_passes_the_suite(cli, folder, kind):
    assert cli("plugins", "new", "my-F5", "--kind", kind).status == 0
    plugin = offered(folder / "my-F5", kind)
    assert plugin.name == "my-F5"
    check_plugin(plugin, kind)


def test_the_example_passes_the_suite():
    check_plugin(offered(EXAMPLE, "rooter"))


@pytest.mark.parametrize(
    "name", ["../up", "a b", "1st", "", "a.b", "é", "a-", "default", "buchberger", "closed_form", "x" * 300]
)
def test_a_bad_name_writes_nothing(cli, folder, name):
    outcome = cli("plugins", "new", name, "--kind", "engine")
    assert (outcome.status, outcome.err.count("\n")) == (2, 1)
    assert not list(folder.iterdir())


def test_a_bad_kind_and_an_existing_folder(cli, folder):
    assert "the kinds are engine, converter" in cli("plugins", "new", "mine", "--kind", "solver").err
    (folder / "mine").mkdir()
    (folder / "mine" / "README.md").write_text("precious")
    assert cli("plugins", "new", "mine", "--kind", "engine").status == 2
    assert (folder / "mine" / "README.md").read_text() == "precious"


def test_the_tutorial_word_for_word(tmp_path):
    """In a new venv that sees this one's packages, so that magyari need not be built again."""
    home = tmp_path / "venv"
    venv.create(home, symlinks=True)
    site = sysconfig.get_path("purelib", "venv", {"base": str(home)})
    with open(f"{site}/outer.pth", "w") as file:
        file.write(f"import site; site.addsitedir({sysconfig.get_path('purelib')!r})\n")
    commands = {
        "magyari": "from magyari.cli.main import main",
        "pip": "from pip._internal.cli.main import main",
        "pytest": "from pytest import console_main as main",
    }
    for name, line in commands.items():
        (home / "bin" / name).write_text(f"#!{home}/bin/python\n{line}\nraise SystemExit(main())\n")
        (home / "bin" / name).chmod(0o755)

    page = (ROOT / "docs" / "plugin-tutorial.md").read_text()
    script = "".join(re.findall(r"```sh\n(.*?)```", page, re.DOTALL))
    environment = {
        **os.environ,
        "PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1",
        "PATH": f"{home}/bin{os.pathsep}{os.environ['PATH']}",
    }
    done = subprocess.run(
        ["bash", "-ec", script], cwd=tmp_path, env=environment, capture_output=True, text=True
    )
    assert done.returncode == 0, done.stdout + done.stderr
    assert re.search(r"engine\W+mine\W+magyari-mine\W+0\.1\.0", done.stdout)
    assert re.search(r"mine passed (\d+) of \1 checks", done.stdout)
    assert "All answers agree." in done.stdout
    assert "mine on katsura4" in (tmp_path / "report.html").read_text()

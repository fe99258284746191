import shlex
import subprocess
import sys

import pytest

from magyari.cli.main import COMMANDS


@pytest.mark.parametrize("command", ["", *COMMANDS, "plugins new", "plugins check"])
def test_help_ends_with_an_example_that_works(cli, command, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    label, program, *arguments = shlex.split(cli(*command.split(), "-h").out.splitlines()[-1])
    assert (label, program) == ("Example:", "magyari")
    done = subprocess.run([sys.executable, "-m", "magyari", *arguments], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr


def test_equations_as_arguments(cli):
    assert (
        cli("solve", "-h*x + 4 = 0", "h = x", "--where", "-x < 0", "--csv").out.splitlines()[1] == "2,2,2,2,1"
    )


def test_an_unreadable_file_lists_the_formats(cli, tmp_path):
    (tmp_path / "notes").write_text("?? what")
    assert "macaulay2, magma, maple" in cli("solve", tmp_path / "notes").err

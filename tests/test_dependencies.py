"""pyproject.toml declares just what the source imports."""

import re
import sys
import tomllib
from collections import defaultdict

from support import ROOT

PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
IMPORT = re.compile(
    r'^ *import (\w+)|^ *from (\w+)[\w.]* import |(?:import_module|lazy_function)\("(\w+)', re.M
)
FOR_TYPES = re.compile(r"^if TYPE_CHECKING:\n(?:(?:    .*)?\n)+", re.M)  # these imports never run
DISTRIBUTIONS = {"flint": "python-flint"}
# The only places that may need an extra.
EXTRAS = {
    "pari": "plugins/pari/",
    "plot": "core/magyari/output/plots/",
    "cluster": "core/magyari/runtime/",
}


def names(requirements):
    return {re.match(r"[\w-]+", requirement)[0] for requirement in requirements}


def test_the_imports_and_the_requirements_agree():
    users = defaultdict(set)
    for path in [*ROOT.glob("core/magyari/**/*.py"), *ROOT.glob("plugins/**/*.py")]:
        for top in map("".join, IMPORT.findall(FOR_TYPES.sub("", path.read_text(encoding="utf-8")))):
            if top not in sys.stdlib_module_names and not top.startswith("magyari"):
                users[DISTRIBUTIONS.get(top, top)].add(path.relative_to(ROOT).as_posix())
    for extra, place in EXTRAS.items():
        for name in names(PROJECT["optional-dependencies"][extra]):
            paths = users.pop(name)
            assert [path for path in paths if not path.startswith(place)] == []
    assert set(users) == names(PROJECT["dependencies"])

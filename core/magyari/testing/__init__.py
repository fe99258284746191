"""The conformance suite: problems with known answers, for each kind of plugin.

In pytest, with an installed plugin's name or with the plugin itself:

    @pytest.mark.parametrize("check", checks("mine"), ids=str)
    def test_conformance(check):
        check()
"""

from magyari.testing.suite import Check, check_plugin, checks
from magyari.testing.verdict import ConformanceError

__all__ = ["Check", "ConformanceError", "check_plugin", "checks"]

import subprocess
import sys

import networkx
from hypothesis import given
from hypothesis import strategies as st

from magyari.pipeline.blocks import connected_components

COUNT = 12


@given(st.lists(st.sets(st.integers(0, COUNT - 1), min_size=1, max_size=3), max_size=10))
def test_the_components_are_those_of_networkx(supports):
    graph = networkx.empty_graph(COUNT)
    for support in supports:
        networkx.add_path(graph, support)
    expected = [
        (sorted(part), [number for number, support in enumerate(supports) if support <= part])
        for part in networkx.connected_components(graph)
    ]
    assert connected_components(supports, COUNT) == sorted(expected)


def test_a_system_in_blocks_does_not_load_networkx():
    code = "import sys, magyari; print(len(magyari.solve('x^2 = 2, y^2 = 3')), 'networkx' in sys.modules)"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).split() == ["4", "False"]

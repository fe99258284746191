"""FLINT looks at no signal, so each call that may take long goes to a process that can be killed."""

from functools import partial

import pytest

import magyari
from magyari.algebra import long_calls
from magyari.modular import lifting, multiplicities, sparse_interpolation
from magyari.plugin import Context
from magyari.runtime import stoppable
from magyari.runtime.settings import Settings
from magyari_closed_form import secular
from magyari_flint import descartes
from support.runs import eventually

CALLS = [
    (descartes, "_QUICK_BITS", partial(magyari.solve, "x^19 - 7x^2 + 1")),
    (secular, "_QUICK_BITS", partial(magyari.secular, 3, 4)),
    (long_calls, "_QUICK_TERMS", partial(magyari.secular, 1, 3, "D", [0, 1])),
    (lifting, "_QUICK_LATTICE_BITS", lambda: magyari.groebner("3^400*x = 5^300").texts()),
    (multiplicities, "_QUICK_SIZE", partial(magyari.solve, "(x - 1)^2, (x - 1)*(y - x), (y - x)^2")),
    (
        sparse_interpolation,
        "_QUICK_ROOTS",
        lambda: magyari.groebner("x = a*y^2, y = b + a", parameters="a,b").texts(),
    ),
]


@pytest.mark.parametrize(("module", "limit", "call"), CALLS, ids=[row[0].__name__ for row in CALLS])
def test_beyond_its_limit_a_call_is_isolated_and_gives_the_same(monkeypatch, module, limit, call):
    errands, start = [], stoppable.Errand
    monkeypatch.setattr(stoppable, "Errand", lambda *given: errands.append(given) or start(*given))
    expected = str(call())
    assert not errands
    monkeypatch.setattr(module, limit, 0)
    assert str(call()) == expected
    assert errands


def test_a_context_works_again_after_ctrl_c():
    context, begun = Context(Settings(jobs=2)), []

    def work(first):
        if first:
            eventually(lambda: begun)
            raise KeyboardInterrupt
        begun.append(True)
        eventually(context.check)

    with pytest.raises(KeyboardInterrupt):
        context.map(work, [True, False])
    assert context.map(lambda item: context.check() or item, [1, 2]) == [1, 2]

import magyari
from magyari import Oscillator
from magyari.plugin import Basis, Ring


def test_results_show_themselves():
    assert "<td>1/2 + &radic;5/2</td>" in Oscillator(4, 4).spectrum()._repr_html_()
    assert "r<sup>10</sup>" in Oscillator(2, 3, 3, [1, 2, 1]).spectrum()._repr_html_()
    assert "(D/4)<sup>1/2</sup>" in Oscillator(1, 2, alpha=[1, 2]).series(2)._repr_html_()
    assert "<td>even</td>" in magyari.states("x^6 - 7x^2", 1)._repr_html_()
    assert "<td>-&radic;2</td>" in magyari.solve(["x^2 = 2"])._repr_html_()


def test_a_long_result_is_cut_and_says_so():
    html = Oscillator(3, 30).spectrum()._repr_html_()
    assert "Only the first 60 of 240" in html
    assert html.count("<tr>") == 2 * (60 + 1)


def test_names_stay_text():
    ring = Ring(("<script>alert(1)</script>",))
    html = Basis(ring, ring.gens)._repr_html_()
    assert "<script>" not in html
    assert "&lt;script&gt;" in html

import magyari


def test_a_textbook_basis():
    basis = magyari.groebner(["x^3 - 2*x*y", "x^2*y - 2*y^2 + x"], order="deglex", engine="sympy")
    assert basis.texts() == ["y^2 - 1/2*x", "x*y", "x^2"]
    assert basis.guarantee == "proved"

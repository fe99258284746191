import pytest

import magyari
from magyari.compare.families import FAMILIES, family_system
from magyari.formats import read_file
from support import SHARED


# The published numbers of complex solutions.
@pytest.mark.parametrize(
    ("family", "size", "degree"),
    [("katsura", 5, 16), ("cyclic", 5, 70), ("eco", 6, 16), ("noon", 3, 21), ("reimer", 3, 12)],
)
def test_the_number_of_solutions(family, size, degree):
    assert magyari.groebner(family_system(family, size)).hilbert_series.degree == degree


@pytest.mark.skipif(not (SHARED / "benchmarks").is_dir(), reason="needs the benchmark files")
@pytest.mark.parametrize("family", FAMILIES)
def test_the_benchmark_files_are_the_same_systems(family):
    paths = list((SHARED / "benchmarks").glob(f"{family}*.ms"))
    assert paths
    for path in paths:
        assert family_system(family, int(path.stem.removeprefix(family))) == read_file(path)

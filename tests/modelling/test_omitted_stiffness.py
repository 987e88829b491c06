from itertools import combinations

from pytest import approx

from hwcheck.modelling.omitted_stiffness import OmittedStiffness


def test_no_two_stand_ins_keep_their_ratio():
    """Or an answer that depends on just that ratio would seem to need neither."""
    first, second = (
        [omitted.value(None, f"G of {number}", 1.0) for number in range(30)]
        for omitted in (OmittedStiffness(0), OmittedStiffness(1))
    )
    for i, j in combinations(range(30), 2):
        assert first[i] / first[j] != approx(second[i] / second[j])

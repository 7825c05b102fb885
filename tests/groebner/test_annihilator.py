"""The head start for tall matrices, against the direct route and against the engine alone."""

import random

import pytest
from hypothesis import given
from hypothesis import strategies as st

import zpr_groebner as zg
from tests import naive
from tests.support import HUNDRED_DIGIT_PRIME, orders
from zpr_groebner.groebner import annihilator

pytestmark = pytest.mark.usefixtures("both_back_ends")
POWERS = [(2, 2), (2, 1), (3, 2), (7, 1), (2, 8), (3, 9), (2, 20), (HUNDRED_DIGIT_PRIME, 2)]


def tall(rng, p, r, n):
    """Random rows times a matrix of low degree, so that the quotient is small but seldom zero."""

    def random_rows(count, degree):
        return [
            [[rng.randrange(p**r) for _ in range(degree + 1)] for _ in range(n)]
            for _ in range(count)
        ]

    rows = naive.times(
        random_rows(n + rng.randint(1, 2), 13), random_rows(n, rng.randrange(2)), p**r, n
    )
    noise = [[1], [p ** rng.randint(1, r)]]
    rows = [naive.combine(noise, [row, *random_rows(1, 13)], p**r, n) for row in rows]
    return zg.PolyMatrix(rows, p**r)


@given(st.sampled_from(POWERS), st.integers(1, 3), st.randoms(use_true_random=True), st.data())
def test_the_head_start_changes_no_answer(power, n, rng, data):
    matrix, order = tall(rng, *power, n), data.draw(orders(n))
    assert zg.cross_check(zg.Module(matrix)).agree
    basis = zg.Module(matrix).groebner_basis(**order)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(annihilator, "_MOST_COLUMNS", 0)
        assert zg.Module(matrix).groebner_basis(**order) == basis


@pytest.mark.parametrize(("p", "r"), [(2, 2), (3, 9)])
def test_those_inputs_do_get_a_head_start(p, r):
    matrices = [tall(random.Random(seed), p, r, 2) for seed in range(20)]
    degrees = [max(map(naive.degree, annihilator.lower_generators(m))) for m in matrices]
    assert sum(0 < degree < 13 for degree in degrees) >= 5

import pickle

import pytest
from hypothesis import given
from hypothesis import strategies as st

import zpr_groebner as zg
from tests import naive
from tests.support import HUNDRED_DIGIT_PRIME, PAPER, PAPER_BASIS, SMALL, matrices, orders

pytestmark = pytest.mark.usefixtures("both_back_ends")
methods = pytest.mark.parametrize("method", ["groebner", "direct"])


@methods
def test_the_papers_example(method):
    basis = zg.Module(PAPER, 4).reduced_p_basis(method)
    assert basis.tolist() == PAPER_BASIS
    assert (basis.p_degrees, basis.p_dimension) == ((2, 1, 1, 0), 4)


@methods
def test_an_entry_that_equals_the_modulus(method):
    basis = zg.Module([["3z", 3], ["9z", 9], ["3^3", 0]], 27).reduced_p_basis(method)
    assert basis == zg.PolyMatrix([["3z", 3], ["9z", 9]], 27)


@methods
@pytest.mark.parametrize(("p", "r"), [(2, 63), (2, 64), (2, 1000), (HUNDRED_DIGIT_PRIME, 3)])
def test_a_unit_with_a_nilpotent_leading_term_spans_the_ring(method, p, r):
    basis = zg.Module([[[1, p]]], p**r).reduced_p_basis(method)
    assert basis.p_degrees == (0,) * r


@given(matrices())
def test_the_routes_agree(matrix):
    module = zg.Module(matrix)
    adapted, direct = module.reduced_p_basis(), module.reduced_p_basis("direct")
    assert adapted.row_degrees == direct.row_degrees == module.p_degrees
    assert module.p_dimension == len(direct)
    assert zg.is_reduced_p_basis(adapted) and zg.is_reduced_p_basis(direct)
    assert zg.Module(direct) == module


@methods
@given(matrix=matrices(SMALL), rng=st.randoms(use_true_random=True))
def test_degrees_are_predictable_and_digits_unique(method, matrix, rng):
    basis = zg.Module(matrix).reduced_p_basis(method)
    p, m, n = matrix.ring.p, matrix.modulus, matrix.columns
    digits = [naive.trim(rng.randrange(p) for _ in range(rng.randrange(4))) for _ in basis]
    vector = naive.combine(digits, basis.tolist(), m, n)
    predicted = (len(a) - 1 + d for a, d in zip(digits, basis.row_degrees, strict=True) if a)
    assert naive.degree(vector) == max(predicted, default=-1)
    assert basis.digits(vector).tolist() == digits
    assert pickle.loads(pickle.dumps(basis)).digits(vector).tolist() == digits


@given(matrices(SMALL), st.data())
def test_the_adapter_gives_a_p_basis_under_any_order(matrix, data):
    order, module = data.draw(orders(matrix.columns)), zg.Module(matrix)
    p, m, n = matrix.ring.p, matrix.modulus, matrix.columns
    # As another system might give it: other units, redundant rows, any order of rows.
    rows = [naive.combine([[-1]], [g], m, n) for g in module.groebner_basis(**order).tolist()]
    foreign = data.draw(st.permutations(rows + matrix.tolist()))
    basis = zg.p_basis_from_groebner(foreign, m, columns=n, **order)
    assert zg.is_p_basis(basis.tolist(), m, columns=n)
    assert zg.Module(basis) == module
    assert basis.p_degrees == module.p_degrees
    for row in matrix.tolist():
        for digits in basis.digits(row).tolist(), zg.PBasis(basis).digits(row).tolist():
            assert naive.combine(digits, basis.tolist(), m, n) == row
            assert all(digit < p for entry in digits for digit in entry)


def test_the_adapter_refuses_what_is_no_groebner_basis():
    with pytest.raises(zg.InputError, match=r"must be a Gröbner basis, but \[0, 0, 2\]"):
        zg.p_basis_from_groebner([["2z", 2, 1]], 4)


@given(matrices(SMALL))
def test_the_steps_replay_to_the_direct_basis(matrix):
    module = zg.Module(matrix)
    steps = module.row_reduction_steps()
    rows = steps.start.tolist()
    for target, source, factor, shift, result in steps.operations:
        pair = [rows[target], rows[source]]
        rows[target] = naive.combine([[1], [0] * shift + [factor]], pair, *_space(matrix))
        assert rows[target] == result.tolist()
    assert [rows[i] for i in steps.order] == module.reduced_p_basis("direct").tolist()
    assert not any(any(row) for i, row in enumerate(rows) if i not in steps.order)


def _space(matrix):
    return matrix.modulus, matrix.columns


def test_digits_refuse_a_vector_outside_the_span():
    for basis in zg.Module(PAPER, 4).reduced_p_basis(), zg.PBasis(PAPER_BASIS, 4):
        with pytest.raises(zg.InputError, match="must lie in the span"):
            basis.digits([1, 0, 0])

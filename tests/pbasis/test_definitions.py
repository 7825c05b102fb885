"""Brute force on tiny modules, straight from the paper's definitions."""

from itertools import product

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

import zpr_groebner as zg
from tests import naive
from tests.support import PAPER_BASIS, SMALL, matrices
from zpr_groebner.pbasis.sequences import dependence


@pytest.mark.parametrize("method", ["groebner", "direct"])
@given(matrix=matrices((4,), columns=2, rows=2, degree=1))
def test_the_p_span_is_the_span(method, matrix):
    basis, n = zg.Module(matrix).reduced_p_basis(method), matrix.columns
    lengths = [3 - degree for degree in basis.row_degrees]
    assume(sum(lengths) <= 10)
    combinations = naive.p_combinations(basis.tolist(), 2, 4, n, lengths)
    p_span = set(map(str, combinations))
    assert len(p_span) == len(combinations)
    for multipliers in product(naive.all_polynomials(4, 2), repeat=len(matrix)):
        assert str(naive.combine(multipliers, matrix.tolist(), 4, n)) in p_span


@pytest.mark.parametrize(
    ("p", "modulus", "columns", "count"), [(2, 4, 2, 3), (2, 8, 1, 4), (3, 9, 1, 3)]
)
def test_every_short_constant_sequence(p, modulus, columns, count):
    vectors = list(product(naive.all_polynomials(modulus, 1), repeat=columns))
    verdicts = set()
    for rows in product(vectors, repeat=count):

        def p_span(rows):
            return naive.p_combinations(rows, p, modulus, columns, [1] * len(rows))

        generates = all(
            naive.combine([[p]], [row], modulus, columns) in p_span(rows[i + 1 :])
            for i, row in enumerate(rows)
        )
        is_basis = generates and p_span(rows).count([[]] * columns) == 1
        assert zg.is_p_generator_sequence(rows, modulus) == generates
        assert zg.is_p_basis(rows, modulus) == zg.is_reduced_p_basis(rows, modulus) == is_basis
        verdicts.add((generates, is_basis))
    assert {(False, False), (True, False)} <= verdicts


@given(matrices(SMALL), st.booleans())
def test_the_sequence_of_p_multiples(matrix, by_generator):
    p, r, m, n = matrix.ring.p, matrix.ring.r, matrix.modulus, matrix.columns
    pairs = sorted(product(range(len(matrix)), range(r)), key=lambda x: x[not by_generator])
    rows = [naive.combine([[p**k]], [matrix.tolist()[i]], m, n) for i, k in pairs]
    sequence = zg.PolyMatrix([row for row in rows if any(row)], m, columns=n)
    module = zg.Module(matrix)
    assert zg.is_p_generator_sequence(sequence)
    independent = len(sequence) == module.p_dimension
    assert zg.is_p_basis(sequence) == zg.is_p_independent(sequence) == independent
    least = sorted(sequence.row_degrees) == sorted(module.p_degrees)
    assert zg.is_reduced_p_basis(sequence) == least
    if not independent:
        digits = dependence(sequence)
        assert any(digits) and all(digit < p for entry in digits for digit in entry)
        assert not any(naive.combine(digits, sequence.tolist(), m, n))


def test_order_matters_to_a_reduced_p_basis():
    assert zg.is_reduced_p_basis([["z", 0], [0, 1], ["2z", 0], [0, 2]], 4)
    assert not zg.is_reduced_p_basis(PAPER_BASIS[::-1], 4)


def test_independence_of_other_sequences_is_refused():
    with pytest.raises(zg.InputError, match="subset sum.*row 2"):
        zg.is_p_independent([[2], [1]], 4)


@pytest.mark.parametrize(
    ("rows", "message"), [([[1]], "p times row 1"), ([[2], [2]], "p-linearly independent")]
)
def test_the_constructor_refuses_what_is_no_p_basis(rows, message):
    with pytest.raises(zg.InputError, match=message):
        zg.PBasis(rows, 4)

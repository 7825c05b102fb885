import pickle

import pytest
from hypothesis import given
from hypothesis import strategies as st

import zpr_groebner as zg
from tests import naive
from tests.support import PAPER, PAPER_BASIS, SMALL, matrices, pasted_back, published, rows_over

pytestmark = pytest.mark.usefixtures("both_back_ends")
MODULI = (*SMALL, 6, 12, 2**64)


@st.composite
def pairs(draw, moduli=MODULI):
    first = draw(matrices(moduli, rows=3, degree=2))
    second = draw(rows_over(first.modulus, first.columns, rows=3, degree=2))
    return zg.Module(first), zg.Module(second)


def p_dimension(module):
    return sum(part.p_dimension for part in module.components)


def whole(modulus, n):
    return zg.Module([[int(i == j) for j in range(n)] for i in range(n)], modulus, columns=n)


def test_a_module_is_a_value():
    module, same = zg.Module(PAPER, 4), zg.Module(PAPER_BASIS[::-1], "2^2")
    assert module == same == pickle.loads(pickle.dumps(module)) == pasted_back(module)
    assert len({module, same, zg.Module(PAPER, 8), zg.Module(PAPER[:1], 4)}) == 3
    assert zg.Module(PAPER[:1], 4) < module <= same
    assert module >= same and not module > same


@pytest.mark.parametrize("operation", ["__add__", "__and__", "__le__", "__lt__"])
def test_mixing_is_an_error(operation):
    method = getattr(zg.Module(PAPER, 4), operation)
    with pytest.raises(zg.InputError, match="one modulus, got Z/4 and Z/8"):
        method(zg.Module(PAPER, 8))
    with pytest.raises(zg.InputError, match="one width, got 3 and 1"):
        method(zg.Module([[1]], 4))


@given(pairs())
def test_sum_and_intersection(pair):
    a, b = pair
    assert a & b == b & a <= a <= a + b == b + a
    assert (a <= b) == (a & b == a) == (a + b == b)
    assert p_dimension(a + b) + p_dimension(a & b) == p_dimension(a) + p_dimension(b)
    assert (a + b).dual() == a.dual() & b.dual()


@given(pairs())
def test_membership_gives_its_evidence(pair):
    module, other = pair
    m, n, rows = module.modulus, module.columns, module.generators.tolist()
    inside = naive.combine([[1, 2]] * len(rows), rows, m, n)
    assert module.membership(inside)
    for vector in [inside, *other.generators.tolist()]:
        found = module.membership(vector)
        multipliers, remainder = found.coefficients.tolist(), found.remainder.tolist()
        assert naive.combine([*multipliers, [1]], [*rows, remainder], m, n) == vector
        assert found.member == (vector in module) == (not any(remainder))
        if module.ring.is_prime_power:
            basis = module.reduced_p_basis().tolist()
            assert naive.combine([*found.digits, [1]], [*basis, remainder], m, n) == vector


@given(matrices(SMALL), st.sampled_from(["groebner", "direct"]))
def test_transformations_go_both_ways(matrix, method):
    module, space = zg.Module(matrix), (matrix.modulus, matrix.columns)
    basis = module.reduced_p_basis(method)
    to_basis, back = module.transformations(basis)
    assert naive.times(to_basis.tolist(), matrix.tolist(), *space) == basis.tolist()
    assert naive.times(back.tolist(), basis.tolist(), *space) == matrix.tolist()
    assert back @ basis == matrix


def test_transformations_refuse_another_span():
    module = zg.Module([["z"]], 4)
    with pytest.raises(zg.InputError, match="row 1 must lie in the module"):
        module.transformations([[1]])
    with pytest.raises(zg.InputError, match="misses generator 1"):
        module.transformations([["2z"]])


@given(matrices(MODULI))
def test_syzygies_and_the_dual(matrix):
    module, m, (k, n) = zg.Module(matrix), matrix.modulus, matrix.shape
    syzygies, dual = module.syzygies(), module.dual()
    assert not any(map(any, naive.times(syzygies.generators.tolist(), matrix.tolist(), m, n)))
    columns = matrix.transpose().tolist()
    assert not any(map(any, naive.times(dual.generators.tolist(), columns, m, k)))
    # Nothing is missing: each has the full p-dimension, and no vector has only a multiple in it.
    assert p_dimension(syzygies) + p_dimension(module) == p_dimension(whole(m, k))
    assert p_dimension(dual) + p_dimension(module) == p_dimension(whole(m, n))
    assert syzygies.quotient("z^2 + z") == syzygies == syzygies.saturation()
    for part in syzygies.components if matrix.ring.is_prime_power else ():
        assert part.generators == part.groebner_basis()


@given(matrices(MODULI), st.lists(st.integers(0, 8), max_size=3))
def test_the_quotient(matrix, polynomial):
    module, m, n = zg.Module(matrix), matrix.modulus, matrix.columns

    def times_polynomial(other):
        rows = [naive.combine([polynomial], [row], m, n) for row in other.generators.tolist()]
        return zg.Module(rows, m, columns=n)

    quotient = module.quotient(polynomial)
    assert times_polynomial(quotient) == module & times_polynomial(whole(m, n))
    assert zg.Module([], m, columns=n).quotient(polynomial) + module <= quotient


@given(matrices((*SMALL, 12)))
def test_the_saturations(matrix):
    module, m, n = zg.Module(matrix), matrix.modulus, matrix.columns
    by_z, full = module.z_saturation(), module.saturation()
    assert module <= by_z <= full == full.saturation()
    assert by_z.quotient("z") == by_z
    assert p_dimension(full) == p_dimension(module)
    for row in by_z.generators.tolist():
        assert naive.combine([[0] * 60 + [1]], [row], m, n) in module


def test_a_saturation_divides_out_a_common_factor():
    module = zg.Module([["z(z + 1)(z + 2)", "z(z + 1)"]], 9)
    assert module.z_saturation() == zg.Module([["(z + 1)(z + 2)", "z + 1"]], 9)
    assert module.saturation() == zg.Module([["z + 2", 1]], 9)


@pytest.mark.parametrize("modulus", [4, 6])
def test_the_zero_module_and_the_whole(modulus):
    zero, everything = zg.Module([], modulus, columns=2), whole(modulus, 2)
    assert zero.dual() == everything == zero.quotient(0) == everything.saturation()
    assert (
        everything.dual() == zero == zero.saturation() == zero.z_saturation() == zero & everything
    )
    assert zg.Module([[0], [0]], modulus).syzygies() == everything
    assert zero.syzygies().columns == 0
    assert [0, 0] in zero and zero.membership([0, 0]).coefficients.tolist() == []


@published("kernel")
def test_published_kernels(case):
    syzygies, answer = zg.Module(case["rows"], case["modulus"]).syzygies(), case["published"]
    assert syzygies == zg.Module(answer["generators"], case["modulus"])
    if "shifts" in answer:
        basis = syzygies.groebner_basis(shifts=answer["shifts"])
        assert sorted(basis.tolist()) == sorted(answer["generators"])

import numpy as np
import pytest
import sympy
from sympy import ImmutableMatrix, Matrix, Poly, Rational

import zpr_groebner as zg
from zpr_groebner import symbolic

s = sympy.Symbol("sigma", positive=True)
F = Matrix([[s**2 + 1, 1, 0], [2 * s, 2, 1]])
BASIS = Matrix([[s**2 + 1, 1, 0], [2, 2 * s + 2, s], [2 * s, 2, 1], [0, 0, 2]])


def vanishes(matrix, modulus=4):
    return all(c % modulus == 0 for entry in matrix for c in Poly(entry, s).all_coeffs())


@pytest.mark.parametrize("kind", [Matrix, ImmutableMatrix])
@pytest.mark.parametrize("function", [symbolic.groebner, symbolic.reduced_p_basis])
def test_a_matrix_gives_a_matrix_in_the_callers_symbol(kind, function):
    for result in function(kind(F), s, modulus=4), function(kind(F), modulus=4):
        assert type(result) is kind and result == BASIS


def test_expressions_give_expressions():
    assert symbolic.groebner([s + 1, s + 3], s, modulus=4) == [s + 1, 2]
    assert symbolic.groebner([s / 3 + Rational(1, 5)], s, modulus=4) == [s + 3]
    assert symbolic.groebner([0], s, modulus=4) == symbolic.groebner([], s, modulus=4) == []
    assert symbolic.groebner(F.tolist(), s, modulus=4) == BASIS.tolist()


def test_polys_give_polys():
    result = symbolic.groebner([Poly(2 * s**2 + s + 3, s, modulus=4)])
    assert result == [Poly(s + 1, s, modulus=4)] and result[0].get_modulus() == 4
    assert symbolic.groebner([Poly(s - 1, s)], modulus=4) == [Poly(s + 3, s)]


def test_reduced_gives_quotients_on_the_callers_rows():
    f = Matrix([[s**3, 3 * s, s**2 + 1]])
    for vector in f, f.T, list(f):
        quotients, remainder = symbolic.reduced(vector, F, s, modulus=4)
        assert type(remainder) is type(vector)
        assert vanishes(Matrix([quotients]) * F + Matrix([list(remainder)]) - f)
    assert symbolic.reduced(s**2, [2], modulus=4) == ([0], s**2)


def test_the_rows_of_an_array_are_rows():
    assert symbolic.groebner(np.array([[1, 2], [0, 2]]), s, modulus=4) == [[0, 2], [1, 0]]


def test_the_symbol_and_the_modulus_may_come_from_the_other_argument():
    assert symbolic.reduced(Poly(s**2, s, modulus=4), [s + 1]) == ([s + 3], 1)
    constant = zg.Module([[2]], 4)
    assert constant.normal_form([3 * s]).to_sympy() == Matrix([s])
    assert Matrix((constant & zg.Module([[s]], 4)).generators) == Matrix([2 * s])
    with pytest.raises(zg.InputError, match="in one symbol over numbers"):
        symbolic.groebner([Poly(s + 1, sympy.Symbol("y"))], modulus=4)


def test_the_algebra():
    syzygies = symbolic.syzygies(BASIS, s, modulus=4)
    assert syzygies.rows and vanishes(syzygies * BASIS)
    assert symbolic.syzygies(F, s, modulus=4).shape == (0, 2)
    dual = symbolic.dual(F, s, modulus=4)
    assert dual.rows and vanishes(F * dual.T)
    assert symbolic.saturation((s + 1) * F, s, modulus=4) == BASIS
    assert symbolic.z_saturation(s * F, s, modulus=4) == BASIS
    assert symbolic.quotient(s * F, s, modulus=4) == BASIS
    assert symbolic.intersect(F, sympy.eye(3), modulus=4) == BASIS


@pytest.mark.parametrize(
    ("entry", "message"),
    [
        (sympy.Symbol("y"), "got sigma and y"),
        (sympy.Symbol("sigma"), "other assumptions"),
        (0.5 * s, "float"),
        (sympy.exp(s), "not a polynomial"),
        (1 / s, "multiply the row"),
        (s / 2, "unit"),
    ],
)
def test_a_bad_entry_is_named(entry, message):
    with pytest.raises(zg.InputError, match=f"row 2, entry 1: .*{message}"):
        symbolic.groebner(Matrix([[s, 1], [entry, 0]]), s, modulus=4)

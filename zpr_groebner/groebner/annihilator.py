"""A head start for the engine when there are more generators than columns.

Such rows usually span nearly everything, and the engine would cancel them term by term. Let F be
the whole free module, and f the monic gcd of some maximal minors modulo p. Cramer's rule puts f F
in M + p F, and so f^k F in M + p^k F. With k = r, every entry may be reduced modulo f^r.

For a large r a smaller k is often enough. If p^(k-1) F lies in M + p^k F then it lies in M,
because p is nilpotent, and the basis modulo p^k lifts.
"""

from functools import reduce
from typing import Any

from zpr_groebner import limits
from zpr_groebner.groebner.engine import minimal_basis
from zpr_groebner.groebner.order import term_order
from zpr_groebner.ring.arithmetic import (
    Coefficients,
    Row,
    coefficients,
    diagonal,
    polynomials,
    scaled,
)
from zpr_groebner.ring.matrix import PolyMatrix

# The minors cost about n^3 products, which wider or shallower inputs do not repay.
_MOST_COLUMNS = 16
_LEAST_DEPTH = 4  # the degree times r, for each column
_FIRST_PRECISION = 4


def lower_generators(matrix: PolyMatrix) -> list[Row]:
    """Rows with the same span and a lower degree, if that comes cheaply, or else the same rows."""
    p, r, n = matrix.ring.p, matrix.ring.r, matrix.columns
    rows, degree = list(matrix.rows), max(matrix.row_degrees, default=0)
    size = len(rows) * n * n * degree * limits.words(p)
    if not 0 < n <= _MOST_COLUMNS or degree * r < _LEAST_DEPTH * n or size > limits.COEFFICIENTS:
        return rows
    visible = [row for row in rows if any(c % p for entry in row for c in entry)]
    f = _common_divisor_of_minors(visible, p) if len(visible) > n else ()
    if f == (1,):
        return diagonal((1,), n)
    if not f or len(f) > degree + 1:
        return rows

    def modulo(k: int) -> list[Row]:
        if k * (len(f) - 1) > degree:
            return [scaled(row, 1, p**k) for row in rows]
        make = polynomials(p**k)
        power = make(list(f)) ** k
        low = [tuple(coefficients(make(list(entry)) % power) for entry in row) for row in rows]
        return low + diagonal(coefficients(power), n)

    k = _FIRST_PRECISION
    while 2 * k <= r:
        basis, floor = minimal_basis(modulo(k), p**k, term_order(n)), diagonal((p ** (k - 1),), n)
        if not any(basis.top_reduce(basis.packing.pack(row))[1] for row in floor):
            return [basis.packing.unpack(g.vector) for g in basis.ascending()] + floor
        k *= 2
    return modulo(r)


def _common_divisor_of_minors(rows: list[Row], p: int) -> Coefficients:
    """The monic gcd of the minors that Bareiss's elimination ends with, or zero for a low rank."""
    make: Any = polynomials(p)  # over a field, FLINT's division and gcd are safe
    left = [[make(list(entry)) for entry in row] for row in rows]
    previous = None
    while len(left[0]) > 1:
        usable = [i for i, row in enumerate(left) if len(row[0])]
        if not usable:
            return ()
        pivot, *rest = left.pop(min(usable, key=lambda i: len(left[i][0])))
        left = [
            [pivot * a - row[0] * b for a, b in zip(row[1:], rest, strict=True)] for row in left
        ]
        if previous is not None:
            left = [[entry // previous for entry in row] for row in left]
        previous = pivot
    return coefficients(reduce(lambda f, row: f.gcd(row[0]), left, make([])))

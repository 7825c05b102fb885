"""Definitions in plain integers, as an oracle that shares nothing with the package."""

from itertools import product


def trim(poly):
    poly = list(poly)
    while poly and not poly[-1]:
        poly.pop()
    return poly


def combine(multipliers, rows, modulus, columns):
    """The sum of multipliers[i] * rows[i]."""
    total = [{} for _ in range(columns)]
    for multiplier, row in zip(multipliers, rows, strict=True):
        for terms, entry in zip(total, row, strict=True):
            for (i, a), (j, b) in product(enumerate(multiplier), enumerate(entry)):
                terms[i + j] = (terms.get(i + j, 0) + a * b) % modulus
    return [trim(t.get(k, 0) for k in range(max(t, default=-1) + 1)) for t in total]


def times(left, right, modulus, columns):
    return [combine(row, right, modulus, columns) for row in left]


def degree(row):
    return max(map(len, row)) - 1


def all_polynomials(values, length):
    return [trim(poly) for poly in product(range(values), repeat=max(length, 0))]


def p_combinations(rows, p, modulus, columns, lengths):
    """Every p-linear combination whose i-th multiplier has at most lengths[i] digits."""
    choices = product(*(all_polynomials(p, length) for length in lengths))
    return [combine(digits, rows, modulus, columns) for digits in choices]


def leading_term(row, order="top", largest="last", shifts=None):
    """The coefficient, degree and position, and the key that sorts its monomial."""

    def key(j):
        d, rank = len(row[j]) - 1 + (shifts[j] if shifts else 0), j if largest == "last" else -j
        return (d, rank) if order == "top" else (rank, d)

    j = max((j for j in range(len(row)) if row[j]), key=key)
    return row[j][-1], len(row[j]) - 1, j, key(j)


def divides_out(row, basis, modulus, **order):
    """Whether top reduction by a basis whose leading coefficients divide m reaches zero."""
    leads = [leading_term(g, **order) for g in basis]
    while any(row):
        c, d, j, _ = leading_term(row, **order)
        for g, (q, e, k, _) in zip(basis, leads, strict=True):
            if k == j and e <= d and c % q == 0:
                row = combine([[1], [0] * (d - e) + [-c // q]], [row, g], modulus, len(row))
                break
        else:
            return False
    return True

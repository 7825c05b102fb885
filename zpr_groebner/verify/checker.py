"""Check a zpr-groebner certificate in plain integers: python checker.py CERTIFICATE.json

This file stands alone, and makes no search. A polynomial is its list of ascending coefficients.
With G the `rows` and B the `p_basis`, over Z/p^r[z], it checks that:

1. B is a p-generator sequence: `p_multiples` writes p times each row on the later rows;
2. B lies in the span of G, by `basis_from_rows`, and G in that of B, by `rows_from_basis`;
3. no two leading coefficient vectors of B end in the same column with the same power of p.

By 3 they are p-linearly independent: of the vectors that a combination uses, take those that end
furthest right, and of these the one with the fewest factors p there. Nothing can cancel it. So B
is a reduced p-basis of the span of G. A combination is a list of pairs [index, polynomial].
"""

import json
import math
import random
import sys
from typing import Any

FORMAT = "zpr-groebner-certificate/1"
Row = list[list[int]]


class InvalidError(Exception):
    """The certificate does not prove its claim. The arguments are the reason and a witness."""


def need(condition: object, reason: str, **witness: Any) -> None:
    """Stop unless the condition holds."""
    if not condition:
        raise InvalidError(reason, witness or None)


def get(part: Any, key: str, kind: type) -> Any:
    """A value that must be there, and be of this type."""
    need(
        type(part) is dict and type(part.get(key)) is kind, f"{key} must be of type {kind.__name__}"
    )
    return part[key]


def is_prime(p: int) -> bool:
    """Miller-Rabin. Below 2^64 the fixed bases decide; above, a composite passes once in 4^32."""
    small = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37]
    if p <= 37:
        return p in small
    twos = ((p - 1) & (1 - p)).bit_length() - 1
    for base in small if p < 2**64 else (random.randrange(2, p - 1) for _ in range(32)):
        x = pow(base, (p - 1) >> twos, p)
        if x != 1 and p - 1 not in [x] + [x := x * x % p for _ in range(twos - 1)]:
            return False
    return True


def polynomial(value: Any, modulus: int) -> list[int]:
    """A list of coefficients in [0, modulus) with no trailing zero."""
    good = type(value) is list and all(type(c) is int and 0 <= c < modulus for c in value)
    need(good and value[-1:] != [0], "a polynomial must list reduced coefficients, the last not 0")
    return list(value)


def matrix(part: Any, key: str, columns: int, modulus: int) -> list[Row]:
    """A list of rows of this width."""
    rows = get(part, key, list)
    need(all(type(row) is list and len(row) == columns for row in rows), f"{key} must be rows")
    return [[polynomial(entry, modulus) for entry in row] for row in rows]


def reduce(values: list[int], modulus: int) -> list[int]:
    """The same polynomial, in the form above."""
    values = [c % modulus for c in values]
    while values and not values[-1]:
        values.pop()
    return values


def combine(pairs: Any, rows: list[Row], first: int, columns: int, modulus: int) -> Row:
    """The combination of rows, which may use only those from index `first` on."""
    need(type(pairs) is list, "a combination must be a list")
    total: Row = [[] for _ in range(columns)]
    for pair in pairs:
        need(type(pair) is list and len(pair) == 2, "a combination must list pairs")
        need(type(pair[0]) is int and first <= pair[0] < len(rows), "an index is out of range")
        factor = polynomial(pair[1], modulus)
        for sums, entry in zip(total, rows[pair[0]], strict=True):
            sums += [0] * (len(factor) + len(entry) - len(sums))
            for i, a in enumerate(factor):
                for j, b in enumerate(entry if a else ()):
                    sums[i + j] += a * b
    return [reduce(sums, modulus) for sums in total]


def check_component(part: Any, generators: list[Row], columns: int) -> int:
    """Check the claim over one prime power, and return that modulus."""
    p, r, m = get(part, "p", int), get(part, "r", int), get(part, "modulus", int)
    is_power = p > 1 and 0 < r * (p.bit_length() - 1) < m.bit_length() and p**r == m
    need(is_power and is_prime(p), "the modulus must be p^r, with p prime")
    rows = [[reduce(entry, m) for entry in row] for row in generators]
    basis = matrix(part, "p_basis", columns, m)
    multiples = [[reduce([p * c for c in entry], m) for entry in row] for row in basis]
    for key, targets, sources in (
        ("p_multiples", multiples, basis),
        ("basis_from_rows", basis, rows),
        ("rows_from_basis", rows, basis),
    ):
        need(len(get(part, key, list)) == len(targets), f"{key} must have {len(targets)} items")
        for i, (pairs, target) in enumerate(zip(part[key], targets, strict=True)):
            found = combine(pairs, sources, i + 1 if key == "p_multiples" else 0, columns, m)
            reason = f"{key} does not give the vector that it should for row {i + 1}"
            need(found == target, reason, row=i + 1, vector=target, found=found)
    degrees, pivots = [], set()
    for i, row in enumerate(basis):
        need(any(row), f"row {i + 1} of p_basis is zero", row=i + 1)
        length, column = max((len(entry), j) for j, entry in enumerate(row))
        pivot = (column, math.gcd(row[column][-1], m))
        need(pivot not in pivots, f"row {i + 1} of p_basis repeats a pivot", row=i + 1)
        pivots.add(pivot)
        degrees.append(length - 1)
    need(get(part, "p_degrees", list) == degrees, "p_degrees must be the degrees of p_basis")
    need(get(part, "p_dimension", int) == len(basis), "p_dimension must count the rows of p_basis")
    return int(m)


def check(certificate: Any) -> None:
    """Raise `InvalidError` unless the certificate proves its claim."""
    is_ours = type(certificate) is dict and certificate.get("format") == FORMAT
    need(is_ours, f"a certificate must be a parsed JSON object with the format {FORMAT}")
    modulus, columns = get(certificate, "modulus", int), get(certificate, "columns", int)
    need(modulus > 1 and columns >= 0, "the modulus must be above 1, and columns not negative")
    rows = matrix(certificate, "rows", columns, modulus)
    split = "components" in certificate
    need(not (split and "p_basis" in certificate), "only the components may have a p_basis")
    parts = get(certificate, "components", list) if split else [certificate]
    moduli = [check_component(part, rows, columns) for part in parts]
    need(math.prod(moduli) == math.lcm(*moduli) == modulus, "the components must split the modulus")


def main(arguments: list[str]) -> int:
    """Print the verdict. The status is 0 if valid, 1 if not, and 2 if there is nothing to read."""
    if len(arguments) != 1:
        print("usage: python checker.py CERTIFICATE.json", file=sys.stderr)
        return 2
    try:
        with open(arguments[0], "rb") as file:
            check(json.load(file))
    except InvalidError as error:
        print("invalid:", error.args[0])
        return 1
    except (OSError, ValueError, RecursionError) as error:
        print(f"cannot read {arguments[0]}: {error}", file=sys.stderr)
        return 2
    print("valid: p_basis is a reduced p-basis of the span of the rows")
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))

"""A matrix in the syntax of another system. Each states its ring, and reads back unchanged."""

from collections.abc import Callable

from zpr_groebner.errors import InputError, brief, one_of
from zpr_groebner.formats.headings import shape_text
from zpr_groebner.ring.display import Spelling, cell_texts, latex_matrix
from zpr_groebner.ring.matrix import PolyMatrix
from zpr_groebner.ring.modulus import Ring

_STARRED = Spelling(times="*")
_PYTHON = Spelling(times="*", power="**{}")
_SINGULAR_SMALL = 2**28


def format_matrix(matrix: PolyMatrix, system: str) -> str:
    """The matrix as "latex", "singular", "macaulay2", "sage", "magma" or "sympy" text.

    >>> print(format_matrix(PolyMatrix([["z^2 + 1", 1], ["2z", 2]], modulus=4), "singular"))
    // 2 x 2 over Z/4[z]
    ring R = (integer, 2, 2), (z), (dp, C);
    module M =
      [z^2 + 1, 1],
      [2*z, 2];
    """
    if not isinstance(matrix, PolyMatrix):
        raise InputError(f"the matrix must be a PolyMatrix, got {brief(matrix)}")
    # Only an ASCII letter is a name in all of them. R and M are ours, and SymPy takes some more.
    name = matrix.variable
    z = name if name.isascii() and name not in ("CEINOQS" if system == "sympy" else "RM") else "z"
    return WRITERS[one_of(system, "system", WRITERS)](matrix, z)


def singular_ring(ring: Ring) -> str:
    """Singular's name for the coefficients. A bare 4 would be read as characteristic 32003."""
    # Singular also drops the exponent of (integer, p, r), silently, if p is not a small integer.
    if not ring.is_prime_power or ring.p >= _SINGULAR_SMALL:
        return f"(integer, {ring.modulus})"
    return f"(integer, {ring.p}, {ring.r})" if ring.r > 1 else str(ring.p)


def _rows(matrix: PolyMatrix, z: str, brackets: str = "[]", spelling: Spelling = _STARRED) -> str:
    rows = cell_texts(matrix.rows, z, spelling)
    return ",".join(f"\n  {brackets[0]}{', '.join(row)}{brackets[1]}" for row in rows)


def _latex(matrix: PolyMatrix, z: str) -> str:
    return f"% {shape_text(matrix, z)}\n{latex_matrix(matrix.rows, z)}"


def _singular(matrix: PolyMatrix, z: str) -> str:
    return (
        f"// {shape_text(matrix, z)}\n"
        f"ring R = {singular_ring(matrix.ring)}, ({z}), (dp, C);\n"
        f"module M ={_rows(matrix, z) or ' 0'};"
    )


def _macaulay2(matrix: PolyMatrix, z: str) -> str:
    return (
        f"-- {shape_text(matrix, z)}. The rows generate: use image transpose M.\n"
        f"R = ZZ[{z}]/{matrix.modulus};\n"
        f"M = map(R^{len(matrix)}, R^{matrix.columns}, {{{_rows(matrix, z, '{}')}}});"
    )


def _sage(matrix: PolyMatrix, z: str) -> str:
    return (
        f"# {shape_text(matrix, z)}\n"
        f"R.<{z}> = PolynomialRing(Zmod({matrix.modulus}))\n"
        f"M = matrix(R, {len(matrix)}, {matrix.columns}, [{_rows(matrix, z)}])"
    )


def _magma(matrix: PolyMatrix, z: str) -> str:
    entries = ",".join(f"\n  {', '.join(row)}" for row in cell_texts(matrix.rows, z, _STARRED))
    return (
        f"// {shape_text(matrix, z)}\n"
        f"R<{z}> := PolynomialRing(Integers({matrix.modulus}));\n"
        f"M := Matrix(R, {len(matrix)}, {matrix.columns}, [{entries}]);"
    )


def _sympy(matrix: PolyMatrix, z: str) -> str:
    shape = "" if len(matrix) else f"0, {matrix.columns}, "
    return f"Matrix({shape}[{_rows(matrix, z, spelling=_PYTHON)}])  # {shape_text(matrix, z)}"


WRITERS: dict[str, Callable[[PolyMatrix, str], str]] = {
    "latex": _latex,
    "singular": _singular,
    "macaulay2": _macaulay2,
    "sage": _sage,
    "magma": _magma,
    "sympy": _sympy,
}

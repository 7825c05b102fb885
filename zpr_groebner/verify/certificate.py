"""Certificates: all the evidence that a p-basis is a reduced p-basis of given rows."""

from collections.abc import Iterable
from typing import Any

from zpr_groebner.modules.conditions import Verdict
from zpr_groebner.modules.module import Module, require_module
from zpr_groebner.pbasis.basis import digits_of
from zpr_groebner.progress import Stage
from zpr_groebner.ring.arithmetic import Row, scaled
from zpr_groebner.verify import checker


def certificate(module: Module) -> dict[str, Any]:
    """A JSON object that proves the module's reduced p-basis, for `verify_certificate`.

    >>> proof = certificate(Module([["2z + 1"]], modulus=4))
    >>> proof["p_basis"], verify_certificate(proof).valid
    ([[[1]], [[2]]], True)
    """
    require_module(module)
    head = {
        "format": checker.FORMAT,
        "modulus": module.modulus,
        "columns": module.columns,
        "rows": module.generators.tolist(),
    }
    with Stage("certificate"):
        parts = [_evidence(part) for part in module.components]
    return head | (parts[0] if module.ring.is_prime_power else {"components": parts})


def verify_certificate(proof: Any) -> Verdict:
    """Check a certificate, as a JSON object, with the stand-alone checker."""
    try:
        with Stage("checking the certificate"):
            checker.check(proof)
    except checker.InvalidError as error:
        return Verdict(False, *error.args)
    return Verdict(True, "the certificate proves that p_basis is a reduced p-basis of the rows")


def _evidence(module: Module) -> dict[str, Any]:
    basis, p, modulus = module.reduced_p_basis(), module.ring.p, module.modulus
    multiples = [scaled(row, p, modulus) for row in basis.rows]
    # Most rows are p times the one before, and so are their coefficients.
    lifts: list[Row] = []
    for index, row in enumerate(basis.rows):
        follows = index > 0 and row == multiples[index - 1]
        lifts.append(scaled(lifts[-1], p, modulus) if follows else module.lift([row]).rows[0])
    return {
        "modulus": modulus,
        "p": p,
        "r": module.ring.r,
        "p_basis": basis.tolist(),
        "p_degrees": list(basis.row_degrees),
        "p_dimension": len(basis),
        "p_multiples": _sparse(digits_of(basis, multiples)),
        "basis_from_rows": _sparse(lifts),
        "rows_from_basis": _sparse(digits_of(basis, module.generators.rows)),
    }


def _sparse(combinations: Iterable[Row | None]) -> list[list[list[Any]]]:
    return [[[i, list(e)] for i, e in enumerate(row or ()) if e] for row in combinations]

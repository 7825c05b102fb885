"""Gröbner bases, reduced p-bases and convolutional codes over Z/p^r[z].

The public interface is the names in `__all__` and the module `zpr_groebner.symbolic`.
"""

from zpr_groebner.errors import InputError
from zpr_groebner.groebner.basis import GroebnerBasis
from zpr_groebner.groebner.criterion import is_groebner_basis
from zpr_groebner.modules.module import Membership, Module
from zpr_groebner.modules.recurrence import Recurrence, shortest_recurrence
from zpr_groebner.pbasis.adapter import p_basis_from_groebner
from zpr_groebner.pbasis.basis import PBasis
from zpr_groebner.pbasis.sequences import (
    is_p_basis,
    is_p_generator_sequence,
    is_p_independent,
    is_reduced_p_basis,
)
from zpr_groebner.ring.matrix import PolyMatrix, PolyVector
from zpr_groebner.ring.modulus import Ring
from zpr_groebner.formats.reader import parse_matrix, read_matrix
from zpr_groebner.formats.writers import format_matrix

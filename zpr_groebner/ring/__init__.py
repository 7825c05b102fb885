"""Z/m, its polynomials and their matrices."""

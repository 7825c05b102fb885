"""Dividing a packed vector by a minimal Gröbner basis."""

import math
from collections.abc import Iterable

from zpr_groebner.ring.arithmetic import FlintPoly
from zpr_groebner.ring.packing import Packing

# Up to this modulus the same few multiples come round again, and are worth keeping.
_FEW_MULTIPLES = 32
_KEPT_LENGTH = 2**16
# A vector this much longer than the reducers is divided in halves.
_LONG = 2048


class Reducer:
    """A basis vector whose leading term is a unit times `power` x^`exponent`.

    `budget` is the engine's promise: budget * vector lies in the span of the smaller ones.
    """

    __slots__ = ("budget", "exponent", "inverse", "multiples", "order", "power", "vector")

    def __init__(self, vector: FlintPoly, lead: int, modulus: int, budget: int) -> None:
        self.vector, self.exponent, self.budget = vector, len(vector) - 1, budget
        self.power = math.gcd(lead, modulus)
        self.order = modulus // self.power
        self.inverse = pow(lead // self.power, -1, self.order)
        self.multiples = {1: vector}


class Chains:
    """A minimal Gröbner basis, as one chain of reducers for each position.

    Along a chain the monomials fall and the powers of p rise, so the first reducer that divides
    a monomial is the one with the smallest leading coefficient.
    """

    def __init__(self, packing: Packing, vectors: Iterable[FlintPoly] = ()) -> None:
        self.packing = packing
        self.chains: list[list[Reducer]] = [[] for _ in range(packing.width)]
        self.longest = 0
        for vector in sorted(vectors, key=len, reverse=True):
            lead = int(vector.leading_coefficient())
            reducer = Reducer(vector, lead, packing.modulus, packing.modulus)
            self.chains[reducer.exponent % packing.width].append(reducer)
            self.longest = max(self.longest, len(vector))

    def ascending(self) -> list[Reducer]:
        """The reducers from the smallest leading term up."""
        return sorted((g for chain in self.chains for g in chain), key=lambda g: g.exponent)

    def top_reduce(self, f: FlintPoly) -> tuple[FlintPoly, int]:
        """Cancel leading terms while that is possible. Also give the lead that stays, or 0."""
        chains, n = self.chains, self.packing.width
        keep = self.packing.modulus <= _FEW_MULTIPLES and self.longest <= _KEPT_LENGTH
        long = 4 * self.longest + _LONG
        while length := len(f):
            exponent = length - 1
            lead = int(f.leading_coefficient())
            for g in chains[exponent % n]:
                if g.exponent <= exponent:
                    break
            else:
                return f, lead
            if lead % g.power:
                return f, lead
            if length > long:
                cut = length // (2 * n) * n
                f = self.top_reduce(f.right_shift(cut))[0].left_shift(cut) + f.truncate(cut)
                continue
            # Only the factor modulo g.order matters, and adding saves half the multiples.
            factor = lead // g.power * g.inverse % g.order
            if add := 2 * factor > g.order:
                factor = g.order - factor
            multiple = g.multiples.get(factor)
            if multiple is None:
                multiple = g.vector * factor
                if keep:
                    g.multiples[factor] = multiple
            if exponent > g.exponent:
                multiple = multiple.left_shift(exponent - g.exponent)
            f = f + multiple if add else f - multiple
        return f, 0

    def remainder(self, f: FlintPoly, below: int | None = None) -> FlintPoly:
        """Bring each coefficient under exponent `below` into its canonical range."""
        n = self.packing.width
        lowest = min((chain[-1].exponent for chain in self.chains if chain), default=len(f))
        top = len(f) if below is None else below
        while top > 4 * self.longest + _LONG:
            cut = top // (2 * n) * n
            high = self.remainder(f.right_shift(cut), top - cut)
            f, top = high.left_shift(cut) + f.truncate(cut), cut + self.longest
        for exponent in range(top - 1, lowest - 1, -1):
            for g in self.chains[exponent % n]:
                if g.exponent <= exponent:
                    if quotient := int(f[exponent]) // g.power:
                        factor = quotient * g.inverse % g.order
                        multiple = g.vector * factor if factor > 1 else g.vector
                        f -= multiple.left_shift(exponent - g.exponent)
                    break
        return f

    def normalized(self, g: Reducer, canonical: bool = True) -> FlintPoly:
        """A basis vector with a power of p in front and, if canonical, its tail reduced."""
        vector = g.vector * g.inverse if g.inverse > 1 else g.vector
        return self.remainder(vector, g.exponent) if canonical else vector

"""The Gröbner engine. docs/mathematics.md gives the argument.

It forms no S-pairs that might reduce to zero for nothing. Each vector f carries a budget b, a
power of p, as the promise that b f lies in the span of the vectors after it. The vectors with
their budgets stand for a p-generator sequence, and every step keeps it one.
"""

from heapq import heappop, heappush
from itertools import count

from zpr_groebner.groebner.order import TermOrder
from zpr_groebner.groebner.reduction import Chains, Reducer
from zpr_groebner.progress import Stage
from zpr_groebner.ring.arithmetic import FlintPoly, Row, row_degree
from zpr_groebner.ring.packing import Packing


def minimal_basis(rows: list[Row], modulus: int, order: TermOrder) -> Chains:
    """A minimal Gröbner basis of the span of the rows, over a prime power.

    Shifts far apart, POT included, cannot be packed as they are. We pack them closer, and widen
    a gap only while some basis vector leads in the wrong position. That also keeps the entries
    of a Hermite form from swelling on the way.
    """
    rows = sorted(filter(any, rows), key=row_degree)
    budgets = [modulus] * len(rows)
    reach = 2 * (row_degree(rows[-1]) + 1) if rows else 1
    gaps = order.gaps()
    wide = [shift for shift, gap in gaps.items() if gap > reach]
    caps = gaps | dict.fromkeys(wide, reach // max(len(wide), 1) + 1)
    with Stage("Gröbner basis"):
        while True:
            near = order.narrowed(caps)
            basis = Chains(Packing(modulus, near.shifts, order.first_largest))
            basis.packing.require_room(rows)
            for row, budget in zip(rows, budgets, strict=True):
                _extend(basis, basis.packing.pack(row), budget)
            narrow = [shift for shift in wide if caps[shift] < gaps[shift]]
            if not narrow:
                return basis
            reducers = basis.ascending()
            rows = [basis.packing.unpack(g.vector) for g in reducers]
            budgets = [g.budget for g in reducers]
            misled = {
                order.shifts[lead.position]
                for row in rows
                if (lead := near.leading_term(row)) != order.leading_term(row)
            }
            if not misled:
                return basis
            for shift in {min(s for s in narrow if s >= low) for low in misled}:
                caps[shift] *= 2


def _extend(basis: Chains, vector: FlintPoly, budget: int) -> None:
    """Add a vector whose multiple by `budget` is already in the span."""
    modulus, n = basis.packing.modulus, basis.packing.width
    arrival = count()
    waiting = [(0, next(arrival), vector, budget)]
    while waiting:
        # Smallest first: all that could reduce this vector is then in the basis again.
        _, _, f, budget = heappop(waiting)
        f, lead = basis.top_reduce(f)
        if not lead:
            continue
        new = Reducer(f, lead, modulus, budget)
        chain = basis.chains[new.exponent % n]
        while chain and chain[0].exponent > new.exponent:
            g = chain.pop(0)
            heappush(waiting, (g.exponent, next(arrival), g.vector, g.budget))
        below = chain[0] if chain else None
        room = (below.power if below else modulus) // new.power
        if budget > room:
            # From room * f on, the multiples of f lead with a term that the basis has already.
            rest = f * room
            if below:
                factor = lead // new.power * below.inverse % below.order
                rest -= (below.vector * factor).left_shift(new.exponent - below.exponent)
            heappush(waiting, (len(rest) - 1, next(arrival), rest, budget // room))
            new.budget = room
        if below and below.exponent == new.exponent:
            new.budget *= chain.pop(0).budget
        chain.insert(0, new)
        basis.longest = max(basis.longest, new.exponent + 1)

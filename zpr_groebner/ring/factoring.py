"""Factoring a modulus with bounded effort."""

from collections import Counter
from functools import lru_cache

from flint import fmpz

from zpr_groebner.errors import InputError, brief

# The size of a composite and of the factors sought in it, in bits. Each takes under a second.
_EFFORT = ((256, 48), (1100, 36), (2200, 30))
_TRIAL_BITS = 16


@lru_cache(maxsize=256)
def prime_factors(modulus: int) -> tuple[tuple[int, int], ...]:
    """The pairs (p, r) in increasing order. A prime here is one that passes Baillie-PSW."""
    primes: Counter[int] = Counter()
    pending = _split(fmpz(modulus), 1, _TRIAL_BITS)
    while pending:
        part, exponent = pending.pop()
        if part.is_probable_prime():
            primes[int(part)] += exponent
        elif part.is_perfect_power():
            index = next(k for k in range(2, part.bit_length()) if part.root(k) ** k == part)
            pending.append((part.root(index), exponent * index))
        else:
            bits = next((b for size, b in _EFFORT if part.bit_length() <= size), _TRIAL_BITS)
            parts = _split(part, exponent, bits)
            if parts == [(part, exponent)]:
                raise InputError(
                    f"the modulus must be quick to factor, but its composite factor, "
                    f"{brief(int(part))}, shows no prime within the limit of {bits} bits; "
                    "work modulo each prime power on its own"
                )
            pending += parts
    return tuple(sorted(primes.items()))


def _split(number: fmpz, exponent: int, bits: int) -> list[tuple[fmpz, int]]:
    return [(part, exponent * int(k)) for part, k in number.factor_smooth(bits, 0)]

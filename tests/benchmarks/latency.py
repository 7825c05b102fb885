"""What a user waits for: starting up, single tasks, and refusals."""

import json
import os
import random
import resource
import subprocess
import sys
import tempfile

from flint import fmpz

import zpr_groebner as zg
from tests.benchmarks.measure import require, target, timed
from tests.benchmarks.workloads import Workload

_BYTECODE = tempfile.TemporaryDirectory()


def _process(*arguments, status=0):
    def cap():
        resource.setrlimit(resource.RLIMIT_AS, (2**31, 2**31))

    # An installed package has its bytecode, so both sides get theirs whatever the environment says.
    cached = {"PYTHONDONTWRITEBYTECODE": "", "PYTHONPYCACHEPREFIX": _BYTECODE.name}
    command, environment = [sys.executable, *arguments], os.environ | cached
    done = subprocess.run(command, capture_output=True, preexec_fn=cap, env=environment)
    require(done.returncode == status, f"status {done.returncode} from {str(arguments)[:80]}")


def _command(*arguments, status=0):
    return lambda: _process("-m", "zpr_groebner", *arguments, status=status)


def tasks(options):
    rounds = [
        (timed(_command("check"), 1)[0], timed(lambda: _process("-c", "import flint, click"), 1)[0])
        for _ in range(20)
    ]
    ours, floor = map(min, zip(*rounds, strict=True))
    print(f"\nThe default check takes {1000 * ours:.0f} ms, and the imports {1000 * floor:.0f} ms")
    target("their ratio", ours / floor, 2, at_least=False)

    rows = json.dumps(Workload("dense", 2, 64, 3, 3, 4).matrix(options.seed))
    seconds = timed(_command("check", rows, "--modulus", "2^64"))[0]
    target("seconds to check 3x3 of degree 4 modulo 2^64", seconds, 1, at_least=False)

    rows = Workload("dense", 2, 3, 4, 6, 50).matrix(options.seed)
    seconds, saturation = timed(lambda: zg.Module(rows, 8).saturation())
    module = zg.Module(rows, 8)
    require(module <= saturation and module.p_dimension == saturation.p_dimension, "saturation")
    target("seconds to saturate 4x6 of degree 50 over Z8", seconds, 1, at_least=False)

    terms = random.Random(options.seed).choices(range(9), k=10_000)
    seconds, found = timed(lambda: zg.shortest_recurrence(terms, 9))
    product = zg.PolyMatrix([[found.polynomial]], 9) @ zg.PolyMatrix([[terms[::-1]]], 9)
    require(not any(product[0, 0][found.complexity : len(terms)]), "recurrence")
    target("seconds for the recurrence of 10,000 terms over Z9", seconds, 1, at_least=False)


def refusals(options):
    rng = random.Random(options.seed)

    def prime():
        return next(
            n
            for n in iter(lambda: rng.randrange(10**149, 10**150), 0)
            if fmpz(n).is_probable_prime()
        )

    print("\nSeconds to refuse, under a cap of 2 GiB")
    for name, text, modulus in [
        ("z^99999999999", "z^99999999999", "4"),
        ("(1+z)^999999999", "(1+z)^999999999", "4"),
        ("20,000 nested brackets", "[" * 20_000 + "1" + "]" * 20_000, "4"),
        ("the modulus 2^999999999", "z", "2^999999999"),
        ("a product of two 150-digit primes", "z", str(prime() * prime())),
    ]:
        seconds = timed(_command("check", text, "--modulus", modulus, status=2), 2)[0]
        target(name, seconds, 2, at_least=False)

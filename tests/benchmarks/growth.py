"""How time and memory grow with the degree, and with the size of a file."""

import json
import random
import tempfile
from pathlib import Path

import zpr_groebner as zg
from tests.benchmarks.bases import basis_job
from tests.benchmarks.measure import in_fresh_process, require, table, target
from tests.benchmarks.workloads import Workload


def degree(options):
    for small in Workload("dense", 2, 2, 3, 2, 5000), Workload("torsion", 2, 2, 2, 3, 2000):
        large = small._replace(degree=10 * small.degree)
        low, high = (in_fresh_process(basis_job, w, options.seed) for w in (small, large))
        lines = [
            [w.name, f"{t:.3f}", f"{mb:.1f}"] for w, (t, mb, _) in ((small, low), (large, high))
        ]
        table("Ten times the degree", ["workload", "seconds", "working MB"], lines)
        target("time ratio", high[0] / low[0], 100, at_least=False)
        target("memory ratio", high[1] / low[1], 12, at_least=False)


def reading_job(path, rows):
    return lambda: require(len(zg.read_matrix(path, 9)) == rows, f"reading {Path(path).name}")


def reading(options):
    rng, lines = random.Random(options.seed), []
    row = zg.PolyMatrix([[[rng.randrange(9) for _ in range(20)] for _ in range(4)]], 9)
    layouts = {
        "brackets": (str(row)[1:-1], "[", ",\n", "]"),
        "CSV": (str(row)[2:-2], "", "\n", "\n"),
        "spaces": (str(row)[2:-2].replace(", ", "   "), "", "\n", "\n"),
        "one long entry": (str(row)[2:-2].replace(",", " +"), "", " + ", "\n"),
        "JSON": (json.dumps(row.tolist()[0]), '{"rows": [', ",\n", "]}"),
    }
    with tempfile.TemporaryDirectory() as folder:
        for name, (text, opening, separator, closing) in layouts.items():
            costs = []
            for size in 10**6, 10**7:
                path, count = Path(folder, name), size // (len(text) + len(separator))
                path.write_text(opening + separator.join([text] * count) + closing)
                costs.append(
                    in_fresh_process(reading_job, str(path), 1 if "one" in name else count)
                )
            (t0, m0, _), (t1, m1, _) = costs
            lines.append([name, f"{t1:.2f}", f"{m1:.0f}", f"{t1 / t0:.1f}", f"{m1 / m0:.1f}"])
    table(
        "Reading 10 MB, against 1 MB", ["layout", "seconds", "MB", "time ratio", "MB ratio"], lines
    )
    target("worst ratio", max(float(v) for line in lines for v in line[3:]), 13, at_least=False)

"""Gröbner bases and syzygies, beside the peers."""

from statistics import geometric_mean

import zpr_groebner as zg
from tests.benchmarks import peers
from tests.benchmarks.measure import in_fresh_process, require, table, target, timed
from tests.benchmarks.workloads import SUITE, Workload


def basis_job(fields, seed):
    workload = Workload(*fields)
    rows = workload.matrix(seed)
    return lambda: zg.Module(rows, workload.modulus).groebner_basis().tolist()


def cross_check_job(fields, seed):
    workload = Workload(*fields)
    rows = workload.matrix(seed)
    return lambda: zg.cross_check(zg.Module(rows, workload.modulus)).agree


def groebner(options):
    lines, results = [], []
    for workload in SUITE:
        matrix = zg.PolyMatrix(workload.matrix(options.seed), workload.modulus)
        seconds, basis = timed(basis_job(workload, options.seed))
        checking, agree = timed(cross_check_job(workload, options.seed))
        require(agree, f"the routes on {workload.name}")
        theirs = {"Singular": peers.singular(matrix)}
        if peers.installed(peers.MACAULAY2):
            theirs["Macaulay2"] = peers.macaulay2(matrix)
        for name, (_, answer) in theirs.items():
            if answer is not None:
                same = zg.Module(answer).groebner_basis().tolist() == basis
                require(same and zg.is_groebner_basis(answer), f"{name} on {workload.name}")
        times = {name: time for name, (time, _) in theirs.items()}
        peer = min(times.values())
        memory = in_fresh_process(cross_check_job, workload, options.seed)[2]
        results.append((workload, seconds, times, peer / seconds, peer / checking, memory))
        lines.append(
            [
                workload.name,
                *(_milliseconds(t) for t in (seconds, checking, *times.values())),
                *(f"{value:.1f}" for value in results[-1][3:]),
            ]
        )
    header = ["workload", "basis", "cross-check", *theirs, "ratio", "check ratio", "peak MB"]
    table("Canonical Gröbner bases, in ms", header, lines)
    _, _, _, ratios, check_ratios, peaks = zip(*results, strict=True)
    target("basis, geometric mean of the ratios", geometric_mean(ratios), 15)
    target("basis, worst ratio", min(ratios), 3)
    target("cross-check, geometric mean of the ratios", geometric_mean(check_ratios), 2)
    target("peak memory in MB", max(peaks), 200, at_least=False)
    wide = [result[3] for result in results if result[0].rows <= result[0].columns]
    print(f"       the hidden and torsion families alone: {geometric_mean(wide):.3g}")
    if options.plot:
        _plot(results, options.plot)


def syzygies(options):
    lines, ratios = [], []
    for workload in (w for w in SUITE if w.family == "dense" and w.r <= 3):
        rows, m = workload.matrix(options.seed), workload.modulus
        seconds, ours = timed(lambda r=rows, m=m: zg.Module(r, m).syzygies().generators.tolist())
        matrix, kernel = zg.PolyMatrix(rows, m), zg.Module(ours, m)
        complete = kernel.p_dimension + zg.Module(matrix).p_dimension == workload.r * workload.rows
        vanishes = max((kernel.generators @ matrix).row_degrees) < 0
        require(vanishes and complete and kernel == kernel.saturation(), workload.name)
        peer, answer = peers.singular(matrix, "syz", workload.rows)
        require(answer is None or zg.Module(answer) == kernel, f"Singular on {workload.name}")
        ratios.append(peer / seconds)
        lines.append([workload.name, *map(_milliseconds, (seconds, peer)), f"{ratios[-1]:.1f}"])
    table("Syzygies, in ms", ["workload", "ours", "Singular", "ratio"], lines)
    target("syzygies, geometric mean of the ratios", geometric_mean(ratios), 10)


def _milliseconds(seconds):
    return ">" * (seconds == peers.LIMIT) + f"{1000 * seconds:.{int(seconds < 0.1)}f}"


def _plot(results, path):
    import matplotlib
    from matplotlib.figure import Figure

    matplotlib.rcParams.update({"svg.fonttype": "none", "svg.hashsalt": ""})
    figure = Figure(figsize=(8, 4.8), layout="constrained")
    axes = figure.subplots()
    names = [result[0].name for result in results]
    axes.plot([r[1] for r in results], names, "o", color="#0072b2", label="zpr_groebner")
    for peer, marker, colour in zip(results[0][2], "sD", ("#d55e00", "#009e73"), strict=False):
        axes.plot([r[2][peer] for r in results], names, marker, color=colour, label=peer)
    axes.set(
        xscale="log", xlabel=f"seconds for a Gröbner basis (runs are stopped at {peers.LIMIT})"
    )
    axes.invert_yaxis()
    axes.grid(alpha=0.25)
    figure.legend(loc="outside upper center", ncols=3, frameon=False)
    figure.savefig(path, metadata={"Date": None})

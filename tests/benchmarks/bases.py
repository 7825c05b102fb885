"""Gröbner bases and syzygies, beside the peers."""

from statistics import geometric_mean
from typing import NamedTuple
from unittest import mock

import zpr_groebner as zg
from tests.benchmarks import peers
from tests.benchmarks.measure import in_fresh_process, require, table, target, timed
from tests.benchmarks.workloads import SUITE, Workload
from zpr_groebner.groebner import annihilator


def basis_job(fields, seed):
    workload = Workload(*fields)
    rows = workload.matrix(seed)
    return lambda: zg.Module(rows, workload.modulus).groebner_basis().tolist()


def cross_check_job(fields, seed):
    workload = Workload(*fields)
    rows = workload.matrix(seed)
    return lambda: zg.cross_check(zg.Module(rows, workload.modulus)).agree


class Timing(NamedTuple):
    name: str
    basis: float
    engine_alone: float
    cross_check: float
    peers: dict
    peak_megabytes: float

    def ratio(self, field):
        return min(self.peers.values()) / getattr(self, field)


def groebner(options):
    timings = [_timing(workload, options.seed) for workload in SUITE]
    ours = ("basis", "engine_alone", "cross_check")
    header = ["workload", "basis", "engine alone", "cross-check", *timings[0].peers, "ratio", "MB"]
    lines = [
        [
            t.name,
            *map(_milliseconds, [*(getattr(t, field) for field in ours), *t.peers.values()]),
            f"{t.ratio('basis'):.1f}",
            f"{t.peak_megabytes:.0f}",
        ]
        for t in timings
    ]
    table("Canonical Gröbner bases, in ms", header, lines)
    basis, alone, checked = (geometric_mean(t.ratio(field) for t in timings) for field in ours)
    target("basis, geometric mean of the ratios", basis, 15)
    print(f"       the same, with no head start for tall matrices: {alone:.3g}")
    target("basis, worst ratio", min(t.ratio("basis") for t in timings), 3)
    target("cross-check, geometric mean of the ratios", checked, 2)
    target("peak memory in MB", max(t.peak_megabytes for t in timings), 200, at_least=False)
    if options.plot:
        _plot(timings, options.plot)


def _timing(workload, seed):
    matrix = zg.PolyMatrix(workload.matrix(seed), workload.modulus)
    theirs = {"Singular": peers.singular(matrix)}
    seconds, basis = timed(basis_job(workload, seed))
    with mock.patch.object(annihilator, "_MOST_COLUMNS", 0):
        alone, same_basis = timed(basis_job(workload, seed))
    checking, agree = timed(cross_check_job(workload, seed))
    require(agree and basis == same_basis, f"the routes on {workload.name}")
    if peers.installed(peers.MACAULAY2):
        theirs["Macaulay2"] = peers.macaulay2(matrix)
    for name, (_, answer) in theirs.items():
        if answer is not None:
            same = zg.Module(answer).groebner_basis().tolist() == basis
            require(same and zg.is_groebner_basis(answer), f"{name} on {workload.name}")
    times = {name: time for name, (time, _) in theirs.items()}
    peak = in_fresh_process(cross_check_job, workload, seed)[2]
    return Timing(workload.name, seconds, alone, checking, times, peak)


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


def _plot(timings, path):
    import matplotlib
    from matplotlib.figure import Figure

    matplotlib.rcParams.update({"svg.fonttype": "none", "svg.hashsalt": ""})
    figure = Figure(figsize=(8, 4.8), layout="constrained")
    axes = figure.subplots()
    names = [t.name for t in timings]
    axes.plot([t.basis for t in timings], names, "o", color="#0072b2", label="zpr_groebner")
    for peer, marker, colour in zip(timings[0].peers, "sD", ("#d55e00", "#009e73"), strict=False):
        axes.plot([t.peers[peer] for t in timings], names, marker, color=colour, label=peer)
    axes.set(
        xscale="log", xlabel=f"seconds for a Gröbner basis (runs are stopped at {peers.LIMIT})"
    )
    axes.invert_yaxis()
    axes.grid(alpha=0.25)
    figure.legend(loc="outside upper center", ncols=3, frameon=False)
    figure.savefig(path, metadata={"Date": None})

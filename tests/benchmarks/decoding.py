"""Viterbi decoding of the 64-state binary code, beside komm."""

import numpy as np

import zpr_groebner as zg
from tests.benchmarks.measure import in_fresh_process, require, table, target, timed

STEPS = 2000


def _noisy(frames, steps, seed):
    code = zg.ConvolutionalCode(zg.parse_matrix("171, 133", octal="low"))
    rng = np.random.default_rng(seed)
    words = code.encode(rng.integers(2, size=(frames, steps, 1)))
    return code, words ^ (rng.random(words.shape) < 0.04)


def frame_job(steps, seed):
    code, received = _noisy(1, steps, seed)
    code.decode(received[:, :10])
    return lambda: code.decode(received)


def viterbi(options):
    import komm

    peer = komm.TerminatedConvolutionalCode(
        komm.ConvolutionalCode([[0o171, 0o133]]), STEPS, "zero-termination"
    )
    decoder, lines = komm.ViterbiDecoder(peer), []
    for frames in 1, 32:
        code, received = _noisy(frames, STEPS, options.seed)
        flat = received.reshape(frames, -1)
        ours, digits = timed(lambda c=code, r=received: c.decode(r), repeats=15)
        theirs, bits = timed(lambda f=flat: decoder.decode(f), repeats=15)
        distances = (code.encode(digits) != received).sum(axis=(1, 2))
        require((distances == (peer.encode(bits) != flat).sum(axis=1)).all(), "Viterbi")
        lines.append([frames, f"{1000 * ours:.1f}", f"{1000 * theirs:.1f}", f"{theirs / ours:.1f}"])
    table(f"Viterbi over {STEPS} steps, in ms", ["frames", "ours", "komm", "ratio"], lines)
    for line in lines:
        target(f"Viterbi ratio, {line[0]} at once", float(line[3]), 3)
    short, long = (in_fresh_process(frame_job, n, options.seed) for n in (50_000, 500_000))
    target("time for 500,000 steps over 50,000", long[0] / short[0], 12, at_least=False)
    target("memory for the same", long[1] / short[1], 12, at_least=False)

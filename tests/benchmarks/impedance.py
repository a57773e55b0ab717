"""Input impedance over many frequencies, beside scikit-rf's tlineFunctions."""

import tracemalloc
from statistics import median

import numpy as np
from skrf import tlineFunctions

from lecture_lib import Line
from tests.benchmarks.report import MEGABYTE, row, seconds, table, verdict

R0, L0, G0, C0 = 0.5, 250e-9, 1e-6, 100e-12
LENGTH, LOAD = 10, 75 + 20j
ROUNDS = {10**5: 15, 10**6: 7, 10**7: 1}


def ours(f):
    return Line(R0=R0, L0=L0, G0=G0, C0=C0).at(f=f).input_impedance(length=LENGTH, load=LOAD)


def scikit_rf(f):
    omega = 2 * np.pi * f
    series, shunt = R0 + 1j * L0 * omega, G0 + 1j * C0 * omega
    gamma, Zc = tlineFunctions.distributed_circuit_2_propagation_impedance(shunt, series)
    return tlineFunctions.zl_2_zin(Zc, LOAD, gamma * LENGTH)


def peak_megabytes(function, f):
    tracemalloc.start()
    function(f)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / MEGABYTE


def main():
    f = np.geomspace(1e3, 1e9, 1000)
    np.testing.assert_allclose(ours(f), scikit_rf(f), rtol=1e-9)
    columns = "Time, ms", "scikit-rf, ms", "Ratio", "Memory, MB", "scikit-rf, MB"
    table("Input impedance", "Frequencies", *columns)
    ratios = {}
    for count, rounds in ROUNDS.items():
        f = np.geomspace(1e3, 1e9, count)
        peaks = [f"{peak_megabytes(function, f):.0f}" for function in (ours, scikit_rf)]
        pairs = [(seconds(ours, f), seconds(scikit_rf, f)) for _ in range(rounds)]
        own, peer = map(median, zip(*pairs, strict=True))
        ratios[count] = own / peer
        row(f"{count:,}", f"{1e3 * own:.0f}", f"{1e3 * peer:.0f}", f"{own / peer:.2f}", *peaks)
    verdict("Against scikit-rf", {"a million frequencies": ratios[10**6]}, "{:.2f}×", at_most=1.25)

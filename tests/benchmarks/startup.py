"""Each notebook's set-up cell beside the bare imports, and Run All on one core."""

import subprocess
import sys
import time
from collections import defaultdict
from statistics import median

from tests.benchmarks.kernel import code_cells, running_kernel
from tests.benchmarks.report import MEGABYTE, row, table, verdict

BARE_IMPORTS = "import numpy, sympy, matplotlib, ipywidgets"
ROUNDS, CELLS_BETWEEN_BARE_IMPORTS = 3, 3
# A new process that has loaded what a kernel has loaded before its first cell.
TIMER = """
import sys, time, ipykernel.kernelapp, IPython
shell = IPython.InteractiveShell.instance()
started = time.perf_counter()
exec(sys.argv[1], {})
print(time.perf_counter() - started)
"""


def set_up_seconds(sources):
    times = defaultdict(list)
    for _ in range(ROUNDS):
        for number, source in enumerate(sources):
            for code in [source] if number % CELLS_BETWEEN_BARE_IMPORTS else [BARE_IMPORTS, source]:
                printed = subprocess.check_output([sys.executable, "-c", TIMER, code])
                times[code].append(float(printed.split()[-1]))
    return {code: median(samples) for code, samples in times.items()}


def main(notebooks):
    cells = {path: code_cells(path)[0]["source"] for path in notebooks}
    set_up = set_up_seconds(list(dict.fromkeys(cells.values())))
    table("Starting", "Notebook", "Set-up, s", "Set-up / imports", "Run All, s", "Peak memory, MB")
    ratios, durations, peaks = {}, {}, {}
    for path, cell in cells.items():
        name, started = path.stem, time.perf_counter()
        with running_kernel(path.parent) as kernel:
            kernel.run_all(path)
            durations[name] = time.perf_counter() - started
            peaks[name] = kernel.peak_memory() / MEGABYTE
        ratios[name] = set_up[cell] / set_up[BARE_IMPORTS]
        times = f"{set_up[cell]:.2f}", f"{ratios[name]:.2f}", f"{durations[name]:.1f}"
        row(name, *times, f"{peaks[name]:.0f}")
    print(f"\nThe bare imports take {set_up[BARE_IMPORTS]:.2f} s.")
    verdict("Set-up cell against the bare imports", ratios, "{:.2f}×", at_most=1.3)
    verdict("Run All", durations, "{:.1f} s", at_most=15)
    verdict("Peak memory", peaks, "{:.0f} MB", at_most=300)

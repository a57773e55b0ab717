"""Measuring a line: instrument files, and what a pair of them says about the line."""

from lecture_lib.measurement.analysis import measure
from lecture_lib.measurement.bench import SIMULATED_OPEN, SIMULATED_SHORT, Bench, meter_errors
from lecture_lib.measurement.result import Measurement
from lecture_lib.measurement.sweep import Sweep, read_sweep

__all__ = [
    "SIMULATED_OPEN",
    "SIMULATED_SHORT",
    "Bench",
    "Measurement",
    "Sweep",
    "measure",
    "meter_errors",
    "read_sweep",
]

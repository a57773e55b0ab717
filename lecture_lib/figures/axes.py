"""Axes and panels, and limits that move seldom: moving one costs a full redraw."""

import math
from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass

from .marks import Mark

Limits = tuple[float, float]
MARGIN = 1.08
# A curve that has just outgrown its axis is likely to go on growing.
HEADROOM = 2.0
SMALLEST_FILL = 0.25


@dataclass(frozen=True)
class Axis:
    """`limits` and `ticks` are in `unit`. Without limits the axis follows its curves."""

    label: str
    unit: str = ""
    limits: Limits | None = None
    _: KW_ONLY
    log: bool = False
    reverse: bool = False
    ticks: Sequence[float] | None = None


@dataclass(frozen=True)
class Panel:
    """One plot. `backdrop` is drawn once, behind the curves; `bare` hides the frame and ticks."""

    x: Axis
    y: Axis
    _: KW_ONLY
    width: float = 1
    square: bool = False
    bare: bool = False
    backdrop: Sequence[Mark] = ()


def fitted_limits(axis: Axis, data: Limits, current: Limits | None, margin: float) -> Limits:
    """Keep the `current` limits while the data fit in them and fill enough of them."""
    if axis.limits:
        return axis.limits
    low, high = data
    if axis.log:
        wanted = 10.0 ** math.floor(math.log10(low)), 10.0 ** math.ceil(math.log10(high))
        if current and wanted[0] / 10 <= current[0] <= low and high <= current[1] <= wanted[1] * 10:
            return current
        return wanted if wanted[0] < wanted[1] else (low / 10, high * 10)
    low, high = min(low, 0), max(high, 0)
    if high == low:
        return current or (-1, 1)
    if current:
        slack = 1e-9 * (high - low)
        if low < current[0] - slack or high > current[1] + slack:
            margin = HEADROOM
        elif high - low >= SMALLEST_FILL * (current[1] - current[0]):
            return current
    return low * margin, high * margin

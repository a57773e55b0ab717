"""What a live figure's function yields. Coordinates are in SI; `panel` counts from 0."""

from dataclasses import KW_ONLY, dataclass
from typing import Any, TypeAlias

import numpy as np

from ..notation.language import label, tr
from ..physics.arguments import Array


@dataclass(frozen=True)
class Curve:
    """A line through the points (x, y). A masked or infinite point leaves a gap."""

    x: Any
    y: Any
    label: str = ""
    _: KW_ONLY
    style: str = ""
    panel: int = 0


class Points(Curve):
    """Dots at the points (x, y)."""


class Note(Curve):
    """The words `label`, just above the point (x, y)."""


@dataclass(frozen=True, kw_only=True)
class Rule:
    """A vertical line at `x` or a horizontal one at `y`. It never widens the axes."""

    x: float | None = None
    y: float | None = None
    label: str = ""
    style: str = "guide"
    panel: int = 0


@dataclass(frozen=True)
class Picture:
    """Rows of brightness from 0 to 1, the top row first. It fills its panel."""

    brightness: Array
    _: KW_ONLY
    panel: int = 0


Mark: TypeAlias = Curve | Rule | Picture


def coordinates(values: Any, name: str) -> Array:
    """Real numbers to draw, with NaN standing only for a deliberate gap."""
    name = label(name) or tr("a_curve")
    array = np.atleast_1d(np.ma.getdata(values))
    if array.dtype.kind == "O":
        raise ValueError(tr("curve_is_symbolic", name=name))
    if array.dtype.kind == "c":
        if np.any(abs(array.imag) > 1e-9 * abs(array).max()):
            raise ValueError(tr("curve_is_complex", name=name))
        array = array.real
    finite, hidden = np.isfinite(array), np.ma.getmask(values)
    if finite.all() and hidden is np.ma.nomask:
        return array
    if np.any(np.isnan(array) & ~hidden):
        raise ValueError(tr("curve_is_undefined", name=name))
    if not np.any(finite | hidden):
        raise ValueError(tr("curve_is_infinite", name=name))
    return np.where(finite & ~hidden, array, np.nan)

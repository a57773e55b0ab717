"""The line equations in hyperbolic form, scaled by e^(−αx) so that they never overflow."""

from typing import Protocol

import numpy as np

from .arguments import Array, Value


class Medium(Protocol):
    """What the equations need to know of a `Secondary`."""

    @property
    def gamma(self) -> Value: ...
    @property
    def Zc(self) -> Value: ...
    @property
    def Z0(self) -> Value: ...
    @property
    def Y0(self) -> Value: ...


def _joined(real: Array, imaginary: Array) -> Array:
    joined = np.empty(np.shape(real), complex)
    joined.real, joined.imag = real, imaginary
    return joined


def scaled_two_port(medium: Medium, distance: Array) -> tuple[Array, Array, Array]:
    """ch γx, Zc·sh γx and sh γx / Zc, each times e^(−αx)."""
    phase = medium.gamma.imag * distance
    odd = -0.5 * np.expm1(medium.gamma.real * (-2 * distance))
    even = 1 - odd
    cos, sin = np.cos(phase), np.sin(phase)
    ch, sh = _joined(even * cos, odd * sin), _joined(odd * cos, even * sin)
    with np.errstate(divide="ignore", invalid="ignore"):
        series, shunt = sh * medium.Zc, sh / medium.Zc
    if not np.all(medium.gamma):  # at DC the line is a lumped resistance or conductance
        lumped = np.equal(medium.gamma, 0)
        series = np.where(lumped, medium.Z0 * distance, series)
        shunt = np.where(lumped, medium.Y0 * distance, shunt)
    return ch, series, shunt


def load_state(load: Array) -> tuple[Array, Array]:
    """A voltage and a current in the ratio `load`, both finite even for an open end."""
    is_open = np.isinf(load)
    return np.where(is_open, 1, load), np.where(is_open, 0.0, 1.0)


def carry_back(medium: Medium, load: Array, distance: Array) -> tuple[Array, Array]:
    """The voltage and current at `distance` from the `load_state`, each times e^(−αx)."""
    ch, series, shunt = scaled_two_port(medium, distance)
    voltage, current = load_state(load)
    return ch * voltage + series * current, ch * current + shunt * voltage

"""Voltage, current and power along a loaded line."""

from dataclasses import dataclass, field

import numpy as np

from ..notation.language import tr
from ..notation.tables import ShownAsTable, Table, quantity_row
from .arguments import ROUNDING, Array, Given, Value, exactly_one, quotient, real, require, result
from .propagation import Medium, carry_back, load_state

EPSILON = np.finfo(float).eps


@dataclass(frozen=True, eq=False)
class SteadyState(ShownAsTable):
    """What `Secondary.solve` returns. Index 1 is the source end and 2 the load end."""

    length: Value
    load: Value
    U1: Value
    I1: Value
    U2: Value
    I2: Value
    P1: Value
    P2: Value
    efficiency: Value
    _medium: Medium = field(repr=False)
    # The state is `_amplitude` times the unit solution, with e^(αx) counted from `_anchor`.
    # Anchoring at the end where the state is known keeps every factor within range.
    _amplitude: Array = field(repr=False)
    _anchor: Array = field(repr=False)

    def voltage(self, *, from_load: Given | None = None, from_source: Given | None = None) -> Value:
        return self._total(0, self._distance(from_load, from_source))

    def current(self, *, from_load: Given | None = None, from_source: Given | None = None) -> Value:
        """Positive towards the load: the forward current minus the backward one."""
        return self._total(1, self._distance(from_load, from_source))

    def forward_voltage(
        self, *, from_load: Given | None = None, from_source: Given | None = None
    ) -> Value:
        return self._wave(+1, self._distance(from_load, from_source))

    def backward_voltage(
        self, *, from_load: Given | None = None, from_source: Given | None = None
    ) -> Value:
        return self._wave(-1, self._distance(from_load, from_source))

    def forward_current(
        self, *, from_load: Given | None = None, from_source: Given | None = None
    ) -> Value:
        return result(self._wave(+1, self._distance(from_load, from_source)) / self._medium.Zc)

    def backward_current(
        self, *, from_load: Given | None = None, from_source: Given | None = None
    ) -> Value:
        """Positive towards the source, as in the lecture: the backward voltage over Zc."""
        return result(self._wave(-1, self._distance(from_load, from_source)) / self._medium.Zc)

    def _distance(self, from_load: Given | None, from_source: Given | None) -> Array:
        name, given = exactly_one(from_load=from_load, from_source=from_source)
        x = real(name, given, "m")
        slack = ROUNDING * self.length
        require((x >= -slack) & (x <= self.length + slack), "off_the_line", name, x)
        return np.clip(x if name == "from_load" else self.length - x, 0, self.length)

    def _total(self, which: int, distance: Array) -> Value:
        growth = np.exp(self._medium.gamma.real * (distance - self._anchor))
        unit_solution = carry_back(self._medium, self.load, distance)[which]
        return result(self._amplitude * growth * unit_solution)

    def _wave(self, direction: int, distance: Array) -> Value:
        gamma, Zc = self._medium.gamma, self._medium.Zc
        require(np.isfinite(Zc) & (Zc != 0), "no_waves_at_dc", "Zc", Zc)
        voltage, current = load_state(self.load)
        at_load = self._amplitude * (voltage + direction * Zc * current) / 2
        return result(at_load * np.exp(direction * gamma * distance - gamma.real * self._anchor))

    def _table(self) -> Table:
        phasors = {"U1": "V", "I1": "A", "U2": "V", "I2": "A"}
        powers = {"P1": "W", "P2": "W", "efficiency": "%"}
        rows = [
            quantity_row(name, getattr(self, name), unit, polar=name in phasors)
            for name, unit in (phasors | powers).items()
        ]
        return Table(rows, tr("steady_state"))


def solve_line(
    medium: Medium, length: Array, load: Array, name: str, known: Array, Zg: Array
) -> SteadyState:
    """Scale the unit solution until the quantity `name` equals `known`."""
    u2, i2 = load_state(load)
    u1, i1 = carry_back(medium, load, length)
    if name in ("U2", "I2"):
        unit_value, anchor = u2 if name == "U2" else i2, np.zeros(())
        require(unit_value != 0, "short_needs_I2" if name == "U2" else "open_needs_U2", name, known)
    else:
        unit_value, anchor = u1 + Zg * i1, length
        noise = _phase_noise(medium, length, u2, i2, Zg)
        require(abs(unit_value) > noise, "source_is_shorted", name, known)

    alpha = medium.gamma.real
    with np.errstate(over="ignore", invalid="ignore"):
        amplitude = known / unit_value
        at_source = amplitude * np.exp(alpha * (length - anchor))
        at_load = amplitude * np.exp(-alpha * anchor)
        p1, p2 = (u1 * np.conj(i1)).real, np.maximum((u2 * i2).real, 0)
        ends = np.broadcast_arrays(at_source * u1, at_source * i1, at_load * u2, at_load * i2)
        P1, P2 = np.broadcast_arrays(abs(at_source) ** 2 * p1, abs(at_load) ** 2 * p2)
        require(np.isfinite(P1) & np.isfinite(ends[0]), "too_much_loss", "length", length)
    # A load that takes no power has efficiency 0, even when the line takes none either.
    efficiency = np.broadcast_to(quotient(p2 * np.exp(-2 * alpha * length), p1, 0), P1.shape)
    U1, I1, U2, I2 = map(result, ends)
    powers = result(P1), result(P2), result(efficiency)
    return SteadyState(
        result(length), result(load), U1, I1, U2, I2, *powers, medium, amplitude, anchor
    )


def _phase_noise(medium: Medium, length: Array, u2: Array, i2: Array, Zg: Array) -> Array:
    """How far from zero the rounding of βl alone can leave an exact resonance."""
    Zc = np.where(np.equal(medium.gamma, 0), 1, abs(medium.Zc))
    return 4 * EPSILON * medium.gamma.imag * length * (abs(u2) + Zc * i2) * (1 + abs(Zg) / Zc)

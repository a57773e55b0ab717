"""A uniform line: its primary parameters, and its secondary ones at a frequency."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np

from ..notation.language import tr
from ..notation.tables import ShownAsTable, Table, quantity_row
from .arguments import (
    ROUNDING,
    Array,
    Given,
    Value,
    exactly_one,
    non_negative,
    passive,
    phasor,
    quotient,
    require,
    result,
)
from .propagation import carry_back, scaled_two_port
from .steady_state import SteadyState, solve_line

PRIMARY_UNITS = {"R0": "ohm/m", "L0": "H/m", "G0": "S/m", "C0": "F/m"}
# Three-digit readings of a line with G0 = 0 give a G0 of either sign, about this small beside Y0.
READING_ERROR = 2e-3


@dataclass(frozen=True, kw_only=True)
class Line(ShownAsTable):
    """A line given by its resistance, inductance, conductance and capacitance per metre."""

    R0: Value
    L0: Value
    G0: Value
    C0: Value

    def __post_init__(self) -> None:
        for name, unit in PRIMARY_UNITS.items():
            object.__setattr__(self, name, result(non_negative(name, getattr(self, name), unit)))
        require(self.R0 + self.L0 > 0, "both_zero", "R0, L0", 0)
        require(self.G0 + self.C0 > 0, "both_zero", "G0, C0", 0)

    def at(self, *, f: Given | None = None, omega: Given | None = None) -> "Secondary":
        """The secondary parameters at a frequency `f` in Hz, or `omega` in rad/s."""
        name, given = exactly_one(f=f, omega=omega)
        frequency = non_negative(name, given, "Hz" if name == "f" else "rad/s")
        hertz = frequency if name == "f" else frequency / (2 * np.pi)
        with np.errstate(over="ignore", invalid="ignore"):
            Z0, Y0 = self._immittances(hertz)
            # The complex root keeps all the digits of α, where the closed form cancels.
            gamma = np.sqrt(Z0 * Y0)
        require(np.isfinite(gamma), "too_large", name, frequency)
        Zc = quotient(gamma, Y0)
        if not gamma.all():
            Zc = np.where(gamma == 0, self._Zc_at_dc(), Zc)
        return Secondary._derived(gamma, Zc, hertz, self)

    def _immittances(self, f: Value) -> tuple[Array, Array]:
        j_omega = np.multiply(2j * np.pi, f)
        return self.R0 + j_omega * self.L0, self.G0 + j_omega * self.C0

    def _Zc_at_dc(self) -> Array:
        lossless = np.equal(self.R0 + self.G0, 0)
        return np.sqrt(np.where(lossless, quotient(self.L0, self.C0), quotient(self.R0, self.G0)))

    def _velocity_at_dc(self) -> Array:
        R0, L0, G0, C0 = self.R0, self.L0, self.G0, self.C0
        lossy = quotient(2 * np.sqrt(R0 * G0), R0 * C0 + G0 * L0)
        return np.where(np.equal(R0 + G0, 0), quotient(1, np.sqrt(L0 * C0)), lossy)

    def _table(self) -> Table:
        # Handbooks quote all four per kilometre, except for radio cables.
        units = ("ohm/km", "mH/km", "uS/km", "nF/km")
        if np.all(np.greater_equal(self.R0, 1)):
            units = ("ohm/m", "H/m", "S/m", "F/m")
        names = zip(PRIMARY_UNITS, units, strict=True)
        rows = [quantity_row(name, getattr(self, name), unit) for name, unit in names]
        return Table(rows, tr("primary_parameters"))


@dataclass(frozen=True, kw_only=True)
class Secondary(ShownAsTable):
    """A line at one frequency, or at an array of them: γ per metre and Zc."""

    gamma: Value
    Zc: Value
    f: Value = None
    # At DC γ may be 0 and Zc infinite; only the primary parameters then tell what the line does.
    _line: Line | None = field(default=None, init=False, repr=False, compare=False)

    def __post_init__(self) -> None:
        gamma, Zc = phasor("gamma", self.gamma, "1/m"), phasor("Zc", self.Zc, "ohm")
        lowest = np.minimum(gamma.real, gamma.imag)
        require(lowest >= -ROUNDING * abs(gamma), "first_quadrant", "gamma", gamma)
        require(Zc.real > 0, "needs_resistance", "Zc", Zc)
        self._store(gamma, Zc, None if self.f is None else non_negative("f", self.f, "Hz"))

    @classmethod
    def _derived(
        cls, gamma: Array, Zc: Array, f: Array | None, line: Line | None = None
    ) -> "Secondary":
        """Without the checks: DC limits and noisy measurements lie outside what may be typed."""
        secondary = object.__new__(cls)
        secondary._store(gamma, Zc, f)
        object.__setattr__(secondary, "_line", line)
        return secondary

    def _store(self, gamma: Array, Zc: Array, f: Array | None) -> None:
        object.__setattr__(self, "gamma", result(gamma))
        object.__setattr__(self, "Zc", result(Zc))
        object.__setattr__(self, "f", None if f is None else result(f))

    @property
    def alpha(self) -> Value:
        return self.gamma.real

    @property
    def beta(self) -> Value:
        return self.gamma.imag

    @property
    def wavelength(self) -> Value:
        return result(quotient(2 * np.pi, self.beta))

    @property
    def velocity(self) -> Value:
        omega = self._omega("velocity")
        if self._line is None:
            require((omega > 0) | (self.beta > 0), "must_be_positive", "f", self.f)
            return result(quotient(omega, self.beta))
        at_dc = np.where(omega == 0, self._line._velocity_at_dc(), np.inf)
        return result(quotient(omega, self.beta, at_dc))

    @property
    def Z0(self) -> Value:
        """The series impedance per metre, R0 + jωL0."""
        return result(self._line._immittances(self.f)[0] if self._line else self.gamma * self.Zc)

    @property
    def Y0(self) -> Value:
        """The shunt admittance per metre, G0 + jωC0."""
        return result(self._line._immittances(self.f)[1] if self._line else self.gamma / self.Zc)

    def primary(self) -> Line:
        """The line with these secondary parameters."""
        if self._line is not None:
            return self._line
        omega = self._omega("primary()")
        require(omega > 0, "must_be_positive", "f", self.f)
        parameters = {}
        for loss, storage, total in (("R0", "L0", self.Z0), ("G0", "C0", self.Y0)):
            for name, part, scale in ((loss, total.real, 1), (storage, total.imag, omega)):
                require(part >= -READING_ERROR * abs(total), "not_a_real_line", name, part / scale)
                parameters[name] = np.maximum(part, 0) / scale
        return Line(**parameters)

    def reflection(self, *, load: Given) -> Value:
        """n = (Zload − Zc)/(Zload + Zc), the reflection coefficient for voltage at the load."""
        Z = passive("load", load)
        with np.errstate(invalid="ignore"):
            n = quotient(Z - self.Zc, Z + self.Zc, at_zero=-1)  # −1 where Zc is infinite
        return result(np.where(np.isinf(Z), 1, np.where(Z == 0, -1, n)))

    def swr(self, *, load: Given) -> Value:
        """The ratio of the envelope's top to its bottom at the load, (1 + |n|)/|1 − |n||."""
        Z = passive("load", load)
        # Multiplied out, so that a pure reactance gives infinity and not 1/rounding.
        with np.errstate(invalid="ignore", over="ignore"):
            top = (abs(Z + self.Zc) + abs(Z - self.Zc)) ** 2
            return result(np.maximum(quotient(top, 4 * abs((Z * np.conj(self.Zc)).real)), 1))

    def input_impedance(self, *, length: Given, load: Given) -> Value:
        distance = non_negative("length", length, "m")
        return result(quotient(*carry_back(self, passive("load", load), distance)))

    def abcd(self, *, length: Given) -> tuple[Value, Value, Value, Value]:
        """The two-port: U1 = A·U2 + B·I2 and I1 = C·U2 + D·I2."""
        distance = non_negative("length", length, "m")
        with np.errstate(over="ignore", invalid="ignore"):
            growth = np.exp(self.alpha * distance)
            A, B, C = np.broadcast_arrays(*(growth * x for x in scaled_two_port(self, distance)))
            require(np.isfinite(A + B + C), "too_much_loss", "length", distance)
        return result(A), result(B), result(C), result(A)

    def solve(
        self,
        *,
        length: Given,
        load: Given,
        U1: Given | None = None,
        U2: Given | None = None,
        I2: Given | None = None,
        E: Given | None = None,
        Zg: Given | None = None,
    ) -> SteadyState:
        """The steady state fixed by one of U1, U2, I2, or a source E behind an impedance Zg."""
        name, given = exactly_one(U1=U1, U2=U2, I2=I2, E=E)
        if (E is None) != (Zg is None):
            raise ValueError(tr("source_needs_both", E=repr(E), Zg=repr(Zg)))
        source_impedance = passive("Zg", 0 if Zg is None else Zg)
        require(np.isfinite(source_impedance), "must_be_finite", "Zg", source_impedance)
        known = phasor(name, given, "A" if name == "I2" else "V")
        distance = non_negative("length", length, "m")
        return solve_line(self, distance, passive("load", load), name, known, source_impedance)

    def _omega(self, needed_for: str) -> Array:
        if self.f is None:
            raise ValueError(tr("needs_frequency", what=needed_for))
        return np.multiply(2 * np.pi, self.f)

    def _table(self) -> Table:
        rows: list[Any] = [
            quantity_row("Zc", self.Zc, "ohm", polar=True),
            quantity_row("gamma", self.gamma, "1/m"),
            quantity_row("alpha", self.alpha, "Np/m"),
            quantity_row("beta", self.beta, "rad/m"),
            quantity_row("wavelength", self.wavelength, "m"),
        ]
        if self.f is not None:
            rows.insert(0, quantity_row("frequency", self.f, "Hz"))
            if self._line or np.all(self.f):
                rows.append(quantity_row("velocity", self.velocity, "m/s"))
        return Table(rows, tr("secondary_parameters"))

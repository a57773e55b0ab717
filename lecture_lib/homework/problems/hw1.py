"""Secondary parameters and the wave: a matched open-wire line."""

import math
from cmath import exp, phase
from dataclasses import dataclass
from functools import cached_property

from lecture_lib import Line, Secondary
from lecture_lib.homework import schematics, slips
from lecture_lib.homework.questions import Derivation, Given, Homework, Plot, Question
from lecture_lib.homework.variants import recipes


@dataclass(frozen=True)
class Case:
    R0: float
    L0: float
    G0: float
    C0: float
    f: float
    l: float
    Um: float
    psi: float
    x: float

    @cached_property
    def line(self) -> Secondary:
        return Line(R0=self.R0, L0=self.L0, G0=self.G0, C0=self.C0).at(f=self.f)

    def voltage(self, from_source: float) -> complex:
        return self.Um / math.sqrt(2) * exp(1j * self.psi - self.line.gamma * from_source)


RADIANS_FROM_DEGREES = slips.instead(
    "hw_hint_degrees", lambda c: c.psi - math.radians(c.line.beta * c.x)
)
DEGREES_INTO_RADIANS = slips.instead(
    "hw_hint_degrees", lambda c: math.degrees(c.psi) - c.line.beta * c.x
)
WAVE_RUNS_BACK = slips.instead("hw_hint_direction", lambda c: c.psi + c.line.beta * c.x)
F_OVER_BETA = slips.scaled("hw_hint_omega", math.tau)

HOMEWORK = Homework(
    title="hw1_title",
    statement="hw1_statement",
    recipe=recipes.HW1,
    givens=(
        Given("R0", "R0", "ohm/km"),
        Given("L0", "L0", "mH/km"),
        Given("G0", "G0", "uS/km"),
        Given("C0", "C0", "nF/km"),
        Given("f", "frequency", "Hz"),
        Given("l", "length", "km"),
        Given("Um", "hw_given_amplitude", "V"),
        Given("psi", "hw_given_phase", "deg"),
        Given("x", "from_source", "km"),
    ),
    schematic=schematics.matched_line,
    case=Case,
    slips=(
        slips.F_FOR_OMEGA,
        slips.WRONG_END,
        slips.LENGTHS_IN_METRES,
        slips.rms_for_amplitude("Um"),
    ),
    questions=(
        Question("Zc_abs", "hw1_zc_abs", "ohm", lambda c: abs(c.line.Zc)),
        Question("theta", "hw1_theta", "deg", lambda c: phase(c.line.Zc), "angle"),
        Question("alpha", "alpha", "Np/km", lambda c: c.line.alpha),
        Question("beta", "beta", "rad/km", lambda c: c.line.beta),
        Question("v", "velocity", "km/s", lambda c: c.line.velocity, slips=(F_OVER_BETA,)),
        Question("wavelength", "wavelength", "km", lambda c: c.line.wavelength),
        Question("loss", "hw1_loss", "dB", lambda c: c.line.alpha * c.l, percent=3),
        Question("Ux", "hw1_ux", "V", lambda c: abs(c.voltage(c.x))),
        Question(
            "psi_x",
            "hw1_psi_x",
            "deg",
            lambda c: c.psi - c.line.beta * c.x,
            "angle",
            slips=(RADIANS_FROM_DEGREES, DEGREES_INTO_RADIANS, WAVE_RUNS_BACK),
        ),
        Question(
            "I2m",
            "hw1_i2m",
            "mA",
            lambda c: math.sqrt(2) * abs(c.voltage(c.l) / c.line.Zc),
            percent=3,
        ),
    ),
    derivation=Derivation(
        "v_cable",
        "hw1_v_cable",
        symbols=("omega", "R_0", "C_0"),
        formula=lambda omega, R0, C0: math.sqrt(2 * omega / (R0 * C0)),
        samples=((1.3, 0.7, 2.9), (5.1, 1.9, 0.4), (0.6, 3.7, 1.1), (2.3, 0.2, 0.9), (7, 4, 3)),
        slips={
            "hw_hint_modulus_for_beta": lambda omega, R0, C0: math.sqrt(omega / (R0 * C0)),
            "hw_hint_beta_for_velocity": lambda omega, R0, C0: math.sqrt(omega * R0 * C0 / 2),
        },
    ),
    plot=Plot(
        "hw_axis_km_from_source",
        "hw_axis_instant_voltage",
        {"t = 0": "voltage", "t = T/4": "second"},
    ),
)

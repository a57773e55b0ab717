"""A loaded lossy line: a cable solved from its load end."""

import math
from cmath import exp
from dataclasses import dataclass
from functools import cached_property

from lecture_lib import Line, Secondary
from lecture_lib.homework import schematics, slips
from lecture_lib.homework.questions import Derivation, Given, Homework, Plot, Question
from lecture_lib.homework.variants import recipes
from lecture_lib.physics.steady_state import SteadyState


@dataclass(frozen=True)
class Case:
    R0: float
    L0: float
    G0: float
    C0: float
    f: float
    l: float
    Rload: float
    Xload: float
    U2: float
    x: float

    @cached_property
    def line(self) -> Secondary:
        return Line(R0=self.R0, L0=self.L0, G0=self.G0, C0=self.C0).at(f=self.f)

    @cached_property
    def state(self) -> SteadyState:
        return self.line.solve(length=self.l, load=complex(self.Rload, self.Xload), U2=self.U2)

    @cached_property
    def n(self) -> complex:
        return self.line.reflection(load=complex(self.Rload, self.Xload))

    @property
    def forward(self) -> complex:
        return self.U2 / (1 + self.n)


def voltage_ratio(n: complex, gamma: complex, l: float) -> complex:
    return (1 + n) / (exp(gamma * l) + n * exp(-gamma * l))


FORWARD_WITH_MINUS_N = slips.instead("hw_hint_sign_of_n", lambda c: c.U2 / (1 - c.n))
APPARENT_POWER = slips.instead("hw_hint_apparent_power", lambda c: abs(c.state.U1 * c.state.I1))
NO_CONJUGATE = slips.instead("hw_hint_power_conjugate", lambda c: (c.state.U1 * c.state.I1).real)
AS_IF_MATCHED = slips.instead("hw_hint_not_matched", lambda c: exp(-2 * c.line.alpha * c.l))

HOMEWORK = Homework(
    title="hw2_title",
    statement="hw2_statement",
    recipe=recipes.HW2,
    givens=(
        Given("R0", "R0", "ohm/km"),
        Given("L0", "L0", "mH/km"),
        Given("G0", "G0", "uS/km"),
        Given("C0", "C0", "nF/km"),
        Given("f", "frequency", "kHz"),
        Given("l", "length", "km"),
        Given("Rload", "hw_given_load_resistance", "ohm"),
        Given("Xload", "hw_given_load_reactance", "ohm"),
        Given("U2", "hw_given_load_voltage", "V"),
        Given("x", "from_load", "km"),
    ),
    schematic=schematics.loaded_cable,
    case=Case,
    slips=(
        slips.F_FOR_OMEGA,
        slips.WRONG_END,
        slips.LENGTHS_IN_METRES,
        slips.rms_for_amplitude("U2"),
    ),
    questions=(
        Question("Zc", "Zc", "ohm", lambda c: c.line.Zc, "complex"),
        Question("gamma", "gamma", "1/km", lambda c: c.line.gamma, "complex"),
        Question("n", "reflection", "", lambda c: c.n, "complex", 3, (slips.NEGATED_N,)),
        Question("B1", "hw2_b1", "V", lambda c: c.forward, "complex", 2, (FORWARD_WITH_MINUS_N,)),
        Question("U1", "U1", "V", lambda c: c.state.U1, "complex", 6),
        Question("I1", "I1", "mA", lambda c: c.state.I1, "complex", 6),
        Question(
            "P1", "hw2_p1", "mW", lambda c: c.state.P1, "real", 5, (APPARENT_POWER, NO_CONJUGATE)
        ),
        Question(
            "eta", "efficiency", "%", lambda c: c.state.efficiency, "real", 6, (AS_IF_MATCHED,)
        ),
        Question("Ux", "hw2_ux", "V", lambda c: c.state.voltage(from_load=c.x), "complex", 4),
        Question(
            "Um_back",
            "hw2_um_back",
            "V",
            lambda c: math.sqrt(2) * abs(c.n * c.forward * exp(-c.line.gamma * c.l)),
            percent=3,
        ),
    ),
    derivation=Derivation(
        "ratio",
        "hw2_ratio",
        symbols=("n", "gamma", "l"),
        formula=voltage_ratio,
        samples=(
            (0.3 + 0.4j, 0.2 + 1.1j, 0.7),
            (-0.5 + 0.1j, 0.1 + 0.6j, 2.3),
            (0.2 - 0.6j, 0.4 + 2.0j, 1.3),
            (-0.1 - 0.3j, 0.3 + 0.9j, 3.1),
            (0.7 + 0.2j, 0.6 + 1.7j, 0.4),
        ),
        slips={
            "hw_hint_sign_of_n": lambda n, gamma, l: voltage_ratio(-n, gamma, l),
            "hw_hint_wrong_end": lambda n, gamma, l: voltage_ratio(n, -gamma, l),
            "hw_hint_upside_down": lambda n, gamma, l: 1 / voltage_ratio(n, gamma, l),
        },
    ),
    plot=Plot(
        "hw_axis_km_from_load",
        "hw_axis_rms_voltage",
        {"hw_curve_total": "voltage", "forward": "forward", "backward": "backward"},
        load_at_zero=True,
    ),
)

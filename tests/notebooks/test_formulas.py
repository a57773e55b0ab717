"""The formulas that the notebooks derive equal the package's numbers, at random points."""

import cmath
import math

import numpy as np
import pytest
import sympy as sp
from pytest import approx

from lecture_lib import OPEN, SHORT, Line
from tests.notebooks.running import lesson


class Point:
    """A random line, load and place, with a number for each symbol's name."""

    def __init__(self, seed, lossless=False):
        draw = np.random.default_rng(seed).uniform
        R0, G0 = (0, 0) if lossless else (draw(0.01, 0.5), draw(1e-6, 1e-4))
        self.line = Line(R0=R0, L0=draw(2e-7, 2e-6), G0=G0, C0=draw(1e-11, 1e-10))
        self.s = s = self.line.at(f=draw(2e5, 2e6))
        self.length = draw(0.1, 2) * s.wavelength
        self.x, self.t = draw(0, self.length), draw(0, 1 / s.f)
        self.load = complex(draw(5, 500), draw(-300, 300))
        self.state = state = self.solve(self.load, U1=cmath.rect(draw(1, 9), draw(-3, 3)))
        names = "R_0 L_0 G_0 C_0 omega gamma alpha beta Z_c Z_0 Y_0 l x t Z_load n U_1 I_1 U_2 I_2"
        values = [R0, self.line.L0, G0, self.line.C0, 2 * math.pi * s.f, s.gamma, s.alpha, s.beta]
        values += [s.Zc, s.Z0, s.Y0, self.length, self.x, self.t, self.load]
        values += [s.reflection(load=self.load), state.U1, state.I1, state.U2, state.I2]
        self.numbers = dict(zip(names.split(), values, strict=True))
        self.numbers["A_1"] = state.forward_voltage(from_source=0)
        self.numbers["A_2"] = state.backward_voltage(from_source=0)

    def solve(self, load, **known):
        return self.s.solve(length=self.length, load=load, **known)

    def __call__(self, formula, **changed):
        symbols, numbers = list(formula.free_symbols), self.numbers | changed
        value = sp.lambdify(symbols, formula, "mpmath")(*(numbers[x.name] for x in symbols))
        return approx(complex(value), rel=1e-9, abs=0)

    def instantaneous(self, phasor):
        return (math.sqrt(2) * phasor * cmath.exp(2j * math.pi * self.s.f * self.t)).imag


@pytest.fixture
def points():
    return [Point(seed) for seed in range(8)]


@pytest.fixture
def lossless_points():
    return [Point(seed, lossless=True) for seed in range(8)]


def test_line_equations(points):
    notebook = lesson(1)
    for at in points:
        assert at.state.voltage(from_source=at.x) == at(notebook.U_general)
        assert at.state.current(from_source=at.x) == at(notebook.I_general)
        ladder = notebook.ladder_voltages(at.s, at.length, 4000)
        assert ladder[-1] == approx(at.solve(at.s.Zc, U1=1).U2, rel=1e-2)


def test_loaded_line(points):
    notebook = lesson(2)
    for at in points:
        assert at.state.voltage(from_source=at.x) == at(notebook.U_from_source)
        assert at.state.current(from_source=at.x) == at(notebook.I_from_source)
        assert at.state.voltage(from_load=at.x) == at(notebook.U_from_load)
        assert at.state.current(from_load=at.x) == at(notebook.I_from_load)
        assert at.state.backward_voltage(from_load=0) == at(notebook.B[notebook.B2])
        assert list(at.s.abcd(length=at.length)) == [at(entry) for entry in notebook.two_port]


def test_travelling_wave(points):
    notebook = lesson(3)
    for at in points:
        assert (at.s.velocity, at.s.wavelength) == (at(notebook.velocity), at(notebook.spacing))
        (A1, psi1), (A2, psi2) = (cmath.polar(at.numbers[name]) for name in ("A_1", "A_2"))
        waves = notebook.forward + notebook.backward
        u = at.instantaneous(at.state.voltage(from_source=at.x))
        assert u == at(waves, A_1=A1, A_2=A2, psi_1=psi1, psi_2=psi2)


def test_secondary_parameters(points):
    notebook = lesson(4)
    for at in points:
        assert (at.s.alpha, at.s.beta) == (at(notebook.attenuation), at(notebook.phase))
        assert math.tan(2 * cmath.phase(at.s.Zc)) == at(notebook.tangent)
        low, high = at.line.at(f=0), at.line.at(f=1e17)
        assert (low.alpha, low.Zc) == (at(notebook.alpha_low), at(notebook.Zc_low))
        assert (high.alpha, high.Zc) == (at(notebook.alpha_high), at(notebook.Zc_high))
        assert high.velocity == at(notebook.velocity_high)


def test_matched_load(points):
    notebook = lesson(5)
    for at in points:
        assert at.s.reflection(load=at.load) == at(notebook.reflection)
        here = {"from_load": at.x}
        assert at.state.voltage(**here) / at.state.forward_voltage(**here) == at(notebook.ripple)
        matched = at.solve(at.s.Zc, U2=at.state.U2)
        assert matched.voltage(**here) == at(notebook.U_matched)
        assert matched.current(**here) == at(notebook.I_matched, I_2=matched.I2)
        assert matched.efficiency == at(notebook.efficiency)


def test_lossless_line(lossless_points):
    notebook = lesson(6)
    for at in lossless_points:
        assert (at.s.Zc, at.s.gamma) == (at(notebook.impedance), at(notebook.propagation))
        assert at.state.voltage(from_load=at.x) == at(notebook.U_lossless)
        assert at.state.current(from_load=at.x) == at(notebook.I_lossless)
        n, angle = cmath.polar(at.numbers["n"])
        assert at.s.swr(load=at.load) == at(notebook.highest / notebook.lowest, n=n)
        relative = abs(at.state.voltage(from_load=at.x) / at.numbers["A_1"])
        assert relative**2 == at(notebook.squared, n=n, varphi=angle)


def test_matched_lossless_line(lossless_points):
    notebook = lesson(7)
    for at in lossless_points:
        state = at.solve(at.s.Zc, U2=3)
        peaks = {"U_2m": 3 * math.sqrt(2), "I_2m": state.I2 * math.sqrt(2)}
        assert at.instantaneous(state.voltage(from_load=at.x)) == at(notebook.voltage, **peaks)
        assert at.instantaneous(state.current(from_load=at.x)) == at(notebook.current, **peaks)
        assert state.P1 == at(notebook.mean, **peaks)


def test_input_impedance(points, lossless_points):
    notebook = lesson(8)
    for at in points:
        Zin, Zoc, Zsc = at.s.input_impedance(length=at.length, load=[at.load, OPEN, SHORT])
        tests = {"Z_oc": Zoc, "Z_sc": Zsc}
        for form in (notebook.by_load, notebook.by_reflection, notebook.by_tests):
            assert Zin == at(form, **tests)
        assert (Zoc, Zsc) == (at(notebook.opened), at(notebook.shorted))
        assert at.s.Zc == at(notebook.Zc_from_tests, **tests)
        branch = round(at.s.beta * at.length / math.pi)
        assert at.s.gamma == at(notebook.gamma_from_tests, **tests, k=branch)
    for at in lossless_points:
        assert at.s.input_impedance(length=at.length, load=at.load) == at(notebook.lossless)


def test_matching(lossless_points):
    notebook = lesson(10)
    for at in lossless_points:
        Zc, resistance = at.s.Zc.real, at.load.real
        Zin, main = at.s.input_impedance(length=at.length, load=resistance), Zc**2 / resistance
        given = {"Z_c": main, "R_load": resistance, "vartheta": at.s.beta * at.length}
        assert abs((Zin - main) / (Zin + main)) ** 2 == at(notebook.mismatch, **given)
        first, second = notebook.stub_solutions(at.load, Zc)
        assert first[0] < second[0]
        for lengths in np.multiply([first, second], at.s.wavelength):
            branches = at.s.input_impedance(length=lengths, load=[at.load, SHORT])
            assert (1 / branches).sum() == approx(1 / Zc)


def test_heaviside_and_group_velocity(points):
    notebook = lesson(11)
    for at in points:
        R0, L0, C0 = at.line.R0, at.line.L0, at.line.C0
        G0 = notebook.needed_leakage(R0, L0, C0)
        gamma = Line(R0=R0, L0=L0, G0=G0, C0=C0).at(f=at.s.f).gamma
        assert gamma == at(notebook.distortionless, G_0=G0)
        below, above = Line(R0=R0, L0=0, G0=0, C0=C0).at(omega=[1e4 - 0.1, 1e4 + 0.1]).beta
        assert 0.2 / (above - below) == at(notebook.group_velocity, omega=1e4)


def test_power_line(points, lossless_points):
    notebook = lesson(12)
    for at in lossless_points:
        state = at.solve(at.s.Zc / 0.7, U1=1)
        assert state.voltage(from_load=at.x) == at(notebook.profile, p=0.7)
        assert at.solve(OPEN, U1=1).U2 == at(notebook.ferranti)
        assert 3 * at.solve(at.s.Zc, U1=1 / math.sqrt(3)).P2 == at(notebook.natural, U_line=1)
        reactance = notebook.needed(at.length, at.s.beta, at.s.Zc.real)
        assert at.solve(1j * reactance, U1=1).U2 == approx(1)
    for at in points:
        section = notebook.section.subs(notebook.exact)
        assert list(at.s.abcd(length=at.length)) == [at(entry) for entry in section]

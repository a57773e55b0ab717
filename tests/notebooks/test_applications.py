"""The application notebooks' own functions, beside textbooks and ngspice."""

import cmath
import math

import numpy as np
import pytest
from pytest import approx

from tests.ngspice import simulate
from tests.notebooks.running import lesson
from tests.published import Case


def test_pozar_quarter_wave_transformer():
    case, notebook = Case("pozar_5_5_quarter_wave"), lesson(10)
    given = {notebook.R: case["ZL_ohm"], notebook.Zc: case["Zc_ohm"]}
    case.check(
        Z_transformer_ohm=float(notebook.transformer.subs(given)),
        fractional_bandwidth=notebook.bandwidth(case["ZL_ohm"], case["Zc_ohm"], case["swr_max"]),
    )


def test_sadiku_stubs_within_the_reading_of_a_chart():
    case, notebook = Case("sadiku_11_7_shunt_short_stub"), lesson(10)
    published, Zc = case.data["published"], case["Zc_ohm"]
    for k, (place, length) in enumerate(notebook.stub_solutions(case["ZL_ohm"], Zc), start=1):
        # Read off a paper Smith chart, whose rim is divided in steps of 0.002 λ.
        assert place == approx(published[f"d{k}_wavelengths"], abs=0.002)
        assert length == approx(published[f"stub{k}_wavelengths"], abs=0.002)
        susceptance = -1 / (Zc * math.tan(2 * math.pi * length))
        assert susceptance == approx(published[f"B_stub{k}_S"], rel=0.025)


def waves(case, emf, place, time):
    delay = case["length_m"] / case["v_m_per_s"]
    ends = case["Rg_ohm"], case["RL_ohm"], case["Zc_ohm"]
    there, back = lesson(11).two_waves(lambda t: emf(t * delay), place, time / delay, *ends)
    return case["E_V"] * there.item(), case["E_V"] * back.item()


def test_sadiku_pulse():
    case = Case("sadiku_11_9_pulse")
    for name, published in case.data["published"].items():
        _, end, _, microseconds, _ = name.split("_")
        time = (int(microseconds.removesuffix("us")) + 0.1) * 1e-6
        there, back = waves(case, lambda t: (t > 0) & (t < 5e-6), int(end == "load"), time)
        # The source rounds each plateau by hand, to within 1 %.
        assert (there - back) / case["Zc_ohm"] == approx(published, rel=0.01), name


def test_blake_step():
    case = Case("blake_14_4_step")
    case.check(u_load_after_arrival_V=sum(waves(case, lambda t: t > 0, 1, 100e-9)))


@pytest.mark.parametrize(("source", "load"), [(10, 500), (200, 1000), (5, 8)])
def test_the_bounces_match_ngspice(source, load, tmp_path):
    circuit = ["V1 e 0 PWL(0 0 0.2u 1)", f"Rg e a {source}", f"Rload c 0 {load}"]
    circuit += ["T1 a 0 b 0 Z0=50 TD=0.3u", "T2 b 0 c 0 Z0=50 TD=0.7u"]
    time, *voltages = simulate(circuit, "tran 2n 9u 0 2n", ["v(a)", "v(b)", "v(c)"], tmp_path)
    for place, expected in zip((0, 0.3, 1), voltages, strict=True):
        both = lesson(11).two_waves(
            lambda t: np.clip(t / 0.2, 0, 1), place, time * 1e6, source, load, 50
        )
        assert sum(both) == approx(expected, abs=5e-3)


def test_gonen_natural_power_and_ferranti_rise():
    case, notebook = Case("gonen_4_13_ferranti"), lesson(12)
    s, U = case.secondary(), case["U1_line_to_line_V"]
    given = {notebook.U_line: U, notebook.Zc: s.Zc.real, notebook.beta: s.beta}
    case.check(
        natural_power_W=float(notebook.natural.subs(given)),
        U2_line_to_line_V=U * float(notebook.ferranti.subs(given | {notebook.l: case["length_m"]})),
    )


def test_chakrabarti_through_the_exact_pi_section():
    case, notebook = Case("chakrabarti_2_3_16_sending_end"), lesson(12)
    s, U2 = case.secondary(), case["U2_line_to_line_V"] / math.sqrt(3)
    I2 = cmath.rect(case["S2_three_phase_VA"] / 3 / U2, -math.acos(case["power_factor_lagging"]))
    given = {notebook.gamma: s.gamma, notebook.Z_wave: s.Zc, notebook.l: case["length_m"]}
    U1, I1 = np.array(notebook.section.subs(notebook.exact).subs(given), complex) @ [U2, I2]
    power = U1 * I1.conjugate()
    case.check(
        U1_phase_abs_V=abs(U1),
        U1_deg=np.angle(U1, deg=True),
        I1_abs_A=abs(I1),
        I1_deg=np.angle(I1, deg=True),
        power_factor_1=power.real / abs(power),
        efficiency=U2 * I2.real / power.real,
    )

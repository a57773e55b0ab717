import numpy as np
import pytest
from pytest import approx

from lecture_lib import OPEN, PRESETS, Line, load_waveform
from tests.ngspice import simulate

STEP = 1e-6
TIMES = np.arange(600) * STEP


def edge(times):
    return (1 + np.tanh((times - 30e-6) / 4e-6)) / 2


def pulse(times):
    return edge(times) - edge(times - 50e-6)


def test_a_telephone_pair_matches_ngspice_ltra(tmp_path):
    pair = PRESETS["twisted_pair"].line
    line = Line(R0=pair.R0, L0=pair.L0, G0=0, C0=pair.C0)  # LTRA has no leakage
    source = " ".join(f"{t:g} {u:.6f}" for t, u in zip(TIMES[:120], pulse(TIMES), strict=False))
    circuit = [f"V1 e 0 PWL({source})", "Rg e a 100", "O1 a 0 b 0 pair", "Rload b 0 600"]
    circuit += [f".model pair LTRA R={line.R0} L={line.L0} C={line.C0} LEN=3000"]
    time, expected = simulate(circuit, "tran 0.2u 599u 0 0.2u", ["v(b)"], tmp_path)
    received = load_waveform(line=line, length=3e3, emf=pulse(TIMES), step=STEP, Rg=100, load=600)
    assert expected.max() > 0.2
    assert received == approx(np.interp(TIMES, time, expected), abs=1e-3)


def test_heavisides_line_only_delays_and_weakens():
    line = Line(R0=0.1, L0=4e-6, G0=2.5e-6, C0=100e-12)
    received = load_waveform(line=line, length=5e3, emf=pulse(TIMES), step=STEP, Rg=200, load=200)
    assert received == approx(np.exp(-2.5) / 2 * pulse(TIMES - 100e-6), abs=1e-6)


def test_echoes_that_never_die_do_not_wrap_round():
    """An ideal source and an open lossless line ring for ever: the worst case for an FFT."""
    line, delay = Line(R0=0, L0=4e-6, G0=0, C0=100e-12), 100e-6
    received = load_waveform(line=line, length=5e3, emf=pulse(TIMES), step=STEP, Rg=0, load=OPEN)
    echoes = sum(2 * (-1) ** k * pulse(TIMES - (2 * k + 1) * delay) for k in range(4))
    assert received == approx(echoes, abs=1e-4)


def test_a_pulse_due_after_the_record_ends_is_not_in_it():
    line = Line(R0=0, L0=4e-6, G0=0, C0=100e-12)
    received = load_waveform(line=line, length=125e3, emf=pulse(TIMES), step=STEP, Rg=200, load=200)
    assert abs(received).max() < 1e-5


@pytest.mark.parametrize(
    ("change", "message"),
    [({"emf": 1}, "emf"), ({"load": 5j}, "load"), ({"step": 0}, "step"), ({"Rg": -1}, "Rg")],
)
def test_bad_input_is_named(change, message):
    good = {"length": 1e3, "emf": pulse(TIMES), "step": STEP, "Rg": 50, "load": 50}
    with pytest.raises(ValueError, match=message):
        load_waveform(line=PRESETS["rg58"].line, **good | change)

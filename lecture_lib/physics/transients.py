"""The response of a lossy line to any waveform, by a numerical Laplace transform."""

from dataclasses import replace

import numpy as np

from ..notation.language import tr
from .arguments import Given, Value, non_negative, passive, positive, real, require, result
from .line import Line

PADDING = 4
# What wraps round the padded record comes back weaker by e^(−DAMPING), about 10⁻⁶.
DAMPING = 14


def load_waveform(
    *, line: Line, length: Given, emf: Given, step: Given, Rg: Given, load: Given
) -> Value:
    """The load voltage for a source whose samples `emf`, `step` seconds apart, start at t = 0.

    The line starts uncharged, and `Rg` and `load` are resistances. An edge should span a few
    samples: a jump between two of them rings, as in any band-limited record.
    """
    samples, interval = real("emf", emf, "V"), positive("step", step, "s")
    if samples.ndim != 1 or samples.size < 2:
        raise ValueError(tr("needs_samples", shape=samples.shape))
    end = passive("load", load)
    require(end.imag == 0, "must_be_real", "load", end)
    size = PADDING * samples.size
    sigma = DAMPING / (size * interval)
    fading = np.exp(-sigma * interval * np.arange(samples.size))
    # At the complex frequency σ + jω a line acts as a lossier one does at jω. Its echoes then
    # die before the FFT can wrap them round, even if the real line has no loss at all.
    damped = replace(line, R0=line.R0 + sigma * line.L0, G0=line.G0 + sigma * line.C0)
    state = damped.at(f=np.fft.rfftfreq(size, float(interval))).solve(
        length=length,
        load=end,
        E=np.fft.rfft(samples * fading, size),
        Zg=non_negative("Rg", Rg, "ohm"),
    )
    return result(np.fft.irfft(state.U2, size)[: samples.size] / fading)

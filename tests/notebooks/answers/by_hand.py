"""Textbook formulas in plain cmath, so that no answer depends on the package."""

import cmath
import math

# R0, L0, G0, C0 per kilometre
OVERHEAD_220 = 0.06, 0.958e-3, 0, 12.5e-9
OVERHEAD_500 = 0.0193, 0.944e-3, 0, 11.97e-9
OPEN_WIRE = 2.55, 2.08e-3, 0.18e-6, 5.68e-9
TWISTED_PAIR = 174.6, 0.617e-3, 0.00324e-6, 50e-9


def immittances(line, f):
    R0, L0, G0, C0 = line
    return complex(R0, 2 * math.pi * f * L0), complex(G0, 2 * math.pi * f * C0)


def secondary(line, f):
    """γ per kilometre, and Zc."""
    Z0, Y0 = immittances(line, f)
    return cmath.sqrt(Z0 * Y0), cmath.sqrt(Z0 / Y0)


def polar(value):
    return abs(value), math.degrees(cmath.phase(value))


def reflection(load, Zc):
    return (load - Zc) / (load + Zc)


def input_impedance(load, Zc, gamma_l):
    ch, sh = cmath.cosh(gamma_l), cmath.sinh(gamma_l)
    return (load * ch + Zc * sh) / (ch + load / Zc * sh)

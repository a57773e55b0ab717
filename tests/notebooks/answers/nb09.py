import cmath
from itertools import product
from math import pi, radians

from tests.notebooks.answers.by_hand import polar

C = 299_792_458


def exercise_1():
    Zoc, Zsc = cmath.rect(519, radians(-85.4)), cmath.rect(719, radians(74.7))
    Zc = cmath.sqrt(Zoc * Zsc)
    gamma = cmath.atanh(Zsc / Zc) / 40
    Z0, Y0, omega = gamma * Zc, gamma / Zc, 2e3 * pi
    round_trip = cmath.polar(cmath.exp(80 * gamma))
    return *polar(Zc), *round_trip, gamma, Z0.real, Z0.imag / omega * 1e3, Y0.imag / omega * 1e9


def exercise_2():
    in_vacuum = 2 * pi * 100e6 * 5 / C
    k = min(range(20), key=lambda k: abs(0.17 + k * pi - in_vacuum / 0.7))
    return in_vacuum / 0.7, k, *(in_vacuum / (0.17 + n * pi) for n in (k, k - 1, k + 1))


def exercise_3():
    step = 2 * pi * 9e6 * 30 / (0.66 * C)
    return step, step % pi, 0.66 * step / (step % pi), 9 * pi / step


def exercise_4():
    """By trying errors in every direction, small enough to be linear, and scaling them up."""
    errors = [cmath.rect(5e-8, radians(angle)) for angle in range(0, 360, 10)]
    for waves in (1 / 8, 1 / 4):
        S = cmath.exp(-2 * complex(0.04, 2 * pi * waves))
        tests = ((S + first, -S + second) for first, second in product(errors, errors))
        found = (cmath.sqrt((1 + a) / (1 - a) * (1 + b) / (1 - b)) for a, b in tests)
        yield max(abs(Zc - 1) for Zc in found) * 1e5 * 100

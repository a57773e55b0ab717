from cmath import rect
from math import pi, radians, sqrt

from tests.notebooks.answers.by_hand import TWISTED_PAIR, polar, secondary


def exercise_1():
    Zc = sqrt(252.7e-9 / 101.1e-12)
    return Zc, 1.712 / (2 * Zc), 126e-6 * Zc / 2


def exercise_2():
    gamma, Zc = secondary((174.6, 0, 0, 50e-9), 1e3)
    return gamma.real, *polar(Zc), secondary(TWISTED_PAIR, 1e3)[0].real


def exercise_3():
    gamma, Zc, omega = 0.003 + 0.018j, rect(600, radians(-6)), 2 * pi * 800
    Z0, Y0 = gamma * Zc, gamma / Zc
    return Z0.real, Z0.imag / omega * 1e3, Y0.real * 1e6, Y0.imag / omega * 1e9

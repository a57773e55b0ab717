from cmath import phase
from math import atan, degrees, pi, sqrt

from scipy.optimize import brentq

from tests.notebooks.answers.by_hand import input_impedance, reflection


def exercise_1():
    def excess(angle):
        return abs(reflection(input_impedance(10, sqrt(500), 1j * angle), 50)) - 0.2

    edge = brentq(excess, 0, pi / 2)
    return sqrt(500), 2e8 / 3e9 / 4 * 1e3, degrees(edge), 2 * (1 - edge / (pi / 2))


def exercise_2():
    X, beta = 2 * pi * 145e6 * 100e-9, 2 * pi * 145e6 / 2e8
    return X, atan(X / 50) / beta * 100, (pi - atan(50 / X)) / beta * 100


def exercise_3():
    def admittance(waves, load=200):
        return 100 / input_impedance(load, 100, 2j * pi * waves)

    place = brentq(lambda d: admittance(d).real - 1, 0, 0.25)
    b = admittance(place).imag
    stub = brentq(lambda l: admittance(l, load=0).imag + b, 0.01, 0.49)
    return degrees(phase(reflection(100 / admittance(place), 100))), place, b, stub

from math import degrees, exp, pi, sin, sqrt


def exercise_1():
    return 5000 / (2 * pi), 2 * pi / 0.02, 5000 / 0.02


def exercise_2():
    amplitude = 10 * exp(-0.004 * 100)
    return amplitude / sqrt(2), degrees(0.02 * 100), amplitude * sin(5000 * 0.5e-3 - 0.02 * 100)


def exercise_3():
    wavelength = 1.98e8 / 145e6
    return wavelength, wavelength / 4, wavelength / 4 / 1.98e8 * 1e9

from math import acos, sin, sqrt


def exercise_1():
    Zc = sqrt(0.958e-3 / 12.5e-9)
    return Zc, 220**2 / Zc, (500**2 / 281) / (220**2 / Zc)


def exercise_2():
    return acos(500 / 525), acos(500 / 525) / 1.06e-3


def exercise_3():
    return 281 * sin(1.06), 281 * 1.06, 100 * (1.06 / sin(1.06) - 1)

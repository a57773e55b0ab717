from math import pi, sin, sqrt


def exercise_1():
    highest = 1900 / sqrt(2)
    forward = highest / (1 + 1 / 3)
    return highest**2 / 50e3, forward**2 * (1 - 1 / 9) / 50e3


def exercise_2():
    u = 15 * sin(2 * pi * 0.25 / 2)
    return u, u / 75 * 1e3, (15 / sqrt(2)) ** 2 / 75


def exercise_3():
    current = 289 * sqrt(11.97e-9 / 0.944e-3)
    return current, 3 * 289 * current

from cmath import exp, pi

from tests.notebooks.answers.by_hand import input_impedance, reflection


def exercise_1():
    return 50 / 2e8 * 1e9, 1e12 / (50 * 2e8)


def exercise_2():
    n = reflection(300, 75)
    voltages = [abs(12 / (1 + n) * (1 + n * exp(-4j * pi * x))) for x in (1 / 8, 1 / 4)]
    return (1 + n) / (1 - n), *voltages


def exercise_3():
    # At a maximum the line shows the resistance SWR·Zc; walk back from there to the load.
    load = input_impedance(3 * 50, 50, -2j * pi * 0.075 / 0.6)
    return 3e8 / 0.6 / 1e6, abs(reflection(load, 50)), 720 * 0.075 / 0.6, load

import math

from tests.notebooks.answers.by_hand import immittances, polar, secondary


def exercise_1():
    return 120e3 * 50 / 3e8, 0.1 * 1e9 / 1.5e8


def exercise_2():
    shape = math.log(4.6 / 0.72)
    L0, C0 = 2e-7 * shape, 2 * math.pi * 2.25 * 8.854e-12 / shape
    return L0 * 1e9, C0 * 1e12, math.sqrt(L0 / C0)


def exercise_3():
    line = 25, 5e-3, 80e-6, 40e-9
    (Z0, Y0), (gamma, Zc) = immittances(line, 1e3), secondary(line, 1e3)
    return Z0, Y0 * 1e6, gamma, *polar(Zc)

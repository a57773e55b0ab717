from math import exp, log, log10

from tests.notebooks.answers.by_hand import polar, reflection


def exercise_1():
    load = 60 + 40j
    return *polar(reflection(load, 50)), abs(20 * load / (load + 50))


def exercise_2():
    alpha = log(3 / 2) / 30
    return alpha, 10 * log10(9 / 4), exp(-2 * alpha * 30)


def exercise_3():
    return [abs(reflection(load, 533 - 521j)) for load in (533 + 521j, 745j)]

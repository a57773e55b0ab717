from tests.notebooks.answers.by_hand import reflection


def exercise_1():
    n1, n2 = reflection(25, 75), reflection(100, 75)
    first = 4 * 75 / 100 * (1 + n2)
    return first, first * (1 + n1 * n2), 4 * 100 / 125


def exercise_2():
    met = 50 * (1 - 0.25) / (1 + 0.25)
    return 2e8 * 1.2e-6 / 2, met, 1 / (1 / met - 1 / 50)


def exercise_3():
    return 0.02 * 60, 0.02 / 60 * 1e6, 60 / 1.8e8 * 1e9, 1e12 / (60 * 1.8e8)

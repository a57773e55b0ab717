from cmath import atanh, pi, sqrt

from tests.notebooks.answers.by_hand import input_impedance


def exercise_1():
    return input_impedance(75, 50, 0.25j * pi), input_impedance(75, 50, 0.5j * pi).real


def exercise_2():
    Zc = sqrt(-54.6j * 103j).real
    beta = atanh(103j / Zc).imag / 1.5
    return Zc, beta, 2 * pi * 20e6 / beta / 1e8


def exercise_3():
    Zc = sqrt((300 - 400j) * (600 + 450j))
    Zin = input_impedance(600, Zc, atanh((600 + 450j) / Zc))
    return Zin, 10 / abs(600 + Zin) * 1e3

from cmath import cosh, sinh

from tests.notebooks.answers.by_hand import OVERHEAD_220, reflection, secondary


def exercise_1():
    forward = 10 / (1 + reflection(250, 75))
    return forward, 10 - forward


def exercise_2():
    ch, sh = cosh(0.2 + 1j), sinh(0.2 + 1j)
    return ch, sh, 10 * abs(ch), 10 * abs(sh) / 600 * 1e3


def exercise_3():
    gamma, Zc = secondary(OVERHEAD_220, 50)
    fault = 127 / (Zc * sinh(200 * gamma))
    return abs(fault), abs(fault * cosh(200 * gamma))

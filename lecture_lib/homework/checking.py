"""Judges the numbers of an answer. The notebook and the teacher's command both mark with this."""

import cmath
import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from lecture_lib.homework.questions import Derivation, Homework, Question
from lecture_lib.homework.slips import CONJUGATE, slips_of_unit
from lecture_lib.notation.units import si_factor

FORMULA_TOLERANCE = 1e-3  # lets 1.414 stand for √2
NEAR_MISS = 3  # tolerances
LARGEST = 1e100


def is_right(task: Question | Derivation, case: Any, values: Sequence[complex]) -> bool:
    if isinstance(task, Derivation):
        return _agree(values, [task.formula(*sample) for sample in task.samples])
    return len(values) == 1 and task.matches(values[0], task.expected(case))


def is_usable(value: complex) -> bool:
    """False for NaN, infinity and numbers so large that arithmetic on them overflows."""
    return abs(value.real) < LARGEST and abs(value.imag) < LARGEST


def hints(
    homework: Homework, task: Question | Derivation, case: Any, values: Sequence[complex]
) -> list[str]:
    """The catalogue keys of the mistakes that would explain a wrong answer."""
    if isinstance(task, Derivation):
        return [
            hint
            for hint, formula in task.slips.items()
            if _agree(values, [formula(*sample) for sample in task.samples])
        ]
    given, right = values[0], task.expected(case)
    found = [h for h, wrong in wrong_answers(homework, task, case) if task.matches(given, wrong)]
    if _mixes_angle_units(task, given, right):
        found.append("hw_hint_degrees")
    if found:
        return list(dict.fromkeys(found))
    if task.kind == "complex" and given.imag == 0:
        return ["hw_hint_complex_wanted"]
    if task.kind != "complex" and abs(given.imag) > task.tolerance(right):
        return ["hw_hint_real_wanted"]
    if task.matches(right + (given - right) / NEAR_MISS, right):
        return ["hw_hint_near"]
    if task.kind == "complex" and task.matches(abs(given), abs(right)):
        return ["hw_hint_phase"]
    return []


def wrong_answers(homework: Homework, question: Question, case: Any) -> list[tuple[str, complex]]:
    """Each known mistake that changes this answer, as its hint and the value that it gives."""
    slips = [*question.slips, *homework.slips, *slips_of_unit(question.unit)]
    if question.kind == "complex":
        slips.append(CONJUGATE)
    right, answers = question.expected(case), []
    for slip in slips:
        for way in slip.ways:
            try:
                with np.errstate(all="ignore"):
                    value = complex(way(question.answer, case)) / si_factor(question.unit)
            except (ArithmeticError, ValueError):  # a mistake can make the case impossible
                continue
            if value and is_usable(value) and not question.matches(value, right):
                answers.append((slip.hint, value))
    return answers


def _mixes_angle_units(question: Question, given: complex, right: complex) -> bool:
    if question.kind == "angle":
        return 0 < abs(given) <= math.tau and question.matches(math.degrees(given.real), right)
    degrees_in_the_exponent = cmath.rect(abs(right), math.degrees(cmath.phase(right)))
    return question.kind == "complex" and question.matches(given, degrees_in_the_exponent)


def _agree(values: Sequence[complex], expected: Sequence[complex]) -> bool:
    return len(values) == len(expected) and all(
        abs(value - right) <= FORMULA_TOLERANCE * abs(right)
        for value, right in zip(values, expected, strict=True)
    )

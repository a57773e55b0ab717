"""Every boxed number in a folded solution, against a calculation in `answers/`."""

import re
from importlib import import_module

import pytest

from tests.notebooks.running import cells
from tests.paths import LESSONS, short_name

BOXED = re.compile(r"\\boxed\{((?:[^{}]|\{[^{}]*\})*)\}")


def printed_numbers(text):
    """Each with half a unit of its last digit."""
    for box in BOXED.findall(text):
        box = re.sub(r"\\text\{[^}]*\}|[\sj]", "", box.replace("{,}", "."))
        for number, decimals in re.findall(r"(-?\d+(?:\.(\d+))?)", box):
            yield float(number), 0.5001 * 10 ** -len(decimals)


def flattened(values):
    for value in values:
        yield from (value.real, value.imag) if isinstance(value, complex) else (value,)


@pytest.mark.parametrize("path", [p for p in LESSONS if p.stem != "00_start"], ids=short_name)
def test_solutions(path):
    answers = import_module(f"tests.notebooks.answers.nb{path.stem[:2]}")
    exercises = [cell for cell in cells(path) if cell["id"].startswith("exercise-")]
    assert len(exercises) >= 3
    wrong = []
    for cell in exercises:
        question, solution = cell["source"].split("<details>")
        assert not BOXED.search(question)
        computed = list(flattened(getattr(answers, cell["id"].replace("-", "_"))()))
        assert computed
        for value, (printed, slack) in zip(computed, printed_numbers(solution), strict=True):
            if not abs(value - printed) <= slack:
                wrong.append((cell["id"], printed, value))
    assert not wrong

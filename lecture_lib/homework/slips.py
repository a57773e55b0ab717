"""The usual mistakes, each as a way to compute the wrong answer that it leads to."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

Answer = Callable[[Any], complex]

DECIBELS_IN_A_NEPER = 20 / math.log(10)


@dataclass(frozen=True)
class Slip:
    """`ways` are the forms of one mistake: each maps a question's formula and case to a value."""

    hint: str
    ways: tuple[Callable[[Answer, Any], complex], ...]


def scaled(hint: str, *factors: float) -> Slip:
    """The result is off by one of the factors, or by its inverse."""

    def way(factor: float) -> Callable[[Answer, Any], complex]:
        return lambda answer, case: answer(case) * factor

    return Slip(hint, tuple(way(each) for factor in factors for each in (factor, 1 / factor)))


def redone(hint: str, *changes: Callable[[Any], dict[str, Any]]) -> Slip:
    """The working is right, but starts from a case with some fields changed."""

    def way(change: Callable[[Any], dict[str, Any]]) -> Callable[[Answer, Any], complex]:
        return lambda answer, case: answer(replace(case, **change(case)))

    return Slip(hint, tuple(map(way, changes)))


def instead(hint: str, formula: Answer) -> Slip:
    """Another formula takes the place of the right one."""
    return Slip(hint, (lambda _, case: formula(case),))


def rms_for_amplitude(voltage: str) -> Slip:
    return redone(
        "hw_hint_amplitude",
        lambda case: {voltage: getattr(case, voltage) * math.sqrt(2)},
        lambda case: {voltage: getattr(case, voltage) / math.sqrt(2)},
    )


F_FOR_OMEGA = redone("hw_hint_omega", lambda case: {"f": case.f / math.tau})
WRONG_END = redone("hw_hint_wrong_end", lambda case: {"x": case.l - case.x})
LENGTHS_IN_METRES = redone(
    "hw_hint_kilometres",
    lambda case: {"l": case.l / 1000, "x": case.x / 1000},
    lambda case: {"l": case.l * 1000, "x": case.x * 1000},
)
CONJUGATE = Slip("hw_hint_conjugate", (lambda answer, case: complex(answer(case)).conjugate(),))
NEGATED_N = scaled("hw_hint_sign_of_n", -1)

_KILOMETRES = scaled("hw_hint_kilometres", 1000)
_PREFIX = scaled("hw_hint_prefix", 1e3, 1e6, 1e9, 1e12)
_NEPERS = scaled("hw_hint_nepers", DECIBELS_IN_A_NEPER)
_DEGREES = scaled("hw_hint_degrees", 180 / math.pi)
_PERCENT = scaled("hw_hint_percent", 100)
_NEGATED_ANGLE = scaled("hw_hint_conjugate", -1)


def slips_of_unit(unit: str) -> list[Slip]:
    """The mistakes that any answer in this unit invites."""
    parts = unit.split("/")
    by_unit = {
        "km": [_KILOMETRES],
        "Np": [_NEPERS],
        "dB": [_NEPERS],
        "rad": [_DEGREES],
        "deg": [_NEGATED_ANGLE],
        "%": [_PERCENT],
    }
    slips = [slip for part in parts for slip in by_unit.get(part, [])]
    if parts[0] != "km" and len(parts[0]) == 2 and parts[0][0] in "pnumkM":
        slips.append(_PREFIX)
    return slips

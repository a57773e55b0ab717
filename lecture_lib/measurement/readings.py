"""What each reader hands back, and how its errors say where they arose."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple

import numpy as np

from lecture_lib.notation.language import tr


class Readings(NamedTuple):
    """Frequencies and impedances in the file's order, each with the number of its line."""

    f: np.ndarray
    Z: np.ndarray
    line_numbers: np.ndarray
    notes: list[str]


@contextmanager
def at_line(number: int) -> Iterator[None]:
    try:
        yield
    except ValueError as error:
        raise ValueError(tr("sweep_at_line", number=number, problem=error)) from None

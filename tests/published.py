"""Worked examples from textbooks, with the tolerance that their printed digits allow."""

import json

import numpy as np

from lecture_lib import Line
from tests.paths import shared_file


class Case:
    def __init__(self, name):
        cases = json.loads(shared_file("cases/published.json").read_text(encoding="utf-8"))
        self.data = next(case for case in cases if case["id"] == name)

    def __getitem__(self, name):
        value = self.data["inputs"][name]
        return complex(*value) if isinstance(value, list) else value

    def secondary(self):
        R0, L0, G0, C0 = (self[f"{x}_per_m"] for x in ("R_ohm", "L_H", "G_S", "C_F"))
        return Line(R0=R0, L0=L0, G0=G0, C0=C0).at(f=self["f_Hz"])

    def check(self, **computed):
        """Every published figure must be computed, and agree."""
        assert computed.keys() == self.data["published"].keys()
        for name, value in computed.items():
            published = self.data["published"][name]
            parts = [value.real, value.imag] if isinstance(published, list) else value
            error = np.abs(np.subtract(parts, published))
            assert np.all(error <= self.data["abs_tolerance"][name]), (name, value, published)

"""Worked examples from textbooks, with the tolerance that their printed digits allow."""

import json

import numpy as np

from tests.paths import shared_file


class Case:
    def __init__(self, name):
        cases = json.loads(shared_file("cases/published.json").read_text(encoding="utf-8"))
        self.data = next(case for case in cases if case["id"] == name)

    def __getitem__(self, name):
        value = self.data["inputs"][name]
        return complex(*value) if isinstance(value, list) else value

    def check(self, **computed):
        """Every published figure must be computed, and agree."""
        assert computed.keys() == self.data["published"].keys()
        for name, value in computed.items():
            published = self.data["published"][name]
            parts = [value.real, value.imag] if isinstance(published, list) else value
            error = np.abs(np.subtract(parts, published))
            assert np.all(error <= self.data["abs_tolerance"][name]), (name, value, published)

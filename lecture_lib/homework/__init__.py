"""Homework: a variant for each student, a checker that teaches, and marking."""

from lecture_lib.homework.assignment import Assignment

__all__ = ["Assignment"]

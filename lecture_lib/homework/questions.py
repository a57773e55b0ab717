"""The words in which a homework is declared: its data, questions, derivation and plot."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, Literal

from lecture_lib.homework.slips import Slip
from lecture_lib.homework.variants.generator import Data, Recipe, generate
from lecture_lib.notation.language import tr
from lecture_lib.notation.units import si_factor, unit_label

ANGLE_TOLERANCE = 2.0  # degrees


@dataclass(frozen=True)
class Given:
    """A row of a variant's table. Titles here and below are catalogue keys, or plain text."""

    name: str
    title: str
    unit: str


@dataclass(frozen=True)
class Question:
    """A numeric question. `answer` maps the homework's case to the right value, in SI.

    `percent` bounds the distance from the right value, on the complex plane for a complex one.
    An angle, in "deg", is instead right within ANGLE_TOLERANCE, modulo 360°.
    """

    name: str
    title: str
    unit: str
    answer: Callable[[Any], complex]
    kind: Literal["real", "complex", "angle"] = "real"
    percent: float = 2
    slips: tuple[Slip, ...] = ()
    points: int = 1

    def expected(self, case: Any) -> complex:
        return complex(self.answer(case)) / si_factor(self.unit)

    def tolerance(self, value: complex) -> float:
        return ANGLE_TOLERANCE if self.kind == "angle" else abs(value) * self.percent / 100

    def matches(self, given: complex, value: complex) -> bool:
        error = given - value
        if self.kind == "angle":
            error = complex((error.real + 180) % 360 - 180, error.imag)
        return abs(error) <= self.tolerance(value)

    def terms(self) -> str:
        """What kind of number is wanted, in which unit, and how closely."""
        if self.kind == "angle":
            return tr("hw_terms_angle", degrees=f"{ANGLE_TOLERANCE:g}")
        key = "hw_terms_complex" if self.kind == "complex" else "hw_terms_real"
        unit = unit_label(self.unit) if self.unit else tr("hw_no_unit")
        return tr(key, unit=unit, percent=f"{self.percent:g}")


@dataclass(frozen=True)
class Derivation:
    """A formula in `symbols`, compared with `formula` at `samples`, which never change.

    `slips` maps a hint to the wrong formula that earns it.
    """

    name: str
    title: str
    symbols: tuple[str, ...]
    formula: Callable[..., complex]
    samples: tuple[tuple[complex, ...], ...]
    slips: Mapping[str, Callable[..., complex]]
    points: int = 2

    @property
    def spelled(self) -> str:
        """The symbols as a student types them."""
        return ", ".join(f"sym.{name.replace('_', '')}" for name in self.symbols)

    def terms(self) -> str:
        return tr("hw_terms_formula", symbols=self.spelled)


@dataclass(frozen=True)
class Plot:
    """The labels of the plot that the teacher reads."""

    x_label: str
    y_label: str
    curves: Mapping[str, str]  # each label with one of the course's line styles
    load_at_zero: bool = False  # then the axis runs leftwards, to keep the source on the left


@dataclass(frozen=True, eq=False)
class Homework:
    """`case` is a dataclass with a field for each given, in SI. `slips` apply to every question."""

    title: str
    statement: str
    recipe: Recipe
    givens: tuple[Given, ...]
    schematic: Callable[[Any, Mapping[str, str]], None]
    case: Callable[..., Any]
    questions: tuple[Question, ...]
    derivation: Derivation
    plot: Plot
    slips: tuple[Slip, ...] = ()

    @property
    def name(self) -> str:
        return self.recipe.name

    @property
    def tasks(self) -> dict[str, Question | Derivation]:
        """Everything that is marked automatically, in the order of the notebook."""
        return {task.name: task for task in self.questions} | {
            self.derivation.name: self.derivation
        }

    @property
    def points(self) -> int:
        return sum(task.points for task in self.tasks.values())

    def data(self, variant: int, seed: str = "") -> Data:
        data = generate(self.recipe, variant, seed)
        return {given.name: data[given.name] for given in self.givens}

    def case_of(self, data: Data) -> Any:
        return self.case(**{g.name: float(data[g.name]) * si_factor(g.unit) for g in self.givens})

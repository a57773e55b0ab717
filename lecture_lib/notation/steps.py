"""The steps of a derivation: showing a result, and checking that a step holds."""

from collections.abc import Mapping
from typing import Any

import sympy as sp
from IPython.core.getipython import get_ipython
from IPython.display import display

from .language import tr
from .printing import latex
from .tables import Quantity, Table

NUMERIC_TOLERANCE = 1e-9
# Characters of plain text beyond which an identity no longer fits on one line of a laptop screen.
LONGEST_LINE = 150


def _display(tex: str, text: str) -> None:
    display({"text/latex": rf"$\displaystyle {tex}$", "text/plain": text}, raw=True)


def _chains(item: Any) -> list[tuple[Any, ...]]:
    if isinstance(item, Mapping):
        return [
            (left, *right) if isinstance(right, tuple) else (left, right)
            for left, right in item.items()
        ]
    if isinstance(item, list | tuple):
        return [chain for part in item for chain in _chains(part)]
    return [item.args if isinstance(item, sp.Equality) else (item,)]


def show(*results: Any, number: str = "") -> None:
    """Typeset equations, or tabulate `Quantity` objects.

    A dict such as `solve` returns is a system; a tuple on its right is a chain, a = b = c.
    `number` is the equation's number in the handout.
    """
    if results and all(isinstance(result, Quantity) for result in results):
        display(Table([quantity.row() for quantity in results]))
        return
    chains = _chains(results)
    if not chains:
        raise ValueError(tr("nothing_to_show"))
    lines = [" = ".join(map(latex, chain)) for chain in chains]
    tex = lines[0]
    if len(lines) > 1:
        rows = r" \\[6pt] ".join("& " + line for line in lines)
        tex = rf"\left\{{\begin{{aligned}} {rows} \end{{aligned}}\right."
    text = "\n".join(" = ".join(map(sp.sstr, chain)) for chain in chains)
    _display(tex + (rf"\qquad ({number})" if number else ""), text)


def _is_zero(difference: sp.Expr) -> bool:
    if sp.expand(difference) == 0:
        return True
    as_exponentials = sp.together(difference.rewrite(sp.exp)).as_numer_denom()
    return bool(sp.expand(as_exponentials[0]) == 0 or sp.simplify(difference) == 0)


def _agree(left: sp.Expr, right: sp.Expr) -> bool:
    if left.has(sp.nan, sp.zoo) or right.has(sp.nan, sp.zoo):
        return False
    if left.is_infinite or right.is_infinite:
        return bool(left == right)
    if left.is_number and right.is_number and (left.has(sp.Float) or right.has(sp.Float)):
        return abs(complex(left - right)) <= NUMERIC_TOLERANCE * abs(complex(right))
    return _is_zero(left - right)


def verify(left: Any, right: Any, *, given: Mapping[Any, Any] | None = None) -> None:
    """Show `left = right` with a tick if it holds identically; raise ValueError if it does not.

    `given` is substituted into both sides for the check, and left out of what is shown.
    """
    try:
        sides = [sp.sympify(side, strict=True) for side in (left, right)]
    except sp.SympifyError:  # strict, so that text is never evaluated
        sides = [None]
    if not all(isinstance(side, sp.Expr) for side in sides):
        raise ValueError(tr("verify_needs_expressions", left=repr(left), right=repr(right)))
    values = (side.subs(given or {}).doit() for side in sides)
    first, second = (value if value.is_Matrix else sp.Matrix([value]) for value in values)
    if first.shape != second.shape or not all(map(_agree, first, second)):
        raise ValueError(tr("step_fails", left=sides[0], right=sides[1]))
    text = f"{sides[0]} = {sides[1]}"
    tex = " = ".join(map(latex, sides)) + r" \quad \color{#2e9e4f}{\checkmark}"
    if len(text) > LONGEST_LINE:
        tex = tex.replace(" = ", r" = \\[6pt] & \quad = ", 1)
        tex = rf"\begin{{aligned}} & {tex} \end{{aligned}}"
    _display(tex, text + "  ✓")


def typeset_in_lecture_notation() -> None:
    """Make a bare SymPy expression at the end of a cell look like the rest of the course."""
    if (shell := get_ipython()) and shell.display_formatter:
        formatter = shell.display_formatter.formatters["text/latex"]
        for kind in (sp.Basic, sp.MatrixBase):
            formatter.for_type(kind, lambda value: rf"$\displaystyle {latex(value)}$")

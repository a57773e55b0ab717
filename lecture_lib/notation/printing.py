"""SymPy expressions as the lecture writes them, in the current language.

A symbol's name and assumptions decide its look. A complex U, I, E, A_1 or B_1 is a phasor and
gets a dot; a complex Z, Y, gamma or n is underlined; a real symbol is plain. An index or a name
with an `index_` or `symbol_` entry in the catalogue is translated: Z_load is Z_н in Russian.
"""

import re
from typing import Any

import sympy as sp
from sympy.core.function import AppliedUndef
from sympy.printing.latex import LatexPrinter, translate

from .language import catalogue, current_language, tr
from .ordering import is_negative_term, is_trailing, number_and_factors, ordered_terms

PHASOR = re.compile(r"[UIE](_.+)?|[AB]_\d")
UNDERLINED = ("Z", "Y", "gamma", "n", "A", "B", "C", "D", "S", "z", "y")
CIRCULAR_AND_HYPERBOLIC = (
    sp.functions.elementary.trigonometric.TrigonometricFunction,
    sp.functions.elementary.hyperbolic.HyperbolicFunction,
)


def _translated(key: str, otherwise: str) -> str:
    return tr(key) if key in catalogue() else otherwise


def _decorated(name: str, is_real: bool) -> str:
    letter, _, index = name.partition("_")
    if f"symbol_{name}" in catalogue():
        return tr(f"symbol_{name}")
    if letter == "Delta":
        return rf"\Delta {translate(index)}"
    text = translate(letter)
    if not is_real and PHASOR.fullmatch(name):
        text = rf"\dot{{{text}}}"
    elif not is_real and letter in UNDERLINED:
        text = rf"\underline{{{text}}}"
    if index == "prime":
        return text + "'"
    return f"{text}_{{{_translated(f'index_{index}', translate(index))}}}" if index else text


class LecturePrinter(LatexPrinter):
    def __init__(self) -> None:
        super().__init__({"imaginary_unit": "j", "ln_notation": True})

    def _print_Symbol(self, symbol: sp.Symbol, style: str = "plain") -> str:
        return _decorated(symbol.name, bool(symbol.is_extended_real))

    def _print_Float(self, number: sp.Float) -> str:
        mantissa, _, power = f"{float(number):.4g}".partition("e")
        if current_language() == "ru":
            mantissa = mantissa.replace(".", "{,}")
        return mantissa + (rf" \cdot 10^{{{int(power)}}}" if power else "")

    def _print_Function(self, call: sp.Function, exp: str | None = None) -> str:
        name, power = call.func.__name__, f"^{{{exp}}}" if exp else ""
        arguments = ", ".join(self._print(argument) for argument in call.args)
        if isinstance(call, AppliedUndef):
            return f"{_decorated(name, bool(call.is_extended_real))}{power}({arguments})"
        operator = rf"\operatorname{{{_translated(f'function_{name}', name)}}}{power}"
        if isinstance(call, CIRCULAR_AND_HYPERBOLIC) and not (
            call.args[0].is_Add or call.args[0].has(sp.Add, sp.Function)
        ):
            return f"{operator} {arguments}"
        return rf"{operator}\left({arguments}\right)"

    def _print_conjugate(self, value: sp.conjugate, exp: str | None = None) -> str:
        text = f"{self._bracketed(value.args[0])}^{{*}}"
        return rf"\left({text}\right)^{{{exp}}}" if exp else text

    def _print_Derivative(self, derivative: sp.Derivative) -> str:
        inner = derivative.expr
        if not isinstance(inner, AppliedUndef):
            return str(super()._print_Derivative(derivative)).replace(r"\partial", "d")
        d = r"\partial " if len(inner.args) > 1 else "d"
        order = derivative.derivative_count
        below = " ".join(d + self._print(x**count) for x, count in derivative.variable_count)
        above = _decorated(inner.name, bool(inner.is_extended_real))
        return rf"\frac{{{d}{f'^{order}' if order > 1 else ''}{above}}}{{{below}}}"

    def _print_Add(self, total: sp.Add, order: Any = None) -> str:
        text = ""
        for term in ordered_terms(total):
            size = (self._print_Mul(term) if term.is_Function else self._bracketed(term)).lstrip(
                "- "
            )
            text += (" - " if is_negative_term(term) else " + ") + size
        return text.removeprefix(" + ").strip()

    def _print_Pow(self, power: sp.Pow) -> str:
        if power.exp.is_Rational and power.exp.is_negative:
            return self._print_Mul(power)
        if power.exp == sp.S.Half:
            return rf"\sqrt{{{self._print(power.base)}}}"
        return str(super()._print_Pow(power))

    def _print_Mul(self, product: sp.Expr) -> str:
        number, factors = number_and_factors(product)
        above: list[Any] = []
        below: list[Any] = []
        trailing: list[Any] = []
        radicands: list[Any] = []
        for factor in factors:
            base, power = factor.args if factor.is_Pow else (factor, sp.S.One)
            # Roots may be joined as long as at most one of them can be imaginary.
            alone = power == sp.S.Half and all(other.is_positive for other in radicands)
            if alone or (abs(power) == sp.S.Half and base.is_positive):
                radicands.append(base ** (2 * power))
            elif power.is_Rational and power.is_negative:
                below.append(base**-power)
            else:
                (trailing if is_trailing(factor) else above).append(factor)
        top, bottom = abs(number).as_numer_denom()
        # SymPy splits √(L/C) into √L/√C and √(x/2) into √2·√x/2; put each back under one root.
        radicand = sp.Mul(*(factor for factor in radicands if not factor.is_Integer))
        whole = sp.Mul(*(factor for factor in radicands if factor.is_Integer))
        if radicand != 1 and whole != 1 and bottom % whole == 0:
            radicand, bottom, whole = sp.Mul(1 / whole, radicand, evaluate=False), bottom / whole, 1
        if whole != 1:
            above.insert(0, sp.sqrt(whole))
        if radicand != 1:
            numerator, denominator = radicand.as_numer_denom()
            root = sp.Pow(denominator if numerator == 1 else radicand, sp.S.Half, evaluate=False)
            (below if numerator == 1 else trailing).insert(0, root)
        above, below = [top] * (top != 1) + above, [bottom] * (bottom != 1) + below
        return "- " * is_negative_term(number) + self._fraction(above, below, trailing)

    def _fraction(self, above: list[Any], below: list[Any], trailing: list[Any]) -> str:
        if not below:
            return self._row(above + trailing)
        leading = [sp.I] if sp.I in above and len(above) > 1 else []
        if any(f.is_Add for f in below) and any(f.is_Add for f in above):
            leading = [factor for factor in above if not factor.is_Add]
        elif any(f.is_Add or is_trailing(f) for f in below):
            above, trailing = above + trailing, []
        above = [factor for factor in above if factor not in leading]
        fraction = rf"\frac{{{self._row(above, bare=True)}}}{{{self._row(below, bare=True)}}}"
        before, after = (self._row(row) if row else "" for row in (leading, trailing))
        return f"{before} {fraction} {after}".strip()

    def _row(self, factors: list[Any], bare: bool = False) -> str:
        if bare and len(factors) == 1:
            return str(self._print(factors[0]))
        if len(factors) > 1 and factors[1] == sp.I:
            factors = [sp.I, factors[0], *factors[2:]]
        text = ""
        for piece in map(self._bracketed, factors):
            text += (r" \cdot " if text[-1:].isdigit() and piece[0].isdigit() else " ") + piece
        return text.strip() or "1"

    def _bracketed(self, factor: sp.Expr) -> str:
        text = str(self._print(factor))
        return rf"\left({text}\right)" if factor.is_Add else text


def latex(expression: Any) -> str:
    return str(LecturePrinter().doprint(expression))

"""The order in which a lecturer writes factors and terms: Zc·I, U·ch before I·sh, ωt − βx + ψ."""

from functools import lru_cache
from typing import Any

import sympy as sp
from sympy.core.function import AppliedUndef

LETTERS = (
    *("omega", "alpha", "beta", "gamma", "lambda", "mu", "varepsilon", "Z", "Y", "R", "X", "L"),
    *("G", "C", "A", "B", "D", "P", "E", "U", "I", "u", "i", "n", "v", "f", "t", "l", "x"),
)
INDICES = ("", "load", "g", "sc", "oc", "fwd", "bwd", "el", "mag", "c")
FUNCTIONS = (sp.exp, sp.cosh, sp.cos, sp.sinh, sp.sin, sp.tanh, sp.tan, sp.Derivative)
INITIAL_PHASES = ("psi", "phi", "varphi")


def _place(item: object, order: tuple[object, ...]) -> int:
    return order.index(item) if item in order else len(order)


def is_trailing(factor: sp.Expr) -> bool:
    """Functions and derivatives stand last in a product, and outside its fraction."""
    base = factor.base if factor.is_Pow else factor
    return isinstance(base, sp.Function | sp.Derivative) and not isinstance(
        base, AppliedUndef | sp.Abs | sp.conjugate
    )


def factor_key(factor: sp.Expr) -> tuple[Any, ...]:
    base = factor.base if factor.is_Pow else factor
    if isinstance(base, sp.Abs | sp.conjugate):
        base = base.args[0]
    if is_trailing(factor):
        return (3, factor.has(sp.Symbol("t", real=True)), _place(base.func, FUNCTIONS), 0, "")
    if base.is_Symbol or isinstance(base, AppliedUndef):
        letter, _, index = base.name.partition("_")
        after_brackets = letter == "Delta" or not base.is_Symbol
        places = _place(letter, LETTERS), _place(index, INDICES)
        return (2.5 if after_brackets else 1, False, *places, base.name)
    if base.is_Add:
        return (2, *factor_key(ordered_factors(ordered_terms(base)[0])[-1])[1:])
    return (0, base != sp.I, 0, 0, "")


def ordered_factors(product: sp.Expr) -> list[sp.Expr]:
    return sorted(sp.Mul.make_args(product), key=factor_key)


@lru_cache(maxsize=4096)
def number_and_factors(product: sp.Expr) -> tuple[sp.Number, tuple[sp.Expr, ...]]:
    """With every difference turned the natural way: SymPy's −(n − 1) becomes 1 − n."""
    number, rest = product.as_coeff_Mul()
    factors = []
    for factor in ordered_factors(rest) if rest != 1 and not product.is_Add else ():
        base, power = factor.args if factor.is_Pow else (factor, sp.S.One)
        if base.is_Add and len(base.args) == 2 and power.is_Integer:
            first = min(base.args, key=lambda term: _term_key(term.as_coeff_Mul()[1]))
            if is_negative_term(first):
                number, factor = number * (-1) ** abs(power), (-base) ** power
        factors.append(factor)
    return number, tuple(factors)


def is_negative_term(term: sp.Expr) -> bool:
    return bool(number_and_factors(term)[0].is_negative)


def _term_key(term: sp.Expr) -> tuple[Any, ...]:
    factors = [factor for factor in number_and_factors(term)[1] if not factor.is_number]
    functions = [_place(f.as_base_exp()[0].func, FUNCTIONS) for f in factors if is_trailing(f)]
    minus_signs = sum(map(is_negative_term, (t for f in factors if f.is_Add for t in f.args)))
    return (
        term.is_Symbol and term.name.partition("_")[0] in INITIAL_PHASES,
        term.is_Pow and term.base.is_Add,
        max(functions, default=-1) if not term.has(sp.exp) else 0,
        sp.I in sp.Mul.make_args(term),
        is_negative_term(term),
        minus_signs,
        len(factors),
        [factor_key(factor) for factor in factors],
        term.is_Pow,
        any(is_negative_term(power.args[0]) for power in term.atoms(sp.exp)),
        sp.default_sort_key(term),
    )


def ordered_terms(total: sp.Expr) -> list[sp.Expr]:
    terms = sorted(sp.Add.make_args(total), key=_term_key)
    if is_negative_term(terms[0]) and not total.has(sp.I):
        terms.sort(key=is_negative_term)
    return terms

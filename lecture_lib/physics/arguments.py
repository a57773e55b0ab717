"""Checked arguments: a number, typed text or an array goes in, and a clean array comes out."""

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ..notation.language import tr
from ..notation.values import parse_value, refuse_decimal_comma

Given: TypeAlias = ArrayLike
# A Python number for scalar arguments, a read-only array otherwise.
Value: TypeAlias = Any
Array: TypeAlias = NDArray[Any]

# A reactance computed by trigonometry can have a resistance this far below zero.
ROUNDING = 1e-12


def result(array: Any) -> Value:
    array = np.asarray(array)
    if array.ndim == 0:
        return array.item()
    array.flags.writeable = False
    return array


def require(holds: Any, message: str, name: str, values: Any) -> None:
    """Raise the catalogue's `message`, naming the first value for which the condition fails."""
    if not np.all(holds):
        holds, values = np.broadcast_arrays(holds, values)
        first = values[~holds].flat[0].item()
        raise ValueError(tr(message, name=name, value=f"{first if first.imag else first.real:g}"))


def exactly_one(**alternatives: Given | None) -> tuple[str, Given]:
    given = {name: value for name, value in alternatives.items() if value is not None}
    if len(given) != 1:
        got = ", ".join(f"{name}={value!r}" for name, value in given.items()) or tr("got_none")
        raise ValueError(tr("exactly_one", names=", ".join(alternatives), got=got))
    return given.popitem()


def _numbers(name: str, given: Given, unit: str) -> Array:
    try:
        refuse_decimal_comma(given)
        array = np.asarray(given)
        if array.dtype.kind in "UO":
            items = np.asarray(given, dtype=object)
            array = np.reshape([_number(item, unit) for item in items.flat], items.shape)
    except ValueError as cause:
        raise ValueError(f"{name}: {cause}") from None
    if array.dtype.kind == "b":
        raise ValueError(f"{name} = {given!r}. {tr('unquoted_polar')}")
    if array.dtype.kind not in "iufc":
        raise ValueError(f"{name}: {tr('not_numeric', value=repr(given))}")
    if array.dtype.kind in "fc" and np.isnan(array).any():
        # 1j * inf is nan + inf·j, and still an infinity.
        require(~np.isnan(array) | np.isinf(array), "is_nan", name, array)
    return array


def _number(item: Any, unit: str) -> complex:
    if isinstance(item, str):
        return parse_value(item, unit)
    try:
        return complex(item)
    except (TypeError, OverflowError):
        raise ValueError(tr("not_numeric", value=repr(item))) from None


def phasor(name: str, given: Given, unit: str) -> Array:
    array = _numbers(name, given, unit).astype(complex)
    require(np.isfinite(array), "must_be_finite", name, array)
    return array


def real(name: str, given: Given, unit: str) -> Array:
    array = _numbers(name, given, unit)
    require(np.isfinite(array), "must_be_finite", name, array)
    if array.dtype.kind == "c":
        require(array.imag == 0, "must_be_real", name, array)
    # Adding zero copies the caller's array, and turns −0.0, which would flip a root, into 0.0.
    return np.asarray(np.add(array.real, 0.0, dtype=float))


def non_negative(name: str, given: Given, unit: str) -> Array:
    array = real(name, given, unit)
    require(array >= 0, "must_not_be_negative", name, array)
    return array


def positive(name: str, given: Given, unit: str) -> Array:
    array = real(name, given, unit)
    require(array > 0, "must_be_positive", name, array)
    return array


def passive(name: str, given: Given) -> Array:
    """An impedance with no negative resistance. Any infinity becomes the open end, +∞."""
    array = _numbers(name, given, "ohm").astype(complex)
    array = np.where(np.isinf(array), np.inf, array)
    require(array.real >= -ROUNDING * abs(array), "must_be_passive", name, array)
    return array


def quotient(top: Any, bottom: Any, at_zero: Any = np.inf) -> Array:
    """top / bottom, with the limit `at_zero` wherever the bottom vanishes."""
    with np.errstate(divide="ignore", invalid="ignore", over="ignore"):
        ratio = np.asarray(np.divide(top, bottom))
    finite = np.isfinite(ratio)
    return ratio if finite.all() else np.where(finite, ratio, at_zero)

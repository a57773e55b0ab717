"""What a column's heading says: the quantity, and its unit, in English or Russian."""

import math
import re
from typing import NamedTuple

# What may follow a symbol: Zoc, R_кз, Xs (series), Z1.
_INDEX = r"(?:[ _]?(?:oc|sc|open|short|in|s|1|хх|xx|кз|к\.з\.|х\.х\.|вх|х|к)){0,2}"
_OF_Z = rf"(?: ?(?:of )?(?:z|impedance|сопротивления|импеданса))?{_INDEX}"
_NAMES = {
    "f": r"f|freq\.?|frequency|частота|част\.?",
    "R": rf"r{_INDEX}|(?:re|real|real part){_OF_Z}|z{_INDEX} ?(?:re|real)|resistance|"
    r"(?:активное|акт\.?)(?: сопротивление| сопр\.?)?|(?:действительная|вещественная) часть",
    "X": rf"[xх]{_INDEX}|jx|(?:im|imag|imaginary|imaginary part){_OF_Z}|z{_INDEX} ?(?:im|imag)|"
    r"reactance|(?:реактивное|реакт\.?)(?: сопротивление| сопр\.?)?|мнимая часть",
    "modulus": rf"z{_INDEX}(?: ?(?:abs|mag|mod|magnitude|modulus))?|(?:impedance )?"
    rf"(?:abs|mag|mod|modulus|magnitude|модуль){_OF_Z}|impedance|импеданс|полное сопротивление",
    "phase": rf"(?:z{_INDEX} ?|impedance )?"
    r"(?:[φϕθψф∠]|phi|fi|theta|ph|phase|phase angle|phase shift|angle|arg|argument|фи|фаза|угол|"
    rf"аргумент|сдвиг фазы?|фазовый (?:угол|сдвиг)|угол сдвига(?: фаз)?){_OF_Z}",
}
# A name may be said twice, in words and as a symbol: "Частота f".
_ROLES = {role: re.compile(rf"(?:{name})(?: (?:{name}))?") for role, name in _NAMES.items()}

_KILO, _MEGA, _GIGA = ("k", "к"), ("m", "м"), ("g", "г")
_HERTZ = {
    prefix + unit: factor
    for prefixes, factor in ((("",), 1.0), (_KILO, 1e3), (_MEGA, 1e6), (_GIGA, 1e9))
    for prefix in prefixes
    for unit in ("hz", "гц")
}
# Saving in a legacy code page turns Ω into a question mark.
_OHM = re.compile(r"([kкmм]?)(?:ohms?|[оo][мm]|ω|\?)")
_ANGLES = dict.fromkeys(
    ("°", "º", "˚", "deg", "degree", "degrees", "гр", "град", "градус", "градусы", "градусах"),
    math.pi / 180,
) | dict.fromkeys(("rad", "radian", "radians", "рад", "радианы", "радианах"), 1.0)
_KINDS = {"f": "frequency", "phase": "angle"}


class Unit(NamedTuple):
    kind: str
    factor: float


class Heading(NamedTuple):
    role: str
    factor: float | None


def kind_of(role: str) -> str:
    return _KINDS.get(role, "impedance")


def read_unit(text: str) -> Unit | None:
    text = text.strip().strip("()[].").strip()
    word = text.lower()
    if word in _HERTZ:
        return Unit("frequency", _HERTZ[word])
    if word in _ANGLES:
        return Unit("angle", _ANGLES[word])
    if ohm := _OHM.fullmatch(word):
        if ohm[1] in _MEGA:
            return Unit("impedance", 1e6 if text[0].isupper() else 1e-3)
        return Unit("impedance", 1e3 if ohm[1] else 1.0)
    return None


def read_heading(cell: str) -> Heading | None:
    """ "Частота, кГц", "R (ohm)", "phase_deg" and the like; None for any other column."""
    words = re.sub(r"[|()\[\]{},;:/_#*\"]", " ", cell[:100].replace("°", " °")).split()
    unit = read_unit(words[-1]) if words else None
    if unit:
        words = words[:-2] if words[-2:-1] in (["in"], ["в"]) else words[:-1]
    name = " ".join(words).lower()
    for role, pattern in _ROLES.items():
        # Likewise φ is saved as "?"; the unit still tells what the column is.
        lost = role == "phase" and name == "?" and unit is not None
        if (pattern.fullmatch(name) or lost) and (unit is None or unit.kind == kind_of(role)):
            return Heading(role, unit.factor if unit else None)
    return None

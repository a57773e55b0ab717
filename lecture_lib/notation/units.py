"""Units in both alphabets: reading them, converting between them, and naming them."""

import math
import re
from functools import cache, lru_cache
from typing import NamedTuple

from .language import current_language, tr

# The first spelling is the English label and the second the Russian one.
SPELLINGS = {
    "": ("", "", "1"),
    "%": ("%", "%"),
    "ohm": ("Ω", "Ом", "ohm", "Ohm", "ohms", "Ohms", "Om"),
    "S": ("S", "См", "mho"),
    "H": ("H", "Гн"),
    "F": ("F", "Ф"),
    "V": ("V", "В", "B"),
    "A": ("A", "А"),
    "W": ("W", "Вт"),
    "var": ("var", "вар"),
    "VA": ("VA", "В·А", "ВА"),
    "J": ("J", "Дж"),
    "Hz": ("Hz", "Гц"),
    "s": ("s", "с", "sec", "сек", "c"),
    "m": ("m", "м"),
    "rad": ("rad", "рад"),
    "deg": ("°", "°", "deg", "град"),
    "Np": ("Np", "Нп"),
    "dB": ("dB", "дБ"),
}
PREFIXES = {
    -15: ("f", "ф"),
    -12: ("p", "п"),
    -9: ("n", "н"),
    -6: ("µ", "мк", "u", "mk"),
    -3: ("m", "м"),
    -2: ("c", "с"),
    0: ("", ""),
    3: ("k", "к"),
    6: ("M", "М"),
    9: ("G", "Г"),
    12: ("T", "Т"),
}
MULTIPLES = {"%": ("", 0.01), "deg": ("rad", math.pi / 180), "dB": ("Np", math.log(10) / 20)}
SAME_SIGNS = str.maketrans("\u03bc\u2126\u00ba\u02da", "\u00b5\u03a9°°")
LATIN_AS_CYRILLIC = str.maketrans("OoMmKkABCcHTpa", "ОоМмКкАВСсНТра")


class Unit(NamedTuple):
    """10**power `base`, divided by 10**per_power `per`."""

    power: int
    base: str
    per_power: int = 0
    per: str = ""


@cache
def _known() -> dict[str, tuple[int, str]]:
    table = {"k": (3, ""), "к": (3, "")}
    for base, spellings in SPELLINGS.items():
        for power, prefixes in PREFIXES.items():
            if (power and base in ("", *MULTIPLES)) or (power == -2 and base != "m"):
                continue
            for spelling in spellings:
                # A Latin B or c stands for a Cyrillic letter only alone or after k, m.
                if spelling not in ("B", "c") or power in (-3, 0, 3):
                    table |= {prefix + spelling: (power, base) for prefix in prefixes}
    return table


def _read_word(word: str, wanted: str) -> tuple[int, str]:
    if word in _known():
        return _known()[word]
    spelt = word if word.isascii() else word.translate(LATIN_AS_CYRILLIC)
    if spelt in _known():
        return _known()[spelt]
    readings = {unit for name, unit in _known().items() if name.lower() == spelt.lower()}
    fitting = sorted(unit for unit in readings if unit[1] == wanted) or sorted(readings)
    if not fitting:
        raise ValueError(tr("unknown_unit", unit=word))
    if len({power for power, _ in fitting}) == 1 or fitting[0][1] != wanted:
        return fitting[0]
    # Milli or mega. Mixed case shows that the first letter was meant; nobody means megahenries.
    if wanted in ("H", "S", "F", "m", "s") or not (word.islower() or word.isupper()):
        is_mega = word[0].isupper() and not word.isupper()
        return fitting[-1] if is_mega else fitting[0]
    small, large = (name_of(Unit(*unit)) for unit in (fitting[0], fitting[-1]))
    raise ValueError(tr("ambiguous_prefix", unit=word, small=small, large=large))


def read_unit(text: str, wanted: Unit | None = None) -> Unit:
    """`wanted` only settles a spelling in the wrong case; `conversion` checks the fit."""
    wanted = wanted or Unit(0, "")
    text = text.translate(SAME_SIGNS).strip(" .")
    if inverse := re.fullmatch(r"(?:(\w+)[ ·*]+)?([^\W\d]+)\^[({]?-1[)}]?", text):
        text = f"{inverse[1] or ''}/{inverse[2]}"
    top, slash, bottom = (part.strip() for part in text.partition("/"))
    power, base = _read_word(top, wanted.base)
    if not slash:
        return Unit(power, base)
    tens = re.match(r"1(0*) ?", bottom)  # cable tables quote dB/100 m
    per_power, per = _read_word(bottom[tens.end() :] if tens else bottom, wanted.per)
    if per not in ("m", "s"):
        raise ValueError(tr("unknown_unit", unit=text))
    return Unit(power, base, per_power + (len(tens[1]) if tens else 0), per)


@lru_cache(maxsize=256)
def unit_named(name: str) -> Unit:
    return read_unit(name)


def conversion(given: Unit, wanted: Unit) -> tuple[int, float]:
    """A power of ten and a factor. They are kept apart so that decimal text converts exactly."""
    given_base, given_size = MULTIPLES.get(given.base, (given.base, 1.0))
    wanted_base, wanted_size = MULTIPLES.get(wanted.base, (wanted.base, 1.0))
    bases = {given_base, wanted_base}
    # Nepers and radians are pure numbers: γ in 1/m has α in Np/m and β in rad/m.
    pure = bool(wanted.per) and bases in ({"", "Np"}, {"", "rad"})
    if given.per != wanted.per or not (len(bases) == 1 or pure):
        if wanted == Unit(0, ""):
            raise ValueError(tr("no_unit_wanted", given=name_of(given)))
        raise ValueError(tr("wrong_unit", given=name_of(given), wanted=name_of(wanted)))
    power = given.power - given.per_power - wanted.power + wanted.per_power
    return power, given_size / wanted_size


def size_of(unit: Unit) -> float:
    return 10.0 ** (unit.power - unit.per_power) * MULTIPLES.get(unit.base, ("", 1.0))[1]


def si_factor(unit: str) -> float:
    """The SI size of one such unit: 1000 for "km", π/180 for "deg"."""
    return size_of(unit_named(unit))


def name_of(unit: Unit) -> str:
    column = int(current_language() == "ru")
    top = PREFIXES[unit.power][column] + SPELLINGS[unit.base][column]
    if not unit.per:
        return top
    prefix = PREFIXES[unit.per_power][column] if unit.per_power in PREFIXES else None
    bottom = f"{10.0**unit.per_power:g} " if prefix is None else prefix
    return f"{top or 1}/{bottom}{SPELLINGS[unit.per][column]}"


def unit_label(unit: str) -> str:
    return name_of(unit_named(unit))


def convenient_unit(magnitude: float, name: str) -> Unit:
    """The multiple in which `magnitude` reads best. A unit with a prefix is kept as it is."""
    unit = unit_named(name)
    if unit.power or unit.per_power or not 1e-18 < magnitude < 1e15:
        return unit
    if unit.per == "s":
        return unit._replace(power=3) if unit.base == "m" and magnitude >= 1e4 else unit
    if unit.per == "m" and unit.base in ("", "Np", "dB", "rad", "deg", "ohm"):
        return unit._replace(per_power=3) if magnitude < 0.01 or _is_wire(unit, magnitude) else unit
    if unit.base in ("", "rad", "Np", *MULTIPLES) or 0.1 <= magnitude < 999.95:
        return unit
    power = 3 * math.floor(math.log10(magnitude * 1.00005) / 3)
    return unit._replace(power=max(-15, min(power, 3 if unit.base in ("m", "s") else 12)))


def _is_wire(unit: Unit, magnitude: float) -> bool:
    # Handbooks give the resistance of wires per kilometre, and of coaxial cables per metre.
    return unit.base == "ohm" and magnitude < 1

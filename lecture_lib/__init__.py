"""The numbers behind the Long Lines course. The notebooks' own tools are in `lesson`."""

from .notation.formatting import format_value
from .notation.language import set_language
from .notation.values import OPEN, SHORT, parse_value
from .physics.line import Line, Secondary
from .physics.open_short import from_open_short
from .physics.presets import PRESETS
from .physics.transients import load_waveform

__all__ = [
    "OPEN",
    "PRESETS",
    "SHORT",
    "Line",
    "Secondary",
    "format_value",
    "from_open_short",
    "load_waveform",
    "parse_value",
    "set_language",
]

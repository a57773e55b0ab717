"""Play and pause for a slider.

A Play widget that asks for each frame makes the kernel go busy and idle thirty times a second, and
JupyterLab spends longer on showing that than on the frames. So the kernel's own timer steps the
slider, and the widget only renews its leave to go on. A browser that falls behind renews late, and
one that has gone does not renew at all: frames cannot pile up, or run for ever.
"""

import asyncio
import time
from typing import Any

import ipywidgets as widgets

FRAME_SECONDS = 1 / 30
RENEWAL_SECONDS = 0.3
LEAVE_SECONDS = 0.45
# However slow a frame is, the kernel reads its messages between two of them.
BREATH_SECONDS = 0.004


class Player:
    def __init__(self, slider: Any) -> None:
        self._slider = slider
        self._until = 0.0
        self._timer: asyncio.TimerHandle | None = None
        self.button = widgets.Play(interval=round(1000 * RENEWAL_SECONDS), show_repeat=False)
        private = "" if self.button.has_trait("playing") else "_"  # as ipywidgets 7 names them
        self._playing = private + "playing"
        setattr(self.button, private + "repeat", True)
        self.button.observe(self._renew, ["value", self._playing])

    def pause(self) -> None:
        setattr(self.button, self._playing, False)

    def _renew(self, _: object) -> None:
        playing = getattr(self.button, self._playing)
        self._until = time.monotonic() + LEAVE_SECONDS if playing else 0
        if self._timer is None:
            self._step()

    def _step(self) -> None:
        started, self._timer = time.monotonic(), None
        if started < self._until:
            self._slider.index = (self._slider.index + 1) % len(self._slider.options)
            rest = max(FRAME_SECONDS - (time.monotonic() - started), BREATH_SECONDS)
            self._timer = asyncio.get_running_loop().call_later(rest, self._step)

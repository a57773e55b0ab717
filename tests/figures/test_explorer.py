import asyncio
from base64 import b64decode
from io import BytesIO

import ipywidgets as widgets
import numpy as np
import pytest
import sympy as sp
from PIL import Image
from pytest import approx

from lecture_lib import OPEN
from lecture_lib.figures.canvas import Canvas
from lecture_lib.lesson import Axis, Clock, Curve, Explorer, Load, Panel, Picture, Quantity, Slider

X = np.linspace(0, 1, 50)
PANEL = Panel(Axis("x", "m"), Axis("<y> $5", "V"))


def opened(function, **controls):
    return Explorer(function, controls=controls, panels=[PANEL], caption="<b>")._open()


def pixels(view):
    return np.asarray(Image.open(BytesIO(b64decode(bytes(view.picture.value).partition(b",")[2]))))


def test_a_kept_background_gives_the_same_pixels_as_drawing_anew():
    fixed = Panel(Axis("x", "m", (0, 1)), Axis("y", "V", (0, 3)))
    moved, fresh = Canvas([fixed], stacked=False), Canvas([fixed], stacked=False)
    for slope in (3, 1, 2):
        frame = moved.draw([Curve(X, slope * X, "voltage")])
    assert frame.tobytes() == fresh.draw([Curve(X, 2 * X, "voltage")]).tobytes()
    assert moved.full_redraws == 1


def test_an_axis_follows_a_curve_through_decades_and_never_clips_it():
    canvas = Canvas([PANEL], stacked=False)
    heights = np.geomspace(0.1, 10, 120)
    for height in (*heights, *heights[::-1]):
        canvas.draw([Curve(X, height * X)])
        assert height <= canvas.plots[0].axes.get_ylim()[1] <= 4 * height
    assert canvas.full_redraws < 15


@pytest.mark.parametrize(
    ("broken", "cause"),
    [
        (lambda: Curve(X, np.sqrt(X - 2)), "NaN"),
        (lambda: Curve(X, X + np.inf), "infinite"),
        (lambda: Curve(X, 1j * X), "complex"),
        (lambda: Curve(X, X * sp.Symbol("a")), "symbols"),
        (lambda: Curve(X, X[:7]), "50 values of x but 7"),
        (lambda: Curve(X, X, panel=1), "panel=1"),
        (lambda: Curve(X, X, style="pink"), "pink"),
        (lambda: Quantity("P2", np.nan), "NaN"),
        (lambda: (X, X), "must yield"),
        (lambda: 1 / 0, "ZeroDivisionError"),
        (lambda: {}["<script>"], "&lt;script&gt;"),
    ],
)
def test_a_value_that_cannot_be_drawn_shows_a_message_and_no_stale_picture(broken, cause):
    def function(k):
        yield Curve(X, k * X) if k < 2 else broken()
        yield Quantity("P1", 123, "W")

    view = opened(function, k=Slider("k", 1, 2, 1))
    good = view.picture.value
    view.inputs[0].value = 2
    assert cause in view.readouts.value
    assert "123" not in view.readouts.value
    assert pixels(view).min() == 255
    view.inputs[0].value = 1
    assert view.picture.value == good
    assert "ll-message" not in view.readouts.value
    view.close()


def test_a_mistake_at_the_starting_values_raises_in_the_cell():
    with pytest.raises(NameError):
        opened(lambda: [Curve(X, missing)])  # noqa: F821


def test_a_slider_shows_its_unit_and_hands_over_si(russian):
    built = Slider("L0", 0.5, 50, 2.08, "mH/km", log=True).build()
    slider = built.inputs[0]
    assert slider.label == "2,08\u00a0мГн/км"
    assert built.read() == approx(2.08e-6)
    stops = np.array([value for _, value in slider.options])
    assert (stops[0], stops[-1]) == (0.5, 50)
    assert np.all((stops[1:] / stops[:-1] > 1) & (stops[1:] / stops[:-1] < 1.2))


@pytest.mark.parametrize("ends", [(1, 0, 0), (0, 1, 2), (0, np.inf, 1), (0, 1, np.nan)])
def test_a_slider_with_impossible_ends_is_refused(ends):
    with pytest.raises(ValueError, match="low ≤ start ≤ high"):
        Slider("k", *ends)


def test_the_load_presets_and_sliders_take_over_from_each_other():
    built = Load("open").build()
    ratio, angle, menu = built.inputs
    assert built.read()(30 - 40j) == OPEN
    ratio.value, angle.value = 2, -90
    assert menu.value == "custom"
    assert built.read()(30 - 40j) == -100j
    menu.value = "matched"
    assert built.read()(30 - 40j) == 30 - 40j


def test_an_animation_runs_only_while_the_browser_keeps_asking():
    built, frames = Clock().build(), []
    built.inputs[0].observe(frames.append, "index")

    async def until_it_stops():
        while built.player._timer:
            await asyncio.sleep(0.01)
        return len(frames)

    async def play():
        setattr(built.player.button, built.player._playing, True)
        unattended = await until_it_stops()
        built.player.button.value += 1
        built.player.pause()
        assert unattended > 0
        assert await until_it_stops() == unattended + 1

    loop = asyncio.new_event_loop()
    loop.run_until_complete(asyncio.wait_for(play(), 60))
    loop.close()


def test_showing_a_figure_again_closes_every_widget_of_the_old_one(monkeypatch):
    made = []
    monkeypatch.setattr(widgets.Widget, "_widget_construction_callback", made.append)
    controls = {"time": Clock(), "load": Load()}
    explorer = Explorer(lambda time, load: [Curve(X, time * X)], controls=controls, panels=[PANEL])
    explorer._ipython_display_()
    old = list(made)
    assert any(isinstance(widget, widgets.Play) for widget in old)
    assert all(widget.comm for widget in old)
    explorer._ipython_display_()
    assert not any(widget.comm for widget in old)


def test_a_picture_fills_its_panel_with_its_first_row_on_top():
    canvas = Canvas([Panel(Axis("", limits=(0, 1)), Axis("", limits=(0, 1)), bare=True)], False)
    frame = canvas.draw([Picture(np.array([[0, 0.2], [0.6, 7]]))]).convert("RGB")
    quarters = [(x * frame.width // 4, y * frame.height // 4) for y in (1, 3) for x in (1, 3)]
    assert list(map(frame.getpixel, quarters)) == [(level,) * 3 for level in (0, 51, 153, 255)]

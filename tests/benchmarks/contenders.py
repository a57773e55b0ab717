"""The course's explorers, and the same figures made live in the usual ways."""

import ipywidgets as widgets
from IPython.core.pylabtools import print_figure
from IPython.display import Image, display

from lecture_lib.figures.canvas import Canvas
from lecture_lib.figures.marks import Picture
from lecture_lib.figures.style import WIDTH
from tests.notebooks.running import run

POSITIONS = 41


def named_explorers(notebooks):
    """(name, notebook, index) for each live figure; "03.2" is the second one of notebook 03."""
    return [
        (f"{path.stem.partition('_')[0]}.{index + 1}", path, index)
        for path in notebooks
        for index in range(len(run(path).explorers))
    ]


def sliders_of(inputs):
    return [widget for widget in inputs if isinstance(widget, widgets.SelectionSlider)]


def place_marks(canvas, marks):
    """Leave all of the drawing to matplotlib, as a notebook without an Explorer would."""
    for index, plot in enumerate(canvas.plots):
        own = [mark for mark in marks if mark.panel == index]
        plot.update(own, refit=False)
        for artist in plot.artists:
            artist.set_animated(False)
        for image in list(plot.axes.images):
            image.remove()
        for mark in own:
            if isinstance(mark, Picture):
                whole = {"extent": (0, 1, 0, 1), "transform": plot.axes.transAxes}
                plot.axes.imshow(mark.brightness, "gray", aspect="auto", **whole)


def drawn_anew(explorer, **values):
    """A new figure, saved just as Jupyter's inline backend saves one."""
    canvas = Canvas(explorer.panels, explorer.stacked)
    place_marks(canvas, explorer.evaluate(**values)[0])
    return print_figure(canvas.figure, "png")


def first_slider(explorer):
    """A copy of the explorer's first slider, and a function that reads all of its controls."""
    built = {name: control.build() for name, control in explorer.controls.items()}
    [slider, *_] = sliders_of(widget for control in built.values() for widget in control.inputs)
    return slider, lambda: {name: control.read() for name, control in built.items()}


def nearby_positions(slider):
    """Neighbouring stops, as a drag from the starting one meets them."""
    above, below = range(slider.index + 1, len(slider.options)), range(slider.index - 1, -1, -1)
    return list(max(above, below, key=len)[:POSITIONS])


def swapped_frames(explorer, slider, positions):
    """A picture that follows `slider` through the explorer's own frames, drawn beforehand."""
    view, frames = explorer._open(), {}
    twin = next(s for s in sliders_of(view.inputs) if s.description == slider.description)
    for position in positions:
        twin.index = position
        # Under the explorer's own URL, the browser would find the frame already decoded.
        frames[position] = bytes(view.picture.value).replace(b";base64", b";floor;base64")
    view.close()
    picture = widgets.Image(value=frames[slider.index], format="url", width=WIDTH)
    slider.observe(lambda _: setattr(picture, "value", frames[slider.index]), "value")
    return picture


def floor(explorer):
    slider, _ = first_slider(explorer)
    positions = [slider.index, *nearby_positions(slider)]
    return widgets.VBox([slider, swapped_frames(explorer, slider, positions)])


def clock_of(explorer):
    return next((c for c in explorer.controls.values() if getattr(c, "play", False)), None)


def interact(explorer):
    slider, read = first_slider(explorer)

    def draw(value):
        display(Image(drawn_anew(explorer, **read()), width=WIDTH))

    return widgets.interactive(draw, value=slider)


def ipympl(explorer):
    from ipympl import backend_nbagg

    slider, read = first_slider(explorer)
    canvas = Canvas(explorer.panels, explorer.stacked)
    live = backend_nbagg.Canvas(canvas.figure)
    backend_nbagg.FigureManager(live, 0)

    def draw(_=None):
        place_marks(canvas, explorer.evaluate(**read())[0])
        live.draw_idle()

    draw()
    slider.observe(draw, "value")
    return widgets.VBox([slider, live])


def show_alone(path, index):
    display(run(path).explorers[index])


def show_animated_floor(path, index):
    explorer = run(path).explorers[index]
    clock = clock_of(explorer).build()
    [slider] = clock.inputs
    picture = swapped_frames(explorer, slider, range(len(slider.options)))
    display(widgets.VBox([*clock.cells, picture]))


def show_all(path, index):
    """Runs in the benchmark's kernel: one figure four ways, each under a class of its own."""
    explorer = run(path).explorers[index]
    display(explorer)
    for peer in (floor, interact, ipympl):
        display(peer(explorer).add_class(f"contender-{peer.__name__}"))

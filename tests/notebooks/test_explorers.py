"""Every control of every live figure, found in the notebooks and driven through its widget."""

import re

import ipywidgets as widgets
import pytest
from matplotlib.text import Text

from lecture_lib.notation.language import speaking
from tests.notebooks.running import run
from tests.paths import LESSONS, short_name

# The code is the same in both editions, so it is run once and drawn in each language.
ENGLISH = [path for path in LESSONS if path.parent.name == "en"]
each_lesson = pytest.mark.parametrize("path", ENGLISH, ids=short_name)


def views(path):
    assert run(path).explorers
    for explorer in run(path).explorers:
        view = explorer._open()
        yield view
        view.close()


def names_and_inputs(view):
    return [(f"{view.explorer.caption}: {widget.description}", widget) for widget in view.inputs]


def extremes(widget):
    last = len(widget.options) - 1
    return range(last + 1) if isinstance(widget, widgets.Dropdown) else (0, last)


@each_lesson
def test_every_control_changes_the_picture_and_reset_brings_it_back(path):
    for view in views(path):
        first = view.picture.value
        for name, widget in names_and_inputs(view):
            indices = {widget.index, *extremes(widget)}
            pictures = {first}
            for index in sorted(indices - {widget.index}):
                widget.index = index
                assert not view.message, (name, widget.label)
                pictures.add(view.picture.value)
            assert len(pictures) == len(indices), name
            view.reset_button.click()
            assert view.picture.value == first, name


@each_lesson
def test_sliders_can_be_drawn_at_both_ends_under_every_option(path):
    for view in views(path):
        menus = [widget for widget in view.inputs if isinstance(widget, widgets.Dropdown)]
        sliders = [widget for widget in view.inputs if widget not in menus]
        for end in (0, -1):
            for slider in sliders:
                slider.index = extremes(slider)[end]
                assert not view.message, (view.caption, slider.description)
            for menu in menus:
                for index in extremes(menu):
                    menu.index = index
                    assert not view.message, (view.caption, menu.label)


@each_lesson
def test_a_sweep_seldom_needs_a_full_redraw(path):
    for view in views(path):
        for name, slider in names_and_inputs(view):
            if isinstance(slider, widgets.SelectionSlider):
                slider.index = 0
                before = view.canvas.full_redraws
                for index in range(1, len(slider.options)):
                    slider.index = index
                    assert not view.message, (name, slider.label)
                assert view.canvas.full_redraws - before < 0.1 * len(slider.options), name
                view.reset_button.click()


def words_of(view):
    texts = [text.get_text() for text in view.canvas.figure.findobj(Text)]
    texts += [widget.description for widget in view.inputs]
    texts += [text for widget in view.inputs for text, _ in widget.options]
    texts += [view.caption, view.readouts.value, view.reset_button.description]
    return re.sub(r"<[^>]*>|\\mathrm|&\w+;", " ", " ".join(texts))


@each_lesson
def test_no_label_is_left_untranslated_or_cut_off(path):
    for language in ("en", "ru"):
        with speaking(language):
            for view in views(path):
                text = words_of(view)
                assert view.caption != view.explorer.caption
                assert not re.search(r"[a-z]{2}\d*_[a-z]", text), text
                if language == "ru":
                    assert not re.findall(r"\b(?!max|min|cos|sin)[A-Za-z][a-z]{2,}", text)
                    assert not re.findall(r"\d\.\d", re.sub(r"\b(30|31|6)\.\d\b", "", text))
                page, drawn = view.canvas.figure.bbox, view.canvas.figure.get_tightbbox()
                corners = drawn.get_points() * view.canvas.figure.dpi
                assert all(page.padded(1).contains(*point) for point in corners), view.caption

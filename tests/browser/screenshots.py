"""Pictures to look at: every screenful and every live figure, in the light and dark themes."""

from itertools import count

SCROLLER = ".jp-NotebookPanel .jp-WindowedPanel-outer"


def set_theme(tab, theme):
    name = f"JupyterLab {theme.title()}"
    tab.command("apputils:change-theme", theme=name)
    tab.wait_for("name => document.body.dataset.jpThemeName === name", name)
    tab.page.locator("#jupyterlab-splash").wait_for(state="detached")


def save_screenshots(tab, folder):
    # The server remembers the theme, so the light one comes last.
    for theme in ("dark", "light"):
        set_theme(tab, theme)
        for number, figure in enumerate(tab.figures(), 1):
            figure.scroll_into_view()
            tab.page.screenshot(path=folder / f"figure{number}_{theme}.png")
        scroller = tab.page.locator(SCROLLER)
        scroller.evaluate("view => { view.scrollTop = 0 }")
        for number in count(1):
            tab.page.screenshot(path=folder / f"page{number:02}_{theme}.png")
            last_cell = tab.page.locator(".jp-Notebook .jp-Cell").last.bounding_box()
            view = scroller.bounding_box()
            if last_cell["y"] + last_cell["height"] <= view["y"] + view["height"]:
                break
            scroller.evaluate("view => view.scrollBy(0, view.clientHeight - 40)")

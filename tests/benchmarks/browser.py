"""From slider to picture in a real JupyterLab, and the frame rate of each animation."""

import tempfile
from pathlib import Path
from statistics import median

import psutil

from tests.benchmarks.contenders import clock_of, first_slider, named_explorers, nearby_positions
from tests.benchmarks.report import row, table, verdict
from tests.browser.server import CHROMIUM, running_chromium, running_server
from tests.browser.tab import SCREEN, laptop_screen, open_tab, write_notebook
from tests.notebooks.running import run
from tests.paths import ROOT

# The slow contenders are far from the others, so a few moves place them.
MOVES = {
    ".ll-explorer": 41,
    ".contender-floor": 41,
    ".contender-interact": 3,
    ".contender-ipympl": 3,
}
PLAY_MILLISECONDS = 2000
SET_UP = f"""
import sys; sys.path.insert(0, {str(ROOT)!r})
from pathlib import Path
from tests.benchmarks.contenders import show_all, show_alone, show_animated_floor
from tests.benchmarks.kernel import keep_to_one_core
keep_to_one_core()
"""


def show(tab, function, path, index):
    source = f"{function}(Path({str(path)!r}), {index})"
    tab.page.evaluate("source => probe.cells()[1].model.sharedModel.setSource(source)", source)
    tab.run_cell(1)
    assert not (faults := tab.faults()), faults
    tab.wait_until_quiet()


def play(tab, kernel, function, path, index):
    show(tab, function, path, index)
    tab.page.locator(".widget-image").scroll_into_view_if_needed()
    before = sum(kernel.cpu_times()[:2])
    played = tab.finish("stopwatch.play(arg)", PLAY_MILLISECONDS)
    return played | {"kernel_seconds": (sum(kernel.cpu_times()[:2]) - before) / played["count"]}


def measure_animations(tab, kernel, figures):
    columns = "Frames a second", "Floor", "Kernel CPU a frame, ms", "Frames after pause"
    table("Animation", "Figure", *columns)
    rates, backlogs = {}, {}
    for name, path, index in figures:
        if clock_of(run(path).explorers[index]):
            own = play(tab, kernel, "show_alone", path, index)
            floor = play(tab, kernel, "show_animated_floor", path, index)
            rates[name], backlogs[name] = own["rate"], own["late"]
            cpu = f"{1e3 * own['kernel_seconds']:.0f}"
            row(name, f"{own['rate']:.1f}", f"{floor['rate']:.1f}", cpu, own["late"])
    verdict("Frames a second", rates, "{:.1f}", at_least=25)
    # As the button goes down, one frame is on its way and the kernel may be drawing another.
    verdict("Frames after pause", backlogs, "{}", at_most=2)


def measure_sliders(tab, figures):
    # All four contenders stay on screen, so that nothing scrolls between moves.
    tab.page.set_viewport_size(SCREEN | {"height": 2600})
    columns = "Explorer, ms", "Floor, ms", "`interact`, ms", "ipympl, ms", "Explorer / floor"
    table("Slider to picture", "Figure", *columns)
    ratios = {}
    for name, path, index in figures:
        show(tab, "show_all", path, index)
        for part in (".contender-interact img", ".contender-ipympl canvas"):
            tab.page.locator(part).first.wait_for()
        positions = nearby_positions(first_slider(run(path).explorers[index])[0])
        race = {
            "selectors": list(MOVES),
            "moves": list(MOVES.values()),
            "positions": positions + positions[-2:0:-1],
        }
        medians = [median(times) for times in tab.finish("stopwatch.race(arg)", race)]
        ratios[name] = medians[0] / medians[1]
        row(name, *(f"{time:.0f}" for time in medians), f"{ratios[name]:.2f}")
    verdict("Explorer against the floor", ratios, "{:.2f}×", at_most=1.5)


def main(notebooks):
    if not CHROMIUM:
        print("\nThe browser part is left out: it needs chromium on PATH.")
        return
    with (
        tempfile.TemporaryDirectory() as folder,
        running_server(Path(folder)) as server,
        running_chromium() as browser,
        laptop_screen(browser) as screen,
    ):
        screen.add_init_script(path=Path(__file__).with_name("stopwatch.js"))
        with open_tab(screen, server, write_notebook(server, SET_UP, "")) as tab:
            tab.run_cell(0)
            figures = named_explorers(notebooks)
            children = psutil.Process(server.pid).children()
            kernel = next(child for child in children if "ipykernel_launcher" in child.cmdline())
            measure_animations(tab, kernel, figures)
            measure_sliders(tab, figures)
            print(f"\nChromium {browser.version}, headless, without a GPU.")

"""Timing, and Markdown that is printed row by row as the results come in."""

import time

MEGABYTE = 1e6


def seconds(function, *arguments):
    started = time.perf_counter()
    function(*arguments)
    return time.perf_counter() - started


def row(*cells):
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def table(title, *columns):
    print(f"\n### {title}\n")
    row(*columns)
    row("---", *["---:"] * (len(columns) - 1))


def verdict(measure, results, shown, *, at_most=None, at_least=None):
    """One line on the worst of `results`, a dict from names to numbers, against its target."""
    if not results:
        return
    name = (min if at_most is None else max)(results, key=results.get)
    worst = results[name]
    if at_most is None:
        target, met = f"at least {shown.format(at_least)}", worst >= at_least
    else:
        target, met = f"at most {shown.format(at_most)}", worst <= at_most
    outcome = "met" if met else "**missed**"
    print(f"\n{measure}: {shown.format(worst)} at worst ({name}). Target {target}: {outcome}.")

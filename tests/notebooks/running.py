"""Runs a notebook's code in this process, to reach its formulas and explorers."""

import ast
import contextlib
import io
import json
from functools import cache
from types import SimpleNamespace

from lecture_lib.lesson import Explorer
from lecture_lib.notation.language import speaking
from tests.paths import NOTEBOOKS


def cells(path):
    found = json.loads(path.read_text(encoding="utf-8"))["cells"]
    return [cell | {"source": "".join(cell["source"])} for cell in found]


@cache
def run(path):
    """The notebook's variables as attributes, and `explorers`: those that end a cell."""
    names, explorers = {}, []
    with speaking("en"), contextlib.chdir(path.parent), contextlib.redirect_stdout(io.StringIO()):
        for cell in cells(path):
            if cell["cell_type"] != "code":
                continue
            tree = ast.parse(cell["source"])
            last = tree.body.pop() if tree.body and isinstance(tree.body[-1], ast.Expr) else None
            exec(compile(tree, f"{path.name}:{cell['id']}", "exec"), names)
            if last:
                shown = eval(compile(ast.Expression(last.value), cell["id"], "eval"), names)
                explorers += [shown] if isinstance(shown, Explorer) else []
    return SimpleNamespace(**names, explorers=explorers)


def lesson(number):
    """The English notebook with this number, run."""
    return run(next((NOTEBOOKS / "en").glob(f"{number:02}_*.ipynb")))

"""Where the tests find the course and the outside material."""

from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent
NOTEBOOKS = ROOT / "notebooks"
LESSONS = sorted(NOTEBOOKS.glob("??/[0-9][0-9]_*.ipynb"))


def short_name(notebook):
    return f"{notebook.parent.name}/{notebook.stem}"


def shared_file(name):
    path = ROOT.parent / "shared" / name
    if not path.exists():
        pytest.skip(f"../shared/{name} is not beside this checkout")
    return path

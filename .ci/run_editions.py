"""Runs the first notebook of each edition in a folder, with this Python and nothing else."""

import sys
from pathlib import Path

import nbclient
import nbformat

for language in ("en", "ru"):
    path = min(Path(sys.argv[1], language).glob("[0-9]*.ipynb"))
    notebook = nbformat.read(path, as_version=4)
    nbclient.NotebookClient(notebook, timeout=300).execute(cwd=str(path.parent))
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    if warnings := [output.text for output in outputs if output.get("name") == "stderr"]:
        sys.exit(f"{path} wrote to stderr:\n{''.join(warnings)}")
    widgets = sum("application/vnd.jupyter.widget-view+json" in o.get("data", {}) for o in outputs)
    if not widgets:
        sys.exit(f"{path} showed no live figure.")
    print(f"{language}/{path.name} ran, with {widgets} live figure(s).")

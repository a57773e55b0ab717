"""JupyterLab, opened on the index for this computer alone."""

import importlib.util
import os
from pathlib import Path

from lecture_lib.course.files import INDEX
from lecture_lib.notation.language import tr


def open_lab(folder: Path, *, port: int | None, browser: bool) -> None:
    """Serve `folder` until the user stops the server. Jupyter's own token stays on."""
    if importlib.util.find_spec("jupyterlab") is None:
        raise ValueError(tr("course_no_lab"))
    # Another installation's "python3" kernel (Anaconda's, say) would not have this package.
    os.environ["JUPYTER_PREFER_ENV_PATH"] = "1"
    from jupyterlab.labapp import LabApp

    options = [
        "--ServerApp.ip=127.0.0.1",
        f"--ServerApp.root_dir={folder.resolve()}",
        f"--LabApp.default_url=/lab/tree/{INDEX}",
        # No invitation to a news feed on top of the first page.
        "--LabApp.news_url=None",
    ]
    if port is not None:
        options.append(f"--port={port}")
    if not browser:
        options.append("--no-browser")
    if hasattr(os, "geteuid") and os.geteuid() == 0:
        options.append("--allow-root")
    print(tr("course_opening"), flush=True)
    LabApp.launch_instance(options)

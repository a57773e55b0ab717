from contextlib import ExitStack

import pytest

from tests.browser.server import CHROMIUM, running_chromium, running_server
from tests.browser.tab import laptop_screen, open_tab


@pytest.fixture(scope="session")
def server(tmp_path_factory):
    pytest.importorskip("jupyterlab")
    with running_server(tmp_path_factory.mktemp("lab")) as started:
        yield started


# Not for the session: Playwright holds the thread's event loop, which other tests need.
@pytest.fixture(scope="module")
def screen():
    if not CHROMIUM:
        pytest.skip("the browser tests need chromium on PATH")
    with running_chromium() as browser, laptop_screen(browser) as context:
        yield context


@pytest.fixture
def open_notebook(screen, server):
    with ExitStack() as tabs:
        yield lambda name, **options: tabs.enter_context(open_tab(screen, server, name, **options))

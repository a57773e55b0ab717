"""What `python run.py` and `lecture-lib start` put in front of a student."""

import psutil

from tests.browser.tab import Tab, laptop_screen, stop_kernels


def test_the_server_listens_on_loopback_only_and_wants_its_token(screen, server):
    sockets = psutil.Process(server.pid).net_connections()
    assert {s.laddr.ip for s in sockets if s.status == psutil.CONN_LISTEN} == {"127.0.0.1"}
    contents = f"{server.url}api/contents"
    with laptop_screen(screen.browser) as stranger:
        assert stranger.request.get(contents).status == 403
        listing = stranger.request.get(f"{contents}?token={server.token}").json()
    assert {"index.ipynb", "en", "ru"} <= {entry["name"] for entry in listing["content"]}


def test_it_opens_on_the_index_which_leads_to_both_editions(screen, server):
    tab = Tab(screen.new_page())
    tab.page.goto(f"{server.url}?token={server.token}")
    tab.wait_for("probe.panel()?.context?.path === 'index.ipynb'")
    for language in ("en", "ru"):
        tab.command("docmanager:open", path="index.ipynb")
        tab.page.locator(f".jp-RenderedMarkdown a[href*='/{language}/00_']:visible").first.click()
        tab.wait_for(f"probe.panel()?.context?.path.startsWith('{language}/00_')")
    assert tab.page.locator(".jp-Dialog, .jp-toast-message").all_text_contents() == []
    tab.page.close()
    stop_kernels(screen, server)

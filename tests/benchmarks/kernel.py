"""A real kernel on one core, driven cell by cell as JupyterLab drives it."""

import re
import tempfile
from contextlib import contextmanager
from pathlib import Path

import psutil
from jupyter_client.manager import KernelManager

from tests.notebooks.running import cells

TIMEOUT_S = 600


def keep_to_one_core(process=None):
    """Every thread of the process, where the system allows it (macOS does not)."""
    process = process or psutil.Process()
    if hasattr(process, "cpu_affinity"):
        core = process.cpu_affinity()[-1:]
        threads = [psutil.Process(t.id) for t in process.threads()] if psutil.LINUX else [process]
        for thread in threads:
            thread.cpu_affinity(core)


def code_cells(path):
    return [cell for cell in cells(path) if cell["cell_type"] == "code"]


class Kernel:
    def __init__(self, client, process):
        self.client, self.process = client, process

    def run(self, source, cell_id=None):
        """Returns what the cell printed."""
        metadata = {"cellId": cell_id} if cell_id else {}
        content = {"code": source, "silent": False, "allow_stdin": False}
        request = self.client.session.msg("execute_request", content, metadata=metadata)
        self.client.shell_channel.send(request)
        printed = ""
        while True:
            message = self.client.get_iopub_msg(timeout=TIMEOUT_S)
            content = message["content"]
            if message["parent_header"].get("msg_id") != request["msg_id"]:
                continue
            if message["msg_type"] == "error":
                raise RuntimeError("\n".join(content["traceback"]))
            if content.get("execution_state") == "idle":
                return printed
            printed += content.get("text", "")

    def run_all(self, path):
        for cell in code_cells(path):
            self.run(cell["source"], cell["id"])

    def memory(self):
        return self.process.memory_info().rss

    def peak_memory(self):
        if not psutil.LINUX:
            return getattr(self.process.memory_info(), "peak_wset", self.memory())
        status = Path(f"/proc/{self.process.pid}/status").read_text(encoding="utf-8")
        return 1024 * int(re.search(r"VmHWM:\s*(\d+)", status)[1])


@contextmanager
def running_kernel(folder):
    with tempfile.TemporaryDirectory() as sockets:
        local = {} if psutil.WINDOWS else {"transport": "ipc", "ip": f"{sockets}/kernel"}
        manager = KernelManager(**local)
        manager.start_kernel(cwd=str(folder), extra_arguments=["--HistoryManager.enabled=False"])
        process, client = psutil.Process(manager.provisioner.pid), manager.client()
        try:
            keep_to_one_core(process)
            client.start_channels()
            client.wait_for_ready(timeout=TIMEOUT_S)
            yield Kernel(client, process)
        finally:
            client.stop_channels()
            manager.shutdown_kernel(now=True)

"""Gives the package its dependencies from the sections of requirements.txt."""

import re
from pathlib import Path
from typing import Any

from hatchling.metadata.plugin.interface import MetadataHookInterface


class RequirementsHook(MetadataHookInterface):
    def update(self, metadata: dict[str, Any]) -> None:
        text = Path(self.root, "requirements.txt").read_text(encoding="utf-8")
        _, *parts = re.split(r"^# \[(\w+)\]$", text, flags=re.MULTILINE)
        sections = {
            name: re.findall(r"^\w.*$", body, flags=re.MULTILINE)
            for name, body in zip(parts[::2], parts[1::2], strict=True)
        }
        metadata["dependencies"] = sections.pop("package")
        metadata["optional-dependencies"] = sections

"""From a file's bytes to its lines of text, whatever program saved it."""

import re
from pathlib import Path

from lecture_lib.notation.byte_order import wide_encoding
from lecture_lib.notation.language import tr

# Under the 10 MiB at which Jupyter drops an upload without a word.
MAX_MEGABYTES = 5
MAX_BYTES = MAX_MEGABYTES * 1_000_000

_CODE_PAGES = ("cp1251", "cp866", "koi8_r", "mac_cyrillic", "cp1252", "mac_roman", "gbk")
# Digits are the same in every code page, so only a header's words can tell them apart.
_HEADER_WORDS = re.compile(r"частот|гц|\bом\b|фаз|град|угол|модул|°|Ω", re.IGNORECASE)
_WORKBOOK_MARKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x19]")
_INVISIBLE = re.compile("[\ufeff\u200b-\u200f\u2060\x1a]")
_FULL_WIDTH = {code + 0xFEE0: code for code in range(ord("!"), ord("~") + 1)}


def read_bytes(path: Path) -> bytes:
    """The file's bytes; of one that is too large, just enough to tell so."""
    if path.is_dir():
        raise ValueError(tr("sweep_is_folder", name=path))
    try:
        with path.open("rb") as file:
            return file.read(MAX_BYTES + 1)
    except FileNotFoundError:
        raise ValueError(tr("sweep_missing", name=path, folder=Path.cwd())) from None


def text_lines(data: bytes) -> list[str]:
    if len(data) > MAX_BYTES:
        raise ValueError(tr("sweep_too_large", limit=MAX_MEGABYTES))
    if data.startswith(_WORKBOOK_MARKS):
        raise ValueError(tr("sweep_workbook"))
    text = _INVISIBLE.sub("", _decode(data)).translate(_FULL_WIDTH).rstrip("\x00")
    if _CONTROL.search(text) or (data and not data.strip(b"\x00")):
        raise ValueError(tr("sweep_binary"))
    if not text.strip():
        raise ValueError(tr("sweep_empty"))
    return re.split(r"\r*\n|\r", text)


def _decode(data: bytes) -> str:
    if marked := wide_encoding(data):
        return data.decode(marked, errors="replace")
    for encoding in ("utf-16-le", "utf-16-be"):
        if "\n".encode(encoding) in data and ("0".encode(encoding) in data):
            text = data.decode(encoding, errors="replace")
            if sum(map(str.isascii, text)) > len(text) / 2:
                return text
    try:
        return data.decode("utf-8")
    except UnicodeDecodeError:
        readings = (data.decode(page, errors="replace") for page in _CODE_PAGES)
        return max(readings, key=lambda text: len(_HEADER_WORDS.findall(text[:20_000])))

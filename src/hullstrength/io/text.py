"""Opening users' files, and the one place that turns their bytes into text."""

import codecs
import re
from collections.abc import Iterator
from contextlib import contextmanager
from io import BufferedReader
from pathlib import Path

from hullstrength.errors import InputError
from hullstrength.findings import Finding, note

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"), (codecs.BOM_UTF32_BE, "utf-32"), (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16"), (codecs.BOM_UTF16_BE, "utf-16"),
)  # fmt: skip
_SIGNATURES = {
    b"PK\x03\x04": "a zip archive or a workbook",
    b"\xd0\xcf\x11\xe0": "an old or password-protected Office file (save it as plain XLSX or CSV)",
    b"%PDF-": "a PDF file",
    b"\x89PNG": "a picture",
    b"\x1f\x8b": "a gzip archive",
    b"\xfd7zXZ": "an xz archive",
}
_CODE_PAGES = {
    "cp1252": "Windows-1252 (Western European)", "cp1251": "Windows-1251 (Cyrillic)",
    "cp932": "Shift JIS (Japanese)", "cp949": "Windows-949 (Korean)", "gbk": "GBK (Chinese)",
    "cp850": "DOS code page 850 (Western European)",
}  # fmt: skip
# The bytes of each script's everyday characters, which tell the double-byte code pages apart.
_EVERYDAY = {
    "cp949": rb"[\xa1-\xa3\xa7\xb0-\xc8][\xa1-\xfe]",
    "gbk": rb"[\xa1-\xa3\xb0-\xd7][\xa1-\xfe]",
    "cp932": rb"[\x81-\x84\x87-\x98][\x40-\xfc]",
    "cp1251": rb"[\xc0-\xff\xa8\xb8]{2,}",
}
_SAMPLE = 65_536


def read_text(path: Path, max_bytes: int) -> tuple[str, tuple[Finding, ...]]:
    """A file's text, with every line end as a line feed, and a note if its encoding was guessed."""
    return decode(read_bytes(path, max_bytes), path)


@contextmanager
def opened(path: Path) -> Iterator[BufferedReader]:
    """The file, open for reading bytes. Whatever the system refuses becomes an InputError."""
    try:
        if path.is_dir():
            raise InputError("this is a folder, not a file", path)
        with path.open("rb") as stream:
            yield stream
    except FileNotFoundError:
        raise InputError("no such file", path) from None
    except OSError as error:
        raise InputError(f"cannot read this file: {error.strerror or error}", path) from None


def read_bytes(path: Path, max_bytes: int) -> bytes:
    with opened(path) as stream:
        if path.stat().st_size > max_bytes:
            raise too_large(path, max_bytes)
        blocks, size = [], 0
        while block := stream.read(1 << 20):  # a pipe states no size
            blocks.append(block)
            size += len(block)
            if size > max_bytes:
                raise too_large(path, max_bytes)
    return b"".join(blocks)


def too_large(path: Path, max_bytes: int, what: str = "the file") -> InputError:
    limit = f"{max_bytes / 1e6:,.4g} MB" if max_bytes >= 1e6 else f"{max_bytes:,} bytes"
    return InputError(f"{what} is larger than the limit of {limit}", path)


def decode(data: bytes, path: Path) -> tuple[str, tuple[Finding, ...]]:
    for signature, kind in _SIGNATURES.items():
        if data.startswith(signature):
            raise InputError(f"this is {kind}, not a text file", path)
    marked = marked_encoding(data)
    if marked is None and re.search(rb"[\x00-\x06]", data[:_SAMPLE]):
        raise InputError("this is a binary file, not a text file", path)
    findings: tuple[Finding, ...] = ()
    try:
        text = data.decode(marked or "utf-8")
    except UnicodeDecodeError as error:
        if marked:
            line = data[: error.start].decode(marked, "replace").count("\n") + 1
            raise InputError(f"the file begins as {marked.upper()} but is damaged here", path, line) from None
        text, page = _decode_legacy(data)
        said = f"{path.name} is not UTF-8, and was read as {_CODE_PAGES[page]}."
        findings = (note("encoding-guessed", f"{said} If names look wrong, save it as UTF-8."),)
    text = text.lstrip("\ufeff").rstrip("\x1a\x00")  # DOS programs end a file with these
    if "\x00" in text:
        raise InputError("this is a binary file, not a text file", path)
    if not text or text.isspace():
        raise InputError("the file is empty", path)
    return text.replace("\r\n", "\n").replace("\r", "\n"), findings


def marked_encoding(data: bytes) -> str | None:
    """The encoding that a byte-order mark states, or that the zero bytes of UTF-16 show."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    even, odd = data[0:_SAMPLE:2].count(0), data[1:_SAMPLE:2].count(0)
    if max(even, odd) > max(min(len(data), _SAMPLE) / 8, 10 * min(even, odd)):
        return "utf-16-le" if odd > even else "utf-16-be"
    return None


def _decode_legacy(data: bytes) -> tuple[str, str]:
    first = re.search(rb"[\x80-\xff]", data)
    sample = data[first.start() if first else 0 :][:_SAMPLE]
    pages = []
    if re.search(rb"[\x80-\xff]{3}|(?:[\x81-\x98][\x40-\xfc]){2}", sample):
        high = len(re.findall(rb"[\x80-\xff]", sample))
        for page, everyday in _EVERYDAY.items():
            if len(re.findall(rb"[\x80-\xff]", re.sub(everyday, b"", sample))) <= 0.2 * high:
                pages.append(page)
    for page in [*pages, "cp1252"]:
        try:
            return data.decode(page), page
        except UnicodeDecodeError:
            continue
    return data.decode("cp850"), "cp850"

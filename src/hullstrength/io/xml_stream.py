"""Reading XML piece by piece, plain or from an archive, within limits."""

import lzma
import zipfile
import zlib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO, NoReturn
from xml.parsers import expat

from hullstrength.errors import InputError
from hullstrength.io.text import too_large

MAX_DEPTH = 100
MAX_TAG_BYTES = 5_000_000
# Real models and workbooks shrink 10 to 50 times.
MAX_EXPANSION = 300
_SMALL_BYTES = 10_000_000
_BLOCK = 1 << 18


@contextmanager
def unpacking(path: Path) -> Iterator[None]:
    """Turns the many errors of a damaged archive into one."""
    try:
        yield
    except (
        zipfile.BadZipFile, zlib.error, lzma.LZMAError, EOFError, OSError, NotImplementedError, RuntimeError,
        UnicodeDecodeError, MemoryError,
    ) as error:  # fmt: skip
        raise InputError(f"cannot unpack this file: it is damaged or locked ({error})", path) from None


def check_unpacked_size(size: int, packed_size: int, max_bytes: int, path: Path) -> None:
    if size > max_bytes:
        raise too_large(path, max_bytes, "unpacked, the file")
    if size > max(_SMALL_BYTES, MAX_EXPANSION * packed_size):
        raise InputError(f"the file unpacks to over {MAX_EXPANSION} times its size, which is the limit", path)


def blocks(stream: IO[bytes]) -> Iterator[bytes]:
    while block := stream.read(_BLOCK):
        yield block


def member_blocks(archive: zipfile.ZipFile, name: str, max_bytes: int, path: Path) -> Iterator[bytes]:
    """A zip member, which `zipfile` never reads beyond its stated size."""
    member = archive.getinfo(name)
    if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        # The other methods are unpacked without a bound on memory.
        raise InputError("this zip file uses an unusual compression method: unpack it first", path)
    check_unpacked_size(member.file_size, member.compress_size, max_bytes, path)
    with unpacking(path), archive.open(member) as stream:
        yield from blocks(stream)


def new_parser(path: Path, encoding: str | None = None) -> expat.XMLParserType:
    """A parser that refuses a document type, the only place where entities can be declared."""
    parser = expat.ParserCreate(encoding)
    parser.buffer_text = True

    def refuse(*_: object) -> NoReturn:
        cause = "XML with a DOCTYPE or entities is refused, as they can expand without limit"
        raise InputError(cause, path, parser.CurrentLineNumber)

    parser.StartDoctypeDeclHandler = refuse
    return parser


def too_deep(path: Path, line: int | None = None) -> InputError:
    return InputError(f"the XML is nested deeper than the limit of {MAX_DEPTH} levels", path, line)


def feed(parser: expat.XMLParserType, pieces: Iterable[bytes], path: Path) -> Iterator[None]:
    """Parse, pausing after each piece so that the caller can take what its handlers collected."""
    size = 0
    try:
        for piece in pieces:
            parser.Parse(piece, False)
            size += len(piece)
            if size - parser.CurrentByteIndex > MAX_TAG_BYTES:
                raise too_large(path, MAX_TAG_BYTES, "one XML tag")
            yield
        parser.Parse(b"", True)
    except expat.ExpatError as error:
        cause = f"the XML is damaged or cut short: {expat.ErrorString(error.code)}"
        raise InputError(cause, path, error.lineno) from None
    except (LookupError, ValueError) as error:
        if isinstance(error, InputError):
            raise
        raise InputError(f"the XML cannot be read: {str(error)[:100]}", path) from None
    yield


def local_name(tag: str) -> str:
    return tag.rpartition(":")[2]

"""The bytes of a file or of standard input, decompressed and within the size limit."""

import gzip
import io
import os
import sys
import zlib
from collections.abc import Iterator
from contextlib import contextmanager

from hedonic_logic.formats import limits
from hedonic_logic.formats.atomic import PathLike
from hedonic_logic.model.errors import InputError

_CHUNK = 2**22


def source_name(source: PathLike) -> str:
    return "standard input" if source == "-" else os.fspath(source)


@contextmanager
def faults_in(source: PathLike) -> Iterator[None]:
    """Put the file's name in front of any InputError."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{source_name(source)}: {error}") from None


def read_bytes(source: PathLike) -> bytes:
    """Everything in a file, or on standard input for "-". Gzip is known by its content."""
    try:
        with faults_in(source):
            data = _raw(source)
            return _gunzip(data) if data.startswith(b"\x1f\x8b") else data
    except OSError as error:
        cause = "it is a folder" if os.path.isdir(source) else (error.strerror or str(error))
        raise InputError(f"cannot read {source_name(source)}: {cause}") from None


def require_size(size: int, stage: str = "") -> None:
    if size > limits.MAX_BYTES:
        raise InputError(f"larger than {limits.MAX_BYTES / 2**20:g} MiB{stage}, which is the limit")


def _raw(source: PathLike) -> bytes:
    if source != "-":
        if "\0" in os.fspath(source):
            raise InputError("a file's name cannot hold a null character")
        with open(source, "rb") as file:
            require_size(os.fstat(file.fileno()).st_size)
            return _drain(file)
    if sys.stdin is None:
        raise InputError("it is closed")
    stream = getattr(sys.stdin, "buffer", None)  # a notebook's stands in without one
    return sys.stdin.read().encode() if stream is None else _drain(stream)


def _gunzip(data: bytes) -> bytes:
    try:
        with gzip.GzipFile(fileobj=io.BytesIO(data)) as file:
            return _drain(file, " when decompressed")
    except (OSError, EOFError, zlib.error) as error:
        raise InputError(f"the gzip data is damaged or cut short ({error})") from None


def _drain(stream: io.BufferedIOBase, stage: str = "") -> bytes:
    chunks, size = [], 0
    while chunk := stream.read(_CHUNK):
        size += len(chunk)
        require_size(size, stage)
        chunks.append(chunk)
    return b"".join(chunks)

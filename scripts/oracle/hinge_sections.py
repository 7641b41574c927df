"""The fibre section of a hinge, in balance with its tendons."""

import numpy as np
from domain import material, new_tag, ops
from inputs import Json, si

Fiber = tuple[Json, float, float]  # The material, the height above mid-depth and the area.


def plain_fibers(materials: Json, section: Json) -> list[Fiber]:
    """The concrete layers and the bonded bars."""
    width, depth, count = si(section["width"]), si(section["depth"]), section["layers"]
    cover = si(section["core"]["cover"]) if "core" in section else 0.0
    fibers = []
    for layer in range(count):
        top, bottom = depth / 2 - layer * depth / count, depth / 2 - (layer + 1) * depth / count
        inside = min(top, depth / 2 - cover) - max(bottom, cover - depth / 2)
        core = (width - 2 * cover) * max(inside, 0.0) if "core" in section else 0.0
        fibers.append((materials[section["concrete"]], (top + bottom) / 2, width * depth / count - core))
        if core > 1e-12:
            fibers.append((materials[section["core"]["concrete"]], (top + bottom) / 2, core))
    bars = [bar for bar in section.get("bars", []) if "unbonded_length" not in bar]
    return fibers + [(materials[bar["material"]], depth / 2 - si(bar["depth"]), si(bar["area"])) for bar in bars]


def first_loading_stress(keys: Json, strain: float) -> float:
    if keys["law"] != "kent_park":
        return si(keys["E"]) * strain
    ratio: float = max(-strain, 0.0) / keys["eps0"]
    return -si(keys["fc"]) * (2 * ratio - ratio * ratio)


def prestressed_state(section: Json, fibers: list[Fiber]) -> np.ndarray:
    """The axial strain and the curvature at which concrete and bars balance the tendons."""
    stressed = [tendon for tendon in section.get("tendons", []) if si(tendon["stress"])]
    pull = [(si(t["area"]) * si(t["stress"]), si(section["depth"]) / 2 - si(t["depth"])) for t in stressed]

    def residual(x: np.ndarray) -> np.ndarray:
        forces = pull + [(area * first_loading_stress(keys, x[0] - y * x[1]), y) for keys, y, area in fibers]
        return np.array([sum(force for force, _ in forces), sum(force * y for force, y in forces)])

    x = np.array([-1e-5 if pull else 0.0, 0.0])
    for _ in range(12 if pull else 0):
        now = residual(x)
        x = x - np.linalg.solve(np.array([(residual(x + h) - now) / 1e-9 for h in np.eye(2) * 1e-9]).T, now)
    return x


def hinge_sections(materials: Json, section: Json, hinge_length: float) -> tuple[int, int]:
    """The tags of the fibre section, and of an elastic one with its initial stiffness."""
    plain = plain_fibers(materials, section)
    strain, curvature = prestressed_state(section, plain)
    fibers = [(y, area, *material(keys, prestrain=strain - y * curvature)) for keys, y, area in plain]
    # A debonded bar is a tendon without prestress, whose bond factor is the hinge's length over its unbonded length.
    loose = [bar for bar in section.get("bars", []) if "unbonded_length" in bar]
    debonded = [{**bar, "stress": "0 MPa", "bond": hinge_length / si(bar["unbonded_length"])} for bar in loose]
    for tendon in section.get("tendons", []) + debonded:
        keys, y = materials[tendon["material"]], si(section["depth"]) / 2 - si(tendon["depth"])
        fibers.append((y, si(tendon["area"]), *material(keys, tendon["bond"], si(tendon["stress"]) / si(keys["E"]))))
    ea, es, ei = (sum(modulus * area * y**power for y, area, _, modulus in fibers) for power in range(3))
    # Two elastic fibres reproduce any EA, ES and EI, so the initial flexibility cancels exactly.
    centre, radius = es / ea, np.sqrt(ei / ea - (es / ea) ** 2)
    unit, nonlinear, elastic = new_tag(), new_tag(), new_tag()
    ops.uniaxialMaterial("Elastic", unit, 3e10)
    pair = [(float(centre + side * radius), ea / 6e10, unit, 3e10) for side in (-1, 1)]
    for tag, group in ((nonlinear, fibers), (elastic, pair)):
        ops.section("Fiber", tag, "-noCentroid")
        for y, area, law, _ in group:
            ops.fiber(y, 0.0, area, law)
    return nonlinear, elastic

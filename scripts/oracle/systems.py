"""The frames of tests/data/systems: those with bases, braces, leaning columns and unbonded tendons added."""

import math
from itertools import pairwise

import fiber_frames
from analysis import Solver, apply_gravity, first_period, shake
from domain import BEAM, COLUMN, device, material, new_tag, node, ops, spring
from inputs import G, Json, Motion, si, tributary_shares

Axis = tuple[float, float]


def link(first: int, second: int, law: int, axis: Axis = (1.0, 0.0), direction: int = 1) -> None:
    orientation = (*axis, 0.0, -axis[1], axis[0], 0.0)
    ops.element("zeroLength", new_tag(), first, second, "-mat", law, "-dir", direction, "-orient", *orientation)


def supports(model: Json, joints: list[int]) -> None:
    """Frees the bases that are not fixed, and adds the weight and the beams at their level."""
    frame = model["frame"]
    base = frame.get("base", {})
    base = {"rotation": "free"} if base == "pinned" else base
    for joint, share in zip(joints, tributary_shares(frame), strict=True):
        ground, weight = node(*ops.nodeCoord(joint)), si(base.get("weight", "0 N")) * share
        ops.fix(ground, 1, 1, 1)
        ops.mass(joint, weight / G, weight / G, 0.0)
        if weight:
            ops.load(joint, 0.0, -weight, 0.0)
        for direction, key in enumerate(("horizontal", "vertical", "rotation"), 1):
            if key in base:
                ops.remove("sp", joint, direction)
                if base[key] != "free":
                    link(ground, joint, spring(model, base[key]), direction=direction)
    if "foundation_beam" in frame:
        for pair, span in zip(pairwise(joints), frame["spans"], strict=True):
            fiber_frames.member(model, pair, frame["foundation_beam"], si(span), BEAM, hinged=False)


def leaning_column(stories: list[Json], floors: list[list[int]]) -> None:
    """Pin-ended and nearly rigid, tied to the right-hand joints."""
    below = node(-10, 0)
    ops.fix(below, 1, 1, 1)
    for story, floor in zip(stories, floors[1:], strict=True):
        above, weight = node(-10, ops.nodeCoord(floor[-1], 2)), si(story.get("leaning_weight", "0 N"))
        ops.fix(above, 0, 0, 1)
        ops.equalDOF(floor[-1], above, 1)
        ops.mass(above, weight / G, 0.0, 0.0)
        ops.element("elasticBeamColumn", new_tag(), below, above, 1.0, 1e12, 1e-18, COLUMN)
        ops.load(above, 0.0, -weight, 0.0)
        below = above


def build(model: Json, hinged: bool) -> list[list[int]]:
    floors, stories = fiber_frames.build(model, hinged), model["frame"]["stories"]
    supports(model, floors[0])
    if any("leaning_weight" in story for story in stories):
        leaning_column(stories, floors)
    for story, (below, above) in zip(stories, pairwise(floors), strict=True):
        for brace in story.get("braces", []):
            keys, left, diagonal = model["devices"][brace["device"]], brace["bay"] - 1, brace["layout"] == "diagonal"
            first, second = below[left], above[left + diagonal]
            x, y = (ops.nodeCoord(second, k) - ops.nodeCoord(first, k) for k in (1, 2)) if diagonal else (1.0, 0.0)
            if hinged or keys["law"] != "viscous":
                link(first, second, device(keys), (x / math.hypot(x, y), y / math.hypot(x, y)))
    return floors


def unbonded_tendons(model: Json, floors: list[list[int]]) -> list[tuple[int, int, Axis, Json]]:
    """The two anchors, the direction and the keys of each."""
    frame, found = model["frame"], []
    for story, floor in zip(frame["stories"], floors[1:], strict=True):
        for tendon in story.get("tendons", []):
            rise = si(model["sections"][story["beam"]["section"]]["depth"]) / 2 - si(tendon["depth"])
            anchors = [floor[0], floor[-1]]
            for end, joint in enumerate(anchors if abs(rise) > 1e-9 else []):
                anchors[end] = node(ops.nodeCoord(joint, 1), ops.nodeCoord(joint, 2) + rise)
                ops.rigidLink("beam", joint, anchors[end])
            found.append((anchors[0], anchors[1], (1.0, 0.0), tendon))
    for tendon in frame.get("column_tendons", []):
        lines = zip(floors[0], floors[tendon["stories"]], strict=True)
        found += [(foot, head, (0.0, 1.0), tendon) for foot, head in lines]
    return found


def step(dt: float) -> bool:
    if ops.analyze(1, dt) == 0:
        return True
    ops.algorithm("KrylovNewton")
    failed = ops.analyze(1, dt)
    ops.algorithm("Newton")
    return not failed


def response(model: Json, motion: Motion) -> Json:
    build(model, hinged=False)
    period = first_period("-fullGenLapack")
    floors = build(model, hinged=True)
    tendons = unbonded_tendons(model, floors)
    # While gravity is applied the tendons are constant forces; then trusses with those forces take their place.
    ops.pattern("Plain", 3, 1)
    for first, second, axis, tendon in tendons:
        for anchor, sign in ((first, 1), (second, -1)):
            ops.load(anchor, *(sign * si(tendon["area"]) * si(tendon["stress"]) * part for part in axis), 0.0)
    apply_gravity(Solver("UmfPack", 1e-10), 10)
    ops.remove("loadPattern", 3)
    for first, second, _, tendon in tendons:
        keys = model["materials"][tendon["material"]]
        law, _modulus = material(keys, prestrain=si(tendon["stress"]) / si(keys["E"]))
        ops.element("Truss", new_tag(), first, second, si(tendon["area"]), law)
    damping = model["analysis"]["damping"]
    damped_period = si(damping["periods"][0]) if "periods" in damping else period
    ops.rayleigh(0.0, 0.0, damping["ratio"] * damped_period / math.pi, 0.0)
    return {"period_s": period, "stories": shake(model, floors, motion, Solver("UmfPack", 1e-9), step)}

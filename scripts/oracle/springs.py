"""The frames of tests/data/springs: damped elastic members between undamped rotational springs.

Hinges are stiff elastic-plastic springs, joint zones are stiff arms, and a panel is a spring between a joint's column
arms and its beam arms.
"""

import math
from itertools import accumulate, pairwise

import numpy as np
from analysis import Solver, apply_gravity, first_period, shake
from domain import BEAM, COLUMN, new_tag, node, ops, spring, start
from inputs import G, Json, Motion, si, tributary_shares

# Over the member's own stiffness. Stiffer hinges keep Newton's iteration from converging.
ARM, HINGE = 2000, 200
ALGORITHMS = (
    (["Newton"], 10),
    (["NewtonLineSearch", "-type", "Bisection"], 50),
    (["ModifiedNewton", "-initial"], 50_000),
)


def twin(joint: int, law: int) -> int:
    """A node that moves with `joint`, and turns against it through `law`."""
    other = node(*ops.nodeCoord(joint))
    if ops.nodeCoord(joint, 2) == 0:
        ops.fix(other, 1, 1, 0)
    else:
        ops.equalDOF(joint, other, 1, 2)
    ops.element("zeroLength", new_tag(), joint, other, "-mat", law, "-dir", 3)
    return other


def member(model: Json, joints: tuple[int, int], keys: Json, arms: tuple[float, float], transform: int) -> int:
    """Gives the element between the hinges."""
    section, modulus = model["sections"][keys["section"]], si(keys["E"])
    area, inertia = si(section["width"]) * si(section["depth"]), si(section["width"]) * si(section["depth"]) ** 3 / 12
    places = np.array([ops.nodeCoord(joint) for joint in joints])
    length, ends = np.linalg.norm(places[1] - places[0]), []
    for joint, place, other, arm in zip(joints, places, places[::-1], arms, strict=True):
        end = joint
        if arm:
            end = node(*(place + (other - place) * arm / length))
            ops.element("elasticBeamColumn", new_tag(), joint, end, area, ARM * modulus, inertia, transform)
        if "hinges" in keys:
            law, strength = new_tag(), si(keys["hinges"]["both"]["yield_moment"])
            ops.uniaxialMaterial("Steel01", law, strength, HINGE * 6 * modulus * inertia / length, 0.0)
            end = twin(end, law)
        ends.append(end)
    element = new_tag()
    ops.element("elasticBeamColumn", element, *ends, area, modulus, inertia, transform)
    return element


def build(model: Json, p_delta: bool) -> tuple[list[list[int]], list[int]]:
    """Builds the frame with its weight on the joints, and gives the joints by floor and the damped elements."""
    frame, damped = model["frame"], []
    start(p_delta)
    xs = list(accumulate(map(si, frame["spans"]), initial=0.0))
    floors, y, arm_below = [[node(x, 0) for x in xs]], 0.0, 0.0
    for joint in floors[0]:
        ops.fix(joint, 1, 1, 1)
    for story in frame["stories"]:
        y += si(story["height"])
        floors.append([node(x, y) for x in xs])
        depths = (si(model["sections"][story[kind]["section"]]["depth"]) for kind in ("beam", "column"))
        column_arm, beam_arm = (frame["rigid_zones"] * depth / 2 for depth in depths)
        panels, beam_ends = story.get("panels", "rigid"), []
        panels = panels if isinstance(panels, list) else [panels] * len(xs)
        for below, joint, share, panel in zip(floors[-2], floors[-1], tributary_shares(frame), panels, strict=True):
            weight = share * si(story["weight"])
            ops.mass(joint, weight / G, weight / G, 0.0)
            ops.load(joint, 0.0, -weight, 0.0)
            damped.append(member(model, (below, joint), story["column"], (arm_below, column_arm), COLUMN))
            beam_ends.append(joint if panel in (None, "rigid") else twin(joint, spring(model, panel)))
        damped += [member(model, pair, story["beam"], (beam_arm, beam_arm), BEAM) for pair in pairwise(beam_ends)]
        arm_below = column_arm
    return floors, damped


def step(dt: float) -> bool:
    for algorithm, iterations in ALGORITHMS:
        ops.algorithm(*algorithm)
        ops.test("NormUnbalance", 1.0, iterations)
        if ops.analyze(1, dt) == 0:
            return True
    return False


def response(model: Json, motion: Motion) -> Json:
    build(model, p_delta=False)
    ops.constraints("Transformation")
    period = first_period("-fullGenLapack")
    floors, damped = build(model, model["analysis"]["p_delta"])
    solver, damping = Solver("BandGeneral", 1e-9, "Plain"), model["analysis"]["damping"]
    apply_gravity(solver, 1)
    factor = damping["ratio"] * si(damping["periods"][0]) / math.pi
    ops.region(1, "-eleOnly", *damped, "-rayleigh", 0.0, 0.0, factor, 0.0)
    return {"period_s": period, "stories": shake(model, floors, motion, solver, step)}

"""The frames of tests/data/frames: force-based members with fibre hinges, on fixed bases."""

import itertools
import math

from analysis import Solver, apply_gravity, first_period, shake
from domain import BEAM, COLUMN, new_tag, ops, start
from hinge_sections import hinge_sections
from inputs import G, Json, Motion, si, tributary_shares


def member(model: Json, joints: tuple[int, int], keys: Json, length: float, transform: int, hinged: bool) -> int:
    (first, second), section, modulus = joints, model["sections"][keys["section"]], si(keys["E"])
    width, depth = si(section["width"]), si(section["depth"])
    area, inertia = width * depth, width * depth**3 / 12 * keys.get("stiffness_factor", 1)
    ends = zip((0.0, 1.0), ("bottom", "top") if transform == COLUMN else ("left", "right"), strict=True)
    hinges = [(x, keys["hinges"][end]) for x, end in ends if hinged and end in keys.get("hinges", {})]
    axial = area
    if any(hinge["axial"] == "free" for _, hinge in hinges):
        # The hinged element slides along its axis; a truss beside it carries the axial force.
        slider, law = new_tag(), new_tag()
        ops.node(slider, *ops.nodeCoord(second))
        ops.equalDOF(second, slider, 2, 3)
        ops.uniaxialMaterial("Elastic", law, modulus)
        ops.element("Truss", new_tag(), first, second, area, law, "-doRayleigh", 1)
        second, axial = slider, area * 1e-5
    body, rule, element = new_tag(), new_tag(), new_tag()
    ops.section("Elastic", body, modulus, axial, inertia, modulus / 2.4, area / 1.2 / axial)
    points = [(body, 0.5 + side * 0.5 / math.sqrt(3), 0.5) for side in (-1, 1)]
    for x, hinge in hinges:
        own, hinge_length = model["sections"][hinge.get("section", keys["section"])], hinge["length_ratio"] * depth
        nonlinear, elastic = hinge_sections(model["materials"], own, hinge_length)
        points += [(nonlinear, x, hinge_length / length), (elastic, x, -hinge_length / length)]
    tags, places, weights = zip(*points, strict=True)
    ops.beamIntegration("UserDefined", rule, len(points), *tags, *places, *weights)
    ops.element("forceBeamColumn", element, first, second, transform, rule, "-iter", 50, 1e-10)
    return element


def build(model: Json, hinged: bool) -> list[list[int]]:
    """Builds the frame under its weight, and gives the joints by floor."""
    frame = model["frame"]
    start(hinged and model["analysis"]["p_delta"])
    spans = [si(span) for span in frame["spans"]]
    xs = list(itertools.accumulate(spans, initial=0.0))
    floors, y = [[line + 1 for line in range(len(xs))]], 0.0
    for joint, x in zip(floors[0], xs, strict=True):
        ops.node(joint, x, 0.0)
        ops.fix(joint, 1, 1, 1)
    for story in frame["stories"]:
        height, weight = si(story["height"]), si(story["weight"])
        y += height
        floors.append([joint + len(xs) for joint in floors[-1]])
        for below, joint, x, share in zip(floors[-2], floors[-1], xs, tributary_shares(frame), strict=True):
            ops.node(joint, x, y)
            ops.mass(joint, weight * share / G, weight * share / G, 0.0)
            member(model, (below, joint), story["column"], height, COLUMN, hinged)
            if frame["gravity"] == "joints":
                ops.load(joint, 0.0, -weight * share, 0.0)
        for pair, span in zip(itertools.pairwise(floors[-1]), spans, strict=True):
            beam = member(model, pair, story["beam"], span, BEAM, hinged)
            if frame["gravity"] == "beams":
                ops.eleLoad("-ele", beam, "-type", "-beamUniform", -weight / sum(spans))
    return floors


def response(model: Json, motion: Motion) -> Json:
    build(model, hinged=False)
    period = first_period()
    floors, solver, shears = build(model, hinged=True), Solver("BandGeneral", 1e-10), []
    apply_gravity(solver, 10)
    ops.rayleigh(0.0, 0.0, model["analysis"]["damping"]["ratio"] * period / math.pi, 0.0)

    def step(dt: float) -> bool:
        failed = ops.analyze(1, dt)
        ops.reactions()
        shears.append(abs(sum(ops.nodeReaction(joint, 1) for joint in floors[0])))
        return not failed

    stories = shake(model, floors, motion, solver, step)
    return {"period_s": period, "base_shear_peak_N": max(shears), "stories": stories}

#!/usr/bin/env python3
"""A pcframe model and its earthquake in OpenSees. Prints the period, base shear and story drifts as JSON.

Needs `pip install openseespy`, or `pip install xara` for --engine xara. Units are N, m, kg and s.
"""

import argparse
import importlib
import itertools
import json
import math
import sys
import time
from collections import defaultdict
from collections.abc import Sequence
from typing import Any, NamedTuple


class Fiber(NamedTuple):
    material: str
    y: float  # above the centroid
    area: float
    strain: float = 0.0  # where concrete and bars balance the tendons
    bond: float = 1.0  # its change of strain over that of the section


class Hinge(NamedTuple):
    length: float
    section: str = ""  # of fibres; without one, the hinge is rigid until it yields
    free: bool = False  # whether the fibres carry no axial force and lengthen freely
    yield_moments: tuple[float, float] = (0.0, 0.0)
    hardening: float = 0.0
    law: tuple[Any, ...] = ()  # of moment against curvature, in place of the two above


class Joint(NamedTuple):
    x: float
    y: float
    mass: tuple[float, float] = (0.0, 0.0)
    load: tuple[float, float, float] = (0.0, 0.0, 0.0)
    held: tuple[int, int, int] = (0, 0, 0)  # by the ground


class Member(NamedTuple):
    name: str
    joints: tuple[int, int]
    EA: float
    EI: float
    GA: float = 0.0  # zero for no shear deformation
    hinges: tuple[Hinge | None, Hinge | None] = (None, None)
    rigid: tuple[float, float] = (0.0, 0.0)
    load: float = 0.0  # downward, a unit length
    # The lengthening and the two end rotations by which draped tendons, stressed in their order, deform it.
    stressing: tuple[float, float, float] = (0.0, 0.0, 0.0)


class Link(NamedTuple):
    name: str
    joints: tuple[int, int]  # 0 is the ground
    direction: int  # 1 horizontal, 2 vertical, 3 rotation; 0 along the line between the joints
    law: tuple[Any, ...]  # of force against deformation


class Tendon(NamedTuple):
    name: str
    joints: tuple[int, int]
    direction: int
    material: str
    area: float
    stress: float  # under the permanent loads
    strain: float  # at that stress
    length: float
    rise: float = 0.0  # of its anchors above the joints
    ducts: Sequence[int] = ()  # the columns that it runs through, by their place in MEMBERS


class Motion(NamedTuple):
    name: str
    direction: int  # 1 horizontal, 2 vertical
    dt: float
    scale: float
    samples: str  # accelerations


# ---------------------------------------------------------------- The model; the record is at the end of the file.

NAME: str = ""
VERSION: str = ""
PCFRAME: dict[str, Any] = {}  # from --nearest: what it replaced, and pcframe's drifts with and without that
MATERIALS: dict[str, tuple[Any, ...]] = {}
SECTIONS: dict[str, list[Fiber]] = {}
JOINTS: dict[int, Joint] = {}
FLOORS: list[list[int]] = []  # the feet of the first story, then the joints on top of each story's columns
MEMBERS: list[Member] = []
LINKS: list[Link] = []
TENDONS: list[Tendon] = []
LEANING: list[tuple[list[int], list[int], float]] = []  # the joints that a story of it follows, and its load
DIVIDED: list[list[int]] = []  # the pieces, by their place in MEMBERS, of each member that has several and a hinge
RIGID_FLOORS: bool = False
P_DELTA: bool = False
RAYLEIGH: tuple[float, float] = (0.0, 0.0)  # on mass and on initial stiffness
ELASTIC_PARTS: bool = False  # whether the hinges draw none of the latter
INTEGRATOR: tuple[Any, ...] = ()
DT: float = 0.0
SHAKING_STEPS: int = 0
STEPS: int = 0  # with those of free vibration
COLLAPSE_DRIFT: float = 0.0

# ---------------------------------------------------------------- Building it

GAUSS = (0.5 - math.sqrt(1 / 12), 0.5 + math.sqrt(1 / 12))
STIFF = 1e4  # the stiffness of a rigid arm over that of its member
SHARE = 0.5  # of a member's flexibility, that the element with its hinges has where those draw no damping
FAINT = 1e-8  # the stiffness of an element that only damps, over that of its member
Hinges = list[tuple[float, Hinge, float]]  # each with its place along the member, 0 or 1, and the member's EI
ops: Any = None
tags = itertools.count(1_000_000)


def define(command: str, kind: str, *arguments: Any) -> int:
    """Calls an OpenSees command with a fresh tag, and returns the tag."""
    tag = next(tags)
    getattr(ops, command)(kind, tag, *arguments)
    return tag


def material(kind: str, *parameters: Any) -> int:
    return define("uniaxialMaterial", kind, *parameters)


def transformation(leans: bool, *offsets: Any) -> int:
    return define("geomTransf", "PDelta" if leans else "Linear", *offsets)


def is_column(member: Member) -> bool:
    first, second = member.joints
    return bool(ops.nodeCoord(first, 1) == ops.nodeCoord(second, 1))


def span(member: Member) -> float:
    return math.dist(*(ops.nodeCoord(joint) for joint in member.joints))


def fiber_law(fiber: Fiber) -> tuple[int, float]:
    """A fibre's material, and its initial modulus."""
    kind, strength, second, *others = MATERIALS[fiber.material]
    if kind == "Concrete01":
        modulus, law = 2 * strength / second, material(kind, strength, second, *others)
    elif fiber.bond > 0:
        # Following a share of the section's strain is the same as having that share of the modulus.
        modulus = fiber.bond * second
        law = material(kind, strength, modulus, *others)
    else:
        # With no bond the force is constant: a stretched spring beside one of the opposite stiffness.
        stretched = material("InitStrainMaterial", material("Elastic", second), fiber.strain)
        return material("Parallel", stretched, material("Elastic", -second)), 0.0
    return material("InitStrainMaterial", law, fiber.strain / fiber.bond) if fiber.strain else law, modulus


def fiber_section(fibers: list[tuple[float, float, int]]) -> int:
    section = define("section", "Fiber", "-noCentroid")
    for y, area, law in fibers:
        ops.fiber(y, 0.0, area, law)
    return section


def moments(points: list[tuple[float, float]]) -> tuple[float, float, float]:
    """The sum of the weights, and the mean and standard deviation of the places, of weighted `points`."""
    total = sum(weight for _, weight in points)
    mean = sum(place * weight for place, weight in points) / total
    return total, mean, math.sqrt(sum((place - mean) ** 2 * weight for place, weight in points) / total)


def hinge_sections(hinge: Hinge, rigidity: float) -> tuple[int, int]:
    """The section of a hinge, and a linear one with the same initial stiffness."""
    if hinge.law:
        # The element inverts the tangent, so a flat branch needs a trace of stiffness.
        bending = material("Parallel", material(*hinge.law), material("Elastic", 1e-7 * rigidity))
        linear = material("Elastic", rigidity)
        return define("section", "Aggregator", bending, "Mz"), define("section", "Aggregator", linear, "Mz")
    if not hinge.section:
        negative, positive = (moment / rigidity for moment in hinge.yield_moments)
        plastic = material("ElasticPP", (1 - hinge.hardening) * rigidity, positive, negative)
        bending = material("Parallel", plastic, material("Elastic", hinge.hardening * rigidity))
        linear = material("Elastic", rigidity)
        return define("section", "Aggregator", bending, "Mz"), define("section", "Aggregator", linear, "Mz")
    fibers = [(fiber, *fiber_law(fiber)) for fiber in SECTIONS[hinge.section]]
    total, mean, spread = moments([(fiber.y, fiber.area * modulus) for fiber, _, modulus in fibers])
    half = material("Elastic", total / 2)
    twin = fiber_section([(mean - spread, 1.0, half), (mean + spread, 1.0, half)])
    return fiber_section([(fiber.y, fiber.area, law) for fiber, law, _ in fibers]), twin


class Frame:
    """The frame in OpenSees, with its loads in a pattern of their own. Without `nonlinear` it has no hinges."""

    def __init__(self, nonlinear: bool) -> None:
        ops.wipe()
        ops.model("basic", "-ndm", 2, "-ndf", 3)
        self.nonlinear = nonlinear
        self.first_story: list[int] = []  # the elements that cross it, from below
        self.faces: list[tuple[int, int]] = []  # the ends of each member's flexible element
        self.anchors: list[tuple[int, int]] = []  # the nodes that each tendon joins
        self.damping: dict[int, float] = {}  # the elements that do not take damping on stiffness once, with how often
        self.elastic_parts: list[tuple[int, int]] = []  # the nodes of each member's
        self.sections: dict[tuple[Hinge, float], tuple[int, int]] = {}
        # For each joint, the joint whose horizontal displacement it takes.
        self.leader = {tag: tag for tag in JOINTS}
        first_at = {JOINTS[floor[0]].y: floor[0] for floor in FLOORS[1:]}
        ops.timeSeries("Linear", 3)
        ops.pattern("Plain", 3, 3)
        for tag, joint in JOINTS.items():
            ops.node(tag, joint.x, joint.y)
            if any(joint.held):
                ops.fix(tag, *joint.held)
            ops.mass(tag, *joint.mass, 0.0)
            ops.load(tag, *joint.load)
            if RIGID_FLOORS and tag != first_at.get(joint.y, tag):
                self.leader[tag] = first_at[joint.y]
                ops.equalDOF(self.leader[tag], tag, 1)
        divided = DIVIDED if nonlinear and RAYLEIGH[1] and not ELASTIC_PARTS else []
        pieces = set(itertools.chain(*divided))
        for index, member in enumerate(MEMBERS):
            self.add(member, apart=index in pieces or (nonlinear and ELASTIC_PARTS and RAYLEIGH[1] > 0))
        for whole in divided:
            self.damp_hinges(whole)
        for link in LINKS:
            if nonlinear or "Damper" not in link.law[0]:
                self.link(link)
        if nonlinear:
            self.anchors = [self.route(tendon) for tendon in TENDONS]
            for feet, heads, load in LEANING if P_DELTA else []:
                sides = dict.fromkeys([(feet[0], heads[0]), (feet[-1], heads[-1])])
                for joints in sides:
                    self.lean(joints, load / len(sides))
        ops.constraints("Plain")
        ops.numberer("RCM")

    def node(self, at: int, rise: float = 0.0) -> int:
        """A new node, `rise` above the node `at`."""
        node, (x, y) = next(tags), ops.nodeCoord(at)
        ops.node(node, x, y + rise)
        return node

    def follower(self, joint: int, at: int, follows: Sequence[int], free: int = 0) -> int:
        """A node at the node `at` that `follows` some directions of `joint`, and is held in the others but `free`."""
        node = self.node(at)
        held = JOINTS[joint].held if joint in JOINTS else (int(joint == 0),) * 3
        fixed = [held[own - 1] if own in follows else int(own != free) for own in (1, 2, 3)]
        if any(fixed):
            ops.fix(node, *fixed)
        for direction in follows:
            if not held[direction - 1]:
                ops.equalDOF(self.leader[joint] if direction == 1 else joint, node, direction)
        return node

    def crosses(self, joints: tuple[int, int], *elements: int) -> None:
        """Notes the elements between `joints` whose horizontal force is part of the base shear."""
        if joints[0] in JOINTS and JOINTS[joints[0]].y == 0 < JOINTS[joints[1]].y:
            self.first_story += elements

    def strut(self, first: int, second: int, rigidity: float, leans: bool) -> int:
        """An element with axial stiffness only."""
        return define("element", "elasticBeamColumn", first, second, 1.0, rigidity, 0.0, transformation(leans))

    def link(self, link: Link) -> None:
        (first, second), law = link.joints, material(*link.law)
        if link.direction:
            beside = self.follower(first, second, [link.direction])
            element = define("element", "zeroLength", beside, second, "-mat", law, "-dir", link.direction)
        else:
            element = define("element", "twoNodeLink", first, second, "-mat", law, "-dir", 1)
        self.crosses(link.joints, element)

    def lean(self, joints: tuple[int, int], load: float) -> None:
        """One story of the leaning column."""
        height = JOINTS[joints[1]].y - JOINTS[joints[0]].y
        foot, head = self.follower(joints[0], joints[0], [1]), self.node(joints[0], height)
        ops.fix(head, 0, 0, 1)
        ops.equalDOF(self.leader[joints[1]], head, 1)
        ops.load(head, 0.0, -load, 0.0)
        self.crosses(joints, self.strut(foot, head, 1e6 * load, True))

    def route(self, tendon: Tendon) -> tuple[int, int]:
        """Two nodes in one place, which move apart as the tendon stretches."""
        (first, second), stiffness = tendon.joints, STIFF * MATERIALS[tendon.material][2] * tendon.area / tendon.length
        if tendon.rise:
            first, second = (self.node(joint, tendon.rise) for joint in tendon.joints)
            for joint, anchor in zip(tendon.joints, (first, second), strict=True):
                axial, bending = stiffness * abs(tendon.rise), stiffness * abs(tendon.rise) ** 3
                define("element", "elasticBeamColumn", joint, anchor, axial, 1.0, bending, transformation(False))
                self.leader[anchor] = anchor
        if not (tendon.ducts and P_DELTA):
            return self.follower(first, second, [tendon.direction]), second
        # In its duct the tendon leans with the column: a chain of stiff struts that slide along it.
        end = self.follower(first, first, [1, 2])
        for index in tendon.ducts:
            (foot, head), (lower, upper) = MEMBERS[index].joints, self.faces[index]
            for at in [node for node in dict.fromkeys((lower, upper, head)) if node != foot]:
                start, end = end, self.follower(at, at, [1], free=2)
                strut = self.strut(start, end, 10 * stiffness * tendon.length, True)
                if at == upper:
                    self.crosses((foot, head), strut)
        return end, second

    def anchor(self) -> None:
        """Puts the tendons in the place of the given forces that stood for them."""
        for tendon, nodes in zip(TENDONS, self.anchors, strict=True):
            kind, strength, modulus, hardening, *shape = MATERIALS[tendon.material]
            force, stiffness = strength * tendon.area, modulus * tendon.area / tendon.length
            if kind == "Steel01":
                law = material("ElasticPPGap", stiffness, force, 0.0, hardening, "damage")  # it can go slack
            else:
                law = material(kind, force, stiffness, hardening, *shape)
            stretched = material("InitStrainMaterial", law, tendon.strain * tendon.length)
            define("element", "zeroLength", *nodes, "-mat", stretched, "-dir", tendon.direction)

    def face(self, joint: int, arm: float, member: Member) -> int:
        """The far end of a column's rigid arm, which is a stiff element with P-delta of its own."""
        node, scale = self.node(joint, arm), STIFF * abs(arm) / span(member)
        ends = (joint, node) if arm > 0 else (node, joint)
        self.leader[node] = node
        define("element", "elasticBeamColumn", *ends, scale * member.EA, 1.0, scale * member.EI, transformation(True))
        return node

    def offsets(self, nodes: tuple[int, int], member: Member) -> tuple[Any, ...]:
        """The arguments by which an element between any two `nodes` lies between the faces of `member`."""
        axis, arms = int(is_column(member)), []
        for node, joint, arm in zip(nodes, member.joints, (member.rigid[0], -member.rigid[1]), strict=True):
            offset = [face - own for face, own in zip(ops.nodeCoord(joint), ops.nodeCoord(node), strict=True)]
            offset[axis] += arm
            arms += offset
        return ("-jntOffset", *arms) if any(arms) else ()

    def beam_column(self, member: Member, nodes: tuple[int, int], hinges: Hinges, leans: bool = False, share: float = 1.0) -> int:
        """The member as one force-based element with a `share` of its flexibility, which hangs on `nodes`."""
        length = span(member) - sum(member.rigid)
        body = elastic_section(member)
        # Two Gauss points integrate the elastic member exactly. A hinge adds its length times its section's
        # deformation, less what a linear section would deform: hence the negative weight.
        points = [(body, place, 0.5 * share) for place in GAUSS]
        for place, hinge, rigidity in hinges:
            if (hinge, rigidity) not in self.sections:
                self.sections[hinge, rigidity] = hinge_sections(hinge, rigidity)
            section, linear = self.sections[hinge, rigidity]
            points += [(section, place, hinge.length / length), (linear, place, -hinge.length / length)]
        return force_based(nodes, transformation(leans, *self.offsets(nodes, member)), points)

    def add(self, member: Member, apart: bool) -> None:
        """With `apart`, its hinges draw no damping."""
        (first, second), (near, far) = member.joints, member.rigid
        length, leans = span(member) - near - far, self.nonlinear and P_DELTA and is_column(member)
        # With joint offsets, OpenSees leans the flexible length but not the arms, so all but tiny arms are elements.
        if leans and near > 0.002 * length:
            first, near = self.face(first, near, member), 0.0
        if leans and far > 0.002 * length:
            second, far = self.face(second, -far, member), 0.0
        joints, member = member.joints, member._replace(joints=(first, second), rigid=(near, far))
        self.faces.append(member.joints)
        hinges = [(float(end), hinge, member.EI) for end, hinge in enumerate(member.hinges) if hinge and self.nonlinear]
        if member.load:
            ops.load(first, 0.0, -member.load * near, -member.load * near**2 / 2)
            ops.load(second, 0.0, -member.load * far, member.load * far**2 / 2)
        if apart and hinges:
            self.crosses(joints, *self.in_series(member, hinges, leans))
        else:
            self.crosses(joints, *self.hinged(member, hinges, leans))
            self.elastic_parts.append((first, second))

    def hinged(self, member: Member, hinges: Hinges, leans: bool) -> set[int]:
        """The elements of a member that holds its hinges."""
        (first, second), length = member.joints, span(member) - sum(member.rigid)
        if any(hinge.free for _, hinge, _ in hinges):
            # The hinged element slides on its axis, and a strut beside it takes the axial force. It is left
            # almost no axial stiffness, or damping would resist the sliding.
            along, across = (2, 1) if is_column(member) else (1, 2)
            slider = self.follower(second, second, [across, 3], free=along)
            element = self.beam_column(member._replace(EA=1e-5 * member.EA), (first, slider), hinges)
            stretched = self.strut(first, second, member.EA * span(member) / length, leans)
        else:
            element = stretched = self.beam_column(member, member.joints, hinges, leans)
        if member.load:
            ops.eleLoad("-ele", element, "-type", "-beamUniform", -member.load)
        if any(member.stressing):
            stress(member, length, element, stretched)
        return {element, stretched}

    def in_series(self, member: Member, hinges: Hinges, leans: bool) -> list[int]:
        """Three copies of the member in series, each taken back to the start by a rigid offset, so that all carry the
        same forces. The first has the hinges and some flexibility, without which Newton's iteration fails. The second
        takes that flexibility away again. Only the third, which is the elastic member, is damped."""
        (first, second), length = member.joints, span(member) - sum(member.rigid)
        start, near, far, struts = first, self.node(second), self.node(second), []
        self.leader[near] = near
        if leans:
            # The axial force goes through a stiff strut, which leans as the whole member does.
            start, head = self.follower(first, first, [1, 3], free=2), self.follower(second, second, [1], free=2)
            ops.equalDOF(start, head, 2)
            struts.append(self.strut(first, head, STIFF * member.EA, True))
        # The load acts as the rotations that it gives the simply supported member, and as its reactions.
        (stretch, *rotations), bulge = member.stressing, member.load * length**3 / (24 * member.EI)
        for node, arm in ((first, member.rigid[0]), (second, -member.rigid[1])):
            ops.load(node, 0.0, -member.load * length / 2, -member.load * length / 2 * arm)
        stressing = (stretch, rotations[0] + bulge, rotations[1] + bulge)
        stiff = stiffer(member, 1 / SHARE)._replace(joints=(start, near), load=0.0, stressing=stressing)
        negative = self.beam_column(member, (near, far), [], share=-SHARE)
        self.damping |= dict.fromkeys([*self.hinged(stiff, hinges, False), negative], FAINT)
        elastic = self.beam_column(member, (far, second), [])
        self.elastic_parts.append((far, second))
        return [elastic, *struts]

    def damp_hinges(self, whole: list[int]) -> None:
        """Damps the hinges of a divided member as if it were one element: that element's damping on the motion of its
        joints, less the same on the sum of its pieces' elastic deformations."""
        first, last = MEMBERS[whole[0]], MEMBERS[whole[-1]]
        member = first._replace(joints=(first.joints[0], last.joints[1]), rigid=(first.rigid[0], last.rigid[1]))
        length, start = span(member) - sum(member.rigid), -first.rigid[0]
        weights, stations = defaultdict[int, float](float), []
        for index in whole:
            piece, (foot, head) = MEMBERS[index], self.elastic_parts[index]
            size = span(piece) - sum(piece.rigid)
            stations += [(piece, (start + piece.rigid[0] + at * size) / length, size / length / 2) for at in GAUSS]
            start += span(piece)
            weights[foot] -= 1
            weights[head] += 1
        # Two points with the mean and the spread of the pieces' flexibility give that of the whole.
        bending, mean, spread = moments([(place, weight / piece.EI) for piece, place, weight in stations])
        axial = sum(weight / piece.EA for piece, _, weight in stations)
        shear = sum(weight / piece.GA for piece, _, weight in stations if piece.GA)
        section = elastic_section(member._replace(EA=FAINT / axial, EI=FAINT / bending, GA=shear and FAINT / shear))
        points = [(section, mean - spread, 0.5), (section, mean + spread, 0.5)]
        # The square of a sum whose weights add up to zero is minus the weighted squares of its differences.
        nodes = [node for node, weight in weights.items() if weight]
        pairs = [((a, b), weights[a] * weights[b]) for a, b in itertools.combinations(nodes, 2)]
        for ends, factor in [(member.joints, 1.0), *pairs]:
            ghost = force_based(ends, transformation(False, *self.offsets(ends, member)), points)
            self.damping[ghost] = factor / FAINT


def stiffer(member: Member, factor: float) -> Member:
    return member._replace(EA=factor * member.EA, EI=factor * member.EI, GA=factor * member.GA)


def elastic_section(member: Member) -> int:
    shear = (member.GA / member.EA, 1.0) if member.GA else ()
    return define("section", "Elastic", 1.0, member.EA, member.EI, *shear)


def force_based(nodes: tuple[int, int], geometry: int, points: list[tuple[int, float, float]]) -> int:
    """An element that integrates over `points`: each a section, its place and its weight."""
    rule = define("beamIntegration", "UserDefined", len(points), *itertools.chain(*zip(*points, strict=True)))
    return define("element", "forceBeamColumn", *nodes, geometry, rule, "-iter", 50, 1e-10)


def stress(member: Member, length: float, element: int, stretched: int) -> None:
    """Deforms a member as its draped tendon does, and leaves the hinges with the secondary forces only.

    The point loads balance each other, and reach no section but the elastic ones at the Gauss points.
    """
    stretch, first, second = member.stressing
    pull = 2 * member.EA * stretch / length
    for place, force in ((0.0625, -pull), (0.5625, pull)):
        ops.eleLoad("-ele", stretched, "-type", "-beamPoint", 0.0, place, force)
    for point, sign in zip(GAUSS, (-1, 1), strict=True):
        curvature = (first + second + sign * math.sqrt(3) * (second - first)) / length
        force = member.EI * curvature / (0.05 * length)
        for offset, direction in ((-0.1, 1), (-0.05, -1), (0.05, -1), (0.1, 1)):
            ops.eleLoad("-ele", element, "-type", "-beamPoint", direction * force, point + offset)


# ---------------------------------------------------------------- Running it


def sway_share(mode: int) -> float:
    """The share of a mode's kinetic energy that lies in the horizontal motion of each floor as a whole."""
    whole, momentum, mass = 0.0, defaultdict[float, float](float), defaultdict[float, float](float)
    for tag, joint in JOINTS.items():
        x, y, _ = ops.nodeEigenvector(tag, mode)
        whole += joint.mass[0] * x**2 + joint.mass[1] * y**2
        momentum[joint.y] += joint.mass[0] * x
        mass[joint.y] += joint.mass[0]
    return sum(momentum[level] ** 2 / mass[level] for level in mass if mass[level]) / whole


def sway_period() -> float:
    """The period of the first mode that sways, since a beam may bounce more slowly. Under vertical motion alone, the longest."""
    modes = sum(joint.mass[own] > 0 and not joint.held[own] for joint in JOINTS.values() for own in (0, 1))
    count = 1
    while True:
        Frame(nonlinear=False)
        # The default solver needs many more freedoms with mass than modes.
        few = modes < 12 * count or len(FLOORS) < 5
        values = ops.eigen("-fullGenLapack", count) if few else ops.eigen(count)
        shares = [sway_share(mode + 1) if MOTIONS[0].direction == 1 else 1.0 for mode in range(count)]
        enough = next((mode for mode, total in enumerate(itertools.accumulate(shares)) if total >= 0.5), None)
        if enough is not None or count >= modes:
            return 2 * math.pi / math.sqrt(values[max(range((enough or 0) + 1), key=shares.__getitem__)])
        count = min(2 * count, modes)


def start(algorithm: str, tolerance: float) -> tuple[float, Frame, bool]:
    """Applies the permanent loads and prepares the earthquake. Gives the period, the frame, and whether it stands."""

    def choose(analysis: str, *integrator: Any) -> None:
        # Tendons join far nodes, and members in series have many, which together make a very wide band.
        ops.system("UmfPack" if frame.damping and TENDONS else "BandGeneral")
        ops.test("NormDispIncr", tolerance, 50)
        ops.algorithm(algorithm)
        ops.integrator(*integrator)
        ops.analysis(analysis)

    period, frame = sway_period(), Frame(nonlinear=True)
    ops.pattern("Plain", 4, 3)
    for tendon, nodes in zip(TENDONS, frame.anchors, strict=True):
        for node, force in zip(nodes, (tendon.area * tendon.stress, -tendon.area * tendon.stress), strict=True):
            ops.load(node, *(force if own == tendon.direction else 0.0 for own in (1, 2, 3)))
    choose("Static", "LoadControl", 0.1)
    stands = ops.analyze(10) == 0
    ops.loadConst("-time", 0.0)
    ops.wipeAnalysis()
    ops.remove("loadPattern", 4)
    frame.anchor()
    for motion in MOTIONS:
        samples = [float(sample) for sample in motion.samples.split()]
        ops.timeSeries("Path", motion.direction, "-dt", motion.dt, "-values", *samples, "-factor", motion.scale)
        ops.pattern("UniformExcitation", motion.direction, motion.direction, "-accel", motion.direction)
        # The frame starts at rest, so relative to the ground it accelerates against the first sample.
        for tag, joint in JOINTS.items():
            if not joint.held[motion.direction - 1]:
                ops.setNodeAccel(tag, motion.direction, -motion.scale * samples[0], "-commit")
    ops.rayleigh(RAYLEIGH[0], 0.0, RAYLEIGH[1], 0.0)
    for element, factor in frame.damping.items():
        ops.region(element, "-eleOnly", element, "-rayleigh", 0.0, 0.0, factor * RAYLEIGH[1], 0.0)
    ops.constraints("Plain")
    ops.numberer("RCM")
    choose("Transient", *INTEGRATOR)
    return period, frame, stands


def advance(dt: float, halvings: int = 6) -> bool:
    """Takes one step; where that fails, with another algorithm, and then in halves."""
    if ops.analyze(1, dt) == 0:
        return True
    ops.algorithm("KrylovNewton")
    done = ops.analyze(1, dt) == 0
    ops.algorithm("Newton")
    return done or (halvings > 0 and all(advance(dt / 2, halvings - 1) for _ in range(2)))


def drifts() -> list[float]:
    floors = [(sum(ops.nodeDisp(tag, 1) for tag in floor) / len(floor), JOINTS[floor[0]].y) for floor in FLOORS]
    return [(above - below) / (top - bottom) for (below, bottom), (above, top) in itertools.pairwise(floors)]


def respond() -> dict[str, Any]:
    period, frame, stands = start("Newton", 1e-10)
    status, history, base_shear = "completed", [drifts()], 0.0
    for step in range(STEPS):
        if step == SHAKING_STEPS:
            for motion in MOTIONS:
                ops.remove("loadPattern", motion.direction)
        if not stands or not advance(DT):
            status = "not_converged"
            break
        history.append(drifts())
        base_shear = max(base_shear, abs(sum(ops.eleForce(element, 4) for element in frame.first_story)))
        if max(map(abs, history[-1])) >= COLLAPSE_DRIFT:
            status = "collapsed"
            break
    stories = [
        {
            "story": story,
            "drift_max": max(drift),
            "drift_min": min(drift),
            "drift_peak": max(map(abs, drift)),
            "drift_mean": (abs(max(drift)) + abs(min(drift))) / 2,
            "drift_end": drift[-1],
        }
        for story, drift in enumerate(zip(*history, strict=True), 1)
    ]
    summary = {"status": status, "period_s": period, "scale": MOTIONS[0].scale, "end_time_s": round(ops.getTime(), 9)}
    return {**summary, "base_shear_peak_N": base_shear, "stories": stories}


def seconds() -> float:
    """The time to build and run, with the quickest settings that keep the answers, and no Python in the steps."""
    began = time.perf_counter()
    if not start("KrylovNewton", 1e-6)[2] or ops.analyze(STEPS, DT) != 0:
        sys.exit("OpenSees did not converge, so there is no time to report")
    return time.perf_counter() - began


def main() -> int:
    global ops
    engines = {"openseespy": "openseespy.opensees", "xara": "opensees.openseespy"}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--engine", choices=list(engines), default="openseespy")
    parser.add_argument("--timing", type=int, metavar="N", help="print the least seconds of N runs instead")
    arguments = parser.parse_args()
    try:
        ops = importlib.import_module(engines[arguments.engine])
    except ModuleNotFoundError as error:
        sys.exit(f"{error}; install it with `pip install {arguments.engine}`")
    except (ImportError, RuntimeError) as error:
        # OpenSeesPy answers any failure to load its library with a RuntimeError that names no cause.
        sys.exit(
            f"{arguments.engine} is installed but did not load: {error}\n"
            "Its library needs BLAS and LAPACK (on Debian and Ubuntu: apt install libblas3 liblapack3), and it is "
            "built for certain versions of Python and processors only. Install those libraries, or a version of "
            f"{arguments.engine} that suits Python {sys.version.split()[0]}, or try the other --engine."
        )
    if arguments.timing:
        print(min(seconds() for _ in range(arguments.timing)))
        return 0
    result = respond()
    print(json.dumps(result | ({"pcframe": PCFRAME} if PCFRAME else {}), indent=2))
    return 3 if result["status"] == "not_converged" else 0


# ---------------------------------------------------------------- The ground motion

MOTIONS: list[Motion] = []

if __name__ == "__main__":
    sys.exit(main())

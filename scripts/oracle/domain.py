"""OpenSees itself, and the nodes, materials and devices that every kind of frame puts into it."""

import importlib
import itertools
from typing import Any

from inputs import Json, si

ops: Any = importlib.import_module("openseespy.opensees")
new_tag = itertools.count(10_000).__next__

COLUMN, BEAM = 1, 2  # The tags of their transformations.


def start(p_delta: bool) -> None:
    """An empty domain, with a pattern open for gravity."""
    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    ops.geomTransf("PDelta" if p_delta else "Linear", COLUMN)
    ops.geomTransf("Linear", BEAM)
    ops.timeSeries("Linear", 1)
    ops.pattern("Plain", 1, 1)


def node(x: float, y: float) -> int:
    tag = new_tag()
    ops.node(tag, float(x), float(y))
    return tag


def material(keys: Json, bond: float = 1.0, prestrain: float = 0.0) -> tuple[int, float]:
    """The tag and the initial modulus. A bond factor F scales the law's strain axis by 1/F."""
    tag = new_tag()
    if keys["law"] == "kent_park":
        modulus = 2 * si(keys["fc"]) / keys["eps0"]
        ops.uniaxialMaterial("Concrete01", tag, -si(keys["fc"]), -keys["eps0"], -si(keys["fcu"]), -keys["epscu"])
    elif keys["law"] == "menegotto_pinto":
        modulus = si(keys["E"]) * bond
        ops.uniaxialMaterial("Steel02", tag, si(keys["fy"]), modulus, keys["b"], keys["R0"], keys["cR1"], keys["cR2"])
    elif keys["law"] == "bilinear":
        modulus = si(keys["E"]) * bond
        ops.uniaxialMaterial("Steel01", tag, si(keys["fy"]), modulus, keys["b"])
    else:
        raise ValueError(f"the oracle has no material {keys['law']}")
    if prestrain:
        inner, tag = tag, new_tag()
        ops.uniaxialMaterial("InitStrainMaterial", tag, inner, float(prestrain / bond))
    return tag, modulus


def device(keys: Json) -> int:
    """A uniaxial material in force against deformation."""
    tag, stiffness = new_tag(), si(keys["stiffness"])
    if keys["law"] == "elastic":
        ops.uniaxialMaterial("Elastic", tag, stiffness)
    elif keys["law"] == "bilinear":
        ops.uniaxialMaterial("Steel01", tag, si(keys["yield_force"]), stiffness, keys["hardening"])
    elif keys["law"] == "flag":
        slope = keys["hardening"] * stiffness
        ops.uniaxialMaterial("SelfCentering", tag, stiffness, slope, si(keys["yield_force"]), keys["beta"])
    elif keys["law"] == "viscous":
        coefficient = si(keys["force"]) / si(keys["velocity"]) ** keys["exponent"]
        ops.uniaxialMaterial("ViscousDamper", tag, stiffness, coefficient, keys["exponent"])
    else:
        raise ValueError(f"the oracle has no device {keys['law']}")
    return tag


def spring(model: Json, name: str) -> int:
    """A device by its name, or an elastic spring by its stiffness."""
    return device(model.get("devices", {}).get(name, {"law": "elastic", "stiffness": name}))

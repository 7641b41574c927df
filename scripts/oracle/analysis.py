"""Gravity and the earthquake, on whatever frame the domain holds."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from domain import ops
from inputs import Json, Motion, si


class Solver(NamedTuple):
    system: str
    tolerance: float
    constraints: str = "Transformation"

    def choose(self) -> None:
        ops.constraints(self.constraints)
        ops.numberer("RCM")
        ops.system(self.system)
        ops.test("NormDispIncr", self.tolerance, 50)
        ops.algorithm("Newton")


def first_period(*flags: str) -> float:
    return 2 * math.pi / math.sqrt(ops.eigen(*flags, 1)[0])


def apply_gravity(solver: Solver, steps: int) -> None:
    solver.choose()
    ops.integrator("LoadControl", 1 / steps)
    ops.analysis("Static")
    if ops.analyze(steps):
        raise RuntimeError("OpenSees did not converge under gravity")
    ops.loadConst("-time", 0.0)
    ops.wipeAnalysis()


def shake(
    model: Json, floors: list[list[int]], motion: Motion, solver: Solver, step: Callable[[float], bool]
) -> list[Json]:
    """The drifts of each story. `step` advances by the time that it is given, and says whether it converged."""
    ops.timeSeries("Path", 2, "-dt", motion.dt, "-values", *motion.accelerations, "-factor", motion.scale)
    ops.pattern("UniformExcitation", 2, 1, "-accel", 2)
    solver.choose()
    ops.integrator("Newmark", 0.5, 0.25)
    ops.analysis("Transient")
    dt, sway = si(model["analysis"]["dt"]), []
    for index in range(round(si(model["analysis"]["duration"]) / dt)):
        if not step(dt):
            raise RuntimeError(f"OpenSees did not converge at {index * dt:.3f} s")
        sway.append([sum(ops.nodeDisp(joint, 1) for joint in floor) / len(floor) for floor in floors])
    drifts = np.diff(sway, axis=1) / [si(story["height"]) for story in model["frame"]["stories"]]
    return [
        {"story": story, "drift_max": max(d), "drift_min": min(d), "drift_peak": max(map(abs, d)), "drift_end": d[-1]}
        for story, d in enumerate(drifts.T.tolist(), 1)
    ]

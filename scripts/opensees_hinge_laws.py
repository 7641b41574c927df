#!/usr/bin/env python3
"""Print OpenSees's moments on cyclic paths, for crates/hysteresis/tests/data/opensees.csv. Needs openseespy.

Each row is one path: the law, its constants, then curvature and moment at a few points of every leg. The elastic slope
is 1 and the positive yield moment is 1. OpenSees takes small steps, since its energies are sums of trapezoids and
its flag misses the origin by up to one step.
"""

import importlib
import random
import sys
from typing import Any

ops: Any = importlib.import_module("openseespy.opensees")

NEVER = 1e12
STEPS = 8000


def imk(chance: random.Random, pinching: bool) -> tuple[list[float], list[Any]]:
    def pick(least: float, most: float) -> float:
        return round(chance.uniform(least, most), 2)

    negative, positive = (
        [moment, pick(5, 20), pick(1.05, 1.3), pick(10, 60), pick(0, 0.3)] for moment in (pick(0.6, 1.4), 1)
    )
    strength, reloading, unloading = pick(100, 900), *(chance.choice([NEVER, pick(400, 2000)]) for _ in range(2))
    exponent, kappas = chance.choice([1, 1, 1.5]), [pick(0.25, 0.8), pick(0.25, 0.8)] if pinching else []
    sides = [value for side in (positive, negative) for value in (side[1], side[3], NEVER, side[0], side[2], side[4])]
    cyclic = [strength, strength, reloading, unloading, *[exponent] * 4, 1, 1]
    kind = "IMKPinching" if pinching else "IMKPeakOriented"
    return [*negative, *positive, strength, reloading, unloading, exponent, *kappas], [
        kind,
        1,
        *sides,
        *cyclic,
        *kappas,
    ]


def flag(chance: random.Random) -> tuple[list[float], list[Any]]:
    hardening, beta = round(chance.uniform(0.01, 0.1), 3), round(chance.uniform(0.1, 1), 2)
    return [hardening, beta], ["SelfCentering", 1, hardening, 1, beta]


def takeda(chance: random.Random) -> tuple[list[float], list[Any]]:
    cracks, exponent = chance.random() < 0.7, round(chance.uniform(0, 0.45), 2)
    constants: list[float] = []
    points: list[float] = []
    for sign, moment in ((-1, round(chance.uniform(0.6, 1.4), 2)), (1, 1)):
        secant, hardening = round(chance.uniform(0.2, 0.4), 2) if cracks else 1, round(chance.uniform(0.001, 0.02), 3)
        cracking = round(moment * chance.uniform(0.35, 0.5), 2) if cracks else 0
        constants += [cracking, moment, secant, hardening]
        corners = [(cracking, cracking)] * cracks + [(moment, moment / secant)]
        corners += [(moment + hardening * far, moment / secant + far) for far in (1e3, 2e3)]
        points = [sign * value for corner in corners[:3] for value in corner] + points
    return [*constants, exponent], ["Hysteretic", *points, 1, 1, 0, 0, exponent]


def main() -> None:
    chance = random.Random(1)
    laws = {"imk": lambda: imk(chance, False), "imk_pinching": lambda: imk(chance, True)}
    laws |= {"flag": lambda: flag(chance), "takeda": lambda: takeda(chance)}
    for name, make in laws.items():
        for index in range(int(sys.argv[1]) if len(sys.argv) > 1 else 6):
            constants, (kind, *arguments) = make()
            ops.wipe()
            ops.uniaxialMaterial(kind, 1, *map(float, arguments))
            ops.testUniaxialMaterial(1)
            growing = [sign * size for size in (0.5, 2, 5, 10, 18, 28) for sign in (1, -1, 1, -1)]
            irregular = [round(chance.uniform(-1, 1) * min(2 + 1.5 * leg, 25), 2) for leg in range(24)]
            at, row = 0.0, [name, " ".join(f"{value:g}" for value in constants)]
            for target in irregular if index % 3 else growing:
                for stop in [round(at + (target - at) * part, 2) for part in (0.3, 0.7, 1)]:
                    for step in range(1, STEPS + 1):
                        ops.setStrain(at + (stop - at) * step / STEPS)
                    at = stop
                    row.append(f"{at:g} {ops.getStress():.4f}")
            print(",".join(row))


if __name__ == "__main__":
    main()

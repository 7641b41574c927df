#!/usr/bin/env python3
"""Integrates the thesis's base sections on the envelopes of their materials, with no unloading and none of pcframe's code.

It prints the reference values of docs/sections.md and docs/calc.md and of their tests. Units are N, mm and MPa, and
compression is positive. Needs numpy and scipy.
"""

import math
from dataclasses import dataclass, replace

import numpy as np
from scipy.optimize import brentq, minimize_scalar

DEPTH, COVER = 1000.0, 50.0
GAUSS = np.polynomial.legendre.leggauss(12)


@dataclass(frozen=True)
class Concrete:
    strength: float
    peak: float
    order: float
    fall: float

    @property
    def crushing(self) -> float:
        return self.peak + self.strength / self.fall

    def block(self, width: float, top: float, bottom: float, strain: float, curvature: float) -> np.ndarray:
        """Force and moment about mid-depth of a rectangle, by Gauss's rule on each smooth piece of the envelope."""
        points, weights = GAUSS
        edges = np.clip((strain - np.array([self.crushing, self.peak, 0])) / curvature, top, bottom)
        half = np.diff(edges)[:, None] / 2
        depths = edges[:-1, None] + half * (1 + points)
        strains = strain - curvature * depths
        rise = self.strength * (1 - np.clip(1 - strains / self.peak, 0, 1) ** self.order)
        forces = width * half * weights * (rise - self.fall * np.maximum(strains - self.peak, 0))
        return np.array([forces.sum(), (forces * (DEPTH / 2 - depths)).sum()])


@dataclass(frozen=True)
class Section:
    """The base column, unless changed."""

    width: float = 1000
    fc: float = 29.42
    fy: float = 343.2
    modulus: float = 205940
    bars: tuple[tuple[float, float], ...] = ((10000, 100), (10000, 900))
    hoops: float = 0.0045
    pitch: float = 100
    ties: int = 2
    tendon: float = 0
    axial: float = 0

    def concrete(self, hoops: float) -> Concrete:
        fc, side = self.fc, self.width - 2 * COVER
        ratio, s = hoops * self.width / side, self.pitch / side
        w, rate = ratio * self.fy, 2 + (self.fy / 200 - 2) ** -2
        gains = [min(1, first + each * self.ties) for first, each in ((0.5, 0.175), (0.4, 0.2), (0.3, 0.25))]
        strength = fc + 4.41 * gains[0] * (1 - math.exp(-100 * ratio * rate)) * w * (1 - 1.24 * s)
        stretch = gains[1] * (1 - math.exp(-650 * ratio)) * (10 / fc) ** 2 * 9.8 * w * (1 - 1.11 * s)
        peak = 0.93e-3 * fc**0.25 * (1 + stretch)
        fall = min(5.2 * fc**2, fc * (14.5 * fc - 100) / (1 + gains[2] * (20 / fc) ** 2 * 9.8 * w / (1 + 2 * s)))
        return Concrete(strength, peak, max(2, 33500 * (fc / 60) ** (1 / 3) * peak / strength), fall)

    def state(self, core_strain: float) -> tuple[float, float, float]:
        """Rotation over 0.75 D, moment, and tension strain of the lowest bars, at a strain of the top of the core."""
        cover, core, inside = (
            self.concrete(0),
            self.concrete(self.hoops),
            (self.width - 2 * COVER, COVER, DEPTH - COVER),
        )
        areas, depths = np.array(self.bars, dtype=float).T

        def resultants(curvature: float) -> np.ndarray:
            plane = (core_strain + curvature * COVER, curvature)
            total = (
                cover.block(self.width, 0, DEPTH, *plane) - cover.block(*inside, *plane) + core.block(*inside, *plane)
            )
            forces = areas * np.clip(self.modulus * (plane[0] - curvature * depths), -self.fy, self.fy)
            pull = self.tendon * min(1471, 196133 * (0.0051 - plane[0] + curvature * 800))
            return np.array(total + [forces.sum() - pull, forces @ (DEPTH / 2 - depths) + pull * (800 - DEPTH / 2)])

        def unbalance(curvature: float) -> float:
            return float(resultants(curvature)[0] - self.axial)

        # The largest curvature that balances the load is the one on the path. Under tension the neutral axis may lie
        # only millimetres inside the core, and the peak comes while the core is hardly strained.
        grid = core_strain / DEPTH * np.geomspace(500, 0.2, 35)
        first = next((index for index, curvature in enumerate(grid) if unbalance(curvature) > 0), None)
        if not first:
            return 0, 0, -1
        curvature = brentq(unbalance, grid[first], grid[first - 1], xtol=1e-15)
        return 0.75 * DEPTH * curvature, resultants(curvature)[1], curvature * (depths.max() - COVER) - core_strain

    def greatest(self, which: int) -> tuple[float, float, float]:
        """The state of the largest moment (1), or that of the largest bar strain, Lc (2)."""
        strains = np.geomspace(2e-4, self.concrete(self.hoops).crushing, 42)
        best = int(np.argmax([self.state(strain)[which] for strain in strains]))
        bounds = strains[max(best - 1, 0)], strains[min(best + 1, len(strains) - 1)]
        return self.state(minimize_scalar(lambda e: -self.state(e)[which], bounds=bounds, options={"xatol": 1e-7}).x)

    def required_hoops(self, rotation: float, most: float = 0.02) -> float:
        def excess(hoops: float) -> float:
            return replace(self, hoops=hoops).greatest(2)[0] - rotation

        return 0.0 if excess(0) > 0 else round(100 * float(brentq(excess, 0, most, xtol=1e-5)), 2)


def limit_points(column: Section) -> str:
    core, (at_peak, peak, _), (lc, at_lc, _) = column.concrete(column.hoops), column.greatest(1), column.greatest(2)
    block = math.sqrt(core.peak**2 + 2 * core.strength * core.peak / ((core.order + 1) * core.fall))
    fracture = 0.004 + 0.9 * 2 * column.hoops / 0.9 * column.fy / 300
    drop = brentq(lambda strain: column.state(strain)[1] - 0.8 * peak, block, 1.2 * core.crushing)
    rotations = [at_peak, *(column.state(strain)[0] for strain in (block, fracture, drop)), lc]
    return f"{peak / 1e6:.0f} | {' | '.join(f'{rotation:.4f}' for rotation in rotations)} | {at_lc / 1e6:.0f}"


def main() -> None:
    squash = 29.42 * DEPTH**2
    print("Column: Mmax; rotations at the peak, max k1k3, hoop fracture, 0.8 Mmax and Lc; M at Lc")
    for ratio in (0.25, 0.5):
        print(ratio, limit_points(Section(axial=ratio * squash)))
    print("Column: hoops in % by axial ratio")
    for inverse in (50, 30, 20):
        ratios = (1 / 6, 1 / 4, 1 / 3, 0.4, 0.5, 0.6, 2 / 3)
        print(f"1/{inverse}", [Section(axial=ratio * squash).required_hoops(1 / inverse) for ratio in ratios])
    print("Beam: hoops in % by q")
    beam = Section(width=600, bars=((6000, 100), (6000, 900)), pitch=132, ties=1)
    for inverse in (50, 33, 20):
        print(f"1/{inverse}", [replace(beam, tendon=1200 * q).required_hoops(1 / inverse) for q in (1, 2, 3, 4)])
    print(f"Beam with q = 0.3 and 0.4 % of hoops: Lc at {replace(beam, tendon=3600, hoops=0.004).greatest(2)[0]:.4f}")
    bars = ((6000, 80), (6000, 920), *((600, 80 + 42 * (index + 0.5)) for index in range(20)))
    spread = Section(fc=30, fy=345, modulus=205000, bars=bars, hoops=0.00823276)
    moments = (replace(spread, axial=1e6 * axial).greatest(1)[1] / 1e6 for axial in (-6, 0, 9, 18, 27))
    print("Column with intermediate bars: Mmax", [round(moment) for moment in moments])


if __name__ == "__main__":
    main()

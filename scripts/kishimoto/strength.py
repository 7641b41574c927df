"""Part I: how the hoops that the base column needs for a rotation of 1/50 grow with the strength of its concrete."""

import json
import sys
from dataclasses import replace

from findings import Claim, Finding
from runner import ROOT, Runner, Trial, read

sys.path.append(str(ROOT / "scripts"))
from exact_sections import Concrete, Section

STRENGTHS, AXIAL_RATIOS = (300, 400, 500), (0.25, 0.4, 0.6)
STEEPER = Trial("a fall that grows with Fc³ and not Fc², by `scripts/exact_sections.py`")
TRIALS = [STEEPER, Trial("10 cm of cover", {"cover": "10 cm"})]


class Steeper(Section):
    def concrete(self, hoops: float) -> Concrete:
        concrete = super().concrete(hoops)
        return replace(concrete, fall=concrete.fall * self.fc / 29.42)


def required(runner: Runner, strength: int, axial_ratio: float) -> float:
    if runner.trial is STEEPER:
        fc = 0.0980665 * strength
        return Steeper(fc=fc, axial=axial_ratio * fc * 1e6).required_hoops(1 / 50, most=0.05)
    model, path = read(ROOT / "models" / "base_sections.json"), runner.work / "sections.json"
    model["materials"]["concrete"]["fc"] = f"{strength} kgf/cm2"
    model["sections"]["column"]["hoops"] |= runner.trial.keys
    path.write_text(json.dumps(model), encoding="utf-8")
    options = ["--section=column", "--rotation=1/50", f"--axial-ratio={axial_ratio}"]
    return float(runner.json("calc", "column-hoops", "--model", path, *options)["results"]["fiber_required_hoop_ratio"])


def findings(runner: Runner) -> list[Finding]:
    base, *stronger = ([required(runner, strength, ratio) for ratio in AXIAL_RATIOS] for strength in STRENGTHS)
    claims = [
        Claim([own / first for own, first in zip(hoops, base, strict=True)], low, high, neutral=1)
        for hoops, (low, high) in zip(stronger, ((2.1, 2.3), (4.3, 4.8)), strict=True)
    ]
    return [Finding("Hoops for 1/50 at Fc 400; 500, over those at 300 kgf/cm²", "2.1-2.3; 4.3-4.8", claims, ".1f")]


def illustrate(_: Runner) -> dict[str, str]:
    return {}

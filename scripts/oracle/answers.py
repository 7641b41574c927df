#!/usr/bin/env python3
"""Makes the OpenSees answers of tests/data again, and fails if they differ from the stored ones.

The frames are built as users of OpenSees build them, with none of pcframe's code and not by its export, so they must
spell out every key. A case is an entry of expected.json, or a path of strains in laws/; to add one, write its model,
record and scale, or its strains, and give --write. Records that do not ship are read under PCFRAME_REFERENCE.
Needs numpy and openseespy 3.8, and Debian's libblas3 and liblapack3.
"""

import argparse
import json
import os
import sys
from collections.abc import Iterator
from pathlib import Path

import fiber_frames
import springs
import systems
from domain import material, ops
from inputs import Json, read_at2

ROOT = Path(__file__).resolve().parents[2]
FRAMES = {"frames": fiber_frames.response, "systems": systems.response, "springs": springs.response}
LAWS: dict[str, Json] = {
    "kent_park": {"fc": "35 MPa", "eps0": 0.0022, "fcu": "7 MPa", "epscu": 0.008},
    "bilinear": {"fy": "1470 MPa", "E": "196 GPa", "b": 0.02},
    "menegotto_pinto": {"fy": "345 MPa", "E": "206 GPa", "b": 0.01, "R0": 18, "cR1": 0.925, "cR2": 0.15},
}
# The shortest stored answers have six digits.
TOLERANCE = 1e-5


def gap(new: Json, old: Json) -> float:
    """The largest relative gap; that of a drift is over its story's peak."""
    gaps = [abs(new[key] / old[key] - 1) for key in new if key != "stories"]
    for ours, theirs in zip(new["stories"], old["stories"], strict=True):
        gaps += [abs(ours[key] - theirs[key]) / theirs["drift_peak"] for key in ours]
    return float(max(gaps))


def frames(folder: str, only: str, write: bool) -> Iterator[tuple[str, float]]:
    path = ROOT / "tests/data" / folder / "expected.json"
    cases = json.loads(path.read_text())
    for case in (case for case in cases if only in case["model"]):
        name, record = f"{case['model']} under {Path(case['record']).name}", case["record"]
        if record.startswith("ground_motions/shippable/"):
            file = ROOT / "ground_motions" / Path(record).name
        elif reference := os.environ.get("PCFRAME_REFERENCE"):
            file = Path(reference, record)
        else:
            print(f"{name}: skipped, needs PCFRAME_REFERENCE")
            continue
        answer = FRAMES[folder](json.loads(path.with_name(case["model"]).read_text()), read_at2(file, case["scale"]))
        yield name, gap(answer, case) if "stories" in case else float("inf")
        case.update(answer)
    if write:
        path.write_text(json.dumps(cases, indent=1) + "\n")


def laws(only: str, write: bool) -> Iterator[tuple[str, float]]:
    for name in (name for name in LAWS if only in name):
        path = ROOT / f"tests/data/laws/{name}.csv"
        comment, titles, *lines = path.read_text().splitlines()
        ops.wipe()
        ops.testUniaxialMaterial(material({"law": name, **LAWS[name]})[0])
        rows, gaps = [comment, titles], []
        for strain, _, stored in (line.partition(",") for line in lines):
            ops.setStrain(float(strain))
            stress = ops.getStress() / 1e6
            rows.append(f"{strain},{stress:.8g}")
            gaps.append((abs(stress - float(stored or "inf")), abs(stress)))
        yield path.name, max(gap for gap, _ in gaps) / max(stress for _, stress in gaps)
        if write:
            path.write_text("\n".join(rows) + "\n")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", choices=[*FRAMES, "laws"])
    parser.add_argument("only", nargs="?", default="", help="only the models or laws whose names hold this")
    parser.add_argument("--write", action="store_true", help="store the new answers")
    args = parser.parse_args()
    cases = laws(args.only, args.write) if args.folder == "laws" else frames(args.folder, args.only, args.write)
    gaps = []
    for name, found in cases:
        print(f"{name}: {found:.0e}", flush=True)
        gaps.append(found)
    if not gaps:
        sys.exit("no case was run")
    if not args.write and not all(found <= TOLERANCE for found in gaps):
        sys.exit(f"a gap to the stored answers is above {TOLERANCE}")


if __name__ == "__main__":
    main()

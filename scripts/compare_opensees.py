#!/usr/bin/env python3
"""Compares `pcframe run` with OpenSees, through `pcframe export opensees`, on the reference and on invented frames.

Example: python scripts/compare_opensees.py --pcframe target/release/pcframe --invented 20

Exits with 1 if any frame is outside the tolerances. The Python that runs this needs openseespy, or xara.
"""

import argparse
import json
import random
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

Json = dict[str, Any]

FRAMES = Path(__file__).resolve().parent.parent / "tests/data/frames"
TOLERANCES = {"period": 0.001, "base shear": 0.005, "drift": 0.005, "last drift": 0.01}


def invent_section(draw: random.Random, width: float, depth: float, is_beam: bool) -> Json:
    area = width * depth
    section: Json = {
        "width": f"{width} cm",
        "depth": f"{depth} cm",
        "layers": draw.choice([9, 15, 22]),
        "concrete": "cover",
        "core": {"concrete": "core", "cover": f"{draw.choice([4, 5, 6])} cm"},
        "bars": [
            {"material": "bar", "area": f"{draw.uniform(0.005, 0.012) * area:.2f} cm2", "depth": f"{at} cm"}
            for at in (7, depth - 7)
        ],
    }
    if is_beam:
        tendon = {
            "material": "strand",
            "area": f"{draw.uniform(0.001, 0.004) * area:.2f} cm2",
            "depth": f"{draw.uniform(0.35, 0.55) * depth:.1f} cm",
            "stress": f"{draw.randint(800, 1100)} MPa",
            "bond": draw.choice([0.1, 0.3, 0.6, 1.0]),
        }
        section["tendons"] = [tendon]
    return section


def invent_member(section: str, ends: list[str], length_ratio: float, axial: str) -> Json:
    hinges = {end: {"model": "fiber", "length_ratio": length_ratio, "axial": axial} for end in ends}
    return {"section": section, "E": "26 GPa", "hinges": hinges}


def invent(draw: random.Random) -> Json:
    """A frame that uses only the keys of the reference frames."""
    spans = [draw.randint(6, 14) for _ in range(draw.randint(1, 3))]
    count, fc = draw.randint(1, 6), draw.randint(27, 42)
    axial, column_ends = draw.choice(["free", "coupled"]), draw.choice([["bottom"], ["bottom", "top"]])
    sections, stories = {}, []
    for story in range(count):
        side = 60 + 5 * ((count - story) // 2) + draw.choice([0, 5, 10])
        sections[f"C{story}"] = invent_section(draw, side, side, is_beam=False)
        sections[f"G{story}"] = invent_section(draw, draw.choice([45, 55]), draw.choice([75, 90]), is_beam=True)
        beam = invent_member(f"G{story}", ["left", "right"], draw.choice([0.5, 0.75, 1.0]), axial)
        stories.append(
            {
                "height": f"{draw.uniform(3.3, 4.6):.1f} m",
                "weight": f"{draw.randint(40, 60) * sum(spans)} kN",
                "column": invent_member(f"C{story}", column_ends, 0.5, "coupled"),
                "beam": {**beam, "stiffness_factor": draw.choice([1, 1.5, 2])},
            }
        )
    rounded = {"law": "menegotto_pinto", "R0": draw.randint(15, 20), "cR1": 0.925, "cR2": 0.15}
    return {
        "format": 1,
        "materials": {
            "cover": {"law": "kent_park", "fc": f"{fc} MPa", "eps0": 0.002, "fcu": "8 MPa", "epscu": 0.008},
            "core": {"law": "kent_park", "fc": f"{fc + 3} MPa", "eps0": 0.003, "fcu": "24 MPa", "epscu": 0.025},
            "bar": {**draw.choice([rounded, {"law": "bilinear"}]), "fy": "345 MPa", "E": "205 GPa", "b": 0.015},
            "strand": {"law": "bilinear", "fy": "1500 MPa", "E": "195 GPa", "b": 0.02},
        },
        "sections": sections,
        "frame": {
            "spans": [f"{span} m" for span in spans],
            "gravity": draw.choice(["joints", "beams"]),
            "stories": stories,
        },
        "analysis": {
            "dt": "0.005 s",
            "duration": "12 s",
            "damping": {"kind": "initial_stiffness", "ratio": draw.choice([0.02, 0.03, 0.05])},
            "p_delta": draw.random() < 0.6,
        },
    }


def add_options(model: Json, draw: random.Random) -> list[str]:
    """Turns on some of the further options that can be exported, and names them."""
    frame, analysis = model["frame"], model["analysis"]
    beams = [(story["beam"], model["sections"][story["beam"]["section"]]) for story in frame["stories"]]
    plastic = {"model": "elastic_plastic", "yield_moment": ["900 kN*m", "600 kN*m"], "hardening": 0.02}
    options: dict[str, list[tuple[Json, Json]]] = {
        "rigid zones": [(frame, {"rigid_zones": draw.choice([0.5, 1])})],
        "rigid floors": [(frame, {"rigid_floors": True})],
        "drape": [(beam, {"drape": {"mid_depth": "62 cm"}}) for beam, _ in beams],
        "segments": [(beam, {"segments": 3}) for beam, _ in beams],
        "flange": [(own, {"top_flange": {"width": "120 cm", "thickness": "15 cm"}}) for _, own in beams],
        "no bond": [(own["tendons"][0], {"bond": 0}) for _, own in beams],
        "plastic roof": [(beams[-1][0], {"hinges": {"both": plastic}})],
        "no shear": [(story["column"], {"shear_deformation": False}) for story in frame["stories"]],
        "rayleigh": [(analysis, {"damping": {"kind": "rayleigh", "ratio": 0.03, "periods": ["1 s", "0.2 s"]}})],
        "elastic parts": [(analysis, {"damping": draw.choice(["elastic_parts", "rayleigh_elastic_parts"])})],
        "hht": [(analysis, {"integrator": {"kind": "hht", "alpha": -0.1}})],
        "vertical": [],
    }
    chosen = draw.sample(list(options), 4)
    for name in chosen:
        for target, keys in options[name]:
            target.update(keys)
    return chosen


def invent_devices(draw: random.Random) -> Json:
    yielding = {"stiffness": f"{draw.randint(30, 90)} kN/mm", "yield_force": f"{draw.randint(100, 350)} kN"}
    damper = {"law": "viscous", "stiffness": f"{draw.randint(80, 250)} kN/mm", "velocity": "0.2 m/s"}
    return {
        "spring": {"law": "elastic", "stiffness": "15 kN/mm"},
        "steel": {"law": "bilinear", **yielding, "hardening": draw.choice([0, 0.02])},
        "rounded": {"law": "menegotto_pinto", **yielding, "hardening": 0.02},
        "flag": {"law": "flag", **yielding, "hardening": 0.05, "beta": draw.choice([0.3, 0.7, 1])},
        "fluid": {**damper, "force": f"{draw.randint(100, 400)} kN", "exponent": draw.choice([0.2, 0.5, 1])},
        "oil": {**damper, "force": "900 kN", "relief_force": "200 kN", "relief_slope": 0.07},
        "bearing": {"law": "bilinear", "stiffness": "10 kN/mm", "yield_force": "80 kN", "hardening": 0.1},
        "footing": {"law": "bilinear", "stiffness": "400000 kN*m", "yield_force": "400 kN*m", "hardening": 0.05},
    }


def add_systems(model: Json, draw: random.Random) -> list[str]:
    """Gives the frame a kind of base and three other systems, and names them."""
    frame, sections = model["frame"], model["sections"]
    stories, bays = frame["stories"], len(frame["spans"])
    model["devices"], sections["F"] = invent_devices(draw), {"width": "60 cm", "depth": "140 cm"}
    bases = {
        "fixed": "fixed",
        "pinned": "pinned",
        "springs": {"horizontal": "400 kN/mm", "vertical": "700 kN/mm", "rotation": "500000 kN*m"},
        "footings": {"rotation": "footing", "vertical": "900 kN/mm", "weight": "300 kN"},
        "isolated": {"horizontal": "bearing", "rotation": "free", "weight": stories[0]["weight"]},
    }
    base = draw.choice(list(bases))
    frame["base"] = bases[base]
    if base in ("pinned", "isolated") or draw.random() < 0.3:
        frame["foundation_beam"] = {"section": "F", "E": "24 GPa"}
    chosen = draw.sample(["braces", "leaning", "floor tendons", "column tendons", "debonded", "setback"], 3)
    tendon = {"material": "strand", "area": f"{draw.randint(6, 14)} cm2", "stress": f"{draw.randint(800, 1300)} MPa"}
    if "column tendons" in chosen:
        frame["column_tendons"] = [{**tendon, "stories": draw.randint(1, len(stories))}]
    for story in stories:
        section, hinges = sections[story["beam"]["section"]], story["beam"]["hinges"].values()
        if "braces" in chosen:
            device, layout = draw.choice(list(model["devices"])[:6]), draw.choice(["diagonal", "shear"])
            story["braces"] = [{"device": device, "bay": draw.randint(1, max(1, bays - 1)), "layout": layout}]
            story["braces"][0]["mirrored"] = draw.random() < 0.5
        if "leaning" in chosen:
            story["leaning_weight"] = f"{draw.randint(100, 400)} kN"
        if "debonded" in chosen:
            section["bars"] = [{**bar, "unbonded_length": f"{draw.choice([40, 90])} cm"} for bar in section["bars"]]
        if "floor tendons" in chosen and all(hinge["model"] == "fiber" for hinge in hinges):
            story["tendons"], frame["rigid_floors"] = [{**tendon, "depth": f"{draw.choice([30, 37.5, 45])} cm"}], False
            for hinge in hinges:
                hinge["axial"] = "coupled"
    for story in stories[len(stories) // 2 + 1 :] if "setback" in chosen and bays > 1 else []:
        story["column"], story["beam"] = [*[story["column"]] * bays, None], [*[story["beam"]] * (bays - 1), None]
    return [base, *chosen]


def cases(arguments: argparse.Namespace, folder: Path) -> Iterator[tuple[str, Path, list[str]]]:
    """The label, model file and record flags of each comparison. Every other invented frame has further options."""
    if not arguments.no_reference:
        for path in sorted(path for path in FRAMES.glob("*.json") if path.name != "expected.json"):
            yield path.stem, path, ["--record", "el_centro_ns", "--scale", "2.425"]
    for seed in range(arguments.seed, arguments.seed + arguments.invented):
        draw = random.Random(seed)
        model = invent(draw)
        flags = ["--record", draw.choice(["el_centro_ns", "el_centro_ew"]), "--scale", f"{draw.uniform(1.5, 3):.2f}"]
        options = add_options(model, draw) if seed % 2 else []
        options += add_systems(model, draw) if arguments.systems else []
        if arguments.damping:
            model["analysis"]["damping"] = arguments.damping
        path = folder / f"invented_{seed}.json"
        path.write_text(json.dumps(model, indent=1))
        label = ", ".join([f"seed {seed}", *options])
        yield label, path, flags + (["--vertical", "el_centro_ud"] if "vertical" in options else [])


def output(command: list[Any]) -> str:
    """What a command prints. Status 3, a run that did not converge, still prints its result."""
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    if done.returncode not in (0, 3):
        sys.exit(f"{' '.join(map(str, command))} failed:\n{done.stderr}")
    return done.stdout


def gaps(ours: Json, theirs: Json) -> dict[str, float]:
    pairs = list(zip(ours["stories"], theirs["stories"], strict=True))
    return {
        "period": abs(ours["period_s"] / theirs["period_s"] - 1),
        "base shear": abs(ours["base_shear_peak_N"] / theirs["base_shear_peak_N"] - 1),
        "drift": max(abs(a[key] / b[key] - 1) for a, b in pairs for key in ("drift_max", "drift_min")),
        "last drift": max(abs(a["drift_end"] - b["drift_end"]) / b["drift_peak"] for a, b in pairs),
    }


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--pcframe", default="pcframe", help="the binary")
    parser.add_argument("--engine", choices=["openseespy", "xara"], default="openseespy")
    parser.add_argument("--invented", type=int, default=10, metavar="N", help="how many invented frames")
    parser.add_argument("--seed", type=int, default=0, help="that of the first invented frame")
    parser.add_argument("--systems", action="store_true", help="give them bases, devices, tendons and setbacks")
    parser.add_argument("--damping", metavar="KIND", help="give them all this kind of damping")
    parser.add_argument("--no-reference", action="store_true", help="leave out the reference frames")
    parser.add_argument("--keep", type=Path, metavar="DIR", help="keep the models and scripts in this new folder")
    arguments = parser.parse_args()
    failures = 0
    print("".join(f"{name:>12}" for name in TOLERANCES), " frame (relative gaps)")
    with tempfile.TemporaryDirectory() as scratch:
        folder = arguments.keep or Path(scratch)
        folder.mkdir(parents=True, exist_ok=not arguments.keep)
        for label, model, flags in cases(arguments, folder):
            script = folder / f"{model.stem}.py"
            script.write_text(output([arguments.pcframe, "export", "opensees", model, *flags]))
            ours = json.loads(output([arguments.pcframe, "run", model, *flags, "--json"]))
            theirs = json.loads(output([sys.executable, script, "--engine", arguments.engine]))
            if ours["status"] != theirs["status"]:
                failures += 1
                print(f"pcframe {ours['status']}, OpenSees {theirs['status']}".rjust(48), "", label, flush=True)
                continue
            found = gaps(ours, theirs)
            agrees = all(found[name] <= tolerance for name, tolerance in TOLERANCES.items())
            failures += not agrees
            print(
                "".join(f"{gap:12.1e}" for gap in found.values()),
                "",
                label + ("" if agrees else ": OUTSIDE"),
                flush=True,
            )
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main())

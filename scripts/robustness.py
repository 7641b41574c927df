#!/usr/bin/env python3
"""Shake awkward frames to collapse and count the runs that the solver loses, for docs/performance.md.

    cargo build --release && scripts/robustness.py

It runs the IDA of models/robustness/study.json, and the same IDA of the hybrid, isolated and damped reference systems, the
last also with an exponent of 0.2. Then it runs the first frames at fixed intensities three times: as they are,
with half the time step, and with a hundredth of the tolerance.
"""

import argparse
import csv
import json
import statistics
import subprocess
import sys
import tempfile
from collections import Counter, defaultdict
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
STUDY = ROOT / "models/robustness/study.json"
STRIPES = {"pgv": ["50 kine", "75 kine", "100 kine"]}
MOST_LOST, MOST_ENERGY_ERROR, MOST_STEP_EFFECT = 0.001, 0.01, 0.01

Row = dict[str, str]


def run(pcframe: Path, study: Path, *options: str) -> dict[str, list[Row]]:
    """The rows of runs.csv by frame."""
    with tempfile.TemporaryDirectory() as folder:
        done = subprocess.run([pcframe, "study", study, "--out", folder, *options], capture_output=True, text=True, check=False)
        if done.returncode not in (0, 3):
            sys.exit(done.stderr)
        frames = defaultdict(list)
        with open(Path(folder) / "runs.csv", encoding="utf-8") as table:
            for row in csv.DictReader(table):
                frames[Path(row["model"]).stem].append(row)
    return frames


def to_collapse(pcframe: Path, study: Path) -> bool:
    print("| Frame | Runs | Collapsed | Not converged | Largest energy error of a completed run |\n|---|---|---|---|---|")
    met = True
    for frame, rows in run(pcframe, study).items():
        counts = Counter(row["status"] for row in rows)
        lost = len(rows) - counts["completed"] - counts["collapsed"]
        error = max(float(row["energy_error"]) for row in rows if row["status"] == "completed")
        print(f"| {frame} | {len(rows)} | {counts['collapsed']} | {lost} | {100 * error:.3f} % |")
        met &= lost <= MOST_LOST * len(rows) and error < MOST_ENERGY_ERROR
    return met


def systems_to_collapse(pcframe: Path) -> bool:
    models = [ROOT / f"tests/data/systems/{name}.json" for name in ("hybrid", "isolated", "viscous_dampers")]
    sharp = json.loads(models[-1].read_text())
    sharp["devices"]["fluid"]["exponent"] = 0.2
    with tempfile.TemporaryDirectory() as folder:
        models.append(Path(folder) / "viscous_exponent_02.json")
        models[-1].write_text(json.dumps(sharp))
        study = Path(folder) / "study.json"
        study.write_text(json.dumps(json.loads(STUDY.read_text()) | {"models": [str(model) for model in models]}))
        return to_collapse(pcframe, study)


def median_drifts(rows: list[Row]) -> list[float]:
    """For each intensity, over the records. A collapse ranks above every drift."""
    levels = defaultdict(list)
    for row in rows:
        levels[row["level"]].append(float(row["drift_peak"]) if row["status"] == "completed" else float("inf"))
    return [statistics.median(drifts) for drifts in levels.values()]


def largest_change(rows: list[Row], others: list[Row]) -> float:
    pairs = zip(median_drifts(rows), median_drifts(others), strict=True)
    return max(abs(other / drift - 1) for drift, other in pairs if min(drift, other) < float("inf"))


def convergence(pcframe: Path) -> bool:
    study = json.loads(STUDY.read_text())
    del study["ida"]
    study |= {"models": [str(STUDY.parent / model) for model in study["models"]], "intensity": STRIPES}
    with tempfile.NamedTemporaryFile("w", suffix=".json") as file:
        json.dump(study, file)
        file.flush()
        options = (), ("--set", "/analysis/dt=0.002 s"), ("--set", "/analysis/tolerance=1e-6")
        usual, halved, tight = (run(pcframe, Path(file.name), *option) for option in options)
    print("\n| Frame | Largest change of a median peak drift: half the step | A hundredth of the tolerance |\n|---|---|---|")
    for frame, rows in usual.items():
        print(f"| {frame} | {100 * largest_change(rows, halved[frame]):.2f} % | {100 * largest_change(rows, tight[frame]):.4f} % |")
    return all(largest_change(rows, halved[frame]) < MOST_STEP_EFFECT for frame, rows in usual.items())


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--pcframe", type=Path, default=ROOT / "target/release/pcframe")
    pcframe = parser.parse_args().pcframe
    results = [to_collapse(pcframe, STUDY), systems_to_collapse(pcframe), convergence(pcframe)]
    return int(not all(results))


if __name__ == "__main__":
    sys.exit(main())

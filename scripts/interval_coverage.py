#!/usr/bin/env python3
"""Measure how often the 95 % interval of comparison.csv holds the ratio of all 44 records, given only a few of them.

Usage: scripts/interval_coverage.py PCFRAME WORK_FOLDER

It runs four studies under the far-field set, in a few minutes, and prints the table of docs/comparison.md.
"""

import csv
import json
import subprocess
import sys
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

import numpy as np
from scipy import stats

ROOT = Path(__file__).resolve().parents[1]
STUDIES = [
    "tests/data/mechanics/three_records.json",
    "models/five_story/study.json",
    "models/systems/study.json",
    "models/hinge_models/study.json",
]
SIZES = [2, 3, 4, 5, 7, 10, 15, 22]
DRAWS = 20_000
RANDOM = np.random.default_rng(1)


def table(path: Path) -> list[dict[str, str]]:
    """The rows of a CSV table."""
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def log_ratios(program: str, source: Path, work: Path) -> Iterator[np.ndarray]:
    """Those of each variant and level that differs from its baseline and loses no pair, by station and component."""
    study = json.loads(source.read_text(encoding="utf-8"))
    study["models"] = [{"file": str(source.parent / name), "name": name} for name in study["models"]]
    study |= {"records": ["p695_far_field"], "intensity": {"pgv": ["25 kine", "50 kine", "75 kine"]}}
    file, out = work / f"{source.parent.name}.json", work / source.parent.name
    file.write_text(json.dumps(study), encoding="utf-8")
    subprocess.run([program, "study", file, "--out", out], check=True, capture_output=True)
    groups = defaultdict(list)
    for run in table(out / "runs.csv"):
        groups[run["variant"], run["level"]].append(float(run["drift_peak_ratio"] or "nan"))
    return (logs for ratios in groups.values() if (logs := np.log(ratios).reshape(22, 2)).std() > 0)


def intervals(drawn: np.ndarray, truth: float) -> tuple[np.ndarray, np.ndarray]:
    """For each row of stations' values, whether Student's interval holds `truth`, and whether it leaves out zero."""
    margin = stats.t.ppf(0.975, drawn.shape[1] - 1) * stats.sem(drawn, axis=1)
    return abs(drawn.mean(axis=1) - truth) <= margin, abs(drawn.mean(axis=1)) > margin


def one_component(logs: np.ndarray, stations: np.ndarray) -> np.ndarray:
    """One record from each station."""
    return logs[stations, RANDOM.integers(2, size=stations.shape)]


def both_components(logs: np.ndarray, stations: np.ndarray) -> np.ndarray:
    """The mean of each station's two records."""
    return logs.mean(axis=1)[stations]


def by_size(cases: list[np.ndarray], size: int) -> str:
    """A row of the table. Stations are drawn with replacement, or a large subset could hardly miss the whole set."""
    stations, cells = RANDOM.integers(22, size=(DRAWS, size)), []
    for draw in (one_component, both_components):
        holds, differs = np.array([intervals(draw(logs, stations), logs.mean()) for logs in cases]).swapaxes(0, 1)
        shares = 100 * holds.mean(axis=1)
        cells += [shares.mean(), np.percentile(shares, 10), shares.min(), 100 * holds[differs].mean()]
    return f"| {size} | {' | '.join(f'{cell:.0f}' for cell in cells)} |"


def by_earthquake(cases: list[np.ndarray], size: int) -> str:
    """The coverage of distinct stations, as two of them share an earthquake or not."""
    events = np.array([row["event"] for row in table(ROOT / "ground_motions/p695/index.csv")[::2]])
    stations = RANDOM.random((DRAWS, 22)).argsort(axis=1)[:, :size]
    shared = np.array([len(set(own)) < size for own in events[stations]])
    holds = np.array([intervals(one_component(logs, stations), logs.mean())[0] for logs in cases])
    return f"{size} stations: {holds[:, shared].mean():.1%} if two share an earthquake, else {holds[:, ~shared].mean():.1%}"


def main() -> None:
    """Print the coverage by the number of stations, and by whether they share an earthquake."""
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    work = Path(sys.argv[2])
    work.mkdir(parents=True, exist_ok=True)
    cases = [logs for study in STUDIES for logs in log_ratios(sys.argv[1], ROOT / study, work)]
    print(f"{len(cases)} comparisons. Coverage in % with one component of each station, then with both:")
    print("mean, lowest tenth, worst, and among the intervals that leave out 1")
    print(*(by_size(cases, size) for size in SIZES), *(by_earthquake(cases, size) for size in (2, 3, 5, 10)), sep="\n")


if __name__ == "__main__":
    main()

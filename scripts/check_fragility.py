#!/usr/bin/env python3
"""Fit the fragility curves of a finished study again with SciPy, and compare.

Usage: scripts/check_fragility.py RESULTS_FOLDER

An IDA is fitted from capacities.csv and stripes from runs.csv. The bounds come from a numerical Hessian.
"""

import csv
import json
import sys
from pathlib import Path

import numpy as np
from scipy import optimize, stats

TOLERANCE = 1e-3
Row = dict[str, str]
Bounds = list[tuple[float, float]]


def table(path: Path) -> list[Row]:
    """The rows of a CSV table."""
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def ida_bounds(capacities: list[Row], curve: Row) -> Bounds:
    """The interval that holds each record's capacity."""
    rows = [row for row in capacities if (row["variant"], row["limit"]) == (curve["variant"], curve["limit"])]
    return [(float(row["capacity"] or row["lower"]), float(row["capacity"] or row["upper"] or "inf")) for row in rows]


def stripe_bounds(runs: list[Row], curve: Row) -> Bounds:
    """For each run that gave an answer, the side of its intensity on which the capacity lies."""
    bounds = []
    for run in runs:
        if run["variant"] == curve["variant"] and run["status"] in ("completed", "collapsed"):
            reached = run["status"] == "collapsed" or float(run["drift_peak"]) >= float(curve["drift_limit"] or "inf")
            bounds.append((0.0, float(run["intensity"])) if reached else (float(run["intensity"]), np.inf))
    return bounds


def fit(bounds: Bounds, confidence: float) -> dict[str, float]:
    """Median and dispersion of greatest likelihood, with Wald bounds on their logarithms."""
    lower, upper = np.array(bounds).T
    exact = lower == upper

    def cost(logarithms: np.ndarray) -> float:
        law = stats.lognorm(s=np.exp(logarithms[1]), scale=np.exp(logarithms[0]))
        return -float(law.logpdf(lower[exact]).sum() + np.log(law.cdf(upper[~exact]) - law.cdf(lower[~exact])).sum())

    start = np.array([np.log(lower[lower > 0]).mean(), 0.0])
    best = optimize.minimize(cost, start, method="Nelder-Mead", options={"xatol": 1e-9, "fatol": 1e-12}).x
    step = 1e-4
    moves = step * np.eye(2)
    differences = [
        [cost(best + a + b) - cost(best + a - b) - cost(best - a + b) + cost(best - a - b) for a in moves]
        for b in moves
    ]
    margins = stats.norm.ppf(0.5 + confidence / 2) * np.sqrt(np.diag(np.linalg.inv(differences))) * 2 * step
    return {
        name + suffix: float(np.exp(value + sign * margin))
        for name, value, margin in zip(("median", "beta"), best, margins, strict=True)
        for suffix, sign in (("", 0), ("_lower", -1), ("_upper", 1))
    }


def main() -> int:
    """Print the largest difference of each curve, and fail if one passes the tolerance or no curve was fitted."""
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    folder = Path(sys.argv[1])
    manifest = json.loads((folder / "manifest.json").read_text(encoding="utf-8"))
    source, bounds = ("capacities.csv", ida_bounds) if manifest["intensity"]["ida"] else ("runs.csv", stripe_bounds)
    rows = table(folder / source)
    differences = []
    for curve in table(folder / "fragility.csv"):
        title = f"variant {curve['variant']}, {curve['limit']}"
        if not curve["median"]:
            print(f"{title}: no fit: {curve['note']}")
            continue
        theirs = fit(bounds(rows, curve), manifest["confidence"])
        differences.append(max(abs(float(curve[key]) / value - 1) for key, value in theirs.items()))
        print(f"{title}: median {theirs['median']:.5g}, beta {theirs['beta']:.4f}, difference {differences[-1]:.1e}")
    return 0 if differences and all(difference <= TOLERANCE for difference in differences) else 1


if __name__ == "__main__":
    sys.exit(main())

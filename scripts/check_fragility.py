#!/usr/bin/env python3
"""Work out the fragility curves and annual rates of a finished study again with SciPy, and compare.

Usage: scripts/check_fragility.py RESULTS_FOLDER

An IDA is fitted from capacities.csv and stripes and clouds from runs.csv. The bounds come from a numerical Hessian, and
the rates from quadrature. Records that one earthquake governs share one weight.
"""

import csv
import json
import sys
from collections import Counter
from collections.abc import Callable
from pathlib import Path

import numpy as np
from scipy import integrate, optimize, stats

TOLERANCE = 1e-3
Row = dict[str, str]
Bounds = list[tuple[float, float]]
# The column of runs.csv for each demand of another name, and for the measure of a cloud.
COLUMNS = {
    "collapse": "drift_peak",
    "hinge_rotation": "hinge_rotation_peak_rad",
    "floor_acceleration": "floor_acceleration_abs_peak_m_s2",
    "damage": "park_ang",
    "sa": "sa_m_s2",
    "pga": "pga_m_s2",
    "pgv": "pgv_m_s",
}


def table(path: Path) -> list[Row]:
    """The rows of a CSV table."""
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def governing(folder: Path, runs: list[Row], records: list[Row]) -> None:
    """Give each run the record that governs it: the first event near the largest drift, or the same samples."""
    first: dict[tuple[str, str], str] = {}
    names = {one["name"]: first.setdefault((one["sha256"], one["vertical_sha256"]), one["name"]) for one in records}
    events = table(folder / "events.csv") if (folder / "events.csv").exists() else []
    largest = {row["run"]: float(row["drift_peak"]) for row in sorted(events, key=lambda row: float(row["drift_peak"]))}
    worst = {row["run"]: row["record"] for row in events[::-1] if float(row["drift_peak"]) >= 0.9 * largest[row["run"]]}
    for run in runs:
        run["governing"] = worst.get(run["run"]) or names[run["record"].removeprefix("'")]


def weights(runs: list[Row]) -> np.ndarray:
    """One over the number of runs with the same sample, level and governing record."""
    keys = [(run["sample"], run["level"], run["governing"]) for run in runs]
    counts = Counter(keys)
    return np.array([1 / counts[key] for key in keys])


def ida_bounds(capacities: list[Row], runs: list[Row], curve: Row) -> tuple[Bounds, np.ndarray]:
    """The interval that holds each record's capacity, and its weight by the last run short of the limit."""
    rows = [row for row in capacities if (row["variant"], row["limit"]) == (curve["variant"], curve["limit"])]
    rows = [row for row in rows if float(row["lower"]) > 0 or row["upper"]]
    telling = []
    for row in rows:
        own = [run for run in runs if all(run[key] == row[key] for key in ("variant", "sample", "record"))]
        telling.append(next((run for run in own if run["intensity"] == row["lower"]), own[0]))
    bounds = [(float(row["capacity"] or row["lower"]), float(row["capacity"] or row["upper"] or "inf")) for row in rows]
    return bounds, weights(telling)


def points(runs: list[Row], curve: Row, measure: str) -> tuple[np.ndarray, np.ndarray]:
    """The intensity, the demand over the limit, and whether it collapsed, of each run with an answer; and its weight."""
    demand, limit = COLUMNS.get(curve["demand"], curve["demand"]), float(curve["threshold"] or "inf")
    own = [run for run in runs if run["variant"] == curve["variant"] and run["status"] in ("completed", "collapsed")]
    values = [(float(run[measure]), float(run[demand]) / limit, run["status"] == "collapsed") for run in own]
    return np.array(values), weights(own)


def stripe_bounds(runs: np.ndarray) -> Bounds:
    """For each run, the side of its intensity on which the capacity lies."""
    return [(0.0, x) if collapsed or ratio >= 1 else (x, np.inf) for x, ratio, collapsed in runs]


def covariance(cost: Callable[[np.ndarray], float], best: np.ndarray) -> np.ndarray:
    """The inverse of the numerical Hessian."""
    step = 1e-4
    moves = step * np.eye(len(best))
    differences = [
        [cost(best + a + b) - cost(best + a - b) - cost(best - a + b) + cost(best - a - b) for a in moves]
        for b in moves
    ]
    return np.linalg.inv(differences) * (2 * step) ** 2


def with_bounds(logarithms: np.ndarray, margins: np.ndarray) -> dict[str, float]:
    """The columns of the median and the dispersion."""
    return {
        name + suffix: float(np.exp(value + sign * margin))
        for name, value, margin in zip(("median", "beta"), logarithms, margins, strict=True)
        for suffix, sign in (("", 0), ("_lower", -1), ("_upper", 1))
    }


def cloud(runs: np.ndarray, weight: np.ndarray, confidence: float) -> dict[str, float]:
    """The regression of the logarithms, with collapses and negligible demands censored, and Student's bounds."""
    x, ratio, above = np.log(runs[:, 0]), runs[:, 1], runs[:, 2] > 0
    below = ~above & (ratio < 1e-3)
    y = np.log(np.maximum(ratio, np.where(above, 1, 1e-3)))

    def cost(line: np.ndarray) -> float:
        law = stats.norm(line[0] + line[1] * x, np.exp(line[2]))
        return -float(weight @ np.where(above, law.logsf(y), np.where(below, law.logcdf(y), law.logpdf(y))))

    start = stats.linregress(x, y)
    options = {"xatol": 1e-9, "fatol": 1e-12, "maxiter": 5000}
    best = optimize.minimize(cost, [start.intercept, start.slope, 0], method="Nelder-Mead", options=options).x
    (a, b, scatter), freedom = best, weight.sum() - 2
    unbiased = weight.sum() / freedom
    slopes = np.array([[-1 / b, a / b**2, 0], [0, -1 / b, 1]])
    errors = np.sqrt(unbiased * np.diag(slopes @ covariance(cost, best) @ slopes.T))
    logarithms = np.array([-a / b, scatter + np.log(np.sqrt(unbiased) / b)])
    return with_bounds(logarithms, stats.t.ppf(0.5 + confidence / 2, freedom) * errors)


def annual_rate(hazard: list[list[float]], median: float, beta: float) -> float:
    """The hazard at a capacity, averaged over the capacities. It is straight in logarithms, past its ends too."""
    x, rate = np.log(hazard).T

    def term(z: float) -> float:
        at = np.log(median) + beta * z
        left = int(np.clip(np.searchsorted(x, at) - 1, 0, len(x) - 2))
        slope = (rate[left + 1] - rate[left]) / (x[left + 1] - x[left])
        return float(np.exp(rate[left] + slope * (at - x[left])) * stats.norm.pdf(z))

    corners = np.clip((x - np.log(median)) / beta, -14, 14)
    return float(integrate.quad(term, -15, 15, points=np.unique(corners), limit=2000)[0])


def fit(bounds: Bounds, weight: np.ndarray, confidence: float) -> dict[str, float]:
    """Median and dispersion of greatest likelihood, with Wald bounds on their logarithms."""
    lower, upper = np.array(bounds).T
    exact = lower == upper

    def cost(logarithms: np.ndarray) -> float:
        law = stats.lognorm(s=np.exp(logarithms[1]), scale=np.exp(logarithms[0]))
        masses = law.cdf(upper[~exact]) - law.cdf(lower[~exact])
        return -float(weight[exact] @ law.logpdf(lower[exact]) + weight[~exact] @ np.log(masses))

    start = np.array([np.log(lower[lower > 0]).mean(), 0.0])
    best = optimize.minimize(cost, start, method="Nelder-Mead", options={"xatol": 1e-9, "fatol": 1e-12}).x
    return with_bounds(best, stats.norm.ppf(0.5 + confidence / 2) * np.sqrt(np.diag(covariance(cost, best))))


def main() -> int:
    """Print the largest difference of each curve, and fail if one passes the tolerance or no curve was fitted."""
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    folder = Path(sys.argv[1])
    manifest = json.loads((folder / "manifest.json").read_text(encoding="utf-8"))
    hazard = json.loads((folder / "inputs/plan.json").read_text(encoding="utf-8"))["fragility"].get("hazard")
    is_ida, measure = manifest["intensity"]["ida"], COLUMNS.get(manifest.get("cloud_measure") or "", "intensity")
    runs, confidence = table(folder / "runs.csv"), manifest["confidence"]
    governing(folder, runs, manifest["records"])
    differences = []
    for curve in table(folder / "fragility.csv"):
        title = f"variant {curve['variant']}, {curve['limit']}"
        if not curve["median"]:
            print(f"{title}: no fit: {curve['note']}")
            continue
        if is_ida:
            theirs = fit(*ida_bounds(table(folder / "capacities.csv"), runs, curve), confidence)
        elif measure != "intensity" and curve["threshold"]:
            theirs = cloud(*points(runs, curve, measure), confidence)
        else:
            values, weight = points(runs, curve, measure)
            theirs = fit(stripe_bounds(values), weight, confidence)
        if hazard:
            theirs["annual_rate"] = annual_rate(hazard["points"], theirs["median"], theirs["beta"])
        differences.append(max(abs(float(curve[key]) / value - 1) for key, value in theirs.items()))
        print(f"{title}: median {theirs['median']:.5g}, beta {theirs['beta']:.4f}, difference {differences[-1]:.1e}")
    return 0 if differences and all(difference <= TOLERANCE for difference in differences) else 1


if __name__ == "__main__":
    sys.exit(main())

#!/usr/bin/env python3
"""Work out the fragility curves and annual rates of a finished study again with SciPy, and compare.

Usage: scripts/check_fragility.py RESULTS_FOLDER

An IDA is fitted from capacities.csv and stripes and clouds from runs.csv. The bounds come from a numerical Hessian, and
the rates from quadrature.
"""

import csv
import json
import sys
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


def ida_bounds(capacities: list[Row], curve: Row) -> Bounds:
    """The interval that holds each record's capacity."""
    rows = [row for row in capacities if (row["variant"], row["limit"]) == (curve["variant"], curve["limit"])]
    return [(float(row["capacity"] or row["lower"]), float(row["capacity"] or row["upper"] or "inf")) for row in rows]


def points(runs: list[Row], curve: Row, measure: str) -> np.ndarray:
    """The intensity, the demand over the limit, and whether it collapsed, of each run that gave an answer."""
    demand, limit = COLUMNS.get(curve["demand"], curve["demand"]), float(curve["threshold"] or "inf")
    own = [run for run in runs if run["variant"] == curve["variant"] and run["status"] in ("completed", "collapsed")]
    return np.array([(float(run[measure]), float(run[demand]) / limit, run["status"] == "collapsed") for run in own])


def stripe_bounds(runs: np.ndarray) -> Bounds:
    """For each run, the side of its intensity on which the capacity lies."""
    return [(0.0, x) if collapsed or ratio >= 1 else (x, np.inf) for x, ratio, collapsed in runs]


def cloud(runs: np.ndarray) -> dict[str, float]:
    """The regression of the logarithms, with collapses and negligible demands censored."""
    x, ratio, above = np.log(runs[:, 0]), runs[:, 1], runs[:, 2] > 0
    below = ~above & (ratio < 1e-3)
    y = np.log(np.maximum(ratio, np.where(above, 1, 1e-3)))

    def cost(line: np.ndarray) -> float:
        law = stats.norm(line[0] + line[1] * x, np.exp(line[2]))
        return -float(np.where(above, law.logsf(y), np.where(below, law.logcdf(y), law.logpdf(y))).sum())

    start = stats.linregress(x, y)
    options = {"xatol": 1e-9, "fatol": 1e-12, "maxiter": 5000}
    a, b, scatter = optimize.minimize(cost, [start.intercept, start.slope, 0], method="Nelder-Mead", options=options).x
    return {"median": float(np.exp(-a / b)), "beta": float(np.exp(scatter) * np.sqrt(len(x) / (len(x) - 2)) / b)}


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
    hazard = json.loads((folder / "inputs/plan.json").read_text(encoding="utf-8"))["fragility"].get("hazard")
    is_ida, measure = manifest["intensity"]["ida"], COLUMNS.get(manifest.get("cloud_measure") or "", "intensity")
    rows = table(folder / ("capacities.csv" if is_ida else "runs.csv"))
    differences = []
    for curve in table(folder / "fragility.csv"):
        title = f"variant {curve['variant']}, {curve['limit']}"
        if not curve["median"]:
            print(f"{title}: no fit: {curve['note']}")
            continue
        if is_ida:
            theirs = fit(ida_bounds(rows, curve), manifest["confidence"])
        elif measure != "intensity" and curve["threshold"]:
            theirs = cloud(points(rows, curve, measure))
        else:
            theirs = fit(stripe_bounds(points(rows, curve, measure)), manifest["confidence"])
        if hazard:
            theirs["annual_rate"] = annual_rate(hazard["points"], theirs["median"], theirs["beta"])
        differences.append(max(abs(float(curve[key]) / value - 1) for key, value in theirs.items()))
        print(f"{title}: median {theirs['median']:.5g}, beta {theirs['beta']:.4f}, difference {differences[-1]:.1e}")
    return 0 if differences and all(difference <= TOLERANCE for difference in differences) else 1


if __name__ == "__main__":
    sys.exit(main())

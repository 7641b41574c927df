#!/usr/bin/env python3
"""Fit the constants of "rules": "calibrated" to the columns in FOLDER, and cross-validate them by test series.

Each round pushes all columns with each constant raised and lowered, and minimises the errors of that linear model. Then
each series in turn is left out of the last minimisation, and is pushed under the constants that the others gave. Only
those errors are printed. A round takes about two minutes of one core. Needs numpy.
"""

import argparse
import json
import math
import subprocess
from collections import Counter
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from score_columns import GROUPS, MEASURES, STEP, Curve, Json, compare, measured, summary, table, work

Array = NDArray[np.float64]
ROOT = Path(__file__).resolve().parent.parent
CONSTANTS = ROOT / "crates/model/src/file/rules.json"
# For each constant: the value that a weak prior pulls it to, 1 where it scales a published formula; and the change of its
# logarithm over which slopes are taken, which is wide where the errors move in jumps.
PRIORS = {
    "stiffness": (0.3, 0.1),
    "stiffness_axial": (1.5, 0.15),
    "stiffness_span": (0.5, 0.2),
    "stiffness_yield": (0.5, 0.4),
    "hinge_length": (1.0, 0.15),
    "footing": (0.05, 0.4),
    "wedging": (2.0, 0.25),
    "bar_exponent": (8.0, 0.2),
    "pinching": (0.3, 0.4),
    "pinching_shear": (0.5, 0.4),
    "buckling": (1.0, 0.2),
    "shear": (1.0, 0.25),
    "shear_exponent": (2.0, 0.3),
    "hoop_fracture": (1.0, 0.3),
    "fatigue": (0.03, 0.4),
    "softening": (0.5, 0.3),
}
PRIOR_WEIGHT = 2.0
# The errors that weigh alike, by group: the four measures, the logarithm of the drift at 20 % loss, and of all work.
SCALES = dict(zip(GROUPS, [(0.085, 0.24, 0.23, 0.21), (0.09, 0.24, 0.27, 0.18), (0.2, 0.6, 0.35, 0.3)], strict=True))
LOSS_SCALES = (0.2, 0.4)
# Trials take long steps, but short ones on first loading up to EARLY, where the secant stiffness is read.
COARSE_STEP, FINE_STEP, EARLY = 0.0015, 0.0003, 0.015


class Laboratory:
    """One process that pushes every column in every trial."""

    def __init__(self, columns: list[Json]) -> None:
        command = ["cargo", "run", "--locked", "--quiet", "-p", "pcframe-model", "--example", "push_columns"]
        self.process = subprocess.Popen(command, cwd=ROOT, stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        self.columns, self.tests = columns, [measured(column) for column in columns]

    def push(self, index: int, logarithms: Array, step: float) -> tuple[str, Curve]:
        assert self.process.stdin and self.process.stdout
        test, stops, _ = self.tests[index]
        request = {"model": self.columns[index]["model"], "constants": constants(logarithms), "step": step}
        drifts = [test[i][0] for i in stops]
        request["drifts"] = refined(drifts) if step > FINE_STEP else drifts
        self.process.stdin.write(json.dumps(request).encode() + b"\n")
        self.process.stdin.flush()
        status, count = self.process.stdout.readline().decode().split()
        points = np.frombuffer(self.process.stdout.read(16 * int(count)), "<f8").reshape(-1, 2)
        return status, [(drift, shear) for drift, shear in points.tolist()]

    def errors(self, logarithms: Array) -> tuple[Array, list[Json]]:
        """Six errors a column, NaN where the run or the test lacks one, and the rows that they come from."""
        errors, rows = [], []
        for index, column in enumerate(self.columns):
            status, run = self.push(index, logarithms, COARSE_STEP)
            row = compare(column, status, run)
            # A run that loses no strength is taken to lose it a little beyond the test.
            drift = (row["run_loss"] or 1.2 * row["largest_drift"]) / (row["test_loss"] or row["largest_drift"])
            whole = work(run) / work(self.tests[index][0]) if status == "completed" else 0
            measures = [math.nan if row.get(key) is None else row[key] for key in MEASURES]
            errors.append([*measures, math.log(drift), math.log(whole) if whole > 0 else math.nan])
            rows.append(row)
        return np.array(errors), rows


def refined(drifts: list[float]) -> list[float]:
    """The same path, with a stop every FINE_STEP where it first goes further out."""
    path, reached = [], {1: 0.0, -1: 0.0}
    for drift in drifts:
        sign = 1 if drift > 0 else -1
        path += [
            *(sign * np.arange(reached[sign] + FINE_STEP, min(abs(drift), EARLY) - 1e-6, FINE_STEP)).tolist(),
            drift,
        ]
        reached[sign] = max(reached[sign], abs(drift))
    return path


def constants(logarithms: Array) -> dict[str, float]:
    return {name: float(f"{math.exp(value):.3g}") for name, value in zip(PRIORS, logarithms, strict=True)}


class Linear:
    """The errors of all columns near one set of constants."""

    def __init__(self, laboratory: Laboratory, start: Array) -> None:
        self.start, (self.errors, rows) = start, laboratory.errors(start)
        slopes = []
        for change in np.diag([width for _, width in PRIORS.values()]):
            above, below = (laboratory.errors(start + sign * change)[0] for sign in (1, -1))
            slopes.append(np.nan_to_num(above - below) / (2 * change.sum()))
        self.slopes = np.stack(slopes, axis=-1)
        self.survived = np.array([row["test_loss"] is None for row in rows])
        self.scales = np.array([SCALES[row["group"]] + LOSS_SCALES for row in rows])
        # The columns of a series are alike, so a long series counts for less than its length.
        sizes = Counter(column["series"] for column in laboratory.columns)
        weights = np.array([sizes[column["series"]] ** -0.4 for column in laboratory.columns])
        self.weights = (weights / weights.mean())[:, None] * ~np.isnan(self.errors)

    def best(self, used: NDArray[np.bool_]) -> Array:
        """The logarithms that give the columns `used` their least absolute errors, by reweighted least squares."""
        prior = np.log([value for value, _ in PRIORS.values()])
        logarithms, slopes = prior, (self.slopes / self.scales[..., None])[used].reshape(-1, len(prior))
        for _ in range(100):
            errors = np.nan_to_num(self.errors) + self.slopes @ (logarithms - self.start)
            # Where the test lost no strength, only an earlier loss is an error. Gross errors count for less.
            counts = self.weights / (1 + errors**2)
            counts[self.survived & (errors[:, 4] > 0), 4] = 0
            errors = (errors / self.scales)[used].ravel()
            weighted = slopes.T * (counts[used].ravel() / np.maximum(abs(errors), 0.3))
            matrix = weighted @ slopes + PRIOR_WEIGHT * np.eye(len(prior))
            logarithms = logarithms - np.linalg.solve(matrix, weighted @ errors + PRIOR_WEIGHT * (logarithms - prior))
        return logarithms


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--rounds", type=int, default=1, help="from the present constants (default 1)")
    parser.add_argument("--write", action="store_true", help=f"put the constants in {CONSTANTS.relative_to(ROOT)}")
    arguments = parser.parse_args()
    columns = [json.loads(path.read_text()) for path in sorted(arguments.folder.glob("column_*.json"))]
    if not columns or arguments.rounds < 1:
        parser.error(f"it needs at least one round, and columns in {arguments.folder}")
    laboratory, series = Laboratory(columns), np.array([column["series"] for column in columns])
    fitted = np.log([json.loads(CONSTANTS.read_text())[name] for name in PRIORS])
    for _ in range(arguments.rounds):
        linear = Linear(laboratory, fitted)
        fitted = linear.best(np.full(len(columns), True))
    folds = {name: linear.best(series != name) for name in sorted(set(series))}
    pushed = (laboratory.push(index, folds[name], STEP) for index, name in enumerate(series))
    print(table(summary([compare(column, *run) for column, run in zip(columns, pushed, strict=True)])))
    print(f"\n| constant | all {len(folds)} series | least and most with one left out |\n| --- | --- | --- |")
    least, most = (constants(extreme(list(folds.values()), axis=0)) for extreme in (np.min, np.max))
    for name, value in constants(fitted).items():
        print(f"| `{name}` | {value} | {least[name]} to {most[name]} |")
    if arguments.write:
        CONSTANTS.write_text(json.dumps(constants(fitted), indent=2) + "\n")


if __name__ == "__main__":
    main()

#!/usr/bin/env python3
"""Push each column of FOLDER through its measured turning points, and score pcframe against the test.

Until the drift first passes 4 %: the peak net shear; its work; the secant to 75 % of the peak base moment; and the drift
at zero shear after the largest excursion each way, over that excursion. Over the whole test: the drift at which the base
moment has lost 20 %. A measure that a run lacks counts as 100 % in the mean, and so that stopping never pays, no error
counts as more. A run that stops after the specimen has lost 20 % is compared up to there.
"""

import argparse
import csv
import json
import math
import re
import subprocess
import tempfile
from concurrent.futures import ThreadPoolExecutor
from itertools import pairwise
from pathlib import Path
from statistics import mean, median
from typing import Any

Json = dict[str, Any]
Curve = list[tuple[float, float]]  # drift, force
LAST, STEP, MEASURES = 0.04, 0.0002, ("force", "energy", "stiffness", "residual")
# How far a row of the manual may be off: its count, the four errors, and the share of failures called right.
MARGINS = (0, 0.15, 0.15, 0.15, 0.15, 1)
GROUPS = ("flexure, rectangular", "flexure, circular", "shear or flexure-shear")


def value(text: str) -> float:
    return float(text.split()[0])


def standard_rules(model: Json) -> Json:
    """The model by the standard rules of docs/experiments.md."""
    model = json.loads(json.dumps({key: part for key, part in model.items() if key != "rules"}))
    section, story, bar = model["sections"]["C"], model["frame"]["stories"][0], model["materials"]["bar"]
    penetration = 0.022 * float(re.findall(r"R([\d.]+)", section["bars"][0]["area"])[0]) * value(bar["fy"])
    section["layers"] = 30
    bar.setdefault("fu", f"{1.5 * value(bar['fy'])} MPa")
    story["column"]["E"] = f"{33500 * (value(model['materials']['concrete']['fc']) / 60) ** (1 / 3)} MPa"
    story["column"]["hinges"] = {
        "bottom": {"length": f"{penetration + max(penetration, 0.08 * value(story['height']))} mm"}
    }
    return model


def turns(curve: Curve, least: float) -> list[int]:
    """Indices of the first point, the reversals of more than `least`, and the last point."""
    found, extreme, way = [0], 0, 0.0
    for i, (x, _) in enumerate(curve):
        step = x - curve[extreme][0]
        if step * way > 0:
            extreme = i
        elif abs(step) > least:
            found, extreme, way = [*found, extreme], i, step
    return sorted({*found, extreme, len(curve) - 1})


def measured(column: Json) -> tuple[Curve, list[int], int]:
    """The test's curve, the indices that a run must visit, and the one among them where it first reaches 4 %."""
    curve = [(0.0, 0.0), *zip(column["drift"], column["shear_N"])]
    end = next((i for i, (x, _) in enumerate(curve) if abs(x) > LAST), None)
    if end:
        (x, f), (y, g) = curve[end - 1 : end + 1]
        curve.insert(end, (edge := math.copysign(LAST, y), f + (g - f) * (edge - x) / (y - x)))
    end = end or len(curve) - 1
    return curve, sorted({*turns(curve, STEP)[1:], end}), end


def push(binary: str, model: Json, drifts: list[float]) -> tuple[str, Curve]:
    with tempfile.TemporaryDirectory() as folder:
        (path := Path(folder, "model.json")).write_text(json.dumps(model))
        command = [
            binary,
            "pushover",
            str(path),
            "--drift=" + ",".join(map(repr, drifts)),
            "--step",
            str(STEP),
            "--json",
        ]
        try:
            result = json.loads(subprocess.run(command, capture_output=True, timeout=120, check=False).stdout)
        except (ValueError, subprocess.TimeoutExpired):
            return "no result", []
    return result["status"], list(zip(result["roof_drift"], result["base_shear_N"]))


def work(curve: Curve) -> float:
    return sum((f + g) / 2 * (y - x) for (x, f), (y, g) in pairwise(curve))


def sides(curve: Curve, least: float) -> list[Curve]:
    """The curve and its mirror image, each if its peak is at least that share of the greater."""
    both, top = (curve, [(-x, -f) for x, f in curve]), max(abs(f) for _, f in curve)
    return [side for side in both if max(f for _, f in side) >= least * top > 0]


def rise(curve: Curve, level: float) -> float | None:
    """The first coordinate where the second first rises to `level`."""
    return next((x + (y - x) * (level - f) / (g - f) for (x, f), (y, g) in pairwise(curve) if f < level <= g), None)


def secant(curve: Curve) -> float | None:
    """75 % of the peak over the drift that first reaches it, each summed over both ways so that an offset cancels."""
    found = [(level := 0.75 * max(f for _, f in side), rise(side, level) or 0) for side in sides(curve, 0.7)]
    return sum(f for f, _ in found) / drift if (drift := sum(x for _, x in found)) > 0 else None


def at_rest(curve: Curve) -> float | None:
    """The drift at which the force first vanishes on the way back from the curve's first point, over that point's."""
    tip, force = curve[0]
    return rise([(x / tip, -f * tip) for x, f in curve], 0) if tip * force > 0 else 1.0


def loss(curve: Curve) -> tuple[int, float] | None:
    """Index and drift at which an excursion to the largest drift so far first holds under 80 % of its side's peak."""
    found = []
    for side in sides(curve, 0.5):
        peak = max(range(len(side)), key=lambda i: side[i][1])
        level, far, before = 0.8 * side[peak][1], 0.0, 0.0
        for a, b in pairwise(turns(side, 0.001)):
            if (tip := side[b][0]) <= max(side[a][0], 0.95 * far):
                continue
            leg = [(f, x) for x, f in side[a : b + 1]]
            held = max(rise(leg, 0.95 * tip) or -math.inf, *(f for f, x in leg if x >= 0.95 * tip))
            if b > peak and held < level:
                i = max((i for i in range(a, b) if side[i][1] >= level and side[i][0] >= far), default=None)
                fall = [(far, before), (max(tip, far), held)] if i is None else side[i : i + 2]
                found.append((b if i is None else i + 1, rise(fall[::-1], level) or far))
                break
            far, before = max(tip, far), held
    return min(found, default=None)


def called_right(test: float | None, run: float | None, largest: float) -> bool:
    """Whether the drifts at 20 % loss agree; None is no loss."""
    if test is None:
        return run is None or run >= largest / 1.5
    return run is not None and test / 1.5 <= run <= test * 1.5


def compare(column: Json, status: str, run: Curve) -> Json:
    """One column's errors. A measure is None where the run lacks it, and absent where the test does."""
    (test, stops, end), run = measured(column), run or [(0.0, 0.0)]
    load = 1e3 * value(column["model"]["frame"]["stories"][0]["weight"])
    test_moment, run_moment = ([(x, f + load * x) for x, f in curve] for curve in (test, run))
    reached, j = {0: 0}, 0  # the run's index for each stop that it reached
    for i in stops:
        if (found := next((k for k in range(j, len(run)) if abs(run[k][0] - test[i][0]) < 1e-7), None)) is None:
            break
        reached[i] = j = found
    lost, run_lost, got = loss(test_moment), loss(run_moment), max(reached)
    whole = got >= end or bool(lost and lost[0] <= got)
    a, b = (min(got, end) + 1, reached[min(got, end)] + 1) if whole else (end + 1, len(run))
    row = {
        "id": column["id"],
        "name": column["name"],
        "status": status,
        "force": None,
        "energy": None,
        "stiffness": None,
        "group": GROUPS[2 if column["failure"] != "flexure" else "diameter" in column["model"]["sections"]["C"]],
    }
    resisted, run_resisted = ([f * math.copysign(1, x) for x, f in curve] for curve in (test[:a], run[:b]))
    if got >= resisted.index(max(resisted)) or status == "collapsed":
        row["force"] = max(run_resisted) / max(resisted) - 1
        if (stiffness := secant(run_moment[:b])) and (test_stiffness := secant(test_moment[:a])):
            row["stiffness"] = stiffness / test_stiffness - 1
    if whole:
        row["energy"] = work(run[:b]) / work(test[:a]) - 1
    tips = [i for i in turns(test[:a], 0.001) if abs(test[i][0]) > 0.002 and i in stops]
    rests = {i: rest for i in tips if (rest := at_rest(test[i:a])) is not None and rest != 1}
    ways = ([i for i in rests if sign * test[i][0] > 0] for sign in (1, -1))
    if largest := sorted(max(way, key=lambda i: abs(test[i][0])) for way in ways if way):
        own = [at_rest(run[reached[i] :]) if i in reached else None for i in largest]
        errors = [rest - rests[i] for i, rest in zip(largest, own) if rest is not None]
        row["residual"] = mean(errors) if len(errors) == len(largest) else None
    row["largest_drift"], row["test_loss"] = max(abs(x) for x, _ in test), lost and lost[1]
    row["run_loss"] = run_lost[1] if run_lost else max(abs(x) for x, _ in run) if status == "collapsed" else None
    told = status == "completed" or row["run_loss"] is not None
    return {**row, "failure_right": told and called_right(row["test_loss"], row["run_loss"], row["largest_drift"])}


def summary(rows: list[Json]) -> Json:
    """For each group, in percent: the median and mean size of each error, and the share of failures called right."""
    result = {}
    for name in (*GROUPS, "all"):
        if not (group := [row for row in rows if name in (row["group"], "all")]):
            continue
        result[name] = {
            "count": len(group),
            "stopped": sum(row["status"] != "completed" for row in group),
            "failure_right": 100 * mean(row["failure_right"] for row in group),
        }
        for key in MEASURES:
            errors = [row[key] for row in group if key in row] or [None]
            result[name][key] = {
                "median": 100 * median([e for e in errors if e is not None] or [-1]),
                "mean": 100 * mean(1 if e is None else min(abs(e), 1) for e in errors),
            }
    return result


def table(result: Json) -> str:
    lines = [["group", "count", "stopped", *MEASURES, "failure right"], ["---"] * 8]
    lines += [
        [
            name,
            str(g["count"]),
            str(g["stopped"]),
            *(f"{g[key]['median']:+.0f} / {g[key]['mean']:.1f}" for key in MEASURES),
            f"{g['failure_right']:.0f} %",
        ]
        for name, g in result.items()
    ]
    return "Errors in %: median / mean size\n\n" + "\n".join(f"| {' | '.join(line)} |" for line in lines)


def scores(binary: str, columns: list[Json], today: bool) -> list[Json]:
    def score(column: Json) -> Json:
        (test, stops, _), model = measured(column), standard_rules(column["model"]) if today else column["model"]
        return compare(column, *push(binary, model, [test[i][0] for i in stops]))

    chosen = [column for column in columns if not (today and "diameter" in column["model"]["sections"]["C"])]
    with ThreadPoolExecutor(2) as pool:
        return list(pool.map(score, chosen))


def departures(page: str, calibrated: Json, standard: Json) -> list[str]:
    """The rows of the manual's table that do not hold. docs/experiments.md says what is asked of each."""

    def stated(label: str) -> list[float]:
        (line,) = (line for line in page.splitlines() if line.startswith(f"| {label}"))
        return [value(cell) for cell in line.split("|")[2:-1]]

    def figures(group: Json) -> list[float]:
        return [group["count"], *(round(group[key]["mean"], 1) for key in MEASURES), round(group["failure_right"])]

    fitted = figures(calibrated["all"])
    rows = {"The fit itself": fitted, "For comparison": figures(standard[GROUPS[0]])}
    rows["The same: shear"] = figures(standard[GROUPS[2]])
    found = [
        f'the row "{label}" states {stated(label)}, but the columns give {row}'
        for label, row in rows.items()
        if any(abs(new - old) > margin for new, old, margin in zip(row, stated(label), MARGINS, strict=True))
    ]
    _, *errors, right = stated("All |")
    if any(new > old for new, old in zip(fitted[1:], errors)) or fitted[-1] < right - MARGINS[-1]:
        found.append(f'the fit gives {fitted}, which is worse than the cross-validated row "All"')
    return found


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("pcframe")
    parser.add_argument(
        "--today", action="store_true", help="the standard rules in place of `rules`; no circular columns"
    )
    parser.add_argument("--json", action="store_true", help="print the summary as JSON")
    parser.add_argument("--csv", type=Path, metavar="FILE", help="write each column's errors, uncapped")
    parser.add_argument("--check", type=Path, metavar="PAGE", help="fail unless the errors on this page hold")
    args = parser.parse_args()
    columns = [json.loads(path.read_text()) for path in sorted(args.folder.glob("column_*.json"))]
    if not columns:
        parser.error(f"no columns in {args.folder}")
    if args.check:
        both = (summary(scores(args.pcframe, columns, today)) for today in (False, True))
        if found := departures(args.check.read_text(encoding="utf-8"), *both):
            parser.exit(1, f"{args.check}: {'; '.join(found)}. Mend the code, or renew the page by fit_rules.py\n")
        print(f"the errors of {args.check} hold on {len(columns)} columns")
        return
    rows = scores(args.pcframe, columns, args.today)
    if args.csv:
        with args.csv.open("w", newline="") as file:
            writer = csv.DictWriter(file, list(dict.fromkeys(key for row in rows for key in row)))
            writer.writeheader()
            writer.writerows(rows)
    print(json.dumps(summary(rows), indent=1) if args.json else table(summary(rows)))


if __name__ == "__main__":
    main()

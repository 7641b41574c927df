#!/usr/bin/env python3
"""Check that a study's memory does not grow with its runs, and time the planning of a million runs.

Usage: scripts/study_memory.py [PCFRAME]

Linux only. The model is the one of `pcframe init`, shaken for a fraction of a second.
"""

import json
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

GROWTH_LIMIT = 0.10
PLANNING_LIMIT_S = 1.0


class Usage(NamedTuple):
    """Peak resident memory in kB until the last run ended and over the whole process, and processor seconds."""

    running: int
    whole: int
    seconds: float


def write_study(folder: Path, variants: int, levels: int) -> Path:
    """A study of so many values of bond at so many scales."""
    study = {
        "models": ["frame.json"],
        "set": {"/analysis/duration": "0.1 s"},
        "vary": {"bond": {"path": "/sections/*/tendons/*/bond", "range": {"from": 0.2, "to": 0.8, "count": variants}}},
        "records": ["el_centro_ns"],
        "intensity": {"scale": {"from": 1, "to": 2, "count": levels}},
        "baseline": {"bond": 0.8},
    }
    path = folder / f"{variants}x{levels}.json"
    path.write_text(json.dumps(study))
    return path


def high_water_mark(pid: int) -> int:
    """Zero once the process has ended. Unlike ru_maxrss, it leaves out the Python process that forked it."""
    lines = Path(f"/proc/{pid}/status").read_text().splitlines()
    return next((int(line.split()[1]) for line in lines if line.startswith("VmHWM")), 0)


def measure(program: str, study: Path, *options: str) -> Usage:
    """Run a study, watching its memory."""
    out = study.with_suffix("")
    command = [program, "study", str(study), "--out", str(out), "--jobs", "2", *options]
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    running = whole = 0
    while mark := high_water_mark(process.pid):
        whole = mark
        if not (out / "store/runs.csv.partial").exists() and not (out / "runs.csv").exists():
            running = mark
        time.sleep(0.0005)
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode:
        sys.exit(f"failed: {' '.join(command)}")
    return Usage(running, whole, usage.ru_utime + usage.ru_stime)


def main() -> int:
    """Print the figures, and fail if a limit is passed."""
    program = sys.argv[1] if len(sys.argv) > 1 else str(Path(__file__).parents[1] / "target/release/pcframe")
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        subprocess.run([program, "init", name], check=True, stdout=subprocess.DEVNULL)
        few = measure(program, write_study(folder, 10, 10))
        usages = {
            "100 runs": few,
            "10,000 runs of 10 variants": measure(program, write_study(folder, 10, 1000)),
            "10,000 runs of 5,000 variants": measure(program, write_study(folder, 5000, 2)),
        }
        plans = {
            "1,000,000 runs of 1,000 variants": write_study(folder, 1000, 1000),
            "1,000,000 runs of 500,000 variants": write_study(folder, 500_000, 2),
        }
        planned = {title: measure(program, study, "--shard", "0/1000000") for title, study in plans.items()}
    for title, usage in usages.items():
        print(f"{title:36} {usage.running:6} kB while running, {usage.whole:6} kB with tables and report")
    for title, usage in planned.items():
        print(f"{title:36} {usage.running:6} kB, {usage.seconds:.2f} s to plan, check and run one")
    flat = all(usage.running <= (1 + GROWTH_LIMIT) * few.running for usage in usages.values())
    quick = all(usage.seconds < PLANNING_LIMIT_S for usage in planned.values())
    return 0 if flat and quick else 1


if __name__ == "__main__":
    sys.exit(main())

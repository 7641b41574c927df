"""Calling pcframe, and reading what its studies write."""

import csv
import json
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[2]
BUILDINGS = ROOT / "models" / "buildings"
RECORDS = {"el_centro_ns": "El Centro NS", "taft_ew": "Taft EW", "jma_kobe_ew": "JMA Kobe EW"}

Row = dict[str, str]


@dataclass
class Study:
    """The output folder of a study."""

    folder: Path

    def table(self, name: str, **wanted: object) -> list[Row]:
        """The rows with the wanted values. Each row also holds the columns of its run."""
        rows = self._read(name)
        if name not in ("runs", "variants"):
            runs = {run["run"]: run for run in self._read("runs")}
            rows = [runs[row["run"]] | row for row in rows]
        return [row for row in rows if all(row[key] == str(value) for key, value in wanted.items())]

    def numbers(self, name: str, column: str, **wanted: object) -> list[float]:
        """One column of those rows, without its empty cells."""
        return [float(row[column]) for row in self.table(name, **wanted) if row[column]]

    def model(self, **wanted: object) -> Path:
        """The designed model of the one variant with the wanted values."""
        (variant,) = self.table("variants", **wanted)
        return self.folder / "inputs" / f"variant-{variant['variant']}.json"

    def critical_stories(self, **wanted: object) -> list[float]:
        """The story that drifts most in each completed run."""
        return self.numbers("runs", "drift_peak_story", status="completed", **wanted)

    def _read(self, name: str) -> list[Row]:
        with (self.folder / f"{name}.csv").open(encoding="utf-8-sig", newline="") as file:
            return list(csv.DictReader(file))


@dataclass
class Runner:
    """The pcframe program, and a folder for its results."""

    program: str
    work: Path

    def json(self, *arguments: object) -> Any:
        """The JSON document of a command. A failure, or a run that does not converge, ends the script."""
        command = [self.program, *map(str, arguments), "--json"]
        done = subprocess.run(command, capture_output=True, encoding="utf-8", check=False)
        if done.returncode != 0:
            sys.exit(f"{' '.join(command)} ended with status {done.returncode}:\n{done.stderr}")
        return json.loads(done.stdout)

    def study(self, name: str) -> Study:
        print(f"running {name}", file=sys.stderr)
        self.json("study", ROOT / "models" / "kishimoto" / f"{name}.json", "--out", self.work / name, "--force")
        return Study(self.work / name)

    def design(self, building: str, **changes: object) -> Any:
        """The stories of one of the nine buildings, with some top-level keys replaced or merged."""
        keys = json.loads((BUILDINGS / f"{building}.json").read_text(encoding="utf-8"))
        for key, value in changes.items():
            keys[key] = keys.get(key, {}) | value if isinstance(value, dict) else value
        path = self.work / "building.json"
        path.write_text(json.dumps(keys), encoding="utf-8")
        return self.json("design", path)["stories"]

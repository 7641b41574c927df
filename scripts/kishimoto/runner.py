"""Calling pcframe on the thesis's files, as they are or changed for a trial, and reading what its studies write."""

import csv
import json
import shutil
import subprocess
import sys
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[2]
BUILDINGS = sorted(path.stem for path in (ROOT / "models" / "buildings").glob("*.json"))
RECORDS = ["El Centro NS", "Taft EW", "JMA Kobe EW"]

Row = dict[str, str]


@dataclass
class Trial:
    """One input changed, to see whether it is the reason for a miss."""

    about: str
    # Added to the study's "set".
    keys: dict[str, object] = field(default_factory=dict)
    # Any other change to the study file.
    edit: Callable[[Any], None] = lambda _: None
    # Added to the side of each column whose size is not published, in metres.
    growth: float = 0


AS_PRINTED = Trial("")
LIGHTER = Trial("72 tf a floor", {"/line_load": "4.8 tf/m"})
FACES = Trial("rigid joint zones", {"/rigid_zones": 1})
RESIZED = [Trial("unprinted columns 10 cm smaller", growth=-0.1), Trial("10 cm larger", growth=0.1)]
OTHER_RECORD = Trial(
    "Chopra's digitisation of El Centro", edit=lambda study: study["records"].__setitem__(0, "el_centro_chopra")
)


@cache
def read_table(path: Path) -> list[Row]:
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


@dataclass
class Study:
    """The output folder of a study."""

    folder: Path

    def table(self, name: str, **wanted: object) -> list[Row]:
        """The rows with the wanted values. Each row also holds the columns of its run."""
        rows = read_table(self.folder / f"{name}.csv")
        if name not in ("runs", "variants"):
            runs = {run["run"]: run for run in self.table("runs")}
            rows = [runs[row["run"]] | row for row in rows]
        return [row for row in rows if all(row[key] == str(value) for key, value in wanted.items())]

    def numbers(self, name: str, column: str, **wanted: object) -> list[float]:
        """One column of those rows; NaN for a run that did not complete."""
        return [
            float(row[column] or "nan") if row["status"] == "completed" else float("nan")
            for row in self.table(name, **wanted)
        ]

    def records(self) -> list[str]:
        return list(dict.fromkeys(run["record"] for run in self.table("runs")))

    def model(self, **wanted: object) -> Path:
        """The designed model of the one variant with the wanted values."""
        (variant,) = self.table("variants", **wanted)
        return self.folder / "inputs" / f"variant-{variant['variant']}.json"


def read(path: Path) -> Any:
    return json.loads(path.read_text(encoding="utf-8"))


@dataclass
class Runner:
    """The pcframe program, a folder of its own, and the trial that it runs."""

    program: str
    work: Path
    trial: Trial

    def __post_init__(self) -> None:
        shutil.copytree(ROOT / "models" / "buildings", self.work / "buildings", dirs_exist_ok=True)
        (self.work / "kishimoto").mkdir(exist_ok=True)
        for name in BUILDINGS if self.trial.growth else []:
            building = read(path := self.work / "buildings" / f"{name}.json")
            if "size" not in building["columns"]:
                sides = [story["columns"][0]["size_m"] for story in self.design(name, "chapter1_overstrength")]
                building["columns"]["size"] = [f"{side + self.trial.growth:.2f} m" for side in sides]
                path.write_text(json.dumps(building), encoding="utf-8")

    def json(self, *arguments: object) -> Any:
        """The JSON document of a command. A run that does not converge is a result; any other failure ends the script."""
        command = [self.program, *map(str, arguments), "--json"]
        done = subprocess.run(command, capture_output=True, encoding="utf-8", check=False)
        if done.returncode not in (0, 3):
            sys.exit(f"{' '.join(command)} ended with status {done.returncode}:\n{done.stderr}")
        return json.loads(done.stdout)

    def study_file(self, name: str) -> Any:
        study = read(ROOT / "models" / "kishimoto" / f"{name}.json")
        if isinstance(study["models"][0], str):
            study["set"] |= self.trial.keys
        self.trial.edit(study)
        return study

    def study(self, name: str, **changes: object) -> Study:
        path = self.work / "kishimoto" / f"{name}.json"
        path.write_text(json.dumps(self.study_file(name) | changes), encoding="utf-8")
        self.json("study", path, "--out", self.work / name, "--force")
        return Study(self.work / name)

    def design(self, building: str, study: str) -> Any:
        """The stories of one of the nine buildings, with those keys of the study's "set" that belong to a building."""
        keys = read(self.work / "buildings" / f"{building}.json")
        for pointer, value in self.study_file(study)["set"].items():
            _, *parents, key = pointer.split("/")
            if not pointer.startswith(("/frame", "/sections")):
                (keys[parents[0]] if parents else keys)[key] = value
        path = self.work / "building.json"
        path.write_text(json.dumps(keys), encoding="utf-8")
        return self.json("design", path)["stories"]

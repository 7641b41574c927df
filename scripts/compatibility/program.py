"""Compares the release's program with today's, on the release's own manual and examples.

program.py RELEASE_SOURCES OLD_PROGRAM NEW_PROGRAM
"""

import json
import math
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass
from fnmatch import fnmatchcase
from functools import cached_property
from pathlib import Path

from shapes import folder_shape, keys, leaves, rows, schema_keys

CORRECTED = Path(__file__).resolve().parents[2] / "tests/data/release/corrected.txt"
ANSWERS = (
    r"/(period_s|base_shear_peak_N|stories/\d+/(drift_(max|min|end)|shear_peak_N|floor_acceleration_abs_peak_m_s2))"
)


@dataclass
class Program:
    path: str
    folder: Path

    def run(self, *arguments: object) -> subprocess.CompletedProcess[str]:
        command = [self.path, *map(str, arguments)]
        return subprocess.run(command, cwd=self.folder, capture_output=True, encoding="utf-8", check=False)

    def output(self, *arguments: object) -> str:
        done = self.run(*arguments)
        if done.returncode != 0:
            sys.exit(f"{shlex.join(done.args)} ended with status {done.returncode}:\n{done.stderr}")
        return done.stdout

    @cached_property
    def version(self) -> str:
        return self.output("--version").split()[-1]

    def got_wrong(self, name: str) -> bool:
        """Whether a later version has corrected this result of the release."""
        lines = CORRECTED.read_text(encoding="utf-8").splitlines()
        return any(fnmatchcase(f"{self.version}/{name}", line.strip()) for line in lines)

    def options(self, *command: str) -> Iterator[str]:
        """Each command, flag and listed value in the help."""
        text, name = self.output(*command, "--help"), " ".join(("pcframe", *command))
        yield name
        for short, long, value in re.findall(r"(?m)^ +(?:(-\w), )?(--[\w-]+)( <)?", text):
            yield from (f"{name} {flag}{' VALUE' if value else ''}" for flag in (short, long) if flag)
        for values in re.findall(r"\[possible values: ([^]]*)]", text):
            yield from (f"{name} with the value {value}" for value in re.split(r",\s+", values))
        listed = re.search(r"(?s)\n(?:Commands|Methods):\n(.*?)\n\n", text)
        for child in re.findall(r"(?m)^  ([\w-]+)", listed[1] if listed else ""):
            if child != "help":
                yield from self.options(*command, child)


def lost(old: set[str], new: set[str], where: str = "") -> Iterator[str]:
    return (f"{where}{name} is gone" for name in sorted(old - new))


def flags(_: Path, old: Program, new: Program) -> Iterator[str]:
    yield from lost(set(old.options()), set(new.options()))


def file_keys(_: Path, old: Program, new: Program) -> Iterator[str]:
    for kind in ("model", "study", "building"):
        before, now = (json.loads(program.output("schema", kind)) for program in (old, new))
        yield from lost(schema_keys(before, before), schema_keys(now, now), f"{kind} file: ")


def reference_frames(release: Path) -> list[Path]:
    files = [*release.glob("tests/data/frames/*.json"), *release.glob("tests/data/systems/*.json")]
    return sorted(file for file in files if file.stem != "expected")


def example_files(release: Path, old: Program, new: Program) -> Iterator[str]:
    for file in [*sorted(release.glob("models/**/*.json")), *reference_frames(release)]:
        name = f"refused/{file.relative_to(release).as_posix()}"
        is_refused = (now := new.run("check", file)).returncode != 0 and old.run("check", file).returncode == 0
        if is_refused and not old.got_wrong(name):
            yield f"{old.version}/{name}: {now.stderr}"


def manual(release: Path, old: Program, new: Program) -> Iterator[str]:
    """Runs every example with both, as JSON where it can, and compares all that they print and write."""
    takes_json = {option.split()[1] for option in old.options() if option.endswith(" --json")}
    for page in [release / "README.md", *sorted(release.glob("docs/*.md"))]:
        both = [Program(program.path, program.folder / page.stem) for program in (old, new)]
        for program in both:
            shutil.copytree(release / "models", program.folder / "models")
        for marks, block in re.findall(r"(?ms)^ *```([^\n]*)\n(.*?)^ *```", page.read_text(encoding="utf-8")):
            for name, program in ((name, program) for name in re.findall(r"file=(\S+)", marks) for program in both):
                (program.folder / name).parent.mkdir(exist_ok=True)
                (program.folder / name).write_text(block, encoding="utf-8")
            lines = re.findall(r"(?m)^ *\$ pcframe (.*)", block.replace("\\\n", " ")) if marks == "console" else []
            for line in lines:
                yield from (f"{page.name}: pcframe {line}: {fault}" for fault in example(line, takes_json, *both))
        yield from lost(folder_shape(both[0].folder), folder_shape(both[1].folder), f"{page.name}: ")


def example(line: str, takes_json: set[str], old: Program, new: Program) -> Iterator[str]:
    command, _, target = line.partition(" > ")
    words = shlex.split(command, comments=True)
    if words[0] in takes_json and not target and "--json" not in words:
        words.append("--json")
    before, now = old.output(*words), new.run(*words)
    if now.returncode != 0:
        yield f"status {now.returncode}: {now.stderr}"
    elif words[0] == "init":
        # The example that it writes may change. What follows must have the release's, to be compared.
        for file in (old.folder / words[1]).iterdir():
            if not (own := new.folder / words[1] / file.name).exists():
                yield f"{file.name} is not written"
            shutil.copy(file, own)
    elif target:
        (old.folder / target).write_text(before, encoding="utf-8")
        (new.folder / target).write_text(now.stdout, encoding="utf-8")
    elif "--json" in words:
        yield from lost(keys(json.loads(before)), keys(json.loads(now.stdout)))


def first_steps(_: Path, old: Program, new: Program) -> Iterator[str]:
    """What the release's manual does with the files of `init` works on today's too."""
    shaking = "own/frame.json --record el_centro_ns"
    for line in (
        "init own",
        f"run {shaking}",
        f"export opensees {shaking}",
        "pushover own/frame.json",
        "check own/study.json",
    ):
        old.output(*line.split())
        if (now := new.run(*line.split())).returncode != 0:
            yield f"pcframe {line}: status {now.returncode}: {now.stderr}"


def answers(release: Path, old: Program, new: Program) -> Iterator[str]:
    """The reference frames keep their answers. Version 0.1.0 iterated every step, so against it today's does too."""
    for file in reference_frames(release):
        model = json.loads(file.read_text(encoding="utf-8"))
        (old.folder / "frame.json").write_text(json.dumps(model), encoding="utf-8")
        if old.version == "0.1.0":
            model["analysis"]["one_pass"] = False
        (new.folder / "frame.json").write_text(json.dumps(model), encoding="utf-8")
        command = ["run", "frame.json", "--record=el_centro_ns", "--pgv=50 kine", "--json"]
        before, now = (dict(leaves(json.loads(program.output(*command)))) for program in (old, new))
        for key, value in before.items():
            if not re.fullmatch(ANSWERS, key) or (key in now and old.got_wrong(file.stem + key)):
                continue
            if not math.isclose(value, now.get(key, math.nan), rel_tol=1e-6):
                yield f"{old.version}/{file.stem}{key} was {value}, and is {now.get(key)}"


def stored_folders(release: Path, old: Program, new: Program) -> Iterator[str]:
    """Shards of the release merge to its own values, and its whole folder takes the same study again."""
    for name, options in (("study", []), ("ida", ["--set", "/analysis/dt=0.02 s", "--set", "/analysis/duration=3 s"])):
        study = ["study", release / f"models/five_story/{name}.json", *options, "--out"]
        shards = [old.folder / f"{name}-{shard}" for shard in (0, 1)]
        for shard, folder in enumerate(shards):
            old.output(*study, folder, "--shard", f"{shard}/2")
        for program in (old, new):
            program.output("merge", *shards, "--out", name)
        for table in sorted((old.folder / name).glob("*.csv")):
            before, now = (
                {column[0]: column[1:] for column in zip(*rows(program.folder / name / table.name), strict=True)}
                for program in (old, new)
            )
            for column, cells in before.items():
                place = f"merged/{name}/{table.name}/{column}"
                if column not in now or (now[column] != cells and not old.got_wrong(place)):
                    yield f"{old.version}/{place} {'differs' if column in now else 'is gone'}"
        if (again := new.run(*study, old.folder / name)).returncode != 0 or " 0 reused" not in again.stderr:
            yield f"{name}: in the release's folder, every run must be made anew: {again.stderr}"


def main() -> None:
    release, *programs = sys.argv[1:]
    version = Program(programs[0], Path()).version
    if f'\nversion = "{version}"' not in Path(release, "Cargo.toml").read_text(encoding="utf-8"):
        sys.exit(f"{programs[0]} is version {version}, not the release in {release}")
    broken = False
    for check in (flags, file_keys, example_files, first_steps, answers, stored_folders, manual):
        with tempfile.TemporaryDirectory() as first, tempfile.TemporaryDirectory() as second:
            old, new = Program(programs[0], Path(first)), Program(programs[1], Path(second))
            # A corrected value may have become null. Its key must stay, which `keys` lists apart from its type.
            faults = [
                fault
                for fault in check(Path(release), old, new)
                if not ((typed := re.search(r": (/\S+) as .* is gone$", fault)) and old.got_wrong(f"type{typed[1]}"))
            ]
        print(f"{check.__name__.replace('_', ' ')}: {'BROKEN' if faults else 'kept'}", *faults, sep="\n  ", flush=True)
        broken |= bool(faults)
    sys.exit(broken)


if __name__ == "__main__":
    main()

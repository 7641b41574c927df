#!/usr/bin/env python3
"""Measure the speed ratios of docs/performance.md on an otherwise idle machine.

    cargo build --release && scripts/benchmark.py

The peers run the scripts of `pcframe export opensees`, so this Python needs `pip install openseespy xara numpy`
(Python 3.12), and the system needs BLAS and LAPACK. The two sides of every ratio take turns, and each keeps its best
time. pcframe is timed as a whole process; a peer only for building its model and one analyze() call.
"""

import argparse
import json
import platform
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parent.parent
FRAMES, SYSTEMS = ROOT / "tests/data/frames", ROOT / "tests/data/systems"
RECORD, SCALE = "el_centro_ns", 2.425
RECORD_FILE = ROOT / "ground_motions/RSN6_IMPVALL.I_I-ELC180.AT2"
ENGINES = ("openseespy", "xara")
IMK = {
    "model": "imk",
    "yield_moment": "1500 kN*m",
    "plastic_rotation": 0.04,
    "post_capping_rotation": 0.1,
    "capping_ratio": 1.13,
    "lambda": 1.2,
}

Model = dict[str, Any]
Timer = Callable[[], float]


class Bench:
    """Makes timers, each of which gives the seconds of one run."""

    def __init__(self, pcframe: Path, folder: Path, rounds: int, peer_script: Path | None) -> None:
        self.pcframe, self.folder, self.rounds, self.peer_script = pcframe, folder, rounds, peer_script
        self.missed = False

    def save(self, text: str, suffix: str = ".json") -> str:
        with tempfile.NamedTemporaryFile("w", suffix=suffix, dir=self.folder, delete=False) as file:
            file.write(text)
        return file.name

    def call(self, *arguments: str) -> str:
        return subprocess.run([self.pcframe, *arguments], check=True, capture_output=True, text=True).stdout

    def seconds(self, *arguments: str) -> float:
        start = time.perf_counter()
        self.call(*arguments)
        return time.perf_counter() - start

    def study_arguments(self, model: Model, runs: int, jobs: int, record: str = RECORD) -> list[str]:
        """Scales within 1 % of SCALE, so that no two runs are the same."""
        scales = [SCALE * (0.99 + 0.02 * (run + 0.5) / runs) for run in range(runs)]
        study = {"models": [self.save(json.dumps(model))], "records": [record], "intensity": {"scale": scales}}
        return ["study", self.save(json.dumps(study)), "--jobs", str(jobs), "--out", str(self.folder / "out")]

    def study(self, model: Model, runs: int, jobs: int = 1, record: str = RECORD) -> Timer:
        arguments = self.study_arguments(model, runs, jobs, record)

        def timer() -> float:
            seconds = self.seconds(*arguments)
            counts = json.loads((self.folder / "out/manifest.json").read_text())["counts"]
            if counts["completed"] != runs:
                sys.exit(f"runs that end early cannot be timed: {counts}")
            shutil.rmtree(self.folder / "out")
            return seconds / runs

        return timer

    def side_by_side(self, model: Model, runs: int) -> Timer:
        """Two processes with half of the runs each, which share nothing but the machine."""
        *command, out = [str(self.pcframe), *self.study_arguments(model, runs // 2, 1)]

        def timer() -> float:
            start = time.perf_counter()
            quiet = subprocess.DEVNULL
            for process in [subprocess.Popen([*command, f"{out}/{half}"], stdout=quiet, stderr=quiet) for half in "ab"]:
                process.wait()
            seconds = time.perf_counter() - start
            shutil.rmtree(out)
            return seconds / runs

        return timer

    def run(self, model: Model) -> Timer:
        arguments = ("run", self.save(json.dumps(model)), "--record", RECORD, "--scale", str(SCALE), "--json")
        return lambda: min(self.seconds(*arguments) for _ in range(5))

    def peer(self, model: Model, engine: str, exported: bool = False) -> Timer:
        file = self.save(json.dumps(model))
        if self.peer_script and not exported:
            script = [str(self.peer_script), file, str(RECORD_FILE), "--scale", str(SCALE)]
        else:
            script = [self.save(self.call("export", "opensees", file, "--record", RECORD, "--scale", str(SCALE)), ".py")]
        command = [sys.executable, *script, "--engine", engine, "--timing", "2"]
        return lambda: peer_seconds(command)

    def best(self, *timers: Timer) -> list[float]:
        rounds = [[timer() for timer in timers] for _ in range(self.rounds)]
        return [min(times) for times in zip(*rounds, strict=True)]

    def row(self, what: str, over: float, under: float, least: float = 0.0, most: float = float("inf")) -> None:
        met = least <= over / under <= most
        self.missed |= not met
        target = f"at least {least:g}" if least else f"at most {most:g}" if most < float("inf") else "none"
        times = f"{1e3 * over:.1f} / {1e3 * under:.1f}"
        print(f"| {what} | {times} | {over / under:.2f} | {target}{'' if met else ': MISSED'} |", flush=True)


def peer_seconds(command: list[str]) -> float:
    """The time is on the last line, since some of OpenSees's materials print a banner."""
    return float(subprocess.run(command, check=True, capture_output=True, text=True).stdout.splitlines()[-1].split()[0])


def reference(name: str) -> Model:
    model: Model = json.loads((FRAMES / f"{name}.json").read_text())
    return model


def system(name: str) -> Model:
    model: Model = json.loads((SYSTEMS / f"{name}.json").read_text())
    return model


def with_trilinear_beams(model: Model) -> Model:
    for story in model["frame"]["stories"]:
        story["beam"]["hinges"] = "pc_trilinear"
    return model


def with_thesis_laws(model: Model) -> Model:
    """Nakatsuka concrete, confined by hoops wherever there was a core, and Ramberg-Osgood bars."""
    for name, material in model["materials"].items():
        if material["law"] == "kent_park":
            model["materials"][name] = {"law": "nakatsuka", "fc": material["fc"]}
        elif material["law"] == "menegotto_pinto":
            model["materials"][name] = {"law": "ramberg_osgood", "fy": material["fy"], "E": material["E"]}
    for section in model["sections"].values():
        if section.pop("core", None):
            section["hoops"] = {"bar": "D13", "pitch": "10 cm", "cross_ties": 1, "fy": "343 MPa", "cover": "5 cm"}
    return model


def ten_times_taller(model: Model) -> Model:
    """Each story ten times over with a tenth of its weight, which its columns can still carry."""
    stories = model["frame"]["stories"]
    for story in stories:
        number, unit = story["weight"].split()
        story["weight"] = f"{float(number) / 10} {unit}"
    model["frame"]["stories"] = [story for story in stories for _ in range(10)]
    return model


def against_peers(bench: Bench) -> None:
    five, twelve = reference("five_elongating"), reference("twelve_gravity_pdelta")
    study, run, *peers = bench.best(bench.study(five, 96), bench.run(five), *(bench.peer(five, one) for one in ENGINES))
    peer, engine = min(zip(peers, ENGINES, strict=True))
    bench.row(f"{engine} over a study of 96 runs on one core, `five_elongating`", peer, study, least=70)
    bench.row(f"{engine} over one `pcframe run`, `five_elongating`", peer, run, least=35)
    study, *peers = bench.best(bench.study(twelve, 48), *(bench.peer(twelve, one) for one in ENGINES))
    peer, engine = min(zip(peers, ENGINES, strict=True))
    bench.row(f"{engine} over a study of 48 runs on one core, `twelve_gravity_pdelta`", peer, study, least=70)


def with_imk_hinges(model: Model) -> Model:
    for story in model["frame"]["stories"]:
        for member in story["column"], story["beam"]:
            for hinge in member.get("hinges", {}).values():
                hinge.clear()
                hinge.update(IMK)
    return model


def bare(model: Model) -> Model:
    """The same members on fixed bases, with no links."""
    for part in model["frame"], *model["frame"]["stories"]:
        for key in "base", "foundation_beam", "column_tendons", "braces", "tendons", "leaning_weight":
            part.pop(key, None)
    return model


def systems_against_scripts(bench: Bench) -> None:
    models = {name: system(name) for name in ("hybrid", "viscous_dampers", "isolated")}
    for name, model in (models | {"imk": with_imk_hinges(reference("five_q01"))}).items():
        study, *peers = bench.best(bench.study(model, 48), *(bench.peer(model, one, exported=True) for one in ENGINES))
        peer, engine = min(zip(peers, ENGINES, strict=True))
        bench.row(f"{engine} on the exported script over a study of 48 runs, `{name}`", peer, study, least=40)


def systems_against_bare(bench: Bench) -> None:
    for name in sorted(path.stem for path in SYSTEMS.glob("*.json") if path.stem != "expected"):
        linked, alone = bench.best(bench.study(system(name), 24), bench.study(bare(system(name)), 24))
        bench.row(f"`{name}` over its bare frame", linked, alone, most=1.5)


def against_itself(bench: Bench) -> None:
    models = reference("five_q01"), with_trilinear_beams(reference("five_q01")), with_thesis_laws(reference("five_q01"))
    fibres, trilinear, thesis = bench.best(*(bench.study(model, 48) for model in models))
    bench.row("`pc_trilinear` over fibre hinges, `five_q01`", trilinear, fibres, most=1)
    bench.row("`nakatsuka` and `ramberg_osgood` over the reference laws, `five_q01`", thesis, fibres, most=1.5)

    five = reference("five_elongating")
    one, two, apart = bench.best(bench.study(five, 96), bench.study(five, 96, jobs=2), bench.side_by_side(five, 96))
    bench.row("One thread over two, 96 runs", one, two, least=1.9)
    bench.row("One process over two with 48 runs each", one, apart)

    twelve, tall = reference("twelve_gravity_pdelta"), ten_times_taller(reference("twelve_gravity_pdelta"))
    high, low = bench.best(bench.study(tall, 4), bench.study(twelve, 16))
    bench.row("120 stories over 12", high, low, most=12)

    # The first 15 s of the record, and those ten times over.
    samples = " ".join(RECORD_FILE.read_text().splitlines()[4:]).split()[:1500]
    header = "PEER\nEl Centro, repeated\nACCELERATION TIME SERIES IN UNITS OF G\nNPTS= 15000, DT= .0100 SEC\n"
    repeated = bench.save(header + "\n".join(samples * 10), ".AT2")
    lasting = {**five, "analysis": {**five["analysis"], "duration": "150 s"}}
    long, short = bench.best(bench.study(lasting, 16, record=repeated), bench.study(five, 48))
    bench.row("150 s of shaking over 15 s", long, short, most=12)


def peak_memory(bench: Bench) -> None:
    if gnu_time := shutil.which("time"):
        command = [gnu_time, "-f", "%M", str(bench.pcframe), *bench.study_arguments(reference("five_elongating"), 96, 2)]
        kilobytes = int(subprocess.run(command, check=True, capture_output=True, text=True).stderr.split()[-1])
        print(f"\nPeak memory of the 96-run study on two threads: {kilobytes / 1024:.0f} MB")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--pcframe", type=Path, default=ROOT / "target/release/pcframe")
    parser.add_argument("--rounds", type=int, default=5, help="how often each side of a ratio is timed")
    parser.add_argument("--no-peers", action="store_true", help="leave out OpenSeesPy and xara")
    parser.add_argument("--only-peers", action="store_true", help="leave out the ratios of pcframe to itself")
    parser.add_argument("--peer", type=Path, help="a script to time instead of the exported ones: MODEL AT2 --scale X")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        bench = Bench(arguments.pcframe.resolve(), Path(folder), arguments.rounds, arguments.peer)
        print(f"{platform.platform()}\n\n| Measure | ms a run | Ratio | Target |\n|---|---|---|---|")
        if not arguments.no_peers:
            against_peers(bench)
            systems_against_scripts(bench)
        if not arguments.only_peers:
            systems_against_bare(bench)
            against_itself(bench)
            peak_memory(bench)
    return int(bench.missed)


if __name__ == "__main__":
    sys.exit(main())

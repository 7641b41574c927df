"""Python gives exactly what the command line gives."""

import re
import subprocess
import sys
from pathlib import Path

import numpy as np
import pandas as pd
import pcframe
import pytest

STUDY = {
    "name": "Bond",
    "models": ["frame.json"],
    "vary": {"bond": {"path": "/sections/*/tendons/*/bond", "values": [0.2, 0.8]}},
    "records": [{"file": "el_centro_ns", "name": "=1+1"}, {"file": "p695_07a", "name": "01"}],
    "intensity": {"pgv": ["50 kine"]},
}


def read_csv(path):
    """Through Python's own parser, which is exact in every version of pandas."""
    return pd.read_csv(path, dtype=str).map(float)


def test_a_run_with_its_histories(command_json):
    result = pcframe.run("frame.json", "el_centro_ns", pgv="75 kine", vertical="el_centro_ud")
    flags = ["--record", "el_centro_ns", "--pgv", "75 kine", "--vertical", "el_centro_ud", "--out", "out"]
    assert result == command_json("run", "frame.json", *flags)
    history, loops = read_csv("out/history.csv"), read_csv("out/hinge_loops.csv")
    np.testing.assert_array_equal(result.history["time_s"], history.time_s)
    np.testing.assert_array_equal(result.history["drift"], history.filter(like="_drift"))
    np.testing.assert_array_equal(result.history["hinge_moment_N_m"], loops.filter(like="_moment"))
    np.testing.assert_array_equal(result.history["energy_damping_J"], read_csv("out/energy.csv").damping_J)
    assert list(pd.DataFrame(result.stories).story) == [1, 2, 3, 4, 5]


def test_modes_pushover_section_and_design(command_json):
    model = pcframe.Model(pcframe.read("frame.json"))
    assert pcframe.modes(model, 4) == command_json("modes", "frame.json", "--count", "4")
    pushed = pcframe.pushover(model, pattern="triangular", drift=["1/200", 0.01], cycles=1)
    assert pushed == command_json("pushover", "frame.json", "--pattern=triangular", "--drift=1/200,0.01", "--cycles=1")
    pushed = pcframe.pushover(model, loads=np.arange(1, 6), drift="1 %")
    assert pushed == command_json("pushover", "frame.json", "--loads=1,2,3,4,5", "--drift=0.01")
    name = next(iter(model.resolved()["sections"]))
    assert pcframe.section(model, name, axial="50 tf") == command_json("section", "frame.json", name, "--axial=50 tf")
    building = "models/buildings/05_15m.json"
    designed, summary = pcframe.design(building)
    assert summary == command_json("design", building)
    assert pcframe.modes(designed) == pcframe.modes(building) == command_json("modes", building)


def test_a_record_from_a_name_and_from_an_array(command_json, repository):
    expected = command_json("record", "p695_07a", "--window=1s,20s", "--periods=0.5,1", "--pga=0.4g")
    assert pcframe.Record("p695_07a", window=(1, "20 s")).summary([0.5, 1], pga="0.4g") == expected
    assert pcframe.catalogue() == command_json("record", "--list")

    values = np.loadtxt(repository / "ground_motions/p695/07a_KOBE_NIS000.txt")
    record = pcframe.Record(pd.Series(values), dt=0.01, unit="g")
    assert pcframe.run("frame.json", record) == command_json("run", "frame.json", "--record", "p695_07a")
    assert pd.DataFrame(record.spectrum()).to_dict("records") == command_json("record", "p695_07a")["spectrum"]
    assert np.abs(record.velocity).max() == record.pgv and record.time.shape == values.shape


def test_a_study_whole_and_in_shards(command_json):
    Path("study.json").write_text(repr(STUDY).replace("'", '"'))
    manifest = command_json("study", "study.json", "--out", "command")
    calls = []
    outcome = pcframe.study("study.json", "python", jobs=2, progress=lambda *counts: calls.append(counts))
    assert outcome == manifest and calls[-1] == (4, 4)
    shards = [pcframe.study(STUDY, f"part{index}", shard=(index, 2)).folder for index in range(2)]
    for folder in [outcome.folder, pcframe.merge(shards, "merged").folder]:
        assert (folder / "report.html").is_file()
        for table in ["runs.csv", "stories.csv", "hinges.csv"]:
            assert (folder / table).read_bytes() == Path("command", table).read_bytes()
    pd.testing.assert_frame_equal(
        pd.DataFrame(outcome.stories).astype(float), read_csv("command/stories.csv"), check_exact=True
    )
    assert list(outcome.runs["record"]) == ["=1+1", "01"] * 2


def test_a_study_of_objects_equals_single_runs_and_resumes():
    model = pcframe.Model("frame.json")
    records = [
        pcframe.Record("el_centro_ns", reverse=True),
        pcframe.Record(np.sin(np.arange(300) / 9), dt=0.01, unit="m/s2"),
    ]
    for _ in range(2):
        outcome = pcframe.study({"models": [model], "records": records}, "out")
    alone = [story["drift_max"] for record in records for story in pcframe.run(model, record).stories]
    assert list(outcome.stories["drift_max"]) == alone


def test_errors_and_warnings_have_the_same_words(command):
    Path("bad.json").write_text(Path("frame.json").read_text().replace('"spans"', '"span"'))
    for model, record in [("bad.json", "el_centro_ns"), ("frame.json", "missing.AT2"), ("none.json", "el_centro_ns")]:
        with pytest.raises(pcframe.InputError) as raised:
            pcframe.run(model, record)
        assert command("run", model, "--record", record).stderr == f"error: {raised.value}\n"

    Path("weak.txt").write_text("0.1\n-0.3\n0.2\n")
    with pytest.warns(pcframe.PcframeWarning) as warned:
        pcframe.Record("weak.txt", dt=0.01, unit="gal")
    assert command("record", "weak.txt", "--dt=0.01s", "--unit=gal").stderr == f"warning: {warned[0].message}\n"
    assert warned[0].filename == __file__


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: pcframe.run("frame.json", "el_centro_ns", pgv=75), "has no unit"),
        (lambda: pcframe.run("frame.json", "el_centro_ns", pgv="75 kine", scale=2), "only one"),
        (lambda: pcframe.run("frame.json", "el_centro_ns", scale=float("nan")), "finite"),
        (lambda: pcframe.run("frame.json"), "give a record"),
        (lambda: pcframe.Record([0.0, 0.1]), "step and unit"),
        (lambda: pcframe.Record([0.0, float("nan")], dt=0.01, unit="g"), "sample 2"),
        (lambda: pcframe.Record(np.zeros((9, 2)), dt=0.01, unit="g"), r"shape \(9, 2\)"),
        (lambda: pcframe.pushover("frame.json", pattern="triangle"), "triangular"),
        (lambda: pcframe.study(STUDY, "out", jobs=0), "at least 1"),
    ],
)
def test_bad_arguments_name_their_cause(call, words):
    with pytest.raises(pcframe.InputError, match=words):
        call()


def test_pip_installs_the_command():
    program = Path(sys.executable).with_name("pcframe")
    assert subprocess.check_output([program, "--version"], text=True).split() == ["pcframe", pcframe.__version__]
    assert subprocess.run([program, "check", "none.json"], capture_output=True, check=False).returncode == 2


def test_the_examples_of_the_manual(repository):
    examples = re.findall(r"```python\n(.*?)```", (repository / "docs/python.md").read_text(), re.DOTALL)
    names = {}
    exec("\n".join(examples), names)  # noqa: S102
    assert len(names["drifts"]) == 2 * 2 * 5 and names["peaks"] == sorted(names["peaks"])

"""What a notebook needs: short displays, tables with their parameters, histories, and every command."""

import pickle
from pathlib import Path

import numpy as np
import pcframe
import pytest

pytestmark = pytest.mark.filterwarnings("ignore::pcframe.PcframeWarning")
SHORT = {"/analysis/duration": "4 s"}


def test_results_show_a_short_table_and_their_figures():
    document = {**pcframe.read("frame.json"), "name": "<b>frame"}
    section = next(iter(document["sections"]))
    results = {
        "drift-history": pcframe.run(document, "el_centro_ns", set=SHORT, history=False),
        "base-shear": pcframe.pushover(document, drift="1 %"),
        "moment-curvature": pcframe.section(document, section, layers=10),
        "shapes": pcframe.modes(document),
        "spectrum": pcframe.Record("el_centro_ns").summary(),
        "spectra": pcframe.study({"models": [document], "set": SHORT, "records": ["el_centro_ns"]}, "out"),
    }
    for figure, result in results.items():
        page = result._repr_html_()
        assert len(repr(result)) < 5000 and "{" not in repr(result)
        assert result.figures[figure].startswith("<svg") and "<svg" in page and "<b>frame" not in page
        assert repr(pickle.loads(pickle.dumps(result))) == repr(result)


def test_tail_and_set_are_those_of_a_record_and_of_a_study():
    document = pcframe.read("frame.json")
    document["analysis"]["duration"] = "4 s"
    for section in document["sections"].values():
        for tendon in section.get("tendons", []):
            tendon["bond"] = 0.3
    expected = pcframe.run(document, pcframe.Record("el_centro_ns", tail="2 s"))
    changes = {**SHORT, "/sections/*/tendons/*/bond": 0.3}
    for record in ["el_centro_ns", pcframe.Record("el_centro_ns")]:
        result = pcframe.run("frame.json", record, tail=2, set=changes)
        assert result.stories == expected.stories and result.end_time_s == pytest.approx(6)
    assert result.drift_peak == np.abs(result.history["drift"]).max()
    with pytest.raises(pcframe.InputError, match="did you mean"):
        pcframe.run("frame.json", "el_centro_ns", set={"/analysis/durration": "4 s"})


def test_histories_of_floors_columns_and_tendons(repository):
    model = pcframe.Model("frame.json", set=SHORT)
    result = pcframe.run(model, "el_centro_ns", scale=2)
    history = result.history
    heights = [story["height"].split() for story in model.resolved()["frame"]["stories"]]
    heights = [float(number) * {"m": 1, "cm": 0.01}[unit] for number, unit in heights]
    np.testing.assert_allclose(history["floor_displacement_m"], np.cumsum(history["drift"] * heights, 1), atol=1e-12)
    np.testing.assert_allclose(history["column_axial_N"].min(0), [column["axial_min_N"] for column in result.columns])
    hinges = [hinge for hinge in result.hinges if hinge["member"] == "beam"]
    assert result.tendons == [hinge["hinge"] for hinge in hinges]
    np.testing.assert_allclose(history["tendon_force_N"][-1], [hinge["shares"]["axial_N"][2] for hinge in hinges], 1e-6)

    hybrid = next((repository / "tests/data/systems").glob("*hybrid*.json"))
    result = pcframe.run(hybrid, "el_centro_ns", scale=2, set=SHORT)
    peaks = dict(zip(result.tendons, result.history["tendon_force_N"].max(0), strict=True))
    tendons = [link for link in result.links if link["kind"].endswith("tendon")]
    assert tendons and all(peaks[link["link"]] == pytest.approx(link["force_peak_N"], 1e-4) for link in tendons)


def test_one_call_gives_stories_with_their_parameters_in_si_and_any_run_again():
    vary = {"weight": {"path": "/frame/stories/*/weight", "values": ["70 tf", "800 kN"], "labels": ["'90s", "=heavy"]}}
    records = [{"file": "el_centro_ns", "name": "'tis"}, {"file": "p695_07a", "name": "神戸"}]
    study = {"models": ["frame.json"], "set": SHORT, "vary": vary, "records": records, "baseline": {"weight": "70 tf"}}
    outcome = pcframe.study(study, "out", excel=True)
    stories = outcome.dataframe()
    assert len(stories) == 2 * 2 * 5 and Path("out/runs.csv").read_bytes().startswith(b"\xef\xbb\xbf")
    first = stories[stories.story == 1]
    assert list(first.record) == ["'tis", "神戸"] * 2 and list(first.weight) == ["'90s"] * 2 + ["=heavy"] * 2
    assert list(first.weight_si) == pytest.approx([686465.5] * 2 + [8e5] * 2)
    assert list(outcome.dataframe("comparison").weight_si) == pytest.approx([686465.5, 8e5])
    again = outcome.rerun(4)
    assert again.drift_peak == outcome.runs["drift_peak"][3] and "frame" in again.figures


def test_an_unnamed_study_resumes_after_an_edit():
    study = {"models": ["frame.json"], "set": SHORT, "records": ["el_centro_ns"]}
    pcframe.study(study, out="nb")
    study["records"].append("el_centro_ew")
    assert pcframe.study(study, out="nb").counts["completed"] == 2


def test_design_calc_and_export_are_those_of_the_commands(command, command_json):
    building = "models/buildings/05_15m.json"
    assert str(pcframe.design(building)[1]).strip() == command("design", building).stdout.strip()

    inputs = {"fc": "30 MPa", "hoop_fy": "300 MPa", "fy": "400 MPa", "bar_ratio": 0.02, "axial_ratio": 0.4}
    inputs["core_ratio"] = "49/64"
    flags = [f"--{key.replace('_', '-')}={value}" for key, value in inputs.items()]
    sheet = pcframe.calc("nzs-3101", **inputs)
    assert sheet == command_json("calc", "nzs-3101", *flags) and str(sheet) == command("calc", "nzs-3101", *flags).stdout
    with pytest.raises(pcframe.InputError, match="hoop-fy"):
        pcframe.calc("nzs-3101", hoop_f="300 MPa")

    script = pcframe.export("frame.json", "el_centro_ns", pgv="75 kine")
    assert script.strip() == command("export", "opensees", "frame.json", "--record=el_centro_ns", "--pgv=75 kine").stdout.strip()
    with pytest.warns(pcframe.PcframeWarning, match="substituted"):
        pcframe.export(building, pcframe.Record("el_centro_ns", window=(0, 3)), nearest=True)


def test_calc_on_a_section_gives_the_warnings_and_figures_of_the_command(command):
    model = "models/base_sections.json"
    flags = ["--model", model, "--section=column", "--axial=-1 MN", "--units=kgf", "--out=sheet"]
    printed = command("calc", "column-moment", *flags)
    with pytest.warns(pcframe.PcframeWarning) as caught:
        sheet = pcframe.calc("column-moment", model=model, section="column", axial="-1 MN", units="kgf")
    assert [f"warning: {warning.message}" for warning in caught] == printed.stderr.splitlines()[:-1]
    assert str(sheet) == printed.stdout
    assert sheet.figures == {"interaction": Path("sheet/interaction.svg").read_text(encoding="utf-8")}


def test_a_wave_is_that_of_the_command(command_json):
    facts = command_json("wave", "kokuji", "--level=rare", "--seed=2", "--out=wave.csv")
    made = pcframe.wave("kokuji", level="rare", seed=2)
    np.testing.assert_array_equal(made.acceleration, pcframe.Record("wave.csv").acceleration)
    assert (made.name, made.dt, made.fit) == (facts["record"], facts["dt_s"], facts["fit"])

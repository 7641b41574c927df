"""Sequences, target spectra, floor spectra and constant-ductility spectra."""

from pathlib import Path

import numpy as np
import pcframe
import pytest

COLUMN = {
    "sections": {"C": {"width": "50 cm", "depth": "50 cm"}},
    "frame": {
        "spans": [],
        "stories": [{"height": "4 m", "weight": "300 kN", "column": {"section": "C", "E": "25 GPa"}}],
    },
    "analysis": {"dt": "0.005 s", "damping": {"kind": "mass", "ratio": 0.05}, "p_delta": False},
}


def test_a_sequence_has_events_in_a_run_and_in_a_study():
    parts = [pcframe.Record("el_centro_chopra"), pcframe.Record("el_centro_chopra", factor=0.5)]
    both = pcframe.Record.sequence(parts, gap=30)
    first, second = pcframe.run(COLUMN, both).events
    assert second["drift_peak"] == pytest.approx(first["drift_peak"] / 2, rel=1e-6)
    events = pcframe.study({"models": [COLUMN], "records": [both]}, "out").table("events")
    assert list(events["drift_peak"]) == [first["drift_peak"], second["drift_peak"]]


def test_floor_spectra_start_at_the_peaks_of_the_ground_and_of_the_floor():
    record = pcframe.Record("el_centro_chopra")
    result = pcframe.run(COLUMN, record)
    spectra = pcframe.floor_spectra(result, [0, 1])
    assert list(spectra["story"]) == [0, 0, 1, 1]
    floor = record.spectrum([result.period_s])["sa_m_s2"][0]
    expected = [record.pga, record.spectrum([1])["sa_m_s2"][0], floor]
    np.testing.assert_allclose(spectra["sa_m_s2"][:3], expected, rtol=0.005)


def test_a_ductility_of_four_needs_chopras_strength():
    spectrum = pcframe.Record("el_centro_chopra").ductility_spectrum(4, [0.5])
    assert 1 / spectrum["strength_reduction"][0] == pytest.approx(0.195, rel=0.015)


def test_a_target_spectrum_has_the_codes_values():
    spectrum = pcframe.target_spectrum("kokuji", [0.3, 2], level="very-rare")
    np.testing.assert_allclose(spectrum["sa_m_s2"], [8, 2.56])


def test_cut_records_and_a_stated_pgv_that_is_meant_as_a_target_warn():
    for key in ("pgv", "stated_pgv"):
        with pytest.warns(pcframe.PcframeWarning, match="scales nothing"):
            pcframe.Record("el_centro_ns", **{key: "75 kine"})
    with pytest.warns(pcframe.PcframeWarning, match="scales nothing"):
        pcframe.Record("el_centro_ns", pgv="33.5 kine")
    with pytest.warns(pcframe.PcframeWarning, match="scales nothing"):
        pcframe.run(COLUMN, pcframe.Record("el_centro_ns", stated_pgv="33.5 kine"))
    with pytest.warns(pcframe.PcframeWarning, match="the mainshock too"):
        pcframe.run(COLUMN, pcframe.Record.sequence(["el_centro_ns", "el_centro_ew"]), pgv="10 kine")
    with pytest.warns(pcframe.PcframeWarning, match="window from 0 s to 20 s"):
        noise = pcframe.Record("p695_19a", window=[0, 20], tail=2)
    with pytest.warns(pcframe.PcframeWarning, match="implausible factor"):
        pcframe.run(COLUMN, noise, pgv="10 kine")


def test_rerun_warns_where_it_does_not_repeat_a_release():
    folder = Path(__file__).resolve().parents[3] / "tests/data/release/0.2.0/written/cloud"
    with pytest.warns(pcframe.PcframeWarning, match="pcframe 0.2.0 made them"):
        pcframe.rerun(folder, 3)

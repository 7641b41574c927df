"""Vertical shaking, and the periods that this chapter gives."""

import math
from typing import Any

from figures import Line, Panel, save
from findings import EXACT, Claim, Finding, each
from runner import RESIZED, Row, Runner, Study, Trial

SINGLE, FRAMES = "chapter4_fixed_beams", "chapter4_vertical"
GROUND = 0.5
MIDSPAN, END = "midspan_vertical_acceleration_abs_peak_m_s2", "end_vertical_acceleration_abs_peak_m_s2"
BEAM_MODES = {15: (0.11, 0.19), 20: (0.14, 0.26), 25: (0.17, 0.33)}


def slab(factor: float, about: str) -> Trial:
    """Moves the beams' periods along the jagged spectra, and leaves the design alone."""

    def edit(study: Any) -> None:
        study.setdefault("set", {})["/frame/stories/*/beam/stiffness_factor"] = factor

    return Trial(about, edit=edit)


TRIALS = [
    slab(1.6, "a slab factor of 1.6"),
    slab(2.4, "of 2.4"),
    *RESIZED,
    Trial("pins and the foundation beam", {"/frame/base": "pinned"}),
    Trial("3 % at the first sway mode", edit=lambda study: study["vary"].pop("damped_period", None)),
]


def model(stories: int, span: int) -> str:
    return f"../buildings/{stories:02}_{span}m.json"


def span_of(beam: Row) -> int:
    return int(beam["model"].rsplit("_", 1)[1][:2])


def stories_above(beam: Row) -> int:
    return int(beam["model"].rsplit("/", 1)[1][:2]) - int(beam["story"])


def moment_share(beam: Row) -> float:
    return float(beam["midspan_moment_change_peak_N_m"]) / float(beam["midspan_moment_initial_N_m"])


def floor_beams(study: Study, **wanted: object) -> list[Row]:
    """All but the foundation beams."""
    return [beam for beam in study.table("beams", **wanted) if int(beam["story"]) > 0]


def is_beam_mode(mode: Any, span: int) -> bool:
    """Whether the largest motion is up and down at a midspan."""
    joint = max(mode["joints"], key=lambda joint: max(abs(joint["vertical_m"]), abs(joint["horizontal_m"])))
    return bool(abs(joint["x_m"] - span / 2) < 0.01 and abs(joint["vertical_m"]) > abs(joint["horizontal_m"]))


def beam_periods(runner: Runner, study: Study, span: int) -> list[float]:
    """The periods of the beam modes of the three buildings of a span, one for each floor."""
    periods = []
    for stories in (5, 8, 12):
        modes = runner.json("modes", study.model(model=model(stories, span)), "--count", 3 * stories)["modes"]
        periods += [mode["period_s"] for mode in modes if is_beam_mode(mode, span)][:stories]
    return periods


def findings(runner: Runner) -> list[Finding]:
    fixed, study = runner.study(SINGLE), runner.study(FRAMES)
    beams, (el_centro, taft) = floor_beams(study), study.records()
    single = {(int(beam["span"][:2]), beam["record"]): float(beam[MIDSPAN]) / GROUND for beam in fixed.table("beams")}
    # The thesis plots the moments of the three 15 m buildings and of five stories at 25 m. It excepts five stories
    # under El Centro from its 10-20 %, and the top three floors at 15 m under Taft from its ratio below 1.
    plotted = [beam for beam in beams if span_of(beam) == 15 or beam["model"] == model(5, 25)]
    tall = [beam for beam in plotted if "/05" not in beam["model"]]
    low = [beam for beam in plotted if (stories_above(beam) >= 3 if beam in tall else beam["record"] == taft)]
    damped = [beam for beam in beams if (span_of(beam), beam["record"]) != (15, taft) or stories_above(beam) > 2]
    gains = [float(beam[MIDSPAN]) / float(beam[END]) / single[span_of(beam), beam["record"]] for beam in damped]
    sway = [float(study.table("variants", model=name)[0]["period_s"]) for name in (model(5, 25), model(12, 15))]

    def midspans(least: float, most: float) -> list[float]:
        return [float(beam[MIDSPAN]) / GROUND for beam in beams if least <= stories_above(beam) <= most]

    return [
        Finding("Sway period: 5 stories at 25 m; 12 at 15 m", "0.621; 1.263 s", each(sway, (0.621, 1.263)), ".3f"),
        Finding(
            "Fixed beam's amplification, El Centro: 15; 25 m",
            "5.8; 2.4",
            each([single[15, el_centro], single[25, el_centro]], (5.8, 2.4)),
            ".1f",
        ),
        Finding("The same, Taft", "2.8; 4.2", each([single[15, taft], single[25, taft]], (2.8, 4.2)), ".1f"),
        Finding(
            "Beam modes in frames: 15; 20; 25 m",
            "0.11-0.19; 0.14-0.26; 0.17-0.33 s",
            [Claim(beam_periods(runner, study, span), *periods) for span, periods in BEAM_MODES.items()],
        ),
        Finding(
            "Largest amplification at beam ends",
            "1.8",
            each([max(float(beam[END]) for beam in beams) / GROUND], [1.8]),
            ".1f",
        ),
        Finding("At midspan, four or more floors below the roof", "2-4", [Claim(midspans(4, math.inf), 2, 4)], ".1f"),
        Finding("Its largest near the top", "7.2", each([max(midspans(0, 3))], [7.2]), ".1f"),
        Finding("Midspan over ends, over that of a fixed beam", "at most 1", [Claim(gains, 0, 1, EXACT)]),
        Finding(
            "Midspan over gravity moment, low floors", "10-20 %", [Claim(list(map(moment_share, low)), 0.1, 0.2)], ".0%"
        ),
        Finding(
            "The same, top two floors of 8 and 12",
            "40-60 %",
            [Claim([moment_share(beam) for beam in tall if stories_above(beam) < 2], 0.4, 0.6)],
            ".0%",
        ),
    ]


def illustrate(runner: Runner) -> dict[str, str]:
    fixed, study, panels = Study(runner.work / SINGLE), Study(runner.work / FRAMES), []
    for record, title in zip(study.records(), ("El Centro UD", "Taft UD"), strict=True):
        panels.append(Panel(f"{title}, 12 stories", "Acceleration over that of the ground", "Floor"))
        for colour, span in enumerate(BEAM_MODES):
            for place, column in (("midspan", MIDSPAN), ("ends", END)):
                peaks = [
                    float(beam[column]) / GROUND for beam in floor_beams(study, model=model(12, span), record=record)
                ]
                panels[-1].lines.append(Line(f"{span} m, {place}", peaks, None, colour, column == END))
    panels.append(Panel("Taft UD, 12 stories", "Midspan moment over gravity moment (%)", "Floor"))
    for colour, span in enumerate(BEAM_MODES):
        shares = [
            100 * moment_share(beam) for beam in floor_beams(study, model=model(12, span), record=study.records()[1])
        ]
        panels[-1].lines.append(Line(f"{span} m, midspan", shares, colour=colour))
    save("vertical", panels)
    periods = [runner.json("modes", fixed.model(span=span), "--count", 1)["periods_s"][0] for span in ("15 m", "25 m")]
    return {"beam_periods": " and ".join(f"{period:.3f}" for period in periods)}

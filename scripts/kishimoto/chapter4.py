"""Vertical shaking, and the periods that this chapter gives."""

from typing import Any

from figures import Line, Panel, save
from findings import Chapter, Claim, Finding
from runner import Row, Runner, Study

GROUND = 0.5
MIDSPAN, END = "midspan_vertical_acceleration_abs_peak_m_s2", "end_vertical_acceleration_abs_peak_m_s2"
BEAM_MODES = {15: (0.11, 0.19), 20: (0.14, 0.26), 25: (0.17, 0.33)}


def model(stories: int, span: int) -> str:
    return f"../buildings/{stories:02}_{span}m.json"


def stories_above(beam: Row) -> int:
    return int(beam["model"].rsplit("/", 1)[1][:2]) - int(beam["story"])


def moment_share(beam: Row) -> float:
    return float(beam["midspan_moment_change_peak_N_m"]) / float(beam["midspan_moment_initial_N_m"])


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


def run(runner: Runner) -> Chapter:
    fixed, study = runner.study("chapter4_fixed_beams"), runner.study("chapter4_vertical")
    beams = study.table("beams")
    el_centro, taft = dict.fromkeys(beam["record"] for beam in beams)
    # The thesis plots the moments of the three 15 m buildings and of five stories at 25 m.
    plotted = [beam for beam in beams if beam["model"].endswith("15m.json") or beam["model"] == model(5, 25)]
    tall_tops = [beam for beam in plotted if stories_above(beam) < 2 and "/05" not in beam["model"]]

    panels = []
    for record, title in ((el_centro, "El Centro UD"), (taft, "Taft UD")):
        panels.append(Panel(f"{title}, 12 stories", "Acceleration over that of the ground", "Floor"))
        for colour, span in enumerate(BEAM_MODES):
            for place, column in (("midspan", MIDSPAN), ("ends", END)):
                peaks = study.numbers("beams", column, model=model(12, span), record=record)
                line = Line(f"{span} m, {place}", [peak / GROUND for peak in peaks], None, colour, column == END)
                panels[-1].lines.append(line)
    panels.append(Panel("Taft UD, 12 stories", "Midspan moment over gravity moment (%)", "Floor"))
    for colour, span in enumerate(BEAM_MODES):
        shares = [100 * moment_share(beam) for beam in study.table("beams", model=model(12, span), record=taft)]
        panels[-1].lines.append(Line(f"{span} m, midspan", shares, colour=colour))
    save("vertical", panels)

    def single(values: list[float], published: tuple[float, ...]) -> list[Claim]:
        return [Claim([ours], theirs, theirs) for ours, theirs in zip(values, published, strict=True)]

    def amplification(record: str) -> list[float]:
        return [peak / GROUND for peak in fixed.numbers("beams", MIDSPAN, record=record)]

    sway = [study.numbers("variants", "period_s", model=name)[0] for name in (model(5, 25), model(12, 15))]
    periods = {span: beam_periods(runner, study, span) for span in BEAM_MODES}
    jagged = "At 3 % damping the spectrum is jagged near 0.1 s, and our records are another digitisation"
    findings = [
        Finding(
            "Horizontal period: 5 stories at 25 m; 12 stories at 15 m",
            "0.621; 1.263 s",
            single(sway, (0.621, 1.263)),
            "Our joints are rigid up to the faces, and the sizes of these two are not published",
            ".3f",
        ),
        Finding(
            "Period of a fixed beam: 15; 25 m",
            "0.11; 0.18 s",
            single(fixed.numbers("variants", "period_s"), (0.11, 0.18)),
            "The slab factor is assumed",
            ".3f",
        ),
        Finding(
            "Its midspan amplification, El Centro",
            "5.8; 2.4",
            single(amplification(el_centro), (5.8, 2.4)),
            jagged,
            ".1f",
        ),
        Finding("The same, Taft", "2.8; 4.2", single(amplification(taft), (2.8, 4.2)), jagged, ".1f"),
        Finding(
            "Periods of the beam modes: 15; 20; 25 m",
            "0.11-0.19; 0.14-0.26; 0.17-0.33 s",
            [Claim(periods[span], low, high) for span, (low, high) in BEAM_MODES.items()],
            "Rigid joints shorten our spans, and most column sizes are our choice",
        ),
        Finding(
            "Largest amplification at beam ends",
            "at most 1.8",
            [Claim([max(float(beam[END]) for beam in beams) / GROUND], 1, 1.8)],
            jagged,
            ".1f",
        ),
        Finding(
            "Midspan amplification, four or more floors below the roof",
            "2-4",
            [Claim([float(beam[MIDSPAN]) / GROUND for beam in beams if stories_above(beam) >= 4], 2, 4)],
            jagged,
            ".1f",
        ),
        Finding(
            "Largest midspan amplification near the top",
            "7.2",
            [Claim([max(float(beam[MIDSPAN]) for beam in beams if stories_above(beam) < 4) / GROUND], 7.2, 7.2)],
            jagged,
            ".1f",
        ),
        Finding(
            "Midspan moment over the gravity moment, three or more floors below the roof",
            "10-20 %",
            [Claim([moment_share(beam) for beam in plotted if stories_above(beam) >= 3], 0.1, 0.2)],
            jagged,
            ".0%",
        ),
        Finding(
            "The same in the top two floors of 8 and 12 stories",
            "40-60 %",
            [Claim([moment_share(beam) for beam in tall_tops], 0.4, 0.6)],
            "At 50 gal even the published amplification of 7.2 gives under 37 %. "
            "The thesis's results read 40-60 % *higher than* other floors, though its conclusions do not",
            ".0%",
        ),
    ]
    return Chapter(findings, {})

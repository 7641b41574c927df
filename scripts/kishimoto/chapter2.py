"""Tendon amount and bond."""

import json

from figures import Line, Panel, drift_panels, save
from findings import EXACT, RATIO, Chapter, Claim, Finding, increase, table
from runner import RECORDS, ROOT, Runner, Study

AMOUNTS, BONDS, LOW_STORIES = (0.1, 0.2, 0.3), (0.2, 0.8), (1, 2, 3)
# Top and bottom bars together, in cm2, from the first floor up.
PUBLISHED_BARS: dict[float, list[float]] = {
    0.1: [77.56, 65.38, 44.10, 18.26, 0],
    0.2: [32.78, 23.32, 0, 0, 0],
    0.3: [10.14, 0, 0, 0, 0],
}


def drift_ratios(study: Study, column: str) -> list[float]:
    wanted = {"q": 0.3, "record": "el_centro_ns"}
    return [ratio for story in LOW_STORIES for ratio in study.numbers("stories", column, story=story, **wanted)]


def rotation_ratios(study: Study, column: str, q: float, floors: tuple[int, ...]) -> list[float]:
    """For each run and floor, the mean over the beam's two ends."""
    ends = [ratio for floor in floors for ratio in study.numbers("hinges", column, q=q, story=floor, member="beam")]
    return [(left + right) / 2 for left, right in zip(ends[::2], ends[1::2], strict=True)]


def bond_effects(study: Study) -> list[float]:
    weak, strong = (
        [drift for story in LOW_STORIES for drift in study.numbers("stories", "drift_peak", story=story, bond=bond)]
        for bond in BONDS
    )
    return [first / second for first, second in zip(weak, strong, strict=True)]


def loops(runner: Runner, study: Study) -> list[float]:
    """Draws the first beam's loops at a rotation of 1/50, and gives the area at low bond over that at high bond."""
    panels, ratios = [], []
    for q in AMOUNTS:
        panels.append(Panel(f"q = {q}", "Hinge rotation (%)", "Moment (kN m)"))
        areas = []
        for colour, bond in enumerate(BONDS):
            section = runner.json("section", study.model(q=q, bond=bond), "G1", "--cycles", 0.02 / 0.75)
            fibers = section["cyclic"][0]
            steps = slice(fibers["loops"][-1]["steps"][0], fibers["loops"][-1]["steps"][1] + 1)
            rotations = [100 * section["hinge_length_m"] * curvature for curvature in fibers["curvature_1_m"][steps]]
            moments = [moment / 1e3 for moment in fibers["moment_N_m"][steps]]
            panels[-1].lines.append(Line(f"F = {bond}", rotations, moments, colour, dashed=bond == 0.2))
            areas.append(fibers["loops"][-1]["energy_J_m"])
        ratios.append(areas[0] / areas[1])
    save("loops", panels)
    return ratios


def beams(runner: Runner, q: float) -> list[dict[str, float]]:
    keys = json.loads((ROOT / "models" / "kishimoto" / "chapter2_tendons.json").read_text(encoding="utf-8"))["set"]
    options = {path.removeprefix("/beams/"): value for path, value in keys.items() if path.startswith("/beams/")}
    return [story["beams"][0] for story in runner.design("05_15m", moments=keys["/moments"], beams=options | {"q": q})]


def run(runner: Runner) -> Chapter:
    study = runner.study("chapter2_tendons")
    designs = {q: beams(runner, q) for q in AMOUNTS}
    bars = [
        [
            str(q),
            *(f"{2e4 * beam['bar_area_m2']:.0f} ({area:.0f})" for beam, area in zip(designs[q], areas, strict=True)),
        ]
        for q, areas in PUBLISHED_BARS.items()
    ]
    save(
        "tendons",
        drift_panels(
            study,
            {
                f"q = {q}, F = {bond}": ({"q": q, "bond": bond}, colour, bond == 0.2)
                for colour, q in enumerate(AMOUNTS)
                for bond in BONDS
            },
        ),
    )
    shares = zip(AMOUNTS, (0.56, 0.85, 0.96), strict=True)
    peak, cumulative = "rotation_peak_ratio", "rotation_cumulative_ratio"
    downwards = "Story 3 agrees. At q = 0.3 our upper beams are far stronger than needed, which moves drift downwards"
    findings = [
        Finding(
            "Prestress share of the first beam: q = 0.1; 0.2; 0.3",
            "0.56; 0.85; 0.96",
            [Claim([designs[q][0]["prestress_share"]], share, share) for q, share in shares],
            "Our first floor gets more bars",
        ),
        Finding(
            "Story that drifts most: " + "; ".join(RECORDS.values()),
            "2",
            [Claim(study.critical_stories(record=record), 2, 2, EXACT) for record in RECORDS],
            "Stories 1 to 3 drift almost alike, so small things decide. The strength of the base is not published",
            ".0f",
        ),
        Finding(
            "Peak drift of stories 1-3, q = 0.3 over baseline, El Centro",
            "about 1.1",
            [increase(drift_ratios(study, "drift_peak_ratio"), 1.1, 1.1)],
            downwards,
        ),
        Finding(
            "The same for the mean of both directions",
            "about 1.3",
            [increase(drift_ratios(study, "drift_mean_ratio"), 1.3, 1.3)],
            "As for the peak, the increase gathers in stories 1 and 2",
        ),
        Finding(
            "Peak beam rotation of floors 1-3 over baseline: q = 0.2; 0.3",
            "1.1-1.2; 1.1-1.4",
            [
                increase(rotation_ratios(study, peak, 0.2, LOW_STORIES), 1.1, 1.2),
                increase(rotation_ratios(study, peak, 0.3, LOW_STORIES), 1.1, 1.4),
            ],
            "It varies more with the record, and at q = 0.3 the third floor is too strong to follow the trend",
        ),
        Finding(
            "Cumulative rotation of floor 1 over baseline: q = 0.2; 0.3",
            "1.25; 1.55",
            [
                increase(rotation_ratios(study, cumulative, 0.2, (1,)), 1.25, 1.25),
                increase(rotation_ratios(study, cumulative, 0.3, (1,)), 1.55, 1.55),
            ],
            "The size of the increase varies with the record, and the constants of the bar law are assumed",
        ),
        Finding(
            "Peak drift of stories 1-3, F = 0.2 over F = 0.8",
            "0.9-1.1, no trend",
            [Claim(bond_effects(study), 0.9, 1.1, EXACT)],
            "Low bond lowers the strength of the beams",
        ),
        Finding(
            "Loop area of the first beam at 1/50, F = 0.2 over F = 0.8",
            "nearly 1, in an S shape",
            [Claim(loops(runner, study), 0.95, 1.05, RATIO)],
            "With good bond our tendon yields at this rotation, and adds to the loop",
        ),
    ]
    return Chapter(findings, {"bars": table(["q", *(f"Floor {floor}" for floor in range(1, 6))], bars)})

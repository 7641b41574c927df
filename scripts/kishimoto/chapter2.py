"""Tendon amount and bond."""

from typing import Any

from figures import Line, Panel, drift_panels, save
from findings import EXACT, LOST, RATIO, Claim, Finding, increase
from runner import FACES, LIGHTER, OTHER_RECORD, Runner, Study, Trial

STUDY = "chapter2_tendons"
AMOUNTS, BONDS, LOW_STORIES = (0.1, 0.2, 0.3), (0.2, 0.8), (1, 2, 3)


def weaken_upper_beams(study: Any) -> None:
    study["vary"]["q"] |= {"values": [[q, q, q, 0.1, 0.1] for q in AMOUNTS], "labels": list(map(str, AMOUNTS))}
    study["baseline"]["q"] = "0.1"


TRIALS = [
    Trial("a base a fifth weaker", {"/columns/base_strength": 0.8}),
    Trial("a fifth stronger", {"/columns/base_strength": 1.2}),
    Trial("`menegotto_pinto` bars", {"/materials/bar_law": "menegotto_pinto"}),
    LIGHTER,
    FACES,
    OTHER_RECORD,
    Trial("q = 0.1 in the top two floors", edit=weaken_upper_beams),
    Trial("a tendon that does not yield", {"/materials/tendon_law": {"law": "bilinear", "b": 0.99}}),
]


def mean_rotation(study: Study, floor: int, **wanted: object) -> list[float]:
    """For each run, the mean over both directions of the peak rotation, and over the beam's two ends."""
    most, least = (
        study.numbers("hinges", f"rotation_{end}_rad", story=floor, member="beam", **wanted) for end in ("max", "min")
    )
    return by_beam([(high - low) / 2 for high, low in zip(most, least, strict=True)])


def by_beam(ends: list[float]) -> list[float]:
    return [(left + right) / 2 for left, right in zip(ends[::2], ends[1::2], strict=True)]


def over(first: list[float], second: list[float]) -> list[float]:
    return [own / other for own, other in zip(first, second, strict=True)]


def rotation_ratios(study: Study, q: float) -> list[float]:
    pairs = [(floor, bond) for floor in LOW_STORIES for bond in BONDS]
    return over(
        [rotation for floor, bond in pairs for rotation in mean_rotation(study, floor, q=q, bond=bond)],
        [rotation for floor, _ in pairs for rotation in mean_rotation(study, floor, q=0.1, bond=0.8)],
    )


def low_stories(study: Study, column: str, **wanted: object) -> list[float]:
    return [value for story in LOW_STORIES for value in study.numbers("stories", column, story=story, **wanted)]


def cycles(runner: Runner, study: Study, q: float, bond: float) -> Any:
    """The first beam's hinge through the thesis's cycles, which end at a rotation of 1/50."""
    amplitudes = ",".join(str(1 / (0.75 * inverse)) for inverse in (200, 100, 75, 50))
    section = runner.json("section", study.model(q=q, bond=bond), "G1", "--cycles", amplitudes, "--repeats", 1)
    return section["cyclic"][0] | {"length": section["hinge_length_m"]}


def findings(runner: Runner) -> list[Finding]:
    study = runner.study(STUDY)
    el_centro = {"q": 0.3, "record": study.records()[0]}
    loops = {(q, bond): cycles(runner, study, q, bond)["loops"] for q in AMOUNTS for bond in BONDS}

    def last_loop(key: str, amounts: tuple[float, ...], bonds: tuple[float, ...]) -> list[float]:
        return [loops[q, bond][3][key] if len(loops[q, bond]) == 4 else LOST for q in amounts for bond in bonds]

    def cumulative(q: float) -> list[float]:
        return by_beam(study.numbers("hinges", "rotation_cumulative_ratio", q=q, story=1, member="beam"))

    damping = [last_loop("equivalent_damping", (q,), BONDS) for q in AMOUNTS]
    return [
        Finding(
            "Equivalent damping at 1/50: q = 0.2 over 0.1; 0.3 over 0.2",
            "below 1",
            [Claim(over(damping[index + 1], damping[index]), 0, 1, EXACT) for index in (0, 1)],
        ),
        Finding(
            "Loop area at 1/50, F = 0.2 over 0.8",
            "nearly 1",
            [Claim(over(*(last_loop("energy_J_m", AMOUNTS, (bond,)) for bond in BONDS)), 1, 1, RATIO)],
        ),
        Finding(
            "Story that drifts most: El Centro; Taft; Kobe",
            "2",
            [
                Claim(study.numbers("runs", "drift_peak_story", record=record), 2, 2, EXACT)
                for record in study.records()
            ],
            ".0f",
        ),
        Finding(
            "Peak drift of stories 1-3, q = 0.3 over baseline, El Centro",
            "about 1.1",
            [increase(low_stories(study, "drift_peak_ratio", **el_centro), 1.1, 1.1)],
        ),
        Finding(
            "The same, mean of both directions",
            "about 1.3",
            [increase(low_stories(study, "drift_mean_ratio", **el_centro), 1.3, 1.3)],
        ),
        Finding(
            "Beam rotation of floors 1-3, mean of both directions: q = 0.2; 0.3",
            "1.1-1.2; 1.1-1.4",
            [increase(rotation_ratios(study, 0.2), 1.1, 1.2), increase(rotation_ratios(study, 0.3), 1.1, 1.4)],
        ),
        Finding(
            "Cumulative rotation of floor 1: q = 0.2; 0.3",
            "1.25; 1.55",
            [increase(cumulative(0.2), 1.25, 1.25), increase(cumulative(0.3), 1.55, 1.55)],
        ),
        Finding(
            "Peak drift of stories 1-3, F = 0.2 over 0.8",
            "within 0.9-1.1",
            [Claim(over(*(low_stories(study, "drift_peak", bond=bond) for bond in BONDS)), 0.9, 1.1, EXACT)],
        ),
    ]


def illustrate(runner: Runner) -> dict[str, str]:
    study, panels = Study(runner.work / STUDY), []
    variants: dict[str, tuple[dict[str, object], int, bool]] = {}
    for colour, q in enumerate(AMOUNTS):
        panels.append(Panel(f"q = {q}", "Hinge rotation (%)", "Moment (kN m)"))
        for index, bond in enumerate(BONDS):
            variants[f"q = {q}, F = {bond}"] = ({"q": q, "bond": bond}, colour, bond == 0.2)
            fibers = cycles(runner, study, q, bond)
            steps = slice(fibers["loops"][-1]["steps"][0], fibers["loops"][-1]["steps"][1] + 1)
            rotations = [100 * fibers["length"] * curvature for curvature in fibers["curvature_1_m"][steps]]
            moments = [moment / 1e3 for moment in fibers["moment_N_m"][steps]]
            panels[-1].lines.append(Line(f"F = {bond}", rotations, moments, index, dashed=bond == 0.2))
    save("loops", panels)
    save("tendons", drift_panels(study, variants))
    return {}

"""The trial designs, their overstrength, and pushover."""

import math
from typing import Any

from figures import Line, Panel, save
from findings import EXACT, LOST, Claim, Finding, each, table
from runner import BUILDINGS, FACES, LIGHTER, RESIZED, Runner, Trial

STUDY = "chapter1_overstrength"
TRIALS = [
    Trial("tendons central at the ends", {"/beams/end_depth_ratio": 0.5}),
    LIGHTER,
    FACES,
    *RESIZED,
    Trial("fixed bases", {"/foundation_beam": None}),
    Trial("no slab factor", {"/beams/stiffness_factor": 1}),
    Trial("beam hinges of 0.5 D", {"/beams/hinges": {"model": "takeda", "length_ratio": 0.5}}),
]
STRAND, D25, D29 = 312.9e-6, 507e-6, 642e-6
PUBLISHED: dict[str, list[float]] = {
    "Strands": [5, 5, 5, 5, 5, 5, 5, 6],
    "Beam bars, D25": [14.4, 13.9, 13.1, 11.1, 8.6, 5.6, 3.9, 3.9],
    "Column top, D29": [1.1, 4.0, 4.7, 4.7, 4.5, 3.3, 3.7, 4.8],
    "Column bottom, D29": [6.6, 5.1, 3.3, 2.9, 2.4, 2.8, 2.5, 3.0],
}
# How far below the top story the thesis's pushovers drift most.
PUSHED = {"08_15m": 3, "12_15m": 4, "08_25m": 5}
ENDS = ("top", "bottom")


def over_gravity(kind: str, designs: list[Any], *ends: str) -> list[float]:
    """A moment of the columns over their gravity moment. Like the thesis, it leaves out the first and the top story."""
    moments = [story["columns"][0][end]["moments"] for stories in designs for story in stories[1:-1] for end in ends]
    return [abs(moment[f"{kind}_N_m"] / moment["gravity_N_m"]) for moment in moments]


def weak_story(stories: Any) -> int:
    """How far below the top the column overstrength is least."""
    return len(stories) - int(min(stories, key=lambda story: story["column_overstrength"])["story"])


def mechanism_story(push: Any) -> float:
    """The first story in which the bottoms of both columns yield: the lower edge of a mechanism."""
    yielded: list[int] = []
    for hinge in push["hinge_order"]:
        if hinge["hinge"].endswith("bottom"):
            if hinge["story"] in yielded:
                return int(hinge["story"])
            yielded.append(hinge["story"])
    return LOST


def findings(runner: Runner) -> list[Finding]:
    designs = {name: runner.design(name, STUDY) for name in BUILDINGS}
    short = [stories for name, stories in designs.items() if name.endswith("15m")]
    at_15, at_25 = (over_gravity("secondary", [designs[name]], *ENDS) for name in ("05_15m", "05_25m"))
    # Stories 2, 3 and 4, each at its top and its bottom.
    long = over_gravity("seismic", [designs["05_25m"]], *ENDS)
    enough = [sum(story["beams"][0]["tendon_overstrength"] > 1 for story in stories) for stories in designs.values()]

    # Only its models are needed here, so the shaking is cut short.
    study = runner.study(STUDY, records=[{"file": "el_centro_ns", "window": ["0 s", "0.1 s"]}], intensity={"scale": 1})
    below_top, mechanisms = [], []
    for name in PUSHED:
        push = runner.json(
            "pushover", study.model(model=f"../buildings/{name}.json", overstrength="none"), "--drift=2%"
        )
        most = max(push["stories"], key=lambda story: story["drift"][-1])["story"]
        below_top.append(len(push["stories"]) - most)
        mechanisms.append(most - mechanism_story(push))

    return [
        Finding(
            "Seismic over gravity moment in columns, 15 m",
            "above 1",
            [Claim(over_gravity("seismic", short, *ENDS), 1, math.inf, EXACT)],
            ".1f",
        ),
        Finding(
            "The same, 5 stories at 25 m: story 2 and the top of 4; elsewhere",
            "above 1; below 1",
            [Claim([*long[:2], long[4]], 1, math.inf, EXACT), Claim([*long[2:4], long[5]], 0, 1, EXACT)],
        ),
        Finding(
            "Secondary over gravity moment at column tops, 15 m",
            "60-80 %",
            [Claim(over_gravity("secondary", short, "top"), 0.6, 0.8)],
            ".0%",
        ),
        Finding(
            "The same at bottoms", "35-65 %", [Claim(over_gravity("secondary", short, "bottom"), 0.35, 0.65)], ".0%"
        ),
        Finding(
            "That ratio at 25 m over 15 m, 5 stories",
            "about 0.5",
            [Claim([long / short for long, short in zip(at_25, at_15, strict=True)], 0.5, 0.5)],
        ),
        Finding("Floors whose tendons alone exceed the design moment", "1-2", [Claim(enough, 1, 2, EXACT)], ".0f"),
        Finding(
            "Weak story below the top: 5; 8; 12 stories at 15 m",
            "2-3",
            [Claim([weak_story(stories)], 2, 3, EXACT) for stories in short],
            ".0f",
        ),
        Finding("The same, 8 stories at 25 m", "4-5", [Claim([weak_story(designs["08_25m"])], 4, 5, EXACT)], ".0f"),
        Finding(
            "Story below the top that a pushover drifts most: 8; 12 at 15 m; 8 at 25 m",
            "3; 4; 5",
            each(below_top, PUSHED.values(), EXACT),
            ".0f",
        ),
        Finding("Stories from there down to the mechanism's foot", "0", each(mechanisms, [0] * 3, EXACT), ".0f"),
    ]


def steel(stories: Any) -> list[list[float]]:
    beams, columns = ([story[members][0] for story in stories] for members in ("beams", "columns"))
    return [
        [beam["tendon_area_m2"] / STRAND for beam in beams],
        [beam["bar_area_m2"] / D25 for beam in beams],
        *([column[end]["bar_area_m2"] / D29 for column in columns] for end in ENDS),
    ]


def illustrate(runner: Runner) -> dict[str, str]:
    designs = {name: runner.design(name, STUDY) for name in BUILDINGS}
    panels = [Panel(f"{count} stories", "Column strength over design shear") for count in (5, 8, 12)]
    for index, (name, stories) in enumerate(designs.items()):
        ratios = [story["column_overstrength"] for story in stories]
        panels[index // 3].lines.append(Line(f"span {name[3:5]} m", ratios, colour=index % 3))
    save("overstrength", panels)

    faces = Runner(runner.program, runner.work / "faces", FACES).design("08_15m", STUDY)
    rows = []
    for (name, published), *both in zip(PUBLISHED.items(), steel(designs["08_15m"]), steel(faces), strict=True):
        counts = (f"{ours:.1f} ({theirs:g})" for ours, theirs in zip(both[0], published, strict=True))
        rows.append([name, *counts, *(f"{sum(ours) / sum(published):.2f}" for ours in both)])
    return {"design": table(["Story", *map(str, range(1, 9)), "Sum over published", "With rigid joints"], rows)}

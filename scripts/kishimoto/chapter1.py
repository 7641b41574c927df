"""The trial designs, their overstrength, and pushover."""

from typing import Any

from figures import Line, Panel, save
from findings import EXACT, Chapter, Claim, Finding, span, table
from runner import BUILDINGS, Runner

STRAND, D25, D29 = 312.9e-6, 507e-6, 642e-6
PUBLISHED: dict[str, list[float]] = {
    "Strands": [5, 5, 5, 5, 5, 5, 5, 6],
    "Beam bars, D25": [14.4, 13.9, 13.1, 11.1, 8.6, 5.6, 3.9, 3.9],
    "Column top, D29": [1.1, 4.0, 4.7, 4.7, 4.5, 3.3, 3.7, 4.8],
    "Column bottom, D29": [6.6, 5.1, 3.3, 2.9, 2.4, 2.8, 2.5, 3.0],
}
# How far below the top story the thesis's pushovers drift most.
PUSHED = {"08_15m": 3, "12_15m": 4, "08_25m": 5}
ROOF_DRIFT = "2 %"


def title(building: str) -> str:
    return f"{int(building[:2])} stories, {building[3:5]} m"


def steel(stories: Any) -> dict[str, list[float]]:
    return {
        "Strands": [story["beams"][0]["tendon_area_m2"] / STRAND for story in stories],
        "Beam bars, D25": [story["beams"][0]["bar_area_m2"] / D25 for story in stories],
        "Column top, D29": [story["columns"][0]["top"]["bar_area_m2"] / D29 for story in stories],
        "Column bottom, D29": [story["columns"][0]["bottom"]["bar_area_m2"] / D29 for story in stories],
    }


def design_table(runner: Runner) -> str:
    designs = {
        "ours": steel(runner.design("08_15m")),
        "ours at 72 tf a floor": steel(runner.design("08_15m", line_load="4.8 tf/m")),
    }
    rows = []
    for name, published in PUBLISHED.items():
        rows.append([f"**{name}**, published", *(f"{count:g}" for count in published)])
        for label, design in designs.items():
            pairs = zip(design[name], published, strict=True)
            rows.append([label, *(f"{ours:.1f} ({round(100 * (ours / theirs - 1)):+} %)" for ours, theirs in pairs)])
    return table(["Story", *map(str, range(1, 9))], rows)


def secondary(designs: list[Any], end: str) -> list[float]:
    """Secondary over gravity moment in the columns. Like the thesis, it leaves out the first and the top story."""
    moments = [story["columns"][0][end]["moments"] for stories in designs for story in stories[1:-1]]
    return [-moment["secondary_N_m"] / moment["gravity_N_m"] for moment in moments]


def weak_story(stories: Any) -> int:
    """How far below the top the column overstrength is least."""
    return len(stories) - int(min(stories, key=lambda story: story["column_overstrength"])["story"])


def mechanism_story(push: Any) -> int:
    """The first story in which the bottoms of both columns yield: the lower edge of a mechanism."""
    yielded: list[int] = []
    for hinge in push["hinge_order"]:
        if hinge["hinge"].endswith("bottom"):
            if hinge["story"] in yielded:
                return int(hinge["story"])
            yielded.append(hinge["story"])
    raise ValueError("no mechanism formed; push further")


def pushover_panel(building: str, push: Any) -> Panel:
    panel = Panel(title(building), "Story drift (%)")
    for colour, roof_drift in enumerate((0.005, 0.01, 0.015, 0.02)):
        step = min(range(len(push["roof_drift"])), key=lambda index: abs(push["roof_drift"][index] - roof_drift))
        drifts = [100 * story["drift"][step] for story in push["stories"]]
        panel.lines.append(Line(f"roof drift {100 * roof_drift:g} %", drifts, colour=colour))
    return panel


def run(runner: Runner) -> Chapter:
    designs = {path.stem: runner.design(path.stem) for path in sorted(BUILDINGS.glob("*.json"))}
    short = [name for name in designs if name.endswith("15m")]
    tops, bottoms = (secondary([designs[name] for name in short], end) for end in ("top", "bottom"))
    central = secondary([runner.design(name, beams={"end_depth_ratio": 0.5}, rigid_zones=0) for name in short], "top")
    at_15, at_25 = (secondary([designs[name]], "top") for name in ("05_15m", "05_25m"))
    enough = [sum(story["beams"][0]["tendon_overstrength"] > 1 for story in stories) for stories in designs.values()]

    study = runner.study("chapter1_overstrength")
    models = {name: study.model(model=f"../buildings/{name}.json", overstrength="none") for name in PUSHED}
    pushes = {name: runner.json("pushover", model, "--drift", ROOF_DRIFT) for name, model in models.items()}
    drifts_most, mechanisms = [], []
    for name, push in pushes.items():
        top, most = len(push["stories"]), max(push["stories"], key=lambda story: story["drift"][-1])["story"]
        drifts_most.append(Claim([top - most], PUSHED[name], PUSHED[name], EXACT))
        mechanisms.append(Claim([mechanism_story(push) - most], 0, 0, EXACT))

    panels = [Panel(f"{count} stories", "Column strength over design shear") for count in (5, 8, 12)]
    for index, (name, stories) in enumerate(designs.items()):
        ratios = [story["column_overstrength"] for story in stories]
        panels[index // 3].lines.append(Line(f"span {name[3:5]} m", ratios, colour=index % 3))
    save("overstrength", panels)
    save("pushover", [pushover_panel(name, push) for name, push in pushes.items()])

    chosen = "Sizes other than those of 5 and 8 stories at 15 m are not published, and ours are chosen in 50 mm steps"
    findings = [
        Finding(
            "Secondary over gravity moment at column tops, 15 m",
            "60-80 %",
            [Claim(tops, 0.6, 0.8)],
            "Our tendon is raised at its ends, and moments are at the faces. "
            f"Central ends and centre lines give {span(central, '.0%').replace('%', ' %')}",
            ".0%",
        ),
        Finding("The same at column bottoms", "35-65 %", [Claim(bottoms, 0.35, 0.65)], "The same", ".0%"),
        Finding(
            "That ratio at 25 m over that at 15 m, 5 stories, tops",
            "about 0.5",
            [Claim([long / short for long, short in zip(at_25, at_15, strict=True)], 0.5, 0.5)],
            "Our tendon profile keeps its proportions as the span grows; the thesis's is not printed",
        ),
        Finding(
            "Floors, from the top, whose tendons alone exceed the design moment",
            "1-2",
            [Claim(enough, 1, 2, EXACT)],
            "Long spans in low buildings have much tendon for little seismic moment, and ours is raised at the ends",
            ".0f",
        ),
        Finding(
            "Stories below the top at which column overstrength is least: 5; 8; 12 stories at 15 m",
            "2-3",
            [Claim([weak_story(designs[name])], 2, 3, EXACT) for name in short],
            "In five stories the minimum is flat: the lowest three have "
            + span([story["column_overstrength"] for story in designs["05_15m"][:3]]),
            ".0f",
        ),
        Finding(
            "The same, 8 stories at 25 m", "4-5", [Claim([weak_story(designs["08_25m"])], 4, 5, EXACT)], chosen, ".0f"
        ),
        Finding(
            "Stories below the top at which a pushover drifts most: 8 at 15 m; 12 at 15 m; 8 at 25 m",
            "3; 4; 5",
            drifts_most,
            chosen,
            ".0f",
        ),
        Finding(
            "Stories from there to the first in which both column bottoms yield",
            "0",
            mechanisms,
            "At 25 m our mechanism spans several stories, and drifts most above its lowest",
            ".0f",
        ),
    ]
    return Chapter(findings, {"design": design_table(runner)})

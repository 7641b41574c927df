"""Hoops at the column base."""

from typing import Any

from figures import Line, Panel, drift_panels, save
from findings import EXACT, LOST, RATIO, Claim, Finding, each, increase
from runner import FACES, LIGHTER, OTHER_RECORD, Runner, Study, Trial

STUDY = "chapter3_base_hoops"
SERIES, HOOPED = ("original", "NU", "MR"), ("C1", "C2", "C3")
Variant = tuple[str, str]


def base_times(factor: float, about: str) -> Trial:
    def edit(study: Any) -> None:
        study["vary"]["series"]["values"] = [factor * value for value in study["vary"]["series"]["values"]]

    return Trial(about, edit=edit)


TRIALS = [
    base_times(0.8, "all bases a fifth weaker"),
    base_times(1.2, "a fifth stronger"),
    Trial("the table's 70 cm columns", {"/columns/size": ["70 cm", "70 cm", "65 cm", "65 cm", "60 cm"]}),
    Trial("a base hinge of 0.25 D", {"/frame/stories/0/column/hinges/bottom/length_ratio": 0.25}),
    Trial("hoops twice as strong", {"/materials/hoop_fy": "7000 kgf/cm2"}),
    Trial("`mander` concrete, whose cover falls faster", {"/materials/concrete_law": "mander"}),
    LIGHTER,
    FACES,
    OTHER_RECORD,
]


def response(study: Study, measure: str, variant: Variant, record: str) -> float:
    """The first story's peak drift; or, like the thesis, a base's peak rotation in the sway that compresses it."""
    wanted = {"series": variant[0], "hoops": variant[1], "record": record, "story": 1}
    if measure == "drift":
        return study.numbers("stories", "drift_peak", **wanted)[0]
    (left,) = study.numbers("hinges", "rotation_max_rad", member="column", position=1, **wanted)
    (right,) = study.numbers("hinges", "rotation_min_rad", member="column", position=2, **wanted)
    return max(left, -right)


def ratios(study: Study, measure: str, pairs: list[tuple[Variant, Variant]]) -> list[float]:
    return [
        response(study, measure, first, record) / response(study, measure, second, record)
        for first, second in pairs
        for record in study.records()
    ]


def residual_strength(runner: Runner, study: Study, hoops: str) -> list[tuple[float, float]]:
    """Depth and residual strength of the layers of the more damaged base after El Centro: of the core, if there is one."""
    model = study.model(series="original", hoops=hoops)
    run = runner.json("run", model, "--record", study.records()[0], "--pgv", "75 kine")
    bases = [
        sorted(
            (fiber["depth_m"], fiber["residual_strength"])
            for fiber in hinge["fibers"]
            if fiber["core"] == (hoops != "C0")
        )
        for hinge in run["hinges"]
        if hinge["member"] == "column"
    ]
    return min(bases, key=lambda layers: sum(left for _, left in layers)) if run["status"] == "completed" else []


def findings(runner: Runner) -> list[Finding]:
    study = runner.study(STUDY)
    shares = [story["beams"][0]["prestress_share"] for story in runner.design("05_15m", STUDY)]
    left = {hoops: [left for _, left in residual_strength(runner, study, hoops)] for hoops in ("C0", *HOOPED)}
    # The thesis has no result for C0-MR. Any other run that ends early is a miss.
    analysed = [(series, hoops) for series in SERIES for hoops in ("C0", *HOOPED) if (series, hoops) != ("MR", "C0")]
    plain = [((series, "C0"), (series, hoops)) for series in SERIES[:2] for hoops in HOOPED]
    more_hoops = [((series, hoops), (series, "C1")) for series in SERIES for hoops in HOOPED[1:]]
    loaded, weak = ([((series, hoops), ("original", hoops)) for hoops in HOOPED] for series in SERIES[1:])
    ended = sum(run["status"] != "completed" for run in study.table("runs", series="MR", hoops="C0"))

    def drifts_most(record: str) -> list[float]:
        return [
            study.numbers("runs", "drift_peak_story", series=series, hoops=hoops, record=record)[0]
            for series, hoops in analysed
        ]

    return [
        Finding(
            "Prestress share, floors 1 to 5",
            "0.69; 0.71; 0.74; 0.76; 0.79",
            each(shares, (0.69, 0.71, 0.74, 0.76, 0.79)),
        ),
        Finding(
            "Story that drifts most: El Centro; Taft; Kobe",
            "1",
            [Claim(drifts_most(record), 1, 1, EXACT) for record in study.records()],
            ".0f",
        ),
        Finding("Drift of story 1, C0 over C1-C3", "1.1-1.2", [increase(ratios(study, "drift", plain), 1.1, 1.2)]),
        Finding("Base rotation, C0 over C1-C3", "1.3-1.5", [increase(ratios(study, "base", plain), 1.3, 1.5)]),
        Finding(
            "C2 and C3 over C1: drift; base rotation",
            "nearly 1",
            [Claim(ratios(study, measure, more_hoops), 1, 1, RATIO) for measure in ("drift", "base")],
        ),
        Finding(
            "Base rotation of C1-C3, NU over original", "nearly 1", [Claim(ratios(study, "base", loaded), 1, 1, RATIO)]
        ),
        Finding("The same, MR over original", "1.3-1.4", [increase(ratios(study, "base", weak), 1.3, 1.4)]),
        Finding("Records under which C0-MR does not reach the end", "3", each([ended], [3], EXACT), ".0f"),
        Finding(
            "Least residual strength, El Centro: core of C1; C2; C3",
            "at least 0.8",
            [Claim([min(left[hoops], default=LOST)], 0.8, 1, EXACT) for hoops in HOOPED],
        ),
        Finding(
            "Layers of 15 with no strength left in C0",
            "4",
            each([left["C0"].count(0) if left["C0"] else LOST], [4], EXACT),
            ".0f",
        ),
    ]


def illustrate(runner: Runner) -> dict[str, str]:
    study = Study(runner.work / STUDY)
    variants: dict[str, tuple[dict[str, object], int, bool]] = {
        hoops + ("" if series == "original" else "-MR"): ({"series": series, "hoops": hoops}, colour, series == "MR")
        for colour, hoops in enumerate(("C0", "C1", "C3"))
        for series in ("original", "MR")
    }
    save("hoops", drift_panels(study, variants))
    panel = Panel("Worse base, El Centro", "From the left face (cm)", "Residual strength")
    for colour, hoops in enumerate(("C0", *HOOPED)):
        layers = residual_strength(runner, study, hoops)
        panel.lines.append(Line(hoops, [100 * depth for depth, _ in layers], [left for _, left in layers], colour))
    save("residual", [panel])
    axial = sorted(
        force / (0.65**2 * 270 * 98066.5) for force in runner.design("05_15m", STUDY)[0]["columns"][0]["axial_N"]
    )
    return {"axial": " and ".join(f"{ratio:.3f}" for ratio in axial)}

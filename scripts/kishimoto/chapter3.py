"""Hoops at the column base."""

from figures import Line, Panel, drift_panels, save
from findings import EXACT, RATIO, Chapter, Claim, Finding, increase, table
from runner import RECORDS, Runner, Study

SERIES, HOOPED = ("original", "NU", "MR"), ("C1", "C2", "C3")
SIZES = ["65 cm", "65 cm", "60 cm", "60 cm", "55 cm"]
Variant = tuple[str, str]


def response(study: Study, measure: str, variant: Variant, record: str) -> float | None:
    """The first story's peak drift or its bases' peak rotation; none if the run did not complete."""
    wanted = {"series": variant[0], "hoops": variant[1], "record": record, "story": 1, "status": "completed"}
    if measure == "drift":
        return max(study.numbers("stories", "drift_peak", **wanted), default=None)
    return max(study.numbers("hinges", "rotation_peak_rad", member="column", **wanted), default=None)


def ratios(study: Study, measure: str, pairs: list[tuple[Variant, Variant]]) -> list[float]:
    both = [[response(study, measure, variant, record) for variant in pair] for pair in pairs for record in RECORDS]
    return [first / second for first, second in both if first and second]


def residual_strength(runner: Runner, study: Study) -> dict[str, list[tuple[float, float]]]:
    """Depth and residual strength of the layers of the right base after El Centro: of the core, where there is one."""
    layers = {}
    for hoops in ("C0", *HOOPED):
        model = study.model(series="original", hoops=hoops)
        hinges = runner.json("run", model, "--record", "el_centro_ns", "--pgv", "75 kine")["hinges"]
        (base,) = (hinge for hinge in hinges if hinge["hinge"] == "story 1 column 2 bottom")
        fibers = (fiber for fiber in base["fibers"] if fiber["core"] == (hoops != "C0"))
        layers[hoops] = sorted((fiber["depth_m"], fiber["residual_strength"]) for fiber in fibers)
    return layers


def run(runner: Runner) -> Chapter:
    study = runner.study("chapter3_base_hoops")
    design = runner.design("05_15m", columns={"size": SIZES})
    axial = sorted(force / (0.65**2 * 270 * 98066.5) for force in design[0]["columns"][0]["axial_N"])
    shares = zip(design, (0.69, 0.71, 0.74, 0.76, 0.79), strict=True)
    layers = residual_strength(runner, study)
    weakest = study.table("runs", series="MR", hoops="C0")
    plain = [((series, "C0"), (series, hoops)) for series in SERIES for hoops in HOOPED]
    more_hoops = [((series, hoops), (series, "C1")) for series in SERIES for hoops in HOOPED[1:]]
    loaded, weak = ([((series, hoops), ("original", hoops)) for hoops in HOOPED] for series in SERIES[1:])

    variants: dict[str, tuple[dict[str, object], int, bool]] = {
        hoops + ("" if series == "original" else "-MR"): ({"series": series, "hoops": hoops}, colour, series == "MR")
        for colour, hoops in enumerate(("C0", "C1", "C3"))
        for series in ("original", "MR")
    }
    save("hoops", drift_panels(study, variants))
    lines = [
        Line(hoops, [100 * depth for depth, _ in fibers], [left for _, left in fibers], colour)
        for colour, (hoops, fibers) in enumerate(layers.items())
    ]
    save("residual", [Panel("Right base after El Centro", "From the inner face (cm)", "Residual strength", lines)])

    cover = "Our plain concrete falls steeply (an assumed slope)"
    findings = [
        Finding(
            "Prestress share of floors 1 to 5",
            "0.69; 0.71; 0.74; 0.76; 0.79",
            [Claim([story["beams"][0]["prestress_share"]], share, share) for story, share in shares],
            "The tendon profile is assumed",
        ),
        Finding(
            "Axial ratio of the base in the two directions",
            "0.10; 0.245",
            [Claim([axial[0]], 0.1, 0.1), Claim([axial[1]], 0.245, 0.245)],
            "The floor weight is assumed",
            ".3f",
        ),
        Finding(
            "Story that drifts most: " + "; ".join(RECORDS.values()),
            "1",
            [Claim(study.critical_stories(record=record), 1, 1, EXACT) for record in RECORDS],
            "Under Taft, story 2 of the hooped frames drifts up to a tenth more than story 1",
            ".0f",
        ),
        Finding(
            "Drift of story 1, C0 over C1-C3", "1.1-1.2", [increase(ratios(study, "drift", plain), 1.1, 1.2)], cover
        ),
        Finding("Base rotation, C0 over C1-C3", "1.3-1.5", [increase(ratios(study, "base", plain), 1.3, 1.5)], cover),
        Finding(
            "C2 and C3 over C1: drift; base rotation",
            "hardly differ",
            [Claim(ratios(study, measure, more_hoops), 1, 1, RATIO) for measure in ("drift", "base")],
            "Our C1 core softens enough to matter under the higher load or with the weaker base",
        ),
        Finding(
            "Base rotation of C1-C3, NU over original",
            "close to 1",
            [Claim(ratios(study, "base", loaded), 1, 1, RATIO)],
            "Our C1 core softens enough to feel the higher load",
        ),
        Finding(
            "Base rotation of C1-C3, MR over original",
            "1.3-1.4",
            [increase(ratios(study, "base", weak), 1.3, 1.4)],
            "The thesis does not print the bars of its base; ours are designed for a fixed one",
        ),
        Finding(
            "Records under which C0-MR does not reach the end",
            "3",
            [Claim([sum(run["status"] != "completed" for run in weakest)], 3, 3, EXACT)],
            "The thesis's solver stopped where ours goes on",
            ".0f",
        ),
        Finding(
            "Least residual strength of the core, El Centro: C1; C2; C3",
            "at least 0.8",
            [Claim([min(left for _, left in layers[hoops])], 0.8, 1, EXACT) for hoops in HOOPED],
            cover + ", and the confined slope is a share of it",
        ),
        Finding(
            "Layers of 15 with no strength left in C0",
            "4",
            [Claim([sum(left == 0 for _, left in layers["C0"])], 4, 4, EXACT)],
            cover + ", so crushing spreads until the base collapses",
            ".0f",
        ),
    ]
    ended = [run for run in study.table("runs") if run["status"] != "completed"]
    rows = [[f"{run['hoops']}, {run['series']}", RECORDS[run["record"]], run["status"], run["cause"]] for run in ended]
    return Chapter(findings, {"collapses": table(["Variant", "Record", "Status", "Cause"], rows)})

"""Rows of line charts as SVG files that do not change unless their data do."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import matplotlib
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator
from runner import RECORDS, ROOT, Study

# Okabe and Ito (2008), for colour-blind readers.
COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000"]
MARKERS = "os^Dv<>"


@dataclass
class Line:
    name: str
    x: Sequence[float]
    # Story numbers, if not given.
    y: Sequence[float] | None = None
    colour: int = 0
    dashed: bool = False


@dataclass
class Panel:
    title: str
    x: str
    y: str = "Story"
    lines: list[Line] = field(default_factory=list)


def save(name: str, panels: Sequence[Panel]) -> None:
    """Writes docs/figures/kishimoto-NAME.svg. Panels with the same horizontal quantity share its scale."""
    with matplotlib.rc_context({"svg.fonttype": "none", "svg.hashsalt": name, "font.size": 9, "axes.titlesize": 10}):
        figure = Figure(figsize=(3.1 * len(panels), 3.6), layout="constrained")
        legend = {}
        for index, panel in enumerate(panels):
            alike = (axes for axes in figure.axes if axes.get_xlabel() == panel.x)
            axes = figure.add_subplot(1, len(panels), index + 1, sharex=next(alike, None))
            for line in panel.lines:
                y = range(1, len(line.x) + 1) if line.y is None else line.y
                (legend[line.name],) = axes.plot(
                    line.x,
                    y,
                    "--" if line.dashed else "-",
                    color=COLOURS[line.colour % len(COLOURS)],
                    marker=MARKERS[line.colour % len(MARKERS)] if len(line.x) < 20 else "",
                    markersize=3.5,
                    linewidth=1.2,
                )
            if panel.y in ("Story", "Floor"):
                axes.yaxis.set_major_locator(MaxNLocator(integer=True))
            axes.set(title=panel.title, xlabel=panel.x, ylabel=panel.y)
            axes.grid(color="#e8e8e8")
        columns = min(len(legend), 2 if len(panels) == 1 else 3)
        figure.legend(list(legend.values()), list(legend), loc="outside lower center", ncols=columns, frameon=False)
        path = ROOT / "docs" / "figures" / f"kishimoto-{name}.svg"
        path.parent.mkdir(exist_ok=True)
        figure.savefig(path, metadata={"Date": None, "Creator": None})


def drift_panels(study: Study, variants: dict[str, tuple[dict[str, object], int, bool]]) -> list[Panel]:
    """Peak drifts under each record. A variant is its values in the study, its colour, and whether it is dashed."""
    panels = []
    for record, title in zip(study.records(), RECORDS, strict=True):
        panels.append(Panel(title, "Peak drift (%)"))
        for name, (values, colour, dashed) in variants.items():
            drifts = study.numbers("stories", "drift_peak", record=record, **values)
            panels[-1].lines.append(Line(name, [100 * drift for drift in drifts], colour=colour, dashed=dashed))
    return panels

"""Quantities and PEER records, read with none of pcframe's code."""

import re
from pathlib import Path
from typing import Any, NamedTuple

Json = dict[str, Any]

G = 9.80665
UNITS = {"m": 1, "cm": 1e-2, "mm": 1e-3, "m2": 1, "cm2": 1e-4, "mm2": 1e-6, "s": 1, "m/s": 1}
UNITS |= {"N": 1, "kN": 1e3, "tf": 1e3 * G, "kN/m": 1e3, "kN/mm": 1e6, "kN*m": 1e3}
UNITS |= {"MPa": 1e6, "GPa": 1e9, "kgf/cm2": 1e4 * G}


class Motion(NamedTuple):
    dt: float
    accelerations: list[float]
    scale: float


def si(quantity: str) -> float:
    number, unit = quantity.split()
    return float(number) * UNITS[unit]


def read_at2(path: Path, scale: float) -> Motion:
    lines = path.read_text().splitlines()
    dt = float(re.findall(r"DT\s*=\s*([\d.]+)", lines[3], re.IGNORECASE)[0])
    return Motion(dt, [G * float(word) for word in " ".join(lines[4:]).split()], scale)


def tributary_shares(frame: Json) -> list[float]:
    """The part of a floor's weight that each line of columns takes."""
    spans = [si(span) for span in frame["spans"]]
    return [(left + right) / 2 / sum(spans) for left, right in zip([0, *spans], [*spans, 0], strict=True)]

"""A published finding beside ours, and the one rule that gives every verdict."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

# How far outside the published range a figure may lie, as a share of it. No range is widened in any other way.
EXACT = 0.0
RATIO = 0.05
QUANTITY = 0.10
# Stands for a figure that a run should have given, had it not ended early. It lies in no range.
LOST = math.nan


@dataclass
class Claim:
    """Our figures for one published value or range."""

    values: Sequence[float]
    low: float
    high: float
    margin: float = QUANTITY
    # For an effect, the value that means "none".
    neutral: float | None = None

    def gaps(self) -> list[float]:
        """How far each figure lies outside the widened range, as a share of the published value, and at most 1."""
        low, high = self.low * (1 - self.margin), self.high * (1 + self.margin)
        size = (self.low if math.isinf(self.high) else self.high) or 1
        return [1 if math.isnan(value) else min(1, max(low - value, value - high, 0) / size) for value in self.values]

    def same_direction(self) -> bool:
        neutral = self.neutral
        return neutral is not None and all((value - neutral) * (self.low - neutral) > 0 for value in self.values)


def increase(values: Sequence[float], low: float, high: float) -> Claim:
    """A ratio of two responses that is published as above 1."""
    return Claim(values, low, high, RATIO, neutral=1.0)


def each(values: Iterable[float], published: Iterable[float], margin: float = QUANTITY) -> list[Claim]:
    return [Claim([ours], theirs, theirs, margin) for ours, theirs in zip(values, published, strict=True)]


def span(values: Sequence[float], form: str = ".2f") -> str:
    found = [value for value in values if not math.isnan(value)]
    if not found:
        return "no run"
    low, high = (format(value, form) for value in (min(found), max(found)))
    text = (low if low == high else f"{low.rstrip('%')}-{high}").replace("%", " %")
    return text if len(found) == len(values) else f"{text} ({len(found)} of {len(values)})"


@dataclass
class Finding:
    name: str
    published: str
    claims: Sequence[Claim]
    form: str = ".2f"

    def gaps(self) -> list[float]:
        if not all(claim.values for claim in self.claims):
            raise ValueError(f"no figure for: {self.name}")
        return [gap for claim in self.claims for gap in claim.gaps()]

    def verdict(self) -> str:
        if not any(self.gaps()):
            return "reproduced"
        return "partly" if not all(self.gaps()) or all(claim.same_direction() for claim in self.claims) else "not"

    def ours(self) -> str:
        return "; ".join(span(claim.values, self.form) for claim in self.claims)

    def row(self, trials: dict[str, "Finding"]) -> list[str]:
        """A trial holds as a reason if it halves the distance from the published range. The best one shows its figures."""
        tried = ""
        if self.verdict() != "reproduced":
            distance = {letter: sum(found.gaps()) for letter, found in trials.items()}
            held = sorted(
                (letter for letter in trials if distance[letter] <= sum(self.gaps()) / 2), key=distance.__getitem__
            )
            others = f", also {', '.join(sorted(held[1:]))}" if held[1:] else ""
            tried = (
                f"**{held[0]}** ({trials[held[0]].ours()}){others}" if held else f"none of {min(trials)}-{max(trials)}"
            )
        return [self.name, self.published, self.ours(), self.verdict(), tried]


def table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    lines = [f"| {' | '.join(line)} |" for line in (header, *rows)]
    return "\n".join([lines[0], "|---" * len(header) + "|", *lines[1:]])

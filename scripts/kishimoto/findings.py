"""A published finding beside ours, and the one rule that gives every verdict."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

# How far outside the published range a figure may lie, as a share of it.
EXACT = 0.0
RATIO = 0.05
QUANTITY = 0.10


@dataclass
class Claim:
    """Our figures for one published value or range."""

    values: Sequence[float]
    low: float
    high: float
    margin: float = QUANTITY
    # For an effect, the value that means "none".
    neutral: float | None = None

    def inside(self) -> list[bool]:
        return [self.low * (1 - self.margin) <= value <= self.high * (1 + self.margin) for value in self.values]

    def same_direction(self) -> bool:
        neutral = self.neutral
        return neutral is not None and all((value - neutral) * (self.low - neutral) > 0 for value in self.values)


def increase(values: Sequence[float], low: float, high: float) -> Claim:
    """A ratio of two responses that is published as above 1."""
    return Claim(values, low, high, RATIO, neutral=1.0)


def span(values: Sequence[float], form: str = ".2f") -> str:
    low, high = (format(value, form) for value in (min(values), max(values)))
    return low if low == high else f"{low.rstrip('%')}-{high}"


@dataclass
class Finding:
    name: str
    published: str
    claims: Sequence[Claim]
    # Shown unless the finding is reproduced.
    reason: str
    form: str = ".2f"

    def verdict(self) -> str:
        if not all(claim.values for claim in self.claims):
            raise ValueError(f"no figure for: {self.name}")
        inside = [hit for claim in self.claims for hit in claim.inside()]
        if all(inside):
            return "reproduced"
        return "partly" if any(inside) or all(claim.same_direction() for claim in self.claims) else "not"

    def row(self) -> list[str]:
        verdict = self.verdict()
        ours = "; ".join(span(claim.values, self.form) for claim in self.claims).replace("%", " %")
        return [self.name, self.published, ours, f"**{verdict}**", "" if verdict == "reproduced" else self.reason]


def table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    lines = [header, ["---"] * len(header), *rows]
    return "\n".join(f"| {' | '.join(line)} |" for line in lines)


@dataclass
class Chapter:
    findings: list[Finding]
    # Text for the page's other placeholders.
    parts: dict[str, str]

    def table(self) -> str:
        header = ["Finding", "Published", "Ours", "Verdict", "Likely reason"]
        return table(header, (finding.row() for finding in self.findings))

"""Results, warnings, and the values that cross to and from the native module."""

from __future__ import annotations

import html
import json
import os
import sys
import warnings
from collections.abc import Callable, Iterable, Mapping
from typing import TYPE_CHECKING, Any, TypeAlias

from ._native import InputError

# NumPy is imported where it is used, so that the command starts without it.
if TYPE_CHECKING:
    import numpy
    from numpy.typing import NDArray

    from ._native import _Run

    Array: TypeAlias = NDArray[numpy.float64]

FilePath: TypeAlias = str | os.PathLike[str]
Ratio: TypeAlias = float | str
Drawing: TypeAlias = Callable[[], Iterable[tuple[str, str]]]

# What a notebook shows of a result by itself.
_MOST_LINES = 60
_MOST_FIGURES = 4


class PcframeWarning(UserWarning):
    """What the command line would print as a warning."""


class Result(dict[str, Any]):
    """The JSON document of a command. Its keys are also attributes, and printing it shows the command's table."""

    def __init__(self, document: str, table: str = "", draw: Drawing | None = None) -> None:
        super().__init__(json.loads(document))
        self._table = table
        self._draw = draw

    def __getstate__(self) -> dict[str, Any]:
        """A pickled result leaves behind the model and the record from which it would draw."""
        return {**self.__dict__, "_draw": None}

    @property
    def figures(self) -> dict[str, str]:
        """The figures of the command's page as SVG, by name. The first use repeats the analysis to draw them."""
        if "_figures" not in self.__dict__:
            draw = self.__dict__.get("_draw")
            self._figures = dict(draw() if draw else [])
        return self._figures

    def __getattr__(self, key: str) -> Any:
        if key not in self:
            raise AttributeError(f"the result has no {key!r}; it has {', '.join(self)}")
        return self[key]

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self]

    def __str__(self) -> str:
        return self._table or f"<pcframe.Result with {', '.join(self)}>"

    def __repr__(self) -> str:
        lines = str(self).rstrip().splitlines()
        if len(lines) > _MOST_LINES:
            lines[_MOST_LINES:] = [f"... and {len(lines) - _MOST_LINES} more lines, which print() shows"]
        return "\n".join(lines)

    def _repr_pretty_(self, printer: Any, _cycle: bool) -> None:
        printer.text(repr(self))

    def _repr_html_(self) -> str:
        """A notebook shows the table and the first figures."""
        names, pictures = list(self.figures), list(self.figures.values())
        shown = "".join(f'<div style="max-width:100%;overflow:auto">{svg}</div>' for svg in pictures[:_MOST_FIGURES])
        more = f"<p>More in <code>.figures</code>: {html.escape(', '.join(names[_MOST_FIGURES:]))}</p>"
        gallery = f'<div style="display:flex;flex-wrap:wrap;gap:16px">{shown}</div>'
        return f"<pre>{html.escape(repr(self))}</pre>{gallery}{more if names[_MOST_FIGURES:] else ''}"


class RunResult(Result):
    """The result of one earthquake."""

    history: dict[str, Array]
    """Every step: arrays of shape (steps,), or with a column for each story, hinge, column, tendon or link."""

    tendons: list[str]
    """The name of each column of `history["tendon_force_N"]`."""

    @property
    def drift_peak(self) -> float:
        """The largest drift of any story, as a ratio."""
        return max(float(story["drift_peak"]) for story in self["stories"])

    @property
    def drift_residual(self) -> float:
        """The largest size of any story's residual drift; see `at_rest`."""
        return max(abs(float(story["drift_residual"])) for story in self["stories"])


def run_result(answer: _Run, draw: Drawing, known: Iterable[str] = ()) -> RunResult:
    """The result of a native run, whose warnings are given unless they are `known` already."""
    document, table, histories, tendons, _ = answer
    result = RunResult(document, table, draw)
    result.history, result.tendons = {name: array(doubles) for name, _, doubles in histories}, tendons
    for name, several, _ in histories:
        if several:
            steps = len(result.history["time_s"])
            result.history[name] = result.history[name].reshape(result.history[name].size // (steps or 1), steps).T
    known = set(known)
    warn([*(warning for warning in result.warnings if warning not in known), *unconverged(result)])
    return result


def unconverged(result: Result) -> list[str]:
    return [f"{result.cause}; the results end there"] if result.status == "not_converged" else []


def warn(messages: Iterable[str]) -> None:
    """Warns at the line of the user's own code."""
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    for message in messages:
        warnings.warn(message, PcframeWarning, stacklevel=level)


def array(doubles: bytearray) -> Array:
    import numpy

    return numpy.frombuffer(doubles, dtype=numpy.float64)


def to_json(value: object) -> str:
    try:
        return json.dumps(value, default=_plain, allow_nan=False)
    except ValueError as error:
        raise InputError(f"every number must be finite, and no value may hold itself ({error})") from None


def keywords(**given: object) -> str:
    """The keywords that were given, as JSON."""
    return to_json({key: value for key, value in given.items() if value is not None})


def _plain(value: object) -> object:
    if hasattr(value, "tolist"):
        return value.tolist()
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    if isinstance(value, Mapping):
        return dict(value)
    if isinstance(value, range):
        return list(value)
    raise TypeError(f"a {type(value).__name__} cannot stand in a pcframe input; use text, numbers, lists and dicts")

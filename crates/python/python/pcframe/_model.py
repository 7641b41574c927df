"""Models and their analyses."""

from __future__ import annotations

import json
import os
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any, Literal, TypeAlias

from . import _native
from ._record import Record
from ._results import FilePath, Ratio, Result, RunResult, array, keywords, to_json, warn

if TYPE_CHECKING:
    from numpy.typing import ArrayLike

Source: TypeAlias = FilePath | Mapping[str, Any]
RecordLike: TypeAlias = Record | FilePath


def read(path: FilePath) -> dict[str, Any]:
    """A model, building or study file as a dict to edit. Comments and any encoding are taken care of."""
    document: dict[str, Any] = json.loads(_native.read_document(path))
    return document


def _text_of(source: Source | Model, kind: str) -> tuple[str, str]:
    """The name by which messages call a source, and its JSON."""
    if isinstance(source, Model):
        return source._file, source._text
    if isinstance(source, Mapping):
        return kind, to_json(source)
    return os.fspath(source), _native.read_document(source)


class Model:
    """A checked frame, from a model or building given as a file or a dict. It never changes; threads may share it."""

    def __init__(self, source: Source) -> None:
        self.__setstate__(_text_of(source, "model"))
        warn(self.warnings)

    def __getstate__(self) -> tuple[str, str]:
        return self._file, self._text

    def __setstate__(self, state: tuple[str, str]) -> None:
        self._file: str = state[0]
        self._text: str = state[1]
        self._native = _native.Model(*state)

    def __repr__(self) -> str:
        return f"<pcframe.Model {self.name!r}: period {self.period:.3f} s>"

    @property
    def name(self) -> str:
        """Its title, or else the name of its file."""
        return self._native.name

    @property
    def period(self) -> float:
        """The first period of the elastic frame in seconds."""
        return self._native.period

    @property
    def warnings(self) -> list[str]:
        """Values that are allowed but doubtful."""
        return self._native.warnings

    def resolved(self) -> dict[str, Any]:
        """The model with every default filled in, as a new dict to edit and build another model from."""
        document: dict[str, Any] = json.loads(self._native.resolved())
        return document


def _built(model: Model | Source) -> _native.Model:
    return (model if isinstance(model, Model) else Model(model))._native


def run(
    model: Model | Source,
    record: RecordLike | None = None,
    *,
    scale: float | None = None,
    pga: str | None = None,
    pgv: str | None = None,
    sa: str | None = None,
    sa_avg: str | None = None,
    vertical: RecordLike | None = None,
    vertical_scale: float | None = None,
    history: bool = True,
) -> RunResult:
    """Shakes a frame with one earthquake, as `pcframe run` does.

    A collapse or a run that did not converge is a result, told by `status`; the latter also warns.
    """
    built = _built(model)
    records = [each if each is None or isinstance(each, Record) else Record(each) for each in (record, vertical)]
    scaling = keywords(scale=scale, pga=pga, pgv=pgv, sa=sa, sa_avg=sa_avg)
    document, table, doubts, histories = built.run(
        [None if each is None else each._native for each in records], scaling, vertical_scale, history
    )
    result = RunResult(document, table)
    result.history = {name: array(doubles) for name, _, doubles in histories}
    for name, several, _ in histories:
        if several:
            steps = len(result.history["time_s"])
            result.history[name] = result.history[name].reshape(-1 if steps else 0, steps).T
    warn([*doubts, *result.warnings, *_unconverged(result)])
    return result


def modes(model: Model | Source, count: int | None = None) -> Result:
    """Periods, shapes and participation of the elastic frame, as `pcframe modes` gives them."""
    if count is not None and count < 0:
        raise _native.InputError("count must be at least 1")
    return Result(*_built(model).modes(count))


def pushover(
    model: Model | Source,
    *,
    pattern: Literal["ai", "triangular", "uniform", "first_mode"] = "ai",
    loads: ArrayLike | None = None,
    drift: Ratio | Sequence[Ratio] | None = None,
    cycles: int = 0,
    step: Ratio | None = None,
) -> Result:
    """Pushes a frame sideways, as `pcframe pushover` does. `loads` are proportions, and replace the `pattern`."""
    drifts = [drift] if isinstance(drift, (str, int, float)) else drift
    options = keywords(pattern=pattern, loads=loads, drift=drifts, cycles=cycles, step=step)
    result = Result(*_built(model).pushover(options))
    warn(_unconverged(result))
    return result


def section(
    model: Model | Source,
    name: str,
    *,
    axial: str | None = None,
    curvature: Ratio | None = None,
    cycles: Sequence[Ratio] | None = None,
    repeats: int | None = None,
    length_ratio: Ratio | None = None,
    layers: int | None = None,
    beta: float | None = None,
) -> Result:
    """Analyses one section, as `pcframe section` does. `axial` is positive in compression. No frame is needed."""
    options = keywords(
        axial=axial,
        curvature=curvature,
        cycles=cycles,
        repeats=repeats,
        length_ratio=length_ratio,
        layers=layers,
        beta=beta,
    )
    document, table, doubts = _native.section(*_text_of(model, "model"), name, options)
    result = Result(document, table)
    warn([*doubts, *result.warnings])
    return result


def design(building: Source) -> tuple[dict[str, Any], Result]:
    """Designs a building, as `pcframe design` does, and gives its model file and the design's summary."""
    summary, model, doubts = _native.design(*_text_of(building, "building"))
    warn(doubts)
    return json.loads(model), Result(summary)


def _unconverged(result: Result) -> list[str]:
    return [f"{result.cause}; the results end there"] if result.status == "not_converged" else []

"""Models and their analyses."""

from __future__ import annotations

import json
import os
from collections.abc import Mapping, Sequence
from functools import partial
from typing import TYPE_CHECKING, Any, Literal, TypeAlias

from . import _native
from ._record import Record
from ._results import FilePath, Ratio, Result, RunResult, keywords, run_result, to_json, unconverged, warn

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
    """A checked frame, from a model or building given as a file or a dict. It never changes; threads may share it.

    `set` holds paths and values, as that of a study does: `{"/analysis/dt": "0.002 s"}`.
    """

    def __init__(self, source: Source | Model, *, set: Mapping[str, Any] | None = None) -> None:
        file, text = _text_of(source, "model")
        text, doubts = _native.edited(file, text, to_json(set)) if set else (text, [])
        self.__setstate__((file, text))
        warn([*doubts, *self.warnings])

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


def _built(model: Model | Source, set: Mapping[str, Any] | None = None) -> _native.Model:
    return (model if isinstance(model, Model) and not set else Model(model, set=set))._native


def _records(records: Sequence[RecordLike | None], tail: float | str | None) -> list[_native.Record | None]:
    def read(record: RecordLike) -> Record:
        if not isinstance(record, Record):
            return Record(record, tail=tail)
        return record if tail is None else record._with_tail(tail)

    return [None if record is None else read(record)._native for record in records]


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
    tail: float | str | None = None,
    set: Mapping[str, Any] | None = None,
) -> RunResult:
    """Shakes a frame with one earthquake, as `pcframe run` does.

    `tail` adds free vibration to the records, and `set` changes the model as `Model` describes.
    A collapse or a run that did not converge is a result, told by `status`; the latter also warns.
    """
    built, records = _built(model, set), _records([record, vertical], tail)
    scaling = keywords(scale=scale, pga=pga, pgv=pgv, sa=sa, sa_avg=sa_avg)
    known = [warning for each in records if each for warning in each.warnings]
    answer = built.run(records, scaling, vertical_scale, history, False)
    return run_result(answer, lambda: built.run(records, scaling, vertical_scale, True, True)[4], known)


def export(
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
    tail: float | str | None = None,
    set: Mapping[str, Any] | None = None,
    nearest: bool = False,
) -> str:
    """The OpenSeesPy script of `pcframe export opensees`. With `nearest`, each substitution gives a warning."""
    scaling = keywords(scale=scale, pga=pga, pgv=pgv, sa=sa, sa_avg=sa_avg)
    script, doubts = _built(model, set).export(_records([record, vertical], tail), scaling, vertical_scale, nearest)
    warn(doubts)
    return script


def modes(model: Model | Source, count: int | None = None) -> Result:
    """Periods, shapes and participation of the elastic frame, as `pcframe modes` gives them."""
    if count is not None and count < 0:
        raise _native.InputError("count must be at least 1")
    find = partial(_built(model).modes, count)
    return Result(*find(False)[:2], lambda: find(True)[2])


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
    push = partial(_built(model).pushover, options)
    result = Result(*push(False)[:2], lambda: push(True)[2])
    warn(unconverged(result))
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
    bend = partial(_native.section, *_text_of(model, "model"), name, options)
    document, table, doubts, _ = bend(False)
    result = Result(document, table, lambda: bend(True)[3])
    warn([*doubts, *result.warnings])
    return result


def design(building: Source) -> tuple[dict[str, Any], Result]:
    """Designs a building, as `pcframe design` does, and gives its model file and the design's summary."""
    name, text = _text_of(building, "building")
    summary, model, table, doubts = _native.design(name, text)
    warn(doubts)
    return json.loads(model), Result(summary, table)

"""Ground motions."""

from __future__ import annotations

import copy
import json
import math
import os
from collections.abc import Sequence
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal

from . import _native
from ._results import FilePath, Ratio, Result, RunResult, array, keywords, to_json, warn

if TYPE_CHECKING:
    from numpy.typing import ArrayLike

    from ._results import Array


class Record:
    """One component of ground acceleration, from a catalogue name, a file or an array.

    The keywords are the keys of a record in a study file. Times may also be plain seconds. An array needs `dt` and
    `unit`, such as `Record(values, dt=0.01, unit="g")`. `stated_pgv` scales nothing, and its old name `pgv`
    warns; to scale, give `pgv` to `run`.
    """

    def __init__(
        self,
        source: FilePath | ArrayLike,
        *,
        dt: float | str | None = None,
        unit: str | None = None,
        component: int | str | None = None,
        layout: str | None = None,
        name: str | None = None,
        stated_pgv: str | None = None,
        pgv: str | None = None,
        window: Sequence[float | str] | None = None,
        baseline: Literal["mean", "linear", "quadratic", "cubic"] | None = None,
        band_pass: Sequence[str] | None = None,
        reverse: bool = False,
        tail: float | str | None = None,
        factor: float | None = None,
        normalize: bool = False,
    ) -> None:
        self._sequence: tuple[list[Record], str | None] | None = None
        self._values = None if isinstance(source, (str, os.PathLike)) else _samples(source, dt, unit)
        file = os.fspath(source) if isinstance(source, (str, os.PathLike)) else "array"
        self._request = keywords(
            file=file,
            dt=_seconds(dt),
            unit=unit,
            component=component,
            layout=layout,
            name=name,
            stated_pgv=stated_pgv,
            pgv=pgv,
            factor=factor,
            window=None if window is None else [_seconds(time) for time in window],
            baseline=baseline,
            band_pass=band_pass,
            reverse=reverse or None,
            tail=_seconds(tail),
            normalize=normalize or None,
        )
        self._native = _native.Record.load(self._request, self._values)
        is_named = any(entry["name"] == file.lower() for entry in catalogue())
        self._file = file if is_named else os.path.abspath(file)
        warn(self.warnings)

    @classmethod
    def sequence(cls, parts: Sequence[Record | FilePath], gap: float | str = 20, *, name: str | None = None) -> Record:
        """Earthquakes one after another, with `gap` of quiet after each. A run under it has `events`."""
        records = [part if isinstance(part, Record) else Record(part) for part in parts]
        whole = cls.__new__(cls)
        whole._native = _native.Record.sequence([part._native for part in records], to_json(_seconds(gap)), name)
        whole._sequence = (records, _seconds(gap))
        warn(whole.warnings[sum(len(part.warnings) for part in records) :])
        return whole

    def __repr__(self) -> str:
        return f"<pcframe.Record {self.name!r}: {len(self.acceleration)} samples at {self.dt} s>"

    @property
    def name(self) -> str:
        """The name under which results list it."""
        return self._native.name

    @property
    def dt(self) -> float:
        """The time step in seconds."""
        return self._native.dt

    @property
    def pga(self) -> float:
        """Peak ground acceleration in m/s2."""
        return self._native.pga

    @property
    def pgv(self) -> float:
        """Peak ground velocity in m/s, as scaling uses it."""
        return self._native.pgv

    @property
    def warnings(self) -> list[str]:
        """What was doubtful in reading it."""
        return self._native.warnings

    @property
    def time(self) -> Array:
        """The time of each acceleration in seconds."""
        import numpy

        return numpy.arange(len(self.acceleration), dtype=numpy.float64) * self.dt

    @property
    def acceleration(self) -> Array:
        """In m/s2, with the zeros of any tail."""
        return array(self._native.acceleration())

    @property
    def velocity(self) -> Array:
        """In m/s, less its least-squares straight line, and without the tail."""
        return array(self._native.velocity())

    @property
    def displacement(self) -> Array:
        """The integral of `velocity`, in m."""
        return array(self._native.displacement())

    def spectrum(self, periods: ArrayLike | None = None, damping: Ratio = 0.05) -> dict[str, Array]:
        """Elastic spectra as columns: period_s, sd_m, sv_m_s, sa_m_s2, psv_m_s and psa_m_s2."""
        return _columns(json.loads(self._native.spectrum(_periods(periods), to_json(damping))))

    def ductility_spectrum(
        self, ductility: ArrayLike, periods: ArrayLike | None = None, damping: Ratio = 0.05, *, hardening: Ratio = 0
    ) -> dict[str, Array]:
        """The strength that a bilinear oscillator needs, as columns with a row for each ductility and period."""
        rows = self._native.ductility_spectrum(
            _periods(ductility) or [], _periods(periods), to_json([damping, hardening])
        )
        return _columns(json.loads(rows))

    def summary(
        self,
        periods: ArrayLike | None = None,
        damping: Ratio = 0.05,
        *,
        scale: float | None = None,
        pga: str | None = None,
        pgv: str | None = None,
        sa: str | None = None,
        sa_avg: str | None = None,
        t1: float | None = None,
    ) -> Result:
        """The header facts, measures and spectra of `pcframe record`, after any scaling."""
        scaling = keywords(scale=scale, pga=pga, pgv=pgv, sa=sa, sa_avg=sa_avg)
        summary = partial(self._native.summary, _periods(periods), to_json(damping), scaling, t1)
        result = Result(*summary(False)[:2], lambda: summary(True)[2])
        warn(result.warnings[len(self.warnings) :])
        return result

    def _with_tail(self, tail: float | str) -> Record:
        other = copy.copy(self)
        file = self._file if self._values is None else "array"
        other._request = to_json({**json.loads(self._request), "file": file, "name": self.name, "tail": _seconds(tail)})
        other._native = _native.Record.load(other._request, self._values)
        return other

    def _study_entry(self, folder: Path) -> dict[str, Any]:
        """This record as a study file lists it. An array becomes a file in `folder`, named after its values."""
        import hashlib

        if self._sequence:
            parts, gap = self._sequence
            return {"sequence": [part._study_entry(folder) for part in parts], "gap": gap, "name": self.name}
        entry = {**json.loads(self._request), "file": self._file}
        if self._values is None:
            return entry
        path = folder / f"{hashlib.sha256(self._values).hexdigest()[:16]}.txt"
        folder.mkdir(parents=True, exist_ok=True)
        path.write_text("".join(f"{value!r}\n" for value in array(bytearray(self._values)).tolist()))
        return {**entry, "file": str(path.absolute()), "name": self.name}


def catalogue() -> list[dict[str, Any]]:
    """The records known by name, a row each."""
    entries: list[dict[str, Any]] = json.loads(_native.catalogue())
    return entries


def target_spectrum(spectrum: FilePath, periods: ArrayLike | None = None, **options: object) -> dict[str, Array]:
    """A code's spectrum or a table's as columns period_s and sa_m_s2. The options are those of a study's `target`."""
    import numpy

    at, values = _native.target_spectrum(keywords(spectrum=spectrum, **options), _periods(periods))
    return {"period_s": numpy.array(at), "sa_m_s2": numpy.array(values)}


def floor_spectra(result: RunResult, periods: ArrayLike | None = None, damping: Ratio = 0.05) -> dict[str, Array]:
    """The spectra of a run's floors, as columns with a row for each story and period. Story 0 is the ground."""
    history = result.history
    if not history:
        raise _native.InputError("floor spectra need the run's history; leave out history=False")
    times, rows = history["time_s"].tolist(), []
    for story, floor in enumerate([history["ground_acceleration_m_s2"], *history["floor_acceleration_abs_m_s2"].T]):
        if math.isnan(floor[0]):  # A floor with no mass has no acceleration.
            continue
        spectrum = _native.floor_spectrum(times, floor.tolist(), _periods(periods), to_json(damping))
        rows += [{"story": story, **row} for row in json.loads(spectrum)]
    return _columns(rows)


def _columns(rows: list[dict[str, float]]) -> dict[str, Array]:
    import numpy

    return {key: numpy.array([row[key] for row in rows]) for key in (rows[0] if rows else [])}


def _samples(source: ArrayLike, dt: object, unit: object) -> bytes:
    import numpy

    values = numpy.asarray(source, dtype=numpy.float64)
    if values.ndim != 1:
        raise _native.InputError(f"a record is one series of accelerations, but this array has shape {values.shape}")
    if dt is None or unit is None:
        raise _native.InputError('an array needs its step and unit: pcframe.Record(values, dt=0.01, unit="g")')
    return values.tobytes()


def _seconds(time: float | str | None) -> str | None:
    return time if time is None or isinstance(time, str) else f"{float(time)!r} s"


def _periods(periods: ArrayLike | None) -> list[float] | None:
    import numpy

    return None if periods is None else [float(period) for period in numpy.asarray(periods, dtype=float).ravel()]

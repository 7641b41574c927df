"""Section methods and fitted waves, whose keywords are the flags of their commands."""

from __future__ import annotations

import json
import os
import tempfile
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from . import _native
from ._model import Model, Source, _text_of
from ._record import Record
from ._results import FilePath, Result, array, warn


def _flags(options: Mapping[str, Any]) -> list[str]:
    """Each keyword becomes the flag of its name; a trailing underscore, as in `lambda_`, is dropped."""

    def flag(key: str, value: Any) -> str:
        name = "--" + key.rstrip("_").replace("_", "-")
        value = value.tolist() if hasattr(value, "tolist") else value
        if isinstance(value, (list, tuple)):
            return f"{name}={','.join(map(str, value))}"
        return name if value is True else f"{name}={value}"

    return [flag(key, value) for key, value in options.items() if value is not None and value is not False]


def calc(method: str, *, model: Model | Source | None = None, **inputs: Any) -> Result:
    """A closed-form section method, as `pcframe calc` gives it: `calc("METHOD", width="40 cm", ...)`.

    The keywords are the command's flags, with `_` for `-`. `model` and `section` take the inputs from a section.
    """
    file, text = (None, None) if model is None else _text_of(model, "model")
    document, table, warnings, figures = _native.calculate([method, *_flags({**inputs, "model": file})], text)
    warn(warnings)
    return Result(document, table, lambda: sorted(figures))


class Wave(Record):
    """A record that was fitted to a target spectrum."""

    fit: dict[str, Any]
    """How closely it fits, as `pcframe wave --json` says."""


def wave(target: FilePath, *, phase: Record | FilePath | None = None, **options: Any) -> Wave:
    """A wave fitted to a target spectrum, as `pcframe wave` makes it: `wave("kokuji", level="very-rare", seed=1)`.

    The keywords are the command's flags. `out` also saves the wave, which then reads back as a record.
    """
    with tempfile.TemporaryDirectory() as folder:
        if isinstance(phase, Record):
            rows = zip(phase.time.tolist(), phase.acceleration.tolist(), strict=True)
            phase = Path(folder, "phase.csv")
            phase.write_text("time_s,acceleration_m_s2\n" + "".join(f"{time!r},{value!r}\n" for time, value in rows))
        flags = _flags({**options, "phase": phase, "out": options.get("out") or None})
        fitted, fit = _native.fit_wave([*flags, "--", os.fspath(target)])
    warn(fitted.warnings)
    made = Wave(array(fitted.acceleration()), dt=fitted.dt, unit="m/s2", name=fitted.name)
    made.fit = json.loads(fit)
    return made

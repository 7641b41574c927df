"""The commands whose options follow from the program's own tables, and so pass through its command line."""

from __future__ import annotations

import json
import os
import tempfile
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from . import _native
from ._model import Model, Source, _text_of
from ._record import Record
from ._results import FilePath, Result, warn


@contextmanager
def _scratch() -> Iterator[Path]:
    with tempfile.TemporaryDirectory() as folder:
        yield Path(folder)


def _answer(words: list[str], options: Mapping[str, Any], last: tuple[str, ...] = ()) -> tuple[str, list[str]]:
    """Each keyword becomes the flag of its name; a trailing underscore, as in `lambda_`, is dropped."""

    def flag(key: str, value: Any) -> str:
        name = "--" + key.rstrip("_").replace("_", "-")
        value = value.tolist() if hasattr(value, "tolist") else value
        if isinstance(value, (list, tuple)):
            return f"{name}={','.join(map(str, value))}"
        return name if value is True else f"{name}={value}"

    flags = [flag(key, value) for key, value in options.items() if value is not None and value is not False]
    return _native.answer(["pcframe", *words, *flags, *last])


def calc(method: str, *, model: Model | Source | None = None, **inputs: Any) -> Result:
    """A closed-form section method, as `pcframe calc` gives it: `calc("METHOD", width="40 cm", ...)`.

    The keywords are the command's flags, with `_` for `-`. `model` and `section` take the inputs from a section.
    """
    text = None if model is None else _text_of(model, "model")[1]

    def call(folder: Path, **output: Any) -> tuple[str, list[str]]:
        if text is not None:
            (folder / "model.json").write_text(text, encoding="utf-8")
        file = None if text is None else folder / "model.json"
        return _answer(["calc", method], {**inputs, "model": file, **output})

    def draw() -> list[tuple[str, str]]:
        with _scratch() as folder:
            call(folder, out=folder / "out")
            return [(path.stem, path.read_text(encoding="utf-8")) for path in sorted(folder.glob("out/*.svg"))]

    with _scratch() as folder:
        (document, doubts), (table, _) = call(folder, json=True), call(folder)
    warn(doubts)
    return Result(document, table, draw)


class Wave(Record):
    """A record that was fitted to a target spectrum."""

    fit: dict[str, Any]
    """How closely it fits, as `pcframe wave --json` says."""


def wave(target: FilePath, *, phase: Record | FilePath | None = None, **options: Any) -> Wave:
    """A wave fitted to a target spectrum, as `pcframe wave` makes it: `wave("kokuji", level="very-rare", seed=1)`.

    The keywords are the command's flags. `out` also saves the wave, which then reads back as a record.
    """
    with _scratch() as folder:
        if isinstance(phase, Record):
            rows = zip(phase.time.tolist(), phase.acceleration.tolist(), strict=True)
            phase = folder / "phase.csv"
            phase.write_text("time_s,acceleration_m_s2\n" + "".join(f"{time!r},{value!r}\n" for time, value in rows))
        file = options.pop("out", None) or folder / "wave.csv"
        flags = {**options, "phase": phase, "out": file, "json": True}
        document, doubts = _answer(["wave"], flags, ("--", os.fspath(target)))
        saved, facts = Record(file), json.loads(document)
    warn(doubts)
    made = Wave(saved.acceleration, dt=saved.dt, unit="m/s2", name=facts["record"])
    made.fit = facts["fit"]
    return made

"""Parametric studies and their tables."""

from __future__ import annotations

import csv
import json
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from . import _native
from ._model import Model, Source
from ._record import Record
from ._results import FilePath, Result, to_json, warn

if TYPE_CHECKING:
    from numpy.typing import NDArray

# A model or record may be named "01", and a column of causes may be empty.
_TEXT_COLUMNS = {"model", "record", "status", "cause", "label", "hinge", "member", "end", "limit", "note"}


class StudyResult(Result):
    """The manifest of a finished study, with the tables in its `folder`."""

    def __init__(self, document: str, table: str, folder: Path) -> None:
        super().__init__(document, table)
        self.folder = folder.absolute()

    def table(self, name: str) -> dict[str, NDArray[Any]]:
        """The columns of `name`.csv, ready for `pandas.DataFrame`. An empty number is NaN."""
        path = self.folder / f"{name.removesuffix('.csv')}.csv"
        if not path.is_file():
            known = ", ".join(sorted(other.stem for other in self.folder.glob("*.csv")))
            raise _native.InputError(f"{self.folder} has no table {name!r}; it has {known or 'none'}")
        with path.open(encoding="utf-8-sig", newline="") as file:
            header, *rows = csv.reader(file)
        return {_text(key): _column(key, [row[index] for row in rows]) for index, key in enumerate(header)}

    @property
    def runs(self) -> dict[str, NDArray[Any]]:
        """The table with a row for each run."""
        return self.table("runs")

    @property
    def stories(self) -> dict[str, NDArray[Any]]:
        """The table with a row for each run and story."""
        return self.table("stories")

    @property
    def hinges(self) -> dict[str, NDArray[Any]]:
        """The table with a row for each run and hinge."""
        return self.table("hinges")


def study(
    source: Source,
    out: FilePath,
    *,
    jobs: int | None = None,
    shard: tuple[int, int] | None = None,
    force: bool = False,
    progress: Callable[[int, int], object] | None = None,
) -> StudyResult:
    """Runs a study into the folder `out`, as `pcframe study` does; the same call resumes it.

    In a dict, paths start in the working directory, and `models` and `records` may hold `Model` and `Record` objects.
    `shard` is (I, N), with I from 0. `progress` is called now and then with the runs done and their total.
    """
    if isinstance(source, Mapping):
        checked = _native.Study(".", to_json(_spelt_out(source, Path(out) / ".arrays")), jobs)
    else:
        checked = _native.Study(source, None, jobs)
    warn(checked.warnings)
    return _finished(checked.run(out, None if shard is None else "{}/{}".format(*shard), force, progress), out)


def merge(shards: Sequence[FilePath], out: FilePath, *, force: bool = False) -> StudyResult:
    """Joins the folders of a study's shards, as `pcframe merge` does."""
    return _finished(_native.merge(list(shards), out, force), out)


def _finished(outcome: tuple[str, str], out: FilePath) -> StudyResult:
    result = StudyResult(*outcome, Path(out))
    for status, what in [("not_converged", "did not converge"), ("failed", "could not start")]:
        if result.counts[status]:
            warn([f'{result.counts[status]} runs {what}; the column "cause" of the table "runs" says why'])
    return result


def _spelt_out(value: object, arrays: Path) -> object:
    if isinstance(value, Record):
        return value._study_entry(arrays)
    if isinstance(value, Model):
        return {"name": value.name, **json.loads(value._text)}
    if isinstance(value, Mapping):
        return {key: _spelt_out(inner, arrays) for key, inner in value.items()}
    if isinstance(value, (list, tuple)):
        return [_spelt_out(inner, arrays) for inner in value]
    return value


def _text(cell: str) -> str:
    """Without the mark that keeps a spreadsheet from taking text for a formula."""
    return cell.removeprefix("'")


def _column(key: str, cells: list[str]) -> NDArray[Any]:
    import numpy

    if key not in _TEXT_COLUMNS:
        whole = all(cell.removeprefix("-").isdecimal() and len(cell) < 19 for cell in cells)
        try:
            return numpy.array([int(cell) if whole else float(cell or "nan") for cell in cells])
        except ValueError:
            pass
    return numpy.array([_text(cell) for cell in cells], dtype=object)

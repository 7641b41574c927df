"""Parametric studies and their tables."""

from __future__ import annotations

import csv
import json
import re
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

from . import _native
from ._model import Model, Source
from ._record import Record
from ._results import FilePath, Result, RunResult, run_result, to_json, warn

if TYPE_CHECKING:
    import pandas
    from numpy.typing import NDArray

# A model or record may be named "01", and a column of causes may be empty.
_TEXT_COLUMNS = {"model", "record", "status", "cause", "label", "hinge", "member", "end", "limit", "note"}
_TEXT_COLUMNS |= {"failure", "parameter", "link", "device"}


class StudyResult(Result):
    """The manifest of a finished study, with the tables in its `folder`."""

    def __init__(self, document: str, table: str, folder: Path) -> None:
        self.folder = folder.absolute()
        super().__init__(document, table, partial(_figures, self.folder))

    def table(self, name: str) -> dict[str, NDArray[Any]]:
        """The columns of `name`.csv, ready for `pandas.DataFrame`. An empty number is NaN."""
        path = self.folder / f"{name.removesuffix('.csv')}.csv"
        if not path.is_file():
            known = ", ".join(sorted(other.stem for other in self.folder.glob("*.csv")))
            raise _native.InputError(f"{self.folder} has no table {name!r}; it has {known or 'none'}")
        with path.open(encoding="utf-8-sig", newline="") as file:
            header, *rows = csv.reader(file)
        return {_text(key): _column(key, [row[index] for row in rows]) for index, key in enumerate(header)}

    def dataframe(self, name: str = "stories") -> pandas.DataFrame:
        """A table for pandas, with the model, the parameters and the record of each row's run or variant joined.

        A parameter `span` has its label under `span`, and its value in SI units under `span_si`.
        """
        import pandas

        table = pandas.DataFrame(self.table(name))
        key = next((key for key in ("run", "variant") if key in table), None)
        if key is None:
            return table
        source = pandas.DataFrame(self.table(f"{key}s"))
        varied = [parameter["name"] + suffix for parameter in self["parameters"] for suffix in ("", "_si")]
        wanted = ["label", "model", *varied, "record", "intensity", "level", "scale", "status", "variant", "sample"]
        joined = [column for column in dict.fromkeys(wanted) if column in source and column not in table]
        return source[[key, *joined]].merge(table, on=key) if joined else table

    def rerun(self, run: int) -> RunResult:
        """Repeats the run of this number, with its histories and figures."""
        return rerun(self.folder, run)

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
    excel: bool = False,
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
    part = None if shard is None else "{}/{}".format(*shard)
    return _finished(checked.run(out, part, [force, excel], progress), out)


def merge(shards: Sequence[FilePath], out: FilePath, *, force: bool = False, excel: bool = False) -> StudyResult:
    """Joins the folders of a study's shards, as `pcframe merge` does."""
    return _finished(_native.merge(list(shards), out, force, excel), out)


def rerun(folder: FilePath, run: int, *, study_folder: FilePath | None = None) -> RunResult:
    """Repeats one run of the study in `folder`, as `pcframe rerun` does."""
    if run < 1:
        raise _native.InputError("runs count from 1")
    repeat = partial(_native.rerun, Path(folder).absolute(), int(run), study_folder)
    return run_result(repeat(False), lambda: repeat(True)[4])


def _figures(folder: Path) -> list[tuple[str, str]]:
    """Those of the report, in its order."""
    page = folder / "report.html"
    names = re.findall(r'<figure id="([\w-]+)"', page.read_text(encoding="utf-8")) if page.is_file() else []
    return [(name, (folder / "figures" / f"{name}.svg").read_text(encoding="utf-8")) for name in names]


def _finished(outcome: tuple[str, str, list[str]], out: FilePath) -> StudyResult:
    result = StudyResult(*outcome[:2], Path(out))
    warn(outcome[2])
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
    return _native.plain_text(cell) if cell.startswith("'") else cell


def _column(key: str, cells: list[str]) -> NDArray[Any]:
    import numpy

    if key not in _TEXT_COLUMNS:
        whole = all(cell.removeprefix("-").isdecimal() and len(cell) < 19 for cell in cells)
        try:
            return numpy.array([int(cell) if whole else float(cell or "nan") for cell in cells])
        except ValueError:
            pass
    return numpy.array([_text(cell) for cell in cells], dtype=object)

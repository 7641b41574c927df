"""Results, warnings, and the values that cross to and from the native module."""

from __future__ import annotations

import json
import os
import sys
import warnings
from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any, TypeAlias

from ._native import InputError

# NumPy is imported where it is used, so that the command starts without it.
if TYPE_CHECKING:
    import numpy
    from numpy.typing import NDArray

    Array: TypeAlias = NDArray[numpy.float64]

FilePath: TypeAlias = str | os.PathLike[str]
Ratio: TypeAlias = float | str


class PcframeWarning(UserWarning):
    """What the command line would print as a warning."""


class Result(dict[str, Any]):
    """The JSON document of a command. Its keys are also attributes, and printing it shows the command's table."""

    def __init__(self, document: str, table: str = "") -> None:
        super().__init__(json.loads(document))
        self._table = table

    def __getattr__(self, key: str) -> Any:
        if key not in self:
            raise AttributeError(f"the result has no {key!r}; it has {', '.join(self)}")
        return self[key]

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self]

    def __str__(self) -> str:
        return self._table or super().__repr__()

    def _repr_pretty_(self, printer: Any, _cycle: bool) -> None:
        """A notebook shows the table too."""
        printer.text(str(self))


class RunResult(Result):
    """The result of one earthquake."""

    history: dict[str, Array]
    """Every step: arrays of shape (steps,), (steps, stories) or (steps, hinges). Empty if it was not kept."""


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

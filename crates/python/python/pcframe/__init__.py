"""Nonlinear earthquake analysis of prestressed-concrete frames.

    result = pcframe.run("frame.json", "el_centro_ns", pgv="75 kine")
    pandas.DataFrame(result.stories)

Inputs carry their units, as in files. Results are SI, with the keys and values of the command line's JSON.
"""

from ._calc import Wave, calc, wave
from ._model import Model, design, export, modes, pushover, read, run, section
from ._native import VERSION as __version__
from ._native import InputError
from ._record import Record, catalogue, floor_spectra, target_spectrum
from ._results import PcframeWarning, Result, RunResult
from ._study import StudyResult, merge, rerun, study

__all__ = [
    "InputError",
    "Model",
    "PcframeWarning",
    "Record",
    "Result",
    "RunResult",
    "StudyResult",
    "Wave",
    "__version__",
    "calc",
    "catalogue",
    "design",
    "export",
    "floor_spectra",
    "merge",
    "modes",
    "pushover",
    "read",
    "rerun",
    "run",
    "section",
    "study",
    "target_spectrum",
    "wave",
]

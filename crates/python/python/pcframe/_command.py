"""The `pcframe` command that pip installs."""

import signal
import sys

from . import _native


def main() -> int:
    # Python's own handler would only note a Ctrl-C until the command had finished.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    return _native.command_line(["pcframe", *sys.argv[1:]])

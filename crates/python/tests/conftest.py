import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

REPOSITORY = Path(__file__).resolve().parents[3]


@pytest.fixture
def repository():
    return REPOSITORY


@pytest.fixture(autouse=True)
def scratch(tmp_path, monkeypatch):
    shutil.copytree(REPOSITORY / "models", tmp_path / "models")
    shutil.copy(REPOSITORY / "tests/data/frames/five_q01.json", tmp_path / "frame.json")
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def command():
    """Runs the binary that cargo built if PCFRAME_BINARY names it, and else the command that pip installed."""
    program = os.environ.get("PCFRAME_BINARY") or Path(sys.executable).with_name("pcframe")
    return lambda *arguments: subprocess.run([program, *arguments], capture_output=True, text=True, check=False)


@pytest.fixture
def command_json(command):
    def document(*arguments):
        finished = command(*arguments, "--json")
        assert finished.returncode == 0, finished.stderr
        return json.loads(finished.stdout)

    return document

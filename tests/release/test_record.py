"""The recorder works on today's code, so that the next release can be pinned."""

import subprocess
import sys
import tempfile

import pytest

from tests.release.pins import Pinned
from tests.support.deployment import ROOT


@pytest.mark.long
def test_the_recorder_saves_what_the_release_tests_read(tmp_path):
    command = [sys.executable, "-m", "tests.release.record", tmp_path, "--database", "sqlite"]
    run = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, timeout=180)
    assert run.returncode == 0, run.stderr

    today, released = Pinned(str(tmp_path / "sqlite")), Pinned("bcfcf79/sqlite")
    assert {x.name for x in today.folder.iterdir()} >= {x.name for x in released.folder.iterdir()}
    assert today.json("answers").keys() >= released.json("answers").keys()
    for lines in (today.queued(), today.lines("spool")):
        assert {line.get("record") for line in lines} >= {
            None,
            "conversion",
            "sent",
            "choice",
            "erased",
        }
    for path in filter(lambda path: path.is_file(), tmp_path.rglob("*")):
        for local in (ROOT, tempfile.gettempdir()):
            assert f"{local}/".encode() not in path.read_bytes(), path

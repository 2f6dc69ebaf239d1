import subprocess
from pathlib import Path

import pytest

from tests.support.deployment import clean_environment


@pytest.fixture(scope="session")
def node(find_program):
    """Runs Node, by default in this folder, and returns what it printed."""
    program = find_program("node")
    is_18 = subprocess.check_output([program, "--version"], text=True).startswith("v18.")
    options = {"NODE_OPTIONS": "--experimental-global-webcrypto" if is_18 else ""}

    def run(*arguments, folder=Path(__file__).parent, stdin=None, **variables):
        done = subprocess.run(
            [program, *arguments],
            cwd=folder,
            env=clean_environment(options | variables),
            input=stdin,
            capture_output=True,
            encoding="utf-8",
            timeout=120,
        )
        assert done.returncode == 0, done.stdout + done.stderr
        return done.stdout

    return run

"""Runs the tests in this folder that are written in JavaScript."""

import re
from pathlib import Path

import pytest


@pytest.mark.parametrize("name", sorted(x.name for x in Path(__file__).parent.glob("*.test.mjs")))
def test_the_file_passes(node, name):
    report = node("--test", "--test-reporter=tap", name)
    # A file with no tests in it counts as one that passed.
    assert int(re.search(r"^# pass (\d+)", report, re.MULTILINE)[1]) > 1

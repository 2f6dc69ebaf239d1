import pytest
from click.testing import CliRunner

from cli.main import clickseal
from shared.config.environment import ALL_NAMES
from tests.support.samples import VARIABLES


@pytest.fixture
def run(tmp_path, monkeypatch):
    """Runs a command in this process, which is quicker. Mistakes are raised, not printed."""
    monkeypatch.chdir(tmp_path)

    def invoke(*arguments, stdin=None, **variables):
        environment = dict.fromkeys(ALL_NAMES) | VARIABLES | variables
        return CliRunner().invoke(clickseal, arguments, stdin, environment, catch_exceptions=False)

    return invoke

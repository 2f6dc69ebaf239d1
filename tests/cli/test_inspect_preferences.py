import pytest

from shared.config.settings import Settings
from shared.config.signers import Signers
from tests.support.samples import VARIABLES


@pytest.mark.parametrize(("form", "named"), [("query", ""), ("token", ", token form")])
def test_inspect_knows_a_preferences_link(run, form, named):
    link = Signers(Settings.parse(VARIABLES)).require_email(form).preferences_url("m1")
    assert run("inspect", link).stdout.splitlines() == [
        f"kind: preferences link{named}",
        "message_id: m1",
        "tenant_id: default",
        "valid: yes",
    ]
    assert "valid: no" in run("inspect", f"{link}0").stdout

import pytest

from shared.config.advice import settings_warnings, switched_off
from shared.config.environment import (
    ALL_NAMES,
    load_deployed_settings,
    load_settings,
    remember_serve,
)
from shared.config.settings import Settings, SettingsError
from tests.support.samples import VARIABLES


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name in ALL_NAMES:
        monkeypatch.delenv(name, raising=False)
    return tmp_path


@pytest.mark.parametrize(
    "name",
    [
        *("APP_ENV", "PORT", "WEB_CONCURRENCY", "BASE_URL", "DATABASE_URL", "REDIS_URL"),
        *("CLICK_ALLOWED_HOSTS", "CLICK_ALLOWED_COUNTRIES", "CLICK_BLOCK_BOTS", "GEOIP_DATABASE"),
        *("LINK_TTL_MINUTES", "TRUSTED_PROXIES", "RATE_LIMIT_PER_MINUTE", "RATE_LIMIT_OVERRIDES"),
        *("DUPLICATE_WINDOW_SECONDS", "GA4_ENDPOINT", "WEBHOOK_SECRET", "RETENTION_DAYS"),
    ],
)
def test_an_invalid_setting_is_named_without_its_value(name):
    with pytest.raises(SettingsError, match=f"^{name}: ") as raised:
        Settings.parse({name: "x://hunter2"})
    assert "hunter2" not in str(raised.value)


def test_production_names_what_it_lacks(folder, monkeypatch):
    monkeypatch.setenv("NEXT_PUBLIC_APP_URL", "https://links.example")
    with pytest.raises(SettingsError, match=r"^LOG_SALT, DATABASE_URL, REDIS_URL must be set"):
        load_settings()


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("newline", ["\n", "\r\n"])
def test_the_environment_wins_over_dotenv_however_it_was_saved(
    folder, monkeypatch, encoding, newline
):
    (folder / ".env").write_text("LOG_SALT=sé$al\nPORT=1\n", encoding, newline=newline)
    monkeypatch.setenv("PORT", "2")
    settings = load_settings([])
    assert (settings.log_salt, settings.port) == ("sé$al", 2)


def test_a_broken_dotenv_line_is_named(folder):
    (folder / ".env").write_text("PORT=1\n\nLOG SALT hunter2\n")
    with pytest.raises(SettingsError, match=r"\.env, line 3: expected NAME=value$"):
        load_settings([])


def test_start_up_says_what_is_switched_off():
    warnings = switched_off(Settings.parse({"OUTBOUND_LINK_SECRET": "set"}))
    assert "/api/v1/track refuses every link: TRACKING_SECRET not set" in warnings
    assert not any("/out" in warning for warning in warnings)


def test_start_up_points_out_a_misspelt_name(folder):
    (folder / ".env").write_text("CLICK_ALOWED_COUNTRIES=PT\nSTRIPE_SECRET_KEY=ours\n")
    assert [each for each in settings_warnings(load_settings([])) if "no setting" in each] == [
        "CLICK_ALOWED_COUNTRIES is no setting: did you mean CLICK_ALLOWED_COUNTRIES?"
    ]


@pytest.mark.parametrize(
    ("changes", "warning"),
    [
        ({"ADMIN_TOKEN": "x"}, "ADMIN_TOKEN is short"),
        ({"TRACKING_SECRET_PREVIOUS": "x"}, "TRACKING_SECRET_PREVIOUS is short"),
        ({"SIG_SECRET": VARIABLES["ADMIN_TOKEN"]}, "ADMIN_TOKEN equals SIG_SECRET"),
        (
            {"OUTBOUND_LINK_SECRET_PREVIOUS": VARIABLES["SIG_SECRET"]},
            "SIG_SECRET equals OUTBOUND_LINK_SECRET_PREVIOUS",
        ),
        ({"APP_ENV": "development"}, "development mode is on a public interface"),
    ],
)
def test_an_unwise_setting_is_warned_of(folder, changes, warning):
    assert settings_warnings(Settings.parse(VARIABLES)) == []
    (given,) = settings_warnings(Settings.parse(VARIABLES | changes))
    assert given.startswith(warning)


def test_uk_is_not_taken_for_a_country_code():
    with pytest.raises(SettingsError, match="code is GB"):
        Settings.parse({"CLICK_ALLOWED_COUNTRIES": "ie,uk"})


@pytest.mark.parametrize(
    ("name", "url"),
    [
        ("DATABASE_URL", "postgres://me:hunter@2@db.example/x"),
        ("REDIS_URL", "redis://cache.example?family=0"),
        ("REDIS_URL", "redis://cache.example?db=x"),
    ],
)
def test_a_url_that_its_client_would_misread_is_refused(name, url):
    with pytest.raises(SettingsError, match=f"^{name}: "):
        Settings.parse({name: url})


def test_a_deployment_takes_nothing_from_a_local_install_in_its_folder(folder, monkeypatch):
    own = {"LOG_SALT": "s", "BASE_URL": "https://x.example", "REDIS_URL": "redis://cache.example"}
    own["DATABASE_URL"] = "postgres://db.example/x"
    (folder / ".clickseal").mkdir()
    remember_serve(own | {"APP_ENV": "development", "ADMIN_TOKEN": "trial"})
    for name, value in own.items():
        monkeypatch.setenv(name, value)
    assert load_settings().admin_token == "trial"
    deployed = [load_deployed_settings()]
    monkeypatch.setenv("DATABASE_URL", "postgres://db.example/other")
    for settings in [*deployed, load_settings()]:
        assert (settings.app_env, settings.admin_token) == ("production", "")


@pytest.mark.parametrize(
    ("url", "warns"),
    [
        ("rediss://r.example", True),
        ("rediss://r.example?ssl_cert_reqs=none", False),
        ("rediss://r.example?ssl_cert_reqs=required", False),
        ("redis://r.example", False),
    ],
)
def test_an_unchecked_certificate_gets_a_warning_unless_it_is_meant(url, warns):
    warnings = settings_warnings(Settings.parse({"REDIS_URL": url}))
    assert any("certificate" in each for each in warnings) == warns


def test_the_note_on_a_missing_admin_token_knows_of_keys():
    (note,) = [each for each in switched_off(Settings.parse({})) if "ADMIN_TOKEN" in each]
    assert "clickseal key create" in note

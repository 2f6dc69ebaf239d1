"""Settings that are valid, but probably not what was meant."""

from shared.config.environment import misspelt_names
from shared.config.settings import Settings
from shared.kinds import LINK_SECRETS, SWITCHES


def settings_warnings(settings: Settings) -> list[str]:
    """What is switched off or unwise, for start-up and `clickseal status`."""
    value = settings.value_of
    warnings = [
        f"{switch.routes} refuses every link: {' and '.join(unset)} not set"
        for switch in SWITCHES
        if (unset := [name for name in switch.secrets + switch.also_needs if not value(name)])
    ]
    if not settings.admin_token:
        warnings.append("the API, the dashboard and /metrics refuse everyone: ADMIN_TOKEN not set")
    if bool(settings.ga4_measurement_id) != bool(settings.ga4_api_secret):
        warnings.append("nothing is sent to GA4: it needs GA4_MEASUREMENT_ID and GA4_API_SECRET")
    if settings.is_production and "*" in settings.click_allowed_hosts:
        warnings.append("/click is an open redirect: CLICK_ALLOWED_HOSTS is *")
    warnings += [
        f"{name} equals SIG_SECRET, which advertisers hold: change one"
        for name in (*LINK_SECRETS, "ADMIN_TOKEN", "LOG_SALT")
        if name != "SIG_SECRET" and value(name) and value(name) == value("SIG_SECRET")
    ]
    warnings += [
        f"{name} is no setting: did you mean {meant}?" for name, meant in misspelt_names().items()
    ]
    return warnings

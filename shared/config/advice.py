"""Settings that are valid, but probably not what was meant."""

from shared.config.environment import misspelt_names
from shared.config.settings import Settings

# The variables that switch on each kind of link, and the routes they serve.
_SWITCHES = {
    ("OUTBOUND_LINK_SECRET",): "/out",
    ("SIG_SECRET", "CLICK_ALLOWED_HOSTS"): "/click",
    ("SIGNING_SECRET_KEY",): "/c/ (single-use)",
    ("TRACKING_SECRET",): "/api/v1/track",
    ("SECRET_KEY_BASE", "TRACKING_SALTS"): "/o/ and /c/ (email tokens)",
}
_SIGNING_SECRETS = (
    "OUTBOUND_LINK_SECRET",
    "SIGNING_SECRET_KEY",
    "TRACKING_SECRET",
    "SECRET_KEY_BASE",
)


def settings_warnings(settings: Settings) -> list[str]:
    """What is switched off or unwise, for start-up and `clickseal status`."""

    def value(name: str) -> object:
        return getattr(settings, name.lower())

    warnings = [
        f"{route} refuses every link: {' and '.join(unset)} not set"
        for names, route in _SWITCHES.items()
        if (unset := [name for name in names if not value(name)])
    ]
    if not settings.admin_token:
        warnings.append("the API, the dashboard and /metrics refuse everyone: ADMIN_TOKEN not set")
    if bool(settings.ga4_measurement_id) != bool(settings.ga4_api_secret):
        warnings.append("nothing is sent to GA4: it needs GA4_MEASUREMENT_ID and GA4_API_SECRET")
    if settings.is_production and "*" in settings.click_allowed_hosts:
        warnings.append("/click is an open redirect: CLICK_ALLOWED_HOSTS is *")
    warnings += [
        f"{name} equals SIG_SECRET, which advertisers hold: change one"
        for name in (*_SIGNING_SECRETS, "ADMIN_TOKEN", "LOG_SALT")
        if settings.sig_secret and value(name) == settings.sig_secret
    ]
    warnings += [
        f"{name} is no setting: did you mean {meant}?" for name, meant in misspelt_names().items()
    ]
    return warnings

"""Each kind of link, wired from the settings. A kind whose secret is unset is `None`."""

from clickseal import AdLinks, AdProofs, EmailLinks, EmailTokens, OutboundLinks
from clickseal.email_link import EmailSigner
from shared.settings import Settings, SettingsError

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


class Signers:
    def __init__(self, settings: Settings) -> None:
        base_url = settings.base_url
        self.ad_links = AdLinks(settings.click_allowed_hosts, base_url=base_url)
        self.ad_proofs = AdProofs(settings.sig_secret) if settings.sig_secret else None
        self.outbound: OutboundLinks | None = None
        self.email_links: EmailLinks | None = None
        self.email_tokens: EmailTokens | None = None
        if secret := settings.outbound_link_secret:
            previous = settings.outbound_link_secret_previous
            self.outbound = OutboundLinks(secret, previous=previous, base_url=base_url)
        if secret := settings.tracking_secret:
            previous = settings.tracking_secret_previous
            self.email_links = EmailLinks(secret, previous=previous, base_url=base_url)
        if settings.secret_key_base and settings.tracking_salts:
            self.email_tokens = EmailTokens(
                settings.secret_key_base,
                settings.tracking_salts,
                max_age_days=settings.tracking_max_age_days,
                base_url=base_url,
            )

    def require_outbound(self) -> OutboundLinks:
        if not self.outbound:
            raise switched_off("OUTBOUND_LINK_SECRET")
        return self.outbound

    def require_email(self, form: str) -> EmailSigner:
        """The signer of the `query` or the `token` form."""
        signer = self.email_tokens if form == "token" else self.email_links
        if not signer:
            token = form == "token"
            raise switched_off("SECRET_KEY_BASE and TRACKING_SALTS" if token else "TRACKING_SECRET")
        return signer


def switched_off(variables: str) -> SettingsError:
    return SettingsError(f"This kind of link is switched off: set {variables}.")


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
    return warnings

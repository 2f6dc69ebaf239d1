"""Each kind of link, wired from the settings. A kind whose secret is unset is `None`."""

from clickseal import AdLinks, AdProofs, EmailLinks, EmailTokens, OutboundLinks
from clickseal.email_link import EmailSigner
from shared.config.settings import Settings, SettingsError


class SwitchedOff(SettingsError):
    def __init__(self, variables: str) -> None:
        super().__init__(f"This kind of link is switched off: set {variables}.")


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
            raise SwitchedOff("OUTBOUND_LINK_SECRET")
        return self.outbound

    def require_email(self, form: str) -> EmailSigner:
        """The signer of the `query` or the `token` form."""
        signer = self.email_tokens if form == "token" else self.email_links
        if not signer:
            token = form == "token"
            raise SwitchedOff("SECRET_KEY_BASE and TRACKING_SALTS" if token else "TRACKING_SECRET")
        return signer

"""Each kind of link, wired from the settings. A kind whose secret is unset is `None`."""

from clickseal import AdLinks, AdProofs, EmailLinks, EmailTokens, OutboundLinks
from clickseal.email_link import EmailSigner
from shared.config.group import items
from shared.config.hosts import for_host
from shared.config.link_domains import base_url_on
from shared.config.settings import Settings, SettingsError


class SwitchedOff(SettingsError):
    def __init__(self, variables: str) -> None:
        super().__init__(variables)

    def __str__(self) -> str:
        return f"This kind of link is switched off: set {self.args[0]}."


class Signers:
    def __init__(self, settings: Settings, domain: str | None = None) -> None:
        """With `domain`, one of LINK_DOMAINS, its links are on that host."""
        base_url, secrets = base_url_on(settings, domain), settings.link_secrets
        self.ad_links = AdLinks(settings.click_allowed_hosts, base_url=base_url)
        by_host = {"*": secrets["SIG_SECRET"]} | settings.sig_secrets
        self._ad_proofs = {host: AdProofs(secret) for host, secret in by_host.items() if secret}
        self.outbound: OutboundLinks | None = None
        self.email_links: EmailLinks | None = None
        self.email_tokens: EmailTokens | None = None
        if secret := secrets["OUTBOUND_LINK_SECRET"]:
            previous = secrets["OUTBOUND_LINK_SECRET_PREVIOUS"]
            self.outbound = OutboundLinks(secret, previous=previous, base_url=base_url)
        if secret := secrets["TRACKING_SECRET"]:
            previous = secrets["TRACKING_SECRET_PREVIOUS"]
            self.email_links = EmailLinks(secret, previous=previous, base_url=base_url)
        if secrets["SECRET_KEY_BASE"] and (salts := items(secrets["TRACKING_SALTS"])):
            self.email_tokens = EmailTokens(
                secrets["SECRET_KEY_BASE"],
                salts,
                max_age_days=settings.tracking_max_age_days,
                base_url=base_url,
            )

    def ad_proofs(self, host: str) -> AdProofs | None:
        """With the secret of the advertiser that the host belongs to."""
        return for_host(self._ad_proofs, host)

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

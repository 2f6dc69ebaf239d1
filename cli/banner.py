"""What `serve` prints when ready: the way into the dashboard, and a working link of each kind."""

from cli.stored_codes import StoredCodes
from shared.access import sign_in_links
from shared.config.environment import SECRETS_FILE
from shared.config.settings import Settings
from shared.config.signers import Signers
from shared.db.database import Database

_DESTINATION = "https://example.com/"
EXAMPLE_CODE = _MESSAGE_ID = "example"


def banner(settings: Settings, database: Database, *, made_admin_token: bool) -> str:
    signers = Signers(settings)
    query_form, token_form = signers.require_email("query"), signers.require_email("token")
    links = {
        "Outbound link": signers.require_outbound().sign(_DESTINATION, rid="shop", pid="p1"),
        "Ad click": _ad_click(settings, signers),
        "Single-use link": _single_use(StoredCodes(settings)),
        "Email link": query_form.click_url(_MESSAGE_ID, _DESTINATION),
        "Email pixel": query_form.pixel_url(_MESSAGE_ID),
        "Email link, token form": token_form.click_url(_MESSAGE_ID, _DESTINATION),
        "Email pixel, token form": token_form.pixel_url(_MESSAGE_ID),
    }
    where = f", in {settings.data_dir / SECRETS_FILE}" if made_admin_token else ""
    demo = " with made-up traffic" if settings.demo_marker.exists() else ""
    lines = [f"\nClickseal is running{demo}. Ctrl-C stops it.\n"]
    lines += ["Dashboard", _way_in(settings, database), f"  The password is ADMIN_TOKEN{where}\n"]
    lines += [*(f"{name}\n  {link}" for name, link in links.items()), ""]
    if settings.smtp_url:
        lines.append(f"SMTP relay\n  {settings.relay_host}:{settings.relay_port}\n")
    return "\n".join(lines)


def _way_in(settings: Settings, database: Database) -> str:
    dashboard = f"  {settings.base_url}/dashboard"
    if settings.is_production:  # Others may read its log.
        return dashboard
    with database.writing() as db:
        code = sign_in_links.make_code(db, settings.admin_token)
    return (
        f"{dashboard}/enter?code={code}\n"
        f"  That link signs you in. It works once, within {sign_in_links.LIFETIME_MINUTES} minutes."
    )


def _ad_click(settings: Settings, signers: Signers) -> str:
    if not (hosts := settings.click_allowed_hosts):
        return "Set CLICK_ALLOWED_HOSTS to use these."
    url = _DESTINATION if "*" in hosts else f"https://{hosts[0].replace('*', 'www')}/"
    link = signers.ad_links.sign(url, ad_id="ad1", creative_id="banner1")
    # A visitor on this machine has no country.
    country = next(iter(settings.click_allowed_countries), "*")
    return link if country == "*" or settings.is_production else f"{link}&debug_country={country}"


def _single_use(codes: StoredCodes) -> str:
    if codes.is_unknown(EXAMPLE_CODE):
        codes.set_destination(EXAMPLE_CODE, _DESTINATION)
    return codes.signing().require_links().sign(EXAMPLE_CODE)

"""`clickseal sign`: make a link of any kind."""

import click

from clickseal.email_link import DEFAULT_TENANT
from shared.config.advice import notes_on_ad_tag
from shared.config.environment import load_settings
from shared.config.signers import Signers


@click.group()
def sign() -> None:
    """Make a link of any kind."""


@sign.command()
@click.argument("url")
@click.option("--rid", default="", help="The retailer.")
@click.option("--pid", default="", help="The product.")
@click.option("--pl", default="", help="The placement on the page.")
def out(url: str, rid: str, pid: str, pl: str) -> None:
    """An outbound link to URL."""
    click.echo(_signers().require_outbound().sign(url, rid=rid, pid=pid, pl=pl))


@sign.command()
@click.argument("url")
@click.option("--ad-id", required=True)
@click.option("--creative-id", required=True)
@click.option("--dsp", default="", help="Where the ad runs, such as xandr.")
@click.option("--cid", default="", help="A GA4 client id.")
def ad(url: str, ad_id: str, creative_id: str, dsp: str, cid: str) -> None:
    """An ad's click tag, leading to URL."""
    settings = load_settings([])
    links = Signers(settings).ad_links
    tag = links.sign(url, ad_id=ad_id, creative_id=creative_id, dsp=dsp, cid=cid)
    for note in notes_on_ad_tag(settings, links.verify(tag)):
        click.echo(note, err=True)
    click.echo(tag)


@sign.command("single-use")
@click.argument("tracking_code")
@click.option("--destination", metavar="URL", help="First set where the code leads.")
def single_use(tracking_code: str, destination: str | None) -> None:
    """A single-use link for TRACKING_CODE."""
    from cli.stored_codes import StoredCodes

    codes = StoredCodes(load_settings(["DATABASE_URL"] if destination else []))
    link = codes.signing().require_links().sign(tracking_code)
    if destination:
        codes.set_destination(tracking_code, destination)
    elif codes.is_unknown(tracking_code):
        click.echo("That code leads nowhere yet. Give it a --destination.", err=True)
    click.echo(link)


def _email_command(name: str, form: str) -> None:
    @sign.command(name, help=f"An email link to URL, or without one the pixel, in {form} form.")
    @click.argument("url", required=False)
    @click.option("--message-id", required=True)
    @click.option("--tenant-id", default=DEFAULT_TENANT, show_default=True)
    def command(url: str | None, message_id: str, tenant_id: str) -> None:
        signer = _signers().require_email(form)
        if url is None:
            click.echo(signer.pixel_url(message_id, tenant_id=tenant_id))
        else:
            click.echo(signer.click_url(message_id, url, tenant_id=tenant_id))


_email_command("email", "query")
_email_command("token", "token")


def _signers() -> Signers:
    return Signers(load_settings([]))

"""`clickseal rewrite`: add tracking to a file, keeping its encoding and its line ends."""

import re
import sys
from pathlib import Path
from typing import BinaryIO

import click

from clickseal import InvalidInput, MessageTooLarge, charsets
from clickseal.email_link import DEFAULT_TENANT
from clickseal.rewriting.body import Body, Format
from clickseal.rewriting.mime import rewrite_eml
from clickseal.rewriting.skipping import SkipRules
from clickseal.rewriting.tracker import MessageTracker
from shared.config.environment import load_settings
from shared.config.signers import Signers

# Attachments and wide encodings make a file larger than its bodies, which have their own limit.
_MAX_FILE_BYTES = 64 * 1024 * 1024
_BY_SUFFIX = {".eml": "eml", ".html": "html", ".htm": "html", ".txt": "text"}
_HEADER_BLOCK = re.compile(r"(?:From .*\n)?(?:[!-9;-~]+:.*\n(?:[ \t].*\n)*)+\r?\n")
_MAIL_HEADER = re.compile(r"^(?:From|To|Subject|MIME-Version|Content-Type):", re.I | re.M)
_MARKUP = re.compile(r"<(?:!doctype|!--|/?(?:html|body|a|area|p|div|table|br|img|h\d)[\s/>])", re.I)


@click.command()
@click.argument("file", type=click.File("rb"), default="-")
@click.option("--message-id", required=True)
@click.option("--campaign", help="The utm_campaign of links to UTM_HOSTS.")
@click.option("--tenant-id", default=DEFAULT_TENANT, show_default=True)
@click.option(
    "--format", "form", type=click.Choice(["query", "token"]), default="query", show_default=True
)
@click.option(
    "--skip", multiple=True, metavar="URL", help="Leave it alone. May end in *, or be repeated."
)
@click.option(
    "--as", "kind", type=click.Choice(["html", "text", "eml"]), help="If the guess is wrong."
)
@click.option("--encoding", help="Of HTML or text that neither is Unicode nor names its own.")
@click.option("--opens/--no-opens", default=True, help="Whether to add the pixel.")
@click.option("--clicks/--no-clicks", default=True, help="Whether to track links.")
def rewrite(
    file: BinaryIO,
    message_id: str,
    campaign: str | None,
    tenant_id: str,
    form: str,
    skip: tuple[str, ...],
    kind: str | None,
    encoding: str | None,
    opens: bool,
    clicks: bool,
) -> None:
    """Print an HTML, text or .eml message with tracking added."""
    settings = load_settings([])
    signer = Signers(settings).require_email(form)
    tracker = MessageTracker(
        signer,
        message_id,
        tenant_id,
        opens=opens,
        clicks=clicks,
        utm_hosts=settings.utm_hosts,
        campaign=campaign,
    )
    if len(data := file.read(_MAX_FILE_BYTES + 1)) > _MAX_FILE_BYTES:
        raise MessageTooLarge("the file is over 64 MB, and a body may be 10 MB at most")
    if encoding and not charsets.unicode_encoding(data) and not any(charsets.codecs_for(encoding)):
        raise InvalidInput("--encoding must name a character set, such as cp1251 or shift_jis")
    text, read_as = charsets.decode(data, encoding)
    if not text.removeprefix(charsets.BOM).strip():
        raise InvalidInput("the message is empty. Name a file, or pipe one in.")
    if "\0" in text[:4096] and not _MARKUP.search(text, 0, 4096):
        raise InvalidInput("the file is binary or compressed. Give HTML, text or an .eml message.")
    suffix = Path(str(getattr(file, "name", ""))).suffix.lower()
    kind = kind or _BY_SUFFIX.get(suffix) or _guess(text)
    if kind == "eml":
        rewritten = rewrite_eml(data, tracker, skip)
    else:
        body = Body(text, Format[kind.upper()], SkipRules(signer.base_url, skip))
        rewritten = charsets.encode(body.render(tracker), read_as)
        is_guess = not encoding and read_as == charsets.FALLBACK
        if is_guess and not all(link.url.isascii() for link in tracker.links):
            click.echo(
                "Links were read as Windows-1252. If that is wrong, use --encoding.", err=True
            )
    sys.stdout.buffer.write(rewritten)
    sys.stdout.flush()
    for link in tracker.skipped[:100]:
        click.echo(f"skipped ({link.reason}): {link.url[:120]!r}", err=True)
    for warning in tracker.warnings:
        click.echo(warning, err=True)
    click.echo(f"{len(tracker.links):,} tracked, {len(tracker.skipped):,} skipped", err=True)


def _guess(text: str) -> str:
    headers = _HEADER_BLOCK.match(text[:65536].removeprefix(charsets.BOM))
    if headers and _MAIL_HEADER.search(headers[0]):
        return "eml"
    return "html" if _MARKUP.search(text) else "text"

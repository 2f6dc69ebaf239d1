"""`clickseal audit`: find links in source files that bypass the service."""

import os
import re
from collections.abc import Iterator
from contextlib import suppress
from fnmatch import fnmatchcase
from pathlib import Path

import click

from clickseal import ClicksealError, InvalidInput, charsets
from clickseal.ad_click import check_host_pattern
from clickseal.destination import check_destination
from shared.config.environment import given_variables

_NOT_SOURCE = {"node_modules", "__pycache__"}
_LOCAL_HOSTS = ("localhost", "127.0.0.1", "[::1]")
_LINK_OR_COMMENT = re.compile(
    r"""
      (?-i:<link|<LINK)\b[^<>]*+                     # A stylesheet or an icon: nobody clicks it.
    | (?: (?<![\w-])href\s*+= | \bwindow\s*+\.\s*+open\s*+\(
        | \b(?:window|document|top|self|parent)\s*+\.\s*+location\s*+=
        | (?:(?<=[;{"'>])|^)[ \t]*+location\s*+=(?=\s*+["'`])
        | \blocation\s*+\.\s*+(?:assign|replace)\s*+\( )
      [\s{("'`\\]*+ (?P<url> (?:https?:)?//(?P<authority>[^\s/?\#"'`<>\\]++) [^\s"'`<>\\]*+ )
    | (?P<block> <!--(?!\[if|>) | \{\#(?=\s) | \{%\s*+comment\s*+%\} | (?<![^\s{(;])/\* )
    | (?P<line> (?:^[ \t]*+|(?<=[;{},)])[ \t]++) (?://|\#) )
    """,
    re.VERBOSE | re.IGNORECASE | re.MULTILINE,
)
_COMMENT_ENDS = {"<!": "-->", "{#": "#}", "{%": "endcomment", "/*": "*/"}
_COMMENTED_BY_HASH = {".py", ".rb", ".sh", ".yml", ".yaml", ".toml", ".ex", ".exs", ".php"}
_THROUGH_THE_SERVICE = re.compile(r"[^?]*/out\?(?=(?:.*[&;])?u=)(?=(?:.*[&;])?sig=)")


@click.command()
@click.argument("paths", nargs=-1, required=True, type=click.Path(exists=True, path_type=Path))
@click.option(
    "--allow", multiple=True, metavar="HOST", help="a.example or *.a.example. May be repeated."
)
def audit(paths: tuple[Path, ...], allow: tuple[str, ...]) -> None:
    """List links and scripts that go straight to an outside host. Exit 1 if any do."""
    allowed = [*map(check_host_pattern, allow), *_LOCAL_HOSTS]
    # The folder is the user's own project, so its `.env` may be anything.
    with suppress(ClicksealError, KeyError):
        allowed.append(check_destination(given_variables()["BASE_URL"]).host)
    found = 0
    for path in _files(paths):
        for line, url in _outside_links(_read(path), path.suffix, allowed):
            click.echo(f"{click.format_filename(path)}:{line}: {url}")
            found += 1
    click.echo(f"{found:,} direct outside link{'' if found == 1 else 's'}", err=True)
    if found:
        raise click.exceptions.Exit(1)


def _files(paths: tuple[Path, ...]) -> Iterator[Path]:
    for path in paths:
        if not path.is_dir():
            yield path
        for folder, inner, names in os.walk(path):
            inner[:] = sorted(name for name in inner if name[0] != "." and name not in _NOT_SOURCE)
            yield from (each for name in sorted(names) if (each := Path(folder, name)).is_file())


def _read(path: Path) -> str:
    """The file's text with LF line ends, or an empty string if the file is binary."""
    data = path.read_bytes()
    try:
        text = charsets.read_text(data)
    except InvalidInput:
        text = data.decode(charsets.unicode_encoding(data) or "utf-8", "replace")
    return "" if "\0" in text[:1024] else re.sub(r"\r\n?", "\n", text)


def _outside_comments(text: str, suffix: str) -> Iterator[re.Match[str]]:
    """Yield the matches that are not commented out. An unclosed comment is not a comment."""
    at, unclosed = 0, set()
    while match := _LINK_OR_COMMENT.search(text, at):
        at, end = match.end(), None
        if match["block"]:
            end = _COMMENT_ENDS[match["block"][:2]]
        elif match["line"] and (match["line"].endswith("/") or suffix in _COMMENTED_BY_HASH):
            end = "\n"
        if end is None:
            yield match
        elif end not in unclosed and (found := text.find(end, at)) >= 0:
            at = found
        else:
            unclosed.add(end)


def _outside_links(text: str, suffix: str, allowed: list[str]) -> Iterator[tuple[int, str]]:
    line, counted_to = 1, 0
    for match in _outside_comments(text + "\n", suffix):
        if not (url := match["url"]) or _THROUGH_THE_SERVICE.match(url):
            continue
        host = _host(match["authority"])
        if not any(host == each or fnmatchcase(host, each) for each in allowed):
            line, counted_to = line + text.count("\n", counted_to, match.start()), match.start()
            yield line, url if url.isprintable() else ascii(url)


def _host(authority: str) -> str:
    try:
        return check_destination(f"https://{authority}").host
    except InvalidInput:
        return ""

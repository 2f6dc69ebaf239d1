"""Reading the client's MAIL and RCPT commands, and writing them again for the mail server."""

import re
from collections.abc import Container, Sequence

_ARGUMENT = re.compile(
    r"(?P<keyword>FROM|TO) *: *"
    r'(?:<(?P<address>(?:"(?:\\.|[^"\\])*+"|[^">])*+)>|(?P<bare>[^ <>]++))'
    r"(?P<parameters>(?: .*)?)",
    re.I,
)
_UNREADABLE = re.compile("[\x00-\x1f\x7f\ud800-\udfff]")
# Left out unless the server offers the extension. Clients send them because the relay offers it.
_EXTENSIONS = {
    "SMTPUTF8": "smtputf8",
    "BODY": "8bitmime",
    **dict.fromkeys(("RET", "ENVID", "NOTIFY", "ORCPT"), "dsn"),
}
# Tracking changes the size, and the relay logs in to the server under its own name.
_NEVER_PASSED_ON = ("SIZE", "AUTH")


class Refusal(Exception):
    """A refused command or message. Its text is the SMTP reply for the client."""


def parse(keyword: str, argument: str | None) -> tuple[str, list[str]]:
    """The address as it was written, for the mail server to judge, and the parameters."""
    found = _ARGUMENT.fullmatch(argument or "")
    if not found or found["keyword"].upper() != keyword:
        raise Refusal(f"501 5.5.4 Expected {keyword}:<address>")
    if _UNREADABLE.search(found[0]):
        raise Refusal("553 5.1.3 The address holds a control character, or is not UTF-8")
    return found["address"] or found["bare"] or "", found["parameters"].split()


def value_of(name: str, parameters: Sequence[str]) -> str | None:
    return next((x.partition("=")[2] for x in parameters if _name(x) == name), None)


def command(verb: str, address: str, parameters: Sequence[str], offered: Container[str]) -> str:
    """The command for the mail server. Unknown parameters are passed on, for it to judge."""
    passed_on = [
        each
        for each in parameters
        if (name := _name(each)) not in _NEVER_PASSED_ON
        and (name not in _EXTENSIONS or _EXTENSIONS[name] in offered)
    ]
    return " ".join([f"{verb}:<{address}>", *passed_on])


def _name(parameter: str) -> str:
    return parameter.partition("=")[0].upper()

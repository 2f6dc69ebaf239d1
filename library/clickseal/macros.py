"""Placeholders that a template engine, an ad server or a network should have filled in."""

import re

CLICK_ID = re.compile(r"(?<![{$#])(?:\{|%7[Bb])clickseal_id(?:\}|%7[Dd])")
"""The one macro that the service fills in."""

_IN_A_URL = re.compile(
    r"""
      \{\{ | \{% | (?i:%7B%7B|%7B%25) | [$\#]\{               # Jinja, Liquid, shell, Ruby
    | \{[$!]?[A-Za-z_][\w.:|=!+ -]{0,100}\}                  # Mautic, Smarty, Salesforce
    | (?i:%7B[a-z_][\w.]{0,64}(?:(?:=|%3D)\w{1,64})?%7D)     # The same, escaped by an editor
    | <% | <\? | \[% | <<\w | \#\#\w{1,64}\#\#               # ERB, PHP, mail merges
    | \[\[[\w .:-]{1,64}\]\] | \[[A-Z][A-Z_]{2,64}\](?!=|\[) | =\[[a-z_]{3,64}\]
    | \*(?:\||%7[Cc])[^|]{1,64}?(?:\||%7[Cc])\* | %%[\w=]    # Mailchimp, Marketing Cloud
    | \[\[(?:data|var): | %recipient\.                       # Mailjet, Mailgun
    | %(?![0-9A-Fa-f]{2})[A-Za-z_][\w.-]{0,64}%              # Mailgun: %name%, where
    | %[A-Za-z_][\w.-]{2,64}%(?![0-9A-Fa-f]{2})              # a % is no escape
    """,
    re.VERBOSE,
)
# Every placeholder above has one of these, and most URLs have none.
_MARK = re.compile(r"[{%<\[#*]")
_WHOLE_VALUE = re.compile(
    r"(?:[$#]!?)?\{.*\}|\[.*\]|<.*>|%.*[%!]|!!!.*!!!|__\w+__|@\w+@|\$\w+\$|\*\|.*\|\*|#+\w+#+"
)


def holds_placeholder(url: str) -> bool:
    if not _MARK.search(url):
        return False
    return bool(_IN_A_URL.search(CLICK_ID.sub("0", url) if "clickseal_id" in url else url))


def is_unfilled(value: str) -> bool:
    """Whether a parameter's value is still a macro, as `${CLIENT_ID}` or `!!!clickRef2!!!` is."""
    return bool(_WHOLE_VALUE.fullmatch(value))

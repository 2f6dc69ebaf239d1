"""Finds `{clickseal_preferences}`, which becomes the link to the reader's page of choices."""

import re
from bisect import bisect_right

from clickseal.errors import MessageTooLarge
from clickseal.rewriting.found import Scan

_NAME = "clickseal_preferences"
# Editors escape the braces, and take the placeholder for a host that lacks its scheme.
_PLACEHOLDER = re.compile(
    rf"""(?:https?://)?
        (?:\{{|%7B|&\#123;|&\#x7B;|&lbrace;|&lcub;){{1,2}}
        {_NAME}
        (?:\}}|%7D|&\#125;|&\#x7D;|&rbrace;|&rcub;){{1,2}}/?""",
    re.VERBOSE | re.IGNORECASE,
)


def scan_preferences(source: str, scan: Scan) -> None:
    """Note each placeholder. A link that starts with one is taken out of the scan's links.

    One further inside a link is left as it is: the site there could choose for the reader.
    """
    if _NAME not in source:
        return
    starts, replaced = [link.start for link in scan.links], set()
    for found in _PLACEHOLDER.finditer(source):
        index = bisect_right(starts, found.end() - 1) - 1
        if index >= 0 and found.start() < scan.links[index].end:
            if not _PLACEHOLDER.match(scan.links[index].url[:200].lstrip()):
                continue
            replaced.add(index)
        if len(scan.preferences) == scan.max_links:
            raise MessageTooLarge(f"a body has over {scan.max_links:,} links")
        scan.preferences.append(found.span())
    scan.links = [link for index, link in enumerate(scan.links) if index not in replaced]

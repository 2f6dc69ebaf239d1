"""Reading a short link that has had text stuck to its end."""

import re

from shared.links.pasted_text import without_trailing_punctuation
from web.request import Request

_QUERY_WITHOUT_MARK = re.compile(r"&(?:amp;)?(?=\w+=)")


def code_and_query(req: Request, code: str) -> tuple[str, str]:
    """The code without stray text, and the query with any pairs that followed `&` and no `?`."""
    query = req.query_string
    if "&" in code and (start := _QUERY_WITHOUT_MARK.search(code)):
        # The pairs come from the raw path, in which a value's own `&` is still escaped.
        raw_path = req.scope.get("raw_path", b"").decode(errors="replace")
        pairs = _QUERY_WITHOUT_MARK.split(raw_path)[1:]
        code, query = code[: start.start()], "&".join(filter(None, [*pairs, query]))
    return without_trailing_punctuation(code), query

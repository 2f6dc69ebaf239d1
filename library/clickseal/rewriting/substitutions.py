"""Keys of any shape, which a mail provider replaces after we have seen the message."""

from collections.abc import Iterable

from clickseal.rewriting.found import FoundLink

# In characters compared, for one message. Each search counts as some more, however short it is.
_BUDGET = 50_000_000
_COST_OF_A_SEARCH = 100


class Substitutions:
    def __init__(self, keys: Iterable[str]) -> None:
        self._keys = {key for key in keys if key}
        self._cost = sum(_COST_OF_A_SEARCH + 2 * len(key) for key in self._keys)
        self._budget = _BUDGET

    def may_change(self, link: FoundLink, source: str) -> bool:
        """Whether a key touches the link. Past the budget, assume so: untracked links work."""
        if not self._keys:
            return False
        self._budget -= self._cost + len(self._keys) * (link.end - link.start)
        # In plain text, a link can seem to end before or inside a key, as with `/u/<first name>`.
        return self._budget < 0 or any(
            key in link.url
            or source.find(key, max(0, link.start - len(key) + 1), link.end + len(key)) >= 0
            for key in self._keys
        )

"""Which of the languages in rules a browser's language matches."""

from functools import lru_cache

_ALSO_MATCHES = {
    "nb": "no",
    "nn": "no",
    "no": "nb",
    "fil": "tl",
    "tl": "fil",
    # Old codes, which Android and Java still send.
    "iw": "he",
    "in": "id",
    "ji": "yi",
}
_CHINESE_SCRIPTS = {"tw": "hant", "hk": "hant", "mo": "hant", "cn": "hans", "sg": "hans"}


@lru_cache(maxsize=1024)
def matched_by(tag: str) -> frozenset[str]:
    """In lower case. `zh-Hant-TW` and `zh-TW` both match each other, `zh-Hant` and `zh`."""
    language, *subtags = tag.lower().split("-")[:4]
    if language == "zh" and subtags and subtags[0] in _CHINESE_SCRIPTS:
        subtags.insert(0, _CHINESE_SCRIPTS[subtags[0]])
    has_script = subtags and len(subtags[0]) == 4
    return frozenset(
        "-".join([name, *parts[:length]])
        for name in (language, _ALSO_MATCHES.get(language, language))
        for parts in (subtags, subtags[1:] if has_script else [])
        for length in range(len(parts) + 1)
    )

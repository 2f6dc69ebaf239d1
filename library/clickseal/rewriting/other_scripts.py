"""Where a link in plain text ends, when it meets characters outside ASCII."""

import re
from unicodedata import category

# Thai, Lao, Tibetan, Myanmar, Khmer, Japanese, Chinese, and Korean with its attached particles.
_UNSPACED = (
    "\u0e00-\u109f\u1100-\u11ff\u1780-\u17ff\u3005-\u3007\u3040-\u9fff\uac00-\ud7af"
    "\uf900-\ufaff\uff66-\uff9f\U00020000-\U0003ffff"
)
_ANY_UNSPACED = re.compile(f"[{_UNSPACED}]")
_HOST_THEN_WORDS = re.compile(
    rf"(\w+://(?:[A-Za-z0-9-]+\.)+[A-Za-z]{{2,}}(?::[0-9]+)?)[{_UNSPACED}][^./]*"
)
_NOT_LATIN = "[^\x00-\u036f\u1e00-\u1eff\ud800-\udfff]"
_CHANGE_OF_SCRIPT = re.compile(f"[A-Za-z]{_NOT_LATIN}|[0-9][{_UNSPACED}]")
# After a site's root, after a full stop, or in Hiragana, words are likelier than a page's name.
_WORDS_IN_THE_PATH = re.compile(
    rf"^\w+://[^/]*/[{_UNSPACED}]|[.,;:!?][{_UNSPACED}]|[\u3041-\u309f]"
)
_HOST_SO_FAR = re.compile(r"\w+://[^/?#]*")
_DOTS, _WITHIN_WORDS, _SENTENCE_MARKS = "。．｡", "’·・", ("Po", "Ps", "Pe", "Pi", "Pf")
_SYMBOLS_THEN_A_WORD = re.compile(r"[^\w\s\x00-\x7f]{1,16}[\w/%=&#+-]|[^\x00-\x7f]\.\w")


def has_unspaced(text: str) -> bool:
    """Whether it has a script in which no space need follow a link."""
    return bool(_ANY_UNSPACED.search(text))


def is_letter(character: str) -> bool:
    """Whether it is a letter, accent or digit. An undecodable byte counts, and spoils the link."""
    return category(character)[0] in "LM" or category(character) in ("Nd", "Cs")


def ends_clearly(text: str, start: int, at: int) -> bool:
    """Whether the punctuation, emoji or invisible character at `at` is no part of the link."""
    mark = text[at]
    if mark in _DOTS and _HOST_SO_FAR.fullmatch(text, start, at):
        return not re.match("[a-z]", text[at + 1 : at + 2])  # Browsers read it as a host's dot.
    if mark == "—" or (category(mark) in _SENTENCE_MARKS and mark not in _WITHIN_WORDS):
        return True
    is_a_value = text[at - 1] in "/=" and category(mark)[0] == "S"
    return not is_a_value and not _SYMBOLS_THEN_A_WORD.match(text, at)


def link_in(run: str, is_among_unspaced: bool) -> tuple[str, bool]:
    """The link in `run`, which has non-ASCII letters, and whether its end is certain."""
    if host := _HOST_THEN_WORDS.fullmatch(run):
        return host[1], True
    if _CHANGE_OF_SCRIPT.search(run):
        return run, False
    return run, not has_unspaced(run) or not (is_among_unspaced or _WORDS_IN_THE_PATH.search(run))

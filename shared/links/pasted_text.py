"""The characters that stick to an address when it is copied out of a text."""

from unicodedata import category

# Unicode counts these as letters or symbols, but they show nothing.
_BLANKS = "\u2800\u3164\uffa0\ufffc"


def without_invisible_ends(text: str) -> str:
    """The text without spaces, and characters of no width, at its start and end."""
    return text.strip("".join(filter(_is_invisible, set(text))))


def without_trailing_punctuation(code: str) -> str:
    """The code without the punctuation and invisible characters after it, in any script."""
    if code[-1:].isalnum() and code.isascii():
        return code
    return code.rstrip("".join(x for x in set(code) if _is_punctuation(x) or _is_invisible(x)))


def _is_invisible(character: str) -> bool:
    return character.isspace() or category(character) == "Cf" or character in _BLANKS


def _is_punctuation(character: str) -> bool:
    """A code may end in `-` or `_`, and an imported address in a symbol, such as `+`."""
    return character in ">`|＞" or (category(character)[0] == "P" and character not in "-_")

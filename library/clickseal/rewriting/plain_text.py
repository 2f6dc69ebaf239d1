"""Finds the links in plain text, leaving the sentence's punctuation to the sentence."""

import re

from clickseal.rewriting.found import FoundLink, Scan

_OUTSIDE = r"""\s<>"`\x00-\x1f\x7f«»“”‘…—。、，；：！？（）「」『』【】《》"""
# Other schemes are matched so that a URL in their query is left alone; `<%` opens a placeholder.
_START = re.compile(r"(?<![A-Za-z0-9])(?i:https?://|ftps?://|mailto:)")
_CANDIDATE = re.compile(rf"{_START.pattern}(?:[^{_OUTSIDE}]++|<[%?])++")
_BRACKET = re.compile(r"[][(){}]")
_OPENER_OF = {")": "(", "]": "[", "}": "{"}
_PUNCTUATION = ".,;:!?'’"
_EMPHASIS = ("*", "_", "~", "|")


def scan_text(text: str, scan: Scan) -> Scan:
    at = 0
    while candidate := _CANDIDATE.search(text, at):
        start, at = candidate.span()
        # A run of links with no space between, as in `[a](https://…),[b](https://…)`.
        while start < at:
            end = _end_of_link(text, start, at)
            scan.add(FoundLink(start, end, text[start:end]))
            following = _START.search(text, end, at)
            start = following.start() if following else at
    return scan


def _end_of_link(text: str, start: int, end: int) -> int:
    # A closing bracket belongs to the link only if the link opened it.
    depth = dict.fromkeys("([{", 0)
    for bracket in _BRACKET.finditer(text, start, end):
        if bracket[0] in depth:
            depth[bracket[0]] += 1
        elif depth[_OPENER_OF[bracket[0]]]:
            depth[_OPENER_OF[bracket[0]]] -= 1
        else:
            end = bracket.start()
            break
    before = text[start - 1 : start]
    trailing = _PUNCTUATION + (before if before in _EMPHASIS else "")
    return start + len(text[start:end].rstrip(trailing))

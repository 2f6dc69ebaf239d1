"""Finds the links in HTML, by the tokenising rules of the HTML standard.

Parsers build a tree and forget where things were; rewriting needs positions. Each pattern below
always matches and never backtracks, so the time is linear whatever is left unclosed.
"""

import re
from html.entities import html5

from clickseal.rewriting.found import FoundLink, Scan

_SPACE = r"\t\n\f\r "
_NAME = rf"[^{_SPACE}/>][^{_SPACE}/>=]*+"
_EQUALS = rf"[{_SPACE}]*=[{_SPACE}]*+"
_VALUE = rf""""[^"]*+"?|'[^']*+'?|[^{_SPACE}>]*+"""
_ATTRIBUTE = re.compile(rf"({_NAME})(?:{_EQUALS}({_VALUE}))?")
_TOKEN = re.compile(
    rf"""<(?:
        (?P<comment>!--)
      | (?P<name>/?[A-Za-z][^{_SPACE}/>]*+)
        (?P<attributes>(?:[{_SPACE}/]++|{_NAME}(?:{_EQUALS}(?:{_VALUE}))?)*+)
        (?P<closed>>)?
      | [!?/][^>]*+(?P<declared>>)?
    )""",
    re.VERBOSE,
)
_COMMENT_END = re.compile(r"-?>|.*?--!?>", re.DOTALL)
_CONDITION = re.compile(r"\s*\[if\b[^>]*>", re.IGNORECASE)
_REFERENCE = re.compile(r"&(?:#[xX]([0-9A-Fa-f]+);?|#([0-9]+);?|([A-Za-z0-9]+;?))")

_RAW_TEXT_END = {
    name: re.compile(rf"</{name}[{_SPACE}/>]", re.IGNORECASE | re.ASCII)
    for name in ("script", "style", "textarea", "title", "xmp", "iframe", "noembed", "noframes")
} | {"plaintext": re.compile("(?!)")}
# Outlook's VML shapes, which can have an `href`.
_VML_SHAPES = "roundrect rect oval shape image line polyline curve arc group"
_LINK_TAGS = {"a", "area", *(f"v:{shape}" for shape in _VML_SHAPES.split())}
# What may come before a page's content. A pixel can follow any of the first four.
_OPENINGS = {"!doctype", "html", "/head", "body"}
_IN_THE_HEAD = {"head", "meta", "title", "style", "link", "base", "script", "noscript", "xml"}
_MAX_PLACEMENT_LENGTH = 100
# Each sender's opt-out attribute, with the words that switch it on. With none, any value does.
_OPT_OUTS: dict[str, tuple[str, ...]] = {
    **dict.fromkeys(("data-notrack", "data-no-track", "data-mg-notrack", "data-pm-no-track"), ()),
    **dict.fromkeys(("data-mt-no-track", "data-skip-click", "cm_dontconvertlink"), ()),
    **dict.fromkeys(("ses:no-track", "mautic:disable-tracking", "mc:disable-tracking"), ()),
    "data-mautic-disable-tracking": (),
    "clicktracking": ("off",),
    "disable-tracking": ("true",),
    "data-msys-clicktrack": ("0",),
    "rel": ("notrack",),
    "class": ("untracked", "mktnotrack"),
}


def scan_html(html: str, scan: Scan) -> None:
    last_body_end, unclosed = _scan_range(html, 0, len(html), scan)
    # Inside something unclosed a pixel would never load, and its `>` could complete a tag.
    scan.bottom = unclosed if last_body_end is None else last_body_end
    scan.top = min(_top(html), scan.bottom)


def _top(html: str) -> int:
    """The offset just after `<body>`, or where that tag would be if it is missing."""
    top = at = 0
    while token := _TOKEN.search(html, at):
        name, at = (token["name"] or token[0][1:9]).lower(), token.end()
        if token["comment"]:
            skipped = _COMMENT_END.match(html, at)
            at = skipped.end() if skipped else len(html)
        elif name in _OPENINGS:
            top = at
        elif token["name"] and name.lstrip("/") not in _IN_THE_HEAD:
            break
        elif name in _RAW_TEXT_END:
            closing = _RAW_TEXT_END[name].search(html, at)
            at = closing.start() if closing else len(html)
        if name == "body":
            break
    return top


def _scan_range(html: str, at: int, end: int, scan: Scan) -> tuple[int | None, int]:
    """Fill `scan`. Return the offsets of the last `</body>` and of the end of complete markup."""
    last_body_end = None
    while token := _TOKEN.search(html, at, end):
        at = token.end()
        if token["comment"]:
            if not (comment := _COMMENT_END.match(html, at, end)):
                return last_body_end, token.start()
            if condition := _CONDITION.match(html, at, comment.end()):
                # Outlook reads this comment as markup. Leaving out `-->` stops deeper recursion.
                _scan_range(html, condition.end(), comment.end() - len("-->"), scan)
            at = comment.end()
        elif not (token["closed"] or token["declared"]):
            return last_body_end, token.start()
        elif (name := (token["name"] or "").lower()) in _LINK_TAGS:
            _add_link(token, scan)
        elif name == "img":
            if source := _attributes(token).get("src"):
                scan.images.append(_value(source))
        elif name == "/body":
            last_body_end = token.start()
        elif name in _RAW_TEXT_END:
            if closing := _RAW_TEXT_END[name].search(html, at, end):
                at = closing.start()
            else:
                return last_body_end, token.start()
    return last_body_end, end


def _add_link(tag: re.Match[str], scan: Scan) -> None:
    attributes = _attributes(tag)
    if not (href := attributes.get("href")) or href[2] is None:
        return
    quote = int(href[2].startswith(("'", '"')))
    opted_out = len(attributes) > 1 and any(
        not _OPT_OUTS[name] or {*_OPT_OUTS[name]} & {*_value(attribute).lower().split()}
        for name, attribute in attributes.items()
        if name in _OPT_OUTS
    )
    named = attributes.get("data-clickseal-placement")
    placement = " ".join(_value(named).split())[:_MAX_PLACEMENT_LENGTH] if named else ""
    start, end = href.start(2) + quote, href.end(2) - quote
    scan.add(FoundLink(start, end, _value(href), opted_out, placement=placement))


def _attributes(tag: re.Match[str]) -> dict[str, re.Match[str]]:
    attributes: dict[str, re.Match[str]] = {}
    for attribute in _ATTRIBUTE.finditer(tag.string, *tag.span("attributes")):
        attributes.setdefault(attribute[1].lower(), attribute)
    return attributes


def _value(attribute: re.Match[str]) -> str:
    raw = attribute[2] or ""
    if raw.startswith(("'", '"')):
        raw = raw[1:-1]
    return (_REFERENCE.sub(_character, raw) if "&" in raw else raw).replace("\0", "\ufffd")


def _character(reference: re.Match[str]) -> str:
    hexadecimal, decimal, name = reference.groups()
    if name:
        # Unlike in text, `&copy=2` and `&region` in an attribute are not references.
        is_parameter = not name.endswith(";") and reference.string.startswith("=", reference.end())
        return reference[0] if is_parameter else html5.get(name, reference[0])
    digits = (hexadecimal or decimal).lstrip("0")[:9] or "0"
    number = int(digits, 16 if hexadecimal else 10)
    if 0x80 <= number <= 0x9F:
        return bytes([number]).decode("cp1252", "ignore") or chr(number)
    return chr(number) if 0 < number <= 0x10FFFF and not 0xD800 <= number <= 0xDFFF else "\ufffd"

"""What the Tools page calls a link's parts, and how it explains a fault."""

from web.dashboard.words import sentence
from web.links.inspection import UNVERIFIED, NotOurLink

_TITLES = {
    **dict.fromkeys(("destination", "u", "url", "redirect"), "Leads to"),
    "rid": "Retailer",
    "pid": "Product",
    "pl": "Placement",
    "ad_id": "Ad",
    "creative_id": "Creative",
    "dsp": "Ad platform",
    "cid": "Analytics client ID",
    "platform_ids": "Passed on",
    "tracking_code": "Code",
    "message_id": "Message",
    "tenant_id": "Tenant",
    "sig": "Signature",
    "redirects to": "Visitors are sent to",
}

_CUT = "Part of it is missing. It was probably cut off when it was copied or sent."
_NOT_ALLOWED = (
    "Ads may not lead to that site. Whoever runs Clickseal can add it to CLICK_ALLOWED_HOSTS."
)
# By how the library's message starts. Any other is shown as it is.
_EXPLANATIONS = {
    "the signature does not match": "It was changed or cut off after it was made, or another "
    "installation made it. Its signature no longer matches, so make it again.",
    "u or sig is missing": _CUT,
    "the link is not code.": _CUT,
    "the token is not": _CUT,
    "the token does not hold": _CUT,
    "Missing required parameters": "It lacks its ad, its creative or its landing page. It may "
    "have been cut off when it was copied.",
    "Redirect host not allowed": _NOT_ALLOWED,
    "the destination's host is not allowed": _NOT_ALLOWED,
    "ad_id and creative_id must": "The ad and the creative each need a name, with no & in it.",
    "it is a bare code": "It has a code and no signature. For a link that anyone may use again "
    "and again, make a short link.",
    "the code has no destination": "No link has this code. It may be mistyped, or deleted.",
    "no kind of link has": "Its path is not that of any link. Something, such as a slash, may have "
    "been added to it or lost.",
    "it has been used": "It works only once, and someone has used it.",
    "the token has expired": "It is too old, and has expired.",
}


def title_of(fact: str) -> str:
    name = fact.removesuffix(UNVERIFIED)
    return _TITLES.get(name) or name.replace("_", " ").capitalize()


def in_plain_words(error: Exception) -> str:
    if isinstance(error, NotOurLink):
        advice = error.wrapped or "Paste the whole link, as it was sent."
        return f"That is not one of Clickseal’s links. {advice}"
    known = (text for start, text in _EXPLANATIONS.items() if str(error).startswith(start))
    return next(known, sentence(str(error)))

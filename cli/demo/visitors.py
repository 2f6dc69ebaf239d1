"""Made-up visitors, and the links that each one follows."""

import random
from collections.abc import Iterator
from typing import NamedTuple

from cli.demo.short_links import POPULARITY, SINGLE_USE_LINKS
from clickseal import SingleUseLinks
from shared.config.signers import Signers

_WEBKIT = "AppleWebKit/537.36 (KHTML, like Gecko) Chrome/140.0.0.0"
_SAFARI = "like Mac OS X) AppleWebKit/605.1.15 (KHTML, like Gecko) Version/18.5 Mobile/15E148"
_DESKTOP = f"Mozilla/5.0 (Windows NT 10.0; Win64; x64) {_WEBKIT} Safari/537.36"
_AGENTS = {
    f"Mozilla/5.0 (Linux; Android 10; K) {_WEBKIT} Mobile Safari/537.36": 14,
    f"Mozilla/5.0 (iPhone; CPU iPhone OS 18_5 {_SAFARI} Safari/604.1": 9,
    f"Mozilla/5.0 (iPad; CPU OS 18_5 {_SAFARI} Safari/604.1": 2,
    _DESKTOP: 9,
    "Mozilla/5.0 (X11; Linux x86_64; rv:140.0) Gecko/20100101 Firefox/140.0": 3,
    "curl/8.5.0": 2,
    "Slackbot-LinkExpanding 1.0": 1,
}
_PIXEL_AGENTS = {_DESKTOP: 3, "Mozilla/5.0 (via ggpht.com GoogleImageProxy)": 4, "Mozilla/5.0": 3}
# Brazil, Portugal, the United States, Germany and Japan.
_NETWORKS = {"200.147": 24, "85.240": 4, "73.10": 4, "85.214": 2, "133.11": 1}
_REFERRERS = {"compare.example": 6, "search.example": 4, "blog.example": 2, "forum.example": 1}
_RETAILERS = {"Trailhead": 8, "Northwind": 5, "Summit Supply": 4, "Basecamp": 2, "Riverside": 1}
_PRODUCTS = {
    "trail-shoes": 12,
    "rain-jacket": 9,
    "head-torch": 6,
    "wool-socks": 5,
    "tent": 4,
    "day-pack": 3,
    "stove": 3,
    "water-filter": 2,
    "compass": 2,
    "gaiters": 1,
    "hammock": 1,
}
_PLACEMENTS = {"search results": 6, "product page": 4, "price alert": 1}
_CAMPAIGNS = {"daily-deals": 5, "new-arrivals": 3, "welcome": 1}
_ADS = {"video-15s": 3, "banner-wide": 2, "native-feed": 1}


class Visitor(NamedTuple):
    address: str
    referrer: str
    requests: list[tuple[str, str]]
    """Each link with its user agent."""
    campaign: str | None


class Visitors:
    def __init__(self, signers: Signers, single_use: SingleUseLinks) -> None:
        self._signers, self._single_use, self._chance = signers, single_use, random.Random(1)

    def new(self, name: str) -> Visitor:
        """If they were sent mail, `name` is its id."""
        kind = self._pick({"shop": 9, "ad": 3, "code": 1, "short": 4, "email": 9})
        host = ".".join(str(self._chance.randrange(1, 255)) for _ in range(2))
        return Visitor(
            f"{self._pick(_NETWORKS)}.{host}",
            "" if kind in ("email", "short") else f"https://{self._pick(_REFERRERS)}/",
            list(self._read_mail(name) if kind == "email" else self._click(kind)),
            self._pick(_CAMPAIGNS) if kind == "email" else None,
        )

    def _click(self, kind: str) -> Iterator[tuple[str, str]]:
        product, pick = self._pick(_PRODUCTS), self._pick
        if kind == "shop":
            retailer, sign = pick(_RETAILERS), self._signers.require_outbound().sign
            url = f"https://{retailer.lower().replace(' ', '')}.example/{product}"
            link = sign(url, rid=retailer, pid=product, pl=pick(_PLACEMENTS))
        elif kind == "ad":
            link = self._signers.ad_links.sign(
                f"https://shop.example/{product}",
                ad_id=pick(_ADS),
                creative_id=pick({"summit": 3, "forest": 2, "river": 1}),
                dsp=pick({"Display network": 2, "Video network": 1}),
            )
        elif kind == "short":
            link = f"/s/{pick(POPULARITY)}"
        else:
            link = self._single_use.sign(self._chance.choice(list(SINGLE_USE_LINKS)))
        yield from [(link, pick(_AGENTS))] * self._chance.choices([1, 2], [14, 1])[0]

    def _read_mail(self, name: str) -> Iterator[tuple[str, str]]:
        if self._chance.random() < 0.35:
            return
        signer = self._signers.require_email(self._pick({"query": 1, "token": 1}))
        yield signer.pixel_url(name), self._pick(_PIXEL_AGENTS)
        # Three links at once are a mail gateway's sweep.
        links, agent = self._chance.choices([0, 1, 3], [22, 9, 2])[0], self._pick(_AGENTS)
        for product in self._chance.sample(list(_PRODUCTS)[:5], links):
            yield signer.click_url(name, f"https://shop.example/{product}?utm_medium=email"), agent

    def _pick(self, weights: dict[str, int]) -> str:
        return self._chance.choices(list(weights), list(weights.values()))[0]

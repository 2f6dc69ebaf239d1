"""The demo's links: rules by device and country, a split, and a retailer's product."""

from shared.links.link import LinkChange
from shared.links.rule import Rule

SHORT_LINKS = {
    "bio": LinkChange(
        "https://shop.example/new",
        short=True,
        title="Social profile",
        rules=(Rule("https://shop.example/pt/novidades", country=("BR", "PT")),),
    ),
    "boots": LinkChange(
        "https://shop.example/boots",
        short=True,
        title="Boots: photo or video",
        campaign="boots-launch",
        rules=(Rule("https://shop.example/boots/video", share=50),),
    ),
    "tent": LinkChange(
        "https://trailhead.example/tent",
        short=True,
        title="Tent review: where to buy",
        rid="Trailhead",
        pid="tent",
    ),
    "flyer": LinkChange(
        "https://shop.example/spring?utm_source=flyer&utm_medium=print",
        short=True,
        title="Spring flyer",
        campaign="spring-flyer",
        rules=(Rule("https://apps.example/shop-for-iphone", os=("iOS",)),),
    ),
}
POPULARITY = {"flyer": 4, "boots": 4, "tent": 2, "bio": 1}

SINGLE_USE_LINKS = {
    code: LinkChange(f"https://shop.example/offers/{code}", title=title)
    for code, title in (("voucher", "Welcome voucher"), ("invitation", "Invitation to the preview"))
}

"""The demo's short links: a flyer that sends iPhones elsewhere, a split, and a rule by country."""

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
    "flyer": LinkChange(
        "https://shop.example/spring?utm_source=flyer&utm_medium=print",
        short=True,
        title="Spring flyer",
        campaign="spring-flyer",
        rules=(Rule("https://apps.example/shop-for-iphone", os=("iOS",)),),
    ),
}
POPULARITY = {"flyer": 4, "boots": 4, "bio": 1}

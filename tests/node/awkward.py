"""Seeded input on which two languages are likely to disagree."""

import random

_PRINTABLE = [
    *("a", "Z9", "-_~", " ", "+", "%", "%41", "%zz", "=", "?", "#", "/", ".", "!'()*", "<>", '"'),
    *("\u00e9", "e\u0301", "\u1112\u1161\u11ab", "ß", "İ", "日本", "שלום", "🎁", "𝒳", "\ufffd"),
]
# A dash follows each lone surrogate, so that two never meet: JSON would join them into a pair.
_TROUBLESOME = [
    *("&", "&amp;", "\\", "\x00", "\t", "\r\n", "\x7f", "\x85", "\xa0", "\u200d", "\u2028"),
    *("\ufeff", "\ue000", "\U0010ffff", "\ud83d-", "\udc00-"),
]
_SCHEMES = ["HTTPS://", "https:", "https:///", " https://", "//", "ftp://", "javascript:", ""]
_HOSTS = [
    *("shop.example", "SHOP.example:443", "shop.example.:8080", "faß.example", "例え.example"),
    *("caf\u00e9.example", "cafe\u0301.example", "ｓｈｏｐ。example", "xn--fa-hia.example"),
    *("🎁.example", "%73hop.example", "[2001:DB8::0:1]", "0xC0.0.2.1", "@shop.example"),
]
_BAD_HOSTS = ["?", "a b", "user@shop.example", ":word@shop.example", "shop.example:99999", "[::"]
_ENDINGS = [".", ").", "%29", "/", "/.", "…", "%E2%80%A6", "#top", "&x=1", "?x=1", "a", "\n", "%41"]


class Awkward(random.Random):
    def rarely(self, rare, usual):
        return self.choice(rare) if self.random() < 0.1 else usual

    def text(self):
        pieces = self.choices(_PRINTABLE, k=self.randint(1, 4))
        return "".join([self.rarely(_TROUBLESOME, ""), *pieces, self.rarely(_TROUBLESOME, "")])

    def label(self):
        others = [None, "", 0, -7, 2**53 - 1, 1.5, True, ["x"], "🎁" * 255, "🎁" * 256]
        return self.rarely(others, self.text())

    def url(self):
        scheme = self.rarely(_SCHEMES, self.choice(["http://", "https://"]))
        host = self.rarely(_BAD_HOSTS, self.choice(_HOSTS))
        marks = [mark for mark in ("/", "/a/../", "?q=", "#") if self.random() < 0.4]
        url = scheme + host + "".join(mark + self.text() for mark in marks)
        return self.rarely([None, 12, f"{url}/{'é' * 700}", f"{url}/{'é' * 1400}"], url)

    def damaged(self, link):
        """The link as a mail client, a page's source or a forger might change it."""
        at = self.randrange(len(link))
        return self.choice(
            [
                link[:at],
                link[:at] + link[at + 1 :],
                link[:at] + self.text() + link[at:],
                link[:at] + link[at].swapcase() + link[at + 1 :],
                link + self.choice(_ENDINGS),
                link.replace("&", self.choice(["&amp;", "&amp%3Bamp;", "&&"])),
                link.replace("+", "%20"),
                link.replace("%EF%BF%BD", self.choice(["%FF", "\ufffd", "\ud83d", "%F0%9F"])),
                link.replace("?", self.choice(["?rid=x&", "?sig=&", "?url&", "?ts=1&"])),
                link.rpartition("/")[2],
            ]
        )

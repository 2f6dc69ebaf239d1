"""Rewriting's time against the size of its input, for sound and for broken messages."""

import timeit
from functools import partial

import clickseal

_SIZES = (100_000, 1_000_000, 10_000_000)
_ROW = '<tr><td align="left"><a href="https://shop.example/p?a=1&amp;b=2">Buy</a></td></tr>\n'
_SHAPES = {
    "a table of links": ("html", "", _ROW),
    "unclosed tags": ("html", "", "<a href=x "),
    "unclosed quotes": ("html", "", '<a href="'),
    "one unclosed quote": ("html", '<a href="', "x "),
    "unclosed comments": ("html", "", "<!--[if mso]>"),
    "one endless link": ("html", '<a href="https://shop.example/', "%a&{["),
    "text with links": ("text", "", "See https://shop.example/p (today), or ask us.\n"),
    "text with no spaces": ("text", "", "(https://a.example)"),
    "Japanese text": ("text", "", "詳しくはhttps://a.example/saleをご覧、"),
}


def rewriting(_rig: object) -> None:
    signer = clickseal.EmailLinks("secret", base_url="https://links.example")
    print(f"{'ms for':<22}{'100 kB':>9}{'1 MB':>9}{'10 MB':>9}")
    for name, (kind, start, repeated) in _SHAPES.items():
        times = []
        for size in _SIZES:
            body = (
                start
                + repeated * (size // len(repeated.encode()))
                + ('">' if "endless" in name else "")
            )
            # The two tries differ, or the second would find the first's reading in a cache.
            runs = (partial(clickseal.rewrite, signer, "m1", **{kind: x + body}) for x in " \n")
            times.append(1000 * min(timeit.timeit(run, number=1) for run in runs))
        cells = "".join(f"{each:>9,.1f}" for each in times)
        print(f"{name:<22}{cells}  ratio {times[2] / times[1]:.1f} for ten times the size")

"""A short link's QR code: black on white with the standard margin, so that it scans anywhere."""

import io

import segno


def qr_svg(url: str) -> bytes:
    """It has a size and a `viewBox`, since some programs need the one and some the other."""
    code, image = segno.make_qr(url, error="m"), io.BytesIO()
    code.save(image, kind="svg", scale=10, light="#fff", xmldecl=False, omitsize=True)
    size = b'width="%d" height="%d"' % code.symbol_size(scale=10)
    return image.getvalue().replace(b"<svg", b"<svg " + size, 1)


def qr_png(url: str) -> bytes:
    """Over 1,000 pixels wide, which is 10 cm in print."""
    image = io.BytesIO()
    segno.make_qr(url, error="m").save(image, kind="png", scale=40, dpi=300)
    return image.getvalue()

"""A short link's QR code."""

import io

import segno


def qr_svg(url: str) -> bytes:
    """Black on white with the standard margin, so that it scans on any background."""
    image = io.BytesIO()
    code = segno.make_qr(url, error="m")
    code.save(image, kind="svg", scale=10, light="#fff", xmldecl=False)
    return image.getvalue()

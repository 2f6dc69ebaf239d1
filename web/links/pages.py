"""The pages that a visitor gets in place of a redirect. They hold nothing from the request."""

import re
from collections.abc import Sequence
from enum import Enum
from functools import cache

from falcon.asgi import Response

from web.answers import send_page, templates
from web.request import Request

_NOT_LET_THROUGH = (
    "Our protection against ad fraud did not let this click through. You can close this window.",
    "Nossa proteção contra fraude em anúncios não liberou este clique. "
    "Você pode fechar esta janela.",
)
_UNAVAILABLE = ("Content unavailable", "Conteúdo indisponível")


class Page(Enum):
    """A title and then paragraphs, each in English and in Portuguese."""

    BROKEN = (
        ("This link doesn’t work", "Este link não funciona"),
        (
            "Part of it may be missing or changed. Go back and open it again. If you copied it, "
            "copy all of it.",
            "Parte dele pode estar faltando ou ter sido alterada. Volte e abra-o de novo. Se você "
            "o copiou, copie-o por inteiro.",
        ),
        (
            "If that doesn’t help, ask the sender for a new link.",
            "Se não resolver, peça um novo link a quem o enviou.",
        ),
    )
    USED = (
        ("This link has been used", "Este link já foi usado"),
        (
            "It works only once. Go back and reload the page that had it, or ask the sender for a "
            "new one.",
            "Ele só funciona uma vez. Volte e recarregue a página em que ele estava, ou peça um "
            "novo a quem o enviou.",
        ),
    )
    GONE = (
        ("This link no longer leads anywhere", "Este link não leva mais a lugar nenhum"),
        (
            "It has expired, or what it led to was removed. Ask the sender for a new one.",
            "Ele expirou, ou seu destino foi removido. Peça um novo a quem o enviou.",
        ),
    )
    STOPPED = (
        ("This link is no longer available", "Este link não está mais disponível"),
        (
            "Whoever shared it has switched it off. There is nothing that you need to do.",
            "Quem o compartilhou o desativou. Você não precisa fazer nada.",
        ),
    )
    BAD_AD = (
        ("This ad can’t be opened", "Este anúncio não pode ser aberto"),
        (
            "Its link is not set up correctly. Go back, or search for the advertiser’s own site.",
            "O link dele está mal configurado. Volte, ou procure o site do próprio anunciante.",
        ),
    )
    BUSY = (
        ("Too many requests", "Muitas solicitações"),
        (
            "Your network has opened many links just now. Wait a minute, and reload this page.",
            "Sua rede abriu muitos links agora há pouco. Espere um minuto e recarregue a página.",
        ),
    )
    OUTAGE = (
        ("This link can’t be opened just now", "Este link não pode ser aberto agora"),
        ("Wait a moment, and reload this page.", "Espere um pouco e recarregue a página."),
    )
    HOME = (
        ("There is no page here", "Não há página aqui"),
        (
            "This address only passes links on. Go back, and open the whole link.",
            "Este endereço apenas encaminha links. Volte e abra o link completo.",
        ),
    )
    AD_BLOCKED = (_UNAVAILABLE, _NOT_LET_THROUGH)
    AD_FOR_BRAZIL = (
        _UNAVAILABLE,
        (
            "This content is restricted to visitors in Brazil.",
            "Este conteúdo é restrito a visitantes no Brasil.",
        ),
        _NOT_LET_THROUGH,
    )
    AD_FOR_ELSEWHERE = (
        _UNAVAILABLE,
        (
            "This content is restricted to visitors in certain regions.",
            "Este conteúdo é restrito a visitantes de algumas regiões.",
        ),
        _NOT_LET_THROUGH,
    )


_PREFERENCE = re.compile(
    rb"(?:^|,)\s*(pt|en)(?:-[a-z0-9-]+)?\s*(?:;\s*q=([01](?:\.\d*)?))?\s*(?=,|$)"
)


def show(req: Request, resp: Response, page: Page, status: int, otherwise: bytes = b"en") -> None:
    """Send the page in English or Portuguese, whichever the browser prefers."""
    policy = resp.get_header("Referrer-Policy")
    send_page(resp, _cached(page, prefers_portuguese(req, resp, otherwise)), status)
    if policy:  # A route's own policy wins over that of pages.
        resp.set_header("Referrer-Policy", policy)


def prefers_portuguese(req: Request, resp: Response, otherwise: bytes = b"en") -> bool:
    """Whether the browser prefers Portuguese to English. It also sets the `Vary` header."""
    accepted = req.raw_headers.get(b"accept-language", b"")[:256].lower()
    weighted = [(name, float(q or 1)) for name, q in _PREFERENCE.findall(accepted)]
    language, _ = max([(otherwise, 0.0), *weighted], key=lambda choice: choice[1])
    resp.set_header("Vary", "Accept, Accept-Language")
    return language == b"pt"


def explain(req: Request, resp: Response, page: Page) -> None:
    """If the client accepts HTML, replace the error's body with a page, keeping its status."""
    if req.accepts_html:
        show(req, resp, page, resp.status_code)


def render(
    template: str, in_portuguese: bool, texts: Sequence[tuple[str, str]], **values: object
) -> str:
    """Render a visitor's page from its title and paragraphs, each in both languages."""
    title, *paragraphs = (text[in_portuguese] for text in texts)
    return templates.get_template(template).render(
        language="pt-BR" if in_portuguese else "en", title=title, paragraphs=paragraphs, **values
    )


@cache
def _cached(page: Page, in_portuguese: bool) -> str:
    return render("visitor.html", in_portuguese, page.value)

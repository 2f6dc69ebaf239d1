"""What visitors' pages say: a title and then paragraphs, in English and in Portuguese."""

from enum import Enum

_NOT_LET_THROUGH = (
    "Our protection against ad fraud did not let this click through. You can close this window.",
    "Nossa proteção contra fraude em anúncios não liberou este clique. "
    "Você pode fechar esta janela.",
)
_UNAVAILABLE = ("Content unavailable", "Conteúdo indisponível")


class Page(Enum):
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

"""The words of the preferences page, each in English and in Portuguese."""

from enum import Enum
from functools import cache

from shared.messages.message import Tracking
from web.links.pages import render

_TEMPLATE = "preferences.html"
_TITLE = ("Email tracking", "Rastreamento")
_INTRODUCTION = (
    "The sender’s emails can tell them when you open one, and which links you click. You still "
    "get the emails, and their links still work, whatever you choose.",
    "Os e-mails deste remetente podem informar a ele quando você os abre e em quais links clica. "
    "Seja qual for a sua escolha, os e-mails continuam chegando e os links continuam funcionando.",
)
_QUESTION = ("What may the sender record?", "O que o remetente pode registrar?")
_ANSWERS = {
    Tracking.NONE: ("Nothing", "Nada"),
    Tracking.OPENS: ("Only when I open an email", "Só quando abro um e-mail"),
    Tracking.CLICKS: ("Only which links I click", "Só em quais links clico"),
    Tracking.BOTH: ("Both opens and clicks", "Aberturas e cliques"),
}
_SAVE = ("Save my choice", "Salvar minha escolha")
_REPLACES = (
    "This page can’t show an earlier choice. A new one replaces it.",
    "Esta página não mostra escolhas anteriores. Uma nova escolha substitui a anterior.",
)

_SAVED = ("Your choice is saved", "Sua escolha foi salva")
_OUTCOMES = {
    Tracking.NONE: (
        "From now on, neither your opens nor your clicks may be recorded.",
        "A partir de agora, nem suas aberturas nem seus cliques podem ser registrados.",
    ),
    Tracking.OPENS: (
        "From now on, your opens may be recorded, but not your clicks.",
        "A partir de agora, suas aberturas podem ser registradas, mas não seus cliques.",
    ),
    Tracking.CLICKS: (
        "From now on, your clicks may be recorded, but not your opens.",
        "A partir de agora, seus cliques podem ser registrados, mas não suas aberturas.",
    ),
    Tracking.BOTH: (
        "From now on, your opens and your clicks may be recorded.",
        "A partir de agora, suas aberturas e seus cliques podem ser registrados.",
    ),
}
_REACH = (
    "This covers the email that brought you here. If the sender’s records show that it went to "
    "you alone, it covers their other emails to you too.",
    "Isso vale para o e-mail que trouxe você até aqui. Se os registros do remetente mostram que "
    "ele foi enviado só para você, vale também para os outros e-mails dele para você.",
)
_CHANGE = ("Change my choice", "Mudar minha escolha")


class Notice(Enum):
    """Why the form is shown again. It replaces the title, which a screen reader says first."""

    NO_CHOICE = ("Choose one answer, and save again", "Escolha uma resposta e salve de novo")
    NOT_SAVED = (
        "Your choice was not saved. Try again in a minute.",
        "Sua escolha não foi salva. Tente de novo em um minuto.",
    )


@cache
def form_page(
    in_portuguese: bool, notice: Notice | None = None, chosen: Tracking | None = None
) -> str:
    return render(
        _TEMPLATE,
        in_portuguese,
        [notice.value if notice else _TITLE, _INTRODUCTION],
        question=_QUESTION[in_portuguese],
        answers={value: texts[in_portuguese] for value, texts in _ANSWERS.items()},
        chosen=chosen,
        save=_SAVE[in_portuguese],
        note=_REPLACES[in_portuguese],
    )


@cache
def saved_page(in_portuguese: bool, tracking: Tracking) -> str:
    texts = [_SAVED, _OUTCOMES[tracking], _REACH]
    return render(_TEMPLATE, in_portuguese, texts, answers={}, change=_CHANGE[in_portuguese])

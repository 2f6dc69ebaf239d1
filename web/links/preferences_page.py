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

_ADDRESS = (
    "The address that this email was sent to",
    "O endereço para o qual este e-mail foi enviado",
)
_WHY_AN_ADDRESS = (
    "Give it so that your choice covers your other emails too. Without it, your choice may cover "
    "only this email.",
    "Informe-o para que a sua escolha valha também para os seus outros e-mails. Sem ele, ela pode "
    "valer só para este e-mail.",
)

_SAVED = ("Your choice is saved", "Sua escolha foi salva")
_SAVED_FOR_ONE = ("Saved for this email only", "Salvo só para este e-mail")
_FROM_NOW_ON = ("From now on", "A partir de agora")
_IN_THIS_EMAIL = ("In this email", "Neste e-mail")
_OUTCOMES = {
    Tracking.NONE: (
        "neither your opens nor your clicks may be recorded.",
        "nem suas aberturas nem seus cliques podem ser registrados.",
    ),
    Tracking.OPENS: (
        "your opens may be recorded, but not your clicks.",
        "suas aberturas podem ser registradas, mas não seus cliques.",
    ),
    Tracking.CLICKS: (
        "your clicks may be recorded, but not your opens.",
        "seus cliques podem ser registrados, mas não suas aberturas.",
    ),
    Tracking.BOTH: (
        "your opens and your clicks may be recorded.",
        "suas aberturas e seus cliques podem ser registrados.",
    ),
}
_CHANGE = ("Change my choice", "Mudar minha escolha")


class Reach(Enum):
    """What a choice covers, and the words that tell the reader so."""

    READER = (
        "This covers the email that brought you here, and the sender’s other emails to you.",
        "Isso vale para o e-mail que trouxe você até aqui e para os outros e-mails do remetente "
        "para você.",
    )
    MESSAGE = (
        "Your choice covers only this email, since the sender’s records don’t say whom it went to. "
        "For their other emails, ask the sender.",
        "Sua escolha vale só para este e-mail, pois os registros do remetente não dizem para quem "
        "ele foi enviado. Para os outros e-mails, fale com o remetente.",
    )
    NEEDS_ADDRESS = (
        "Your choice covers only this email, which went to several addresses. You gave none of "
        "them. To cover your other emails, give the one at which you got it, and save again.",
        "Sua escolha vale só para este e-mail, que foi enviado a vários endereços. Você não "
        "informou nenhum deles. Para incluir os outros e-mails, informe o seu e salve de novo.",
    )
    UNKNOWN = (
        "It covers the sender’s other emails to you only if their records show that this one went "
        "to you alone, or to an address that you gave. That can’t be checked just now.",
        "Ela vale para os outros e-mails do remetente só se os registros dele mostrarem que este "
        "foi enviado só para você, ou para um endereço que você informou. Não é possível "
        "verificar isso agora.",
    )

    @classmethod
    def of(cls, readers: list[str] | None) -> "Reach":
        """The reach of a choice without an address, from the message's recipients, if known."""
        if readers is None:
            return cls.UNKNOWN
        return {0: cls.MESSAGE, 1: cls.READER}.get(len(readers), cls.NEEDS_ADDRESS)


class Notice(Enum):
    """Why the form is shown again. It replaces the title, which a screen reader says first."""

    NO_CHOICE = ("Choose one answer, and save again", "Escolha uma resposta e salve de novo")
    BAD_ADDRESS = ("Check the address, and save again", "Confira o endereço e salve de novo")
    NOT_SAVED = (
        "Your choice was not saved. Try again in a minute.",
        "Sua escolha não foi salva. Tente de novo em um minuto.",
    )


@cache
def form_page(
    in_portuguese: bool, reach: Reach, notice: Notice | None = None, chosen: Tracking | None = None
) -> str:
    texts = [notice.value if notice else _TITLE, _INTRODUCTION]
    if reach is Reach.MESSAGE:
        texts.append(reach.value)
    return _with_form(in_portuguese, texts, reach, chosen)


@cache
def saved_page(in_portuguese: bool, reach: Reach, tracking: Tracking) -> str:
    title = _SAVED_FOR_ONE if reach in (Reach.MESSAGE, Reach.NEEDS_ADDRESS) else _SAVED
    scope, outcome = _FROM_NOW_ON if reach is Reach.READER else _IN_THIS_EMAIL, _OUTCOMES[tracking]
    texts = [title, (f"{scope[0]}, {outcome[0]}", f"{scope[1]}, {outcome[1]}"), reach.value]
    if reach is Reach.NEEDS_ADDRESS:
        return _with_form(in_portuguese, texts, reach, tracking)
    return render(_TEMPLATE, in_portuguese, texts, answers={}, change=_CHANGE[in_portuguese])


def _with_form(
    in_portuguese: bool, texts: list[tuple[str, str]], reach: Reach, chosen: Tracking | None
) -> str:
    return render(
        _TEMPLATE,
        in_portuguese,
        texts,
        question=_QUESTION[in_portuguese],
        answers={value: words[in_portuguese] for value, words in _ANSWERS.items()},
        chosen=chosen,
        asks_address=reach in (Reach.NEEDS_ADDRESS, Reach.UNKNOWN),
        address=_ADDRESS[in_portuguese],
        why_an_address=_WHY_AN_ADDRESS[in_portuguese],
        save=_SAVE[in_portuguese],
        note=_REPLACES[in_portuguese],
    )

"""Why a file can't be imported. Where an option would settle it, the error says which."""

from typing import Literal, NamedTuple

from clickseal import InvalidInput


class Question(NamedTuple):
    """What a page asks, where a command's message names an option."""

    option: Literal[
        "column", "currency", "date_order", "decimal_mark", "encoding", "same_txid", "status"
    ]
    subject: str = ""
    """The column's name, the status word, or the value that could be read two ways."""


class BadFile(InvalidInput):
    """A refusal, with the question whose answer would settle it, if there is one."""

    line: int | None = None

    def __init__(self, message: str, question: Question | None = None) -> None:
        super().__init__(message)
        self.question = question


class BadRow(BadFile):
    def __init__(self, line: int, problem: object, question: Question | None = None) -> None:
        message = f"line {line}: {str(problem).rstrip('.')}. Nothing was imported."
        super().__init__(message, problem.question if isinstance(problem, BadFile) else question)
        self.line = line

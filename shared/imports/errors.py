"""Why a file can't be imported. Where an option would settle it, the error says which."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Literal, NamedTuple

from clickseal import InvalidInput

MAX_LISTED = 20


class Question(NamedTuple):
    """What a page asks, where a command's message names an option."""

    option: Literal[
        "column",
        "currency",
        "date_order",
        "decimal_mark",
        "domain",
        "encoding",
        "ledger",
        "same_txid",
        "status",
        "sums",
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
        self.problem = f"line {line}: {str(problem).rstrip('.')}."
        message = f"{self.problem} Nothing was imported."
        super().__init__(message, problem.question if isinstance(problem, BadFile) else question)
        self.line: int = line


class BadRows:
    """A file's bad rows, collected so that they can be listed at once."""

    def __init__(self) -> None:
        self.count = 0
        self._first: list[BadRow] = []

    def add(self, row: BadRow) -> None:
        """Count the row. One with a question is raised: its answer may settle many rows."""
        if row.question:
            raise row from None
        self.count += 1
        self._first = sorted([*self._first, row], key=lambda x: x.line)[:MAX_LISTED]

    def listed(self) -> list[str]:
        rest = self.count - len(self._first)
        return [row.problem for row in self._first] + [f"And {rest:,} more."] * bool(rest)

    @contextmanager
    def refusing(self, *, skip: bool = False) -> Iterator[None]:
        """Refuse the file at the end of the block, if any row was added or raised in it.

        With `skip`, only a raised row refuses it, since the rows after that one were never read.
        """
        try:
            yield
            if skip:
                return
        except BadRow as row:
            self.add(row)
        if self.count == 1:
            raise self._first[0]
        if self.count:
            heading = f"{self.count:,} rows can't be read. Nothing was imported."
            raise BadFile("\n".join([heading, *self.listed()]))

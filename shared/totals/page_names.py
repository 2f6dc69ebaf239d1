"""A page's name. It has no slash at the end of its path, so `/a` and `/a/` are one page.

Links' names are stored as they came, and the slash is dropped when they are read.
"""

from collections.abc import Collection
from typing import Any

from sqlalchemy import ColumnElement, Connection, Integer, Text, func, literal_column, select
from sqlalchemy.ext.compiler import compiles
from sqlalchemy.sql.compiler import SQLCompiler
from sqlalchemy.sql.functions import FunctionElement

from shared.db import bulk
from shared.events.tables import link_labels


def page_name(text: str) -> str:
    """The same as `PAGE`, for a name that someone typed."""
    path, mark, query = text.partition("?")
    return path.rstrip("/") + mark + query


class _PathLength(FunctionElement[int]):
    """The number of characters before the first question mark, or else of them all."""

    type = Integer()
    inherit_cache = True


@compiles(_PathLength)
def _path_length(element: _PathLength, compiler: SQLCompiler, **options: Any) -> str:
    find = "strpos" if compiler.dialect.name == "postgresql" else "instr"
    return f"({find}({compiler.process(element.clauses, **options)} || '?', '?') - 1)"


_ONE: ColumnElement[int] = literal_column("1", Integer)
_STORED = func.coalesce(link_labels.c.page, link_labels.c.label)
_PATH = func.rtrim(
    func.substr(_STORED, _ONE, _PathLength(_STORED)), literal_column("'/'"), type_=Text
)
PAGE = _PATH.concat(func.substr(_STORED, _PathLength(_STORED) + _ONE, type_=Text))


def pages_of(db: Connection, link_hashes: Collection[str | None]) -> dict[str | None, str]:
    """The name of each of those links' pages, by the link's hash."""
    is_wanted = bulk.among(db, link_labels.c.link_hash, list(filter(None, link_hashes)))
    return dict(db.execute(select(link_labels.c.link_hash, PAGE).where(is_wanted)).all())

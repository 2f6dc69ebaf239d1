"""One page of a list that is in order of time."""

from collections.abc import Sequence
from typing import Any

from sqlalchemy import ColumnElement, Select, tuple_


def paged(
    query: Select[*tuple[Any, ...]],
    order: Sequence[ColumnElement[Any]],
    *,
    after: Sequence[str] | None,
    limit: int,
    offset: int,
    newest_first: bool = True,
) -> Select[*tuple[Any, ...]]:
    """Limit a query to one page. `after` is `order`'s values in the page before's last row."""
    if after:
        bound = tuple_(*after, types=[column.type for column in order])
        query = query.where(tuple_(*order) < bound if newest_first else tuple_(*order) > bound)
    query = query.order_by(*(each.desc() if newest_first else each for each in order))
    return query.limit(limit).offset(offset or None)

"""An annotation whose SQL is written once, for a query that is built once and run in every request."""

from collections.abc import Sequence
from typing import Any, Self

from django.db.models import Func


class CompiledOnce(Func):
    """Django takes longer to write the SQL of nested subqueries than PostgreSQL takes to run it.

    A query that is filtered or ordered shares its annotations with the one that it came from. Where Django
    changes an annotation, as it does to rename the tables in a subquery, it changes a copy.
    """

    template = "(%(expressions)s)"
    _compiled: tuple[str, Sequence[Any]] | None = None

    def copy(self) -> Self:
        copied = super().copy()
        copied._compiled = None
        return copied

    def as_sql(self, *args: Any, **kwargs: Any) -> tuple[str, list[Any]]:
        if self._compiled is None:
            self._compiled = super().as_sql(*args, **kwargs)
        sql, parameters = self._compiled
        return sql, list(parameters)  # a copy, which Django may add to

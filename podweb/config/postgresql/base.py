"""Django looks for a backend's class under this name."""

from types import TracebackType

import psycopg2
from django.db.backends.postgresql import base
from django.db.backends.utils import CursorWrapper
from django.db.utils import DatabaseErrorWrapper
from django.utils.functional import cached_property


class _WithLastWords(DatabaseErrorWrapper):
    """A server says why it ends a connection, as for a timeout. psycopg2 leaves that out of its error."""

    wrapper: base.DatabaseWrapper

    def __exit__(
        self, kind: type[BaseException] | None, error: BaseException | None, traceback: TracebackType | None
    ) -> None:
        connection = self.wrapper.connection
        if isinstance(error, psycopg2.OperationalError) and connection is not None and connection.closed:
            # They count as a notice if they came while no query was running.
            said = [*connection.notices, *(connection.info.error_message or "").splitlines()]
            last_words = [line.strip() for line in said if line.startswith("FATAL")]
            error.args = ("\n".join([*last_words, str(error)]),)
        super().__exit__(kind, error, traceback)


class DatabaseWrapper(base.DatabaseWrapper):
    @cached_property
    def wrap_database_errors(self) -> DatabaseErrorWrapper:
        return _WithLastWords(self)

    def chunked_cursor(self) -> CursorWrapper:
        """The cursor of `QuerySet.iterator()`. Outside a transaction it holds all its rows in memory."""
        if self.get_autocommit():
            # Django would leave a cursor open on the server, and a pooler may send the next fetch elsewhere.
            return self.cursor()
        return super().chunked_cursor()

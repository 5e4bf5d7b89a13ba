"""Django looks for a backend's class under this name."""

from types import TracebackType

import psycopg2
from django.db.backends.postgresql import base
from django.db.backends.utils import CursorWrapper
from django.db.utils import DatabaseErrorWrapper
from django.utils.functional import cached_property


class _ErrorsWithServerReason(DatabaseErrorWrapper):
    """A server says why it ends a connection, as for a timeout. psycopg2 leaves that out of its error."""

    wrapper: base.DatabaseWrapper

    def __exit__(
        self, kind: type[BaseException] | None, error: BaseException | None, traceback: TracebackType | None
    ) -> None:
        connection = self.wrapper.connection
        if isinstance(error, psycopg2.OperationalError) and connection is not None and connection.closed:
            last_error = connection.info.error_message or ""
            # The reason counts as a notice if it came while no query was running.
            server_lines = [*connection.notices, *last_error.splitlines()]
            reasons = [line.strip() for line in server_lines if line.startswith("FATAL")]
            message = "\n".join([*reasons, str(error)])
            error.args = (message,)
        super().__exit__(kind, error, traceback)


class DatabaseWrapper(base.DatabaseWrapper):
    @cached_property
    def wrap_database_errors(self) -> DatabaseErrorWrapper:
        return _ErrorsWithServerReason(self)

    def chunked_cursor(self) -> CursorWrapper:
        """The cursor of `QuerySet.iterator()`. Outside a transaction it holds all its rows in memory."""
        if self.get_autocommit():
            # Django would leave a cursor open on the server, and a pooler may send the next fetch elsewhere.
            return self.cursor()
        return super().chunked_cursor()

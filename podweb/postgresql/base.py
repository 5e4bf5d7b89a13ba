"""Django looks for a backend's class under this name."""

from django.db.backends.postgresql import base
from django.db.backends.utils import CursorWrapper


class DatabaseWrapper(base.DatabaseWrapper):
    def chunked_cursor(self) -> CursorWrapper:
        """The cursor of `QuerySet.iterator()`. Outside a transaction it holds all its rows in memory."""
        if self.get_autocommit():
            # Django would leave a cursor open on the server, and a pooler may send the next fetch elsewhere.
            return self.cursor()
        return super().chunked_cursor()

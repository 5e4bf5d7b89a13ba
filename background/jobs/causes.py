"""Names what went wrong when the fault is the machine's or the database's, and not podweb's or the data's."""

import errno
from collections.abc import Iterator
from dataclasses import dataclass

import psycopg2
from django.db import InterfaceError, OperationalError
from psycopg2 import errorcodes


@dataclass(frozen=True)
class Cause:
    text: str  # for any user, so it quotes no data, path or address
    may_pass: bool = False  # by itself, so that another attempt is worth making


LOST_CONNECTION = Cause("The connection to the database was lost, or could not be made.", may_pass=True)

_CANCELLED = Cause("An administrator of the database cancelled a query.", may_pass=True)
_NO_MEMORY = Cause(
    "podweb ran out of memory. Use less data, or ask the site's administrator for more memory."
)
_NO_ROOM = Cause(
    "The disk of the machine that runs podweb is full, so it has no room for its temporary files. Ask the "
    "site's administrator to free some space."
)
_READ_ONLY_DISK = Cause(
    "The disk of the machine that runs podweb is read-only. Ask the site's administrator to set TMPDIR to a "
    "folder that podweb can write to."
)
_NO_TEMPORARY_FOLDER = Cause(
    "podweb has no folder for its temporary files: the disk of its machine is full or read-only. Ask the "
    "site's administrator to free some space, or to set TMPDIR."
)
_DAMAGED = Cause("PostgreSQL found damage in its files. Tell the database's administrator at once.")
_TRANSACTION_TIMEOUT = "25P04"  # psycopg2 has no name for it on every version

_BY_ERRNO = {
    errno.ENOSPC: _NO_ROOM,
    errno.EDQUOT: _NO_ROOM,
    errno.EFBIG: _NO_ROOM,
    errno.EROFS: _READ_ONLY_DISK,
    errno.ENOMEM: _NO_MEMORY,
}
# PostgreSQL's codes, unlike its messages, are the same in every language.
_BY_SQLSTATE = {
    errorcodes.QUERY_CANCELED: Cause(
        "PostgreSQL cancelled a query that ran for longer than its statement_timeout. Use less data, or ask "
        "the database's administrator to raise that limit."
    ),
    _TRANSACTION_TIMEOUT: Cause(
        "PostgreSQL ended a transaction that ran for longer than its transaction_timeout. Use less data, or "
        "ask the database's administrator to raise that limit."
    ),
    errorcodes.IDLE_IN_TRANSACTION_SESSION_TIMEOUT: Cause(
        "PostgreSQL ended a transaction that waited for longer than its idle_in_transaction_session_timeout. "
        "Ask the database's administrator to raise that limit.",
        may_pass=True,
    ),
    errorcodes.LOCK_NOT_AVAILABLE: Cause(
        "Other work held a lock in the database for longer than PostgreSQL's lock_timeout. Try again when "
        "that work is done.",
        may_pass=True,
    ),
    errorcodes.DEADLOCK_DETECTED: Cause(
        "Two changes to the database waited for each other, and PostgreSQL ended this one (a deadlock).",
        may_pass=True,
    ),
    errorcodes.SERIALIZATION_FAILURE: Cause(
        "Other work changed the same records in the database at the same time.", may_pass=True
    ),
    errorcodes.DISK_FULL: Cause("The database's disk is full. Ask its administrator to free some space."),
    errorcodes.OUT_OF_MEMORY: Cause(
        "PostgreSQL ran out of memory. Use less data, or ask the database's administrator for more memory."
    ),
    errorcodes.CONFIGURATION_LIMIT_EXCEEDED: Cause(
        "A query went past a limit that is set in PostgreSQL, such as temp_file_limit. Use less data, or ask "
        "the database's administrator to raise the limit."
    ),
    errorcodes.TOO_MANY_CONNECTIONS: Cause(
        "PostgreSQL has too many connections. Ask the database's administrator to allow more.", may_pass=True
    ),
    errorcodes.READ_ONLY_SQL_TRANSACTION: Cause(
        "The database is read-only, as a standby server is. Tell its administrator.", may_pass=True
    ),
    errorcodes.INSUFFICIENT_PRIVILEGE: Cause(
        "podweb's user lacks a privilege in the database. Its administrator finds which in podweb's log."
    ),
    errorcodes.IO_ERROR: Cause(
        "PostgreSQL could not read or write its files. Tell the database's administrator."
    ),
    errorcodes.DATA_CORRUPTED: _DAMAGED,
    errorcodes.INDEX_CORRUPTED: _DAMAGED,
}
# An error that ends or refuses a connection often comes with the server's words, and without its code.
_BY_WORDS = {
    "No space left on device": _BY_SQLSTATE[errorcodes.DISK_FULL],
    "idle-in-transaction timeout": _BY_SQLSTATE[errorcodes.IDLE_IN_TRANSACTION_SESSION_TIMEOUT],
    "due to transaction timeout": _BY_SQLSTATE[_TRANSACTION_TIMEOUT],
    "too many clients": _BY_SQLSTATE[errorcodes.TOO_MANY_CONNECTIONS],
    "too many connections": _BY_SQLSTATE[errorcodes.TOO_MANY_CONNECTIONS],
    "connection slots": _BY_SQLSTATE[errorcodes.TOO_MANY_CONNECTIONS],
    "query_timeout": Cause(
        "PgBouncer ended a query that ran for longer than its query_timeout. Use less data, or ask the "
        "database's administrator to raise that limit."
    ),
}
# The classes "connection exception" and "operator intervention", which is a server that stops or starts.
_OF_THE_CONNECTION = ("08", "57")


def cause_of(error: BaseException) -> Cause | None:
    """Returns what caused the error, or None if the error is podweb's own."""
    connection_was_lost = False
    for each in _chain(error):
        cause = _cause_of_one(each)
        if cause is LOST_CONNECTION:
            # A failure often takes the connection with it, so look on for what came first.
            connection_was_lost = True
        elif cause is not None:
            return cause
    if connection_was_lost:
        return LOST_CONNECTION
    return None


def may_pass(error: BaseException) -> bool:
    """Tells whether the error may go away by itself, so that another attempt is worth making."""
    cause = cause_of(error)
    return cause is not None and cause.may_pass


def in_words(error: BaseException) -> str:
    """Returns a message about the error that any user may see."""
    cause = cause_of(error)
    if cause is not None:
        return cause.text
    return f"podweb met an error of its own ({type(error).__name__}). The worker's log has the details."


def _chain(error: BaseException | None) -> Iterator[BaseException]:
    """Yields the error and those that led to it: Django wraps psycopg2's, and clean-up raises more."""
    seen = set()
    while error is not None and id(error) not in seen:
        seen.add(id(error))
        yield error
        error = error.__cause__ or error.__context__


def _cause_of_one(error: BaseException) -> Cause | None:
    if isinstance(error, MemoryError):
        return _NO_MEMORY
    if isinstance(error, OSError):
        return _of_the_system(error)
    if isinstance(error, psycopg2.Error):
        return _of_the_database(error)
    # One of Django's own errors, with none of psycopg2's behind it to say more.
    if isinstance(error, OperationalError | InterfaceError) and error.__cause__ is None:
        return LOST_CONNECTION
    return None


def _of_the_system(error: OSError) -> Cause | None:
    if "No usable temporary directory" in str(error):
        return _NO_TEMPORARY_FOLDER
    for number, cause in _BY_ERRNO.items():
        # Polars gives the number only in the message.
        if error.errno == number or f"(os error {number})" in str(error):
            return cause
    return None


def _of_the_database(error: psycopg2.Error) -> Cause | None:
    code = error.pgcode
    if code == errorcodes.QUERY_CANCELED and "user request" in str(error):
        return _CANCELLED
    if code in _BY_SQLSTATE:
        return _BY_SQLSTATE[code]

    if _ends_the_connection(error):
        for words, cause in _BY_WORDS.items():
            if words in str(error):
                return cause
        return LOST_CONNECTION
    if isinstance(error, psycopg2.OperationalError):
        text = f"PostgreSQL could not carry out a query (SQLSTATE {code}). podweb's log has the details."
        return Cause(text, may_pass=True)
    return None


def _ends_the_connection(error: psycopg2.Error) -> bool:
    if error.pgcode:
        return error.pgcode.startswith(_OF_THE_CONNECTION)
    # psycopg2 gives some of these as a plain DatabaseError.
    is_plain = type(error) is psycopg2.DatabaseError
    return is_plain or isinstance(error, psycopg2.OperationalError | psycopg2.InterfaceError)

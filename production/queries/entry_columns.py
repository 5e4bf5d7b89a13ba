"""The columns of a record's entry as pieces of SQL, in the order of the fields of `Entry`.

An entry has an empty date and a size of 0 where the table of records has NULL.
"""

from podlib.reading.records.record import Entry
from production.models import Record

RECORDS_TABLE = Record._meta.db_table


def _columns(**replaced: str) -> str:
    return ", ".join(replaced.get(name, name) for name in Entry._fields)


ENTRY = _columns()

# Selects a stored record as an entry. Without NULL, entries can also be joined by hashing.
STORED_ENTRY = _columns(
    date="coalesce(to_char(date, 'YYYY-MM-DD'), '') COLLATE \"C\"",
    size="coalesce(size, 0)",
)

# Selects an entry as it is to be stored.
ENTRY_TO_STORE = _columns(
    date="nullif(date, '')::date",
    size="nullif(size, 0)",
)

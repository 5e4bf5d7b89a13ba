"""Gives a history's records a page at a time.

A page follows on from the last record of the page before, because counting or skipping millions is slow.
"""

from typing import NamedTuple

from django.db.models import QuerySet

from podlib.reading.records.record import ANY_PART, NO_OUTCOME, Field, identifier_of
from production.models import RECORD_ORDER, History, Record

# A search asks for records with no outcome by this word, because an empty text means any outcome.
ABANDONED = "abandoned"


class RecordPage(NamedTuple):
    records: list[Record]
    has_more: bool


def page_of(
    records: QuerySet[Record],
    history: History,
    size: int,
    *,
    part: str = "",
    serial: str = "",
    outcome: str = "",
    after: int | None = None,
) -> RecordPage:
    """Returns the records that match, from the one that follows the record whose id is `after`."""
    of_history = records.filter(history=history)
    found = _matching(of_history, history, part, serial, outcome)
    if after:
        last_position = of_history.filter(pk=after).values_list(*RECORD_ORDER).first()
        if last_position is not None:
            found = _following(found, last_position)

    # One record more than the page holds tells whether another page follows.
    fetched = list(found.order_by(*RECORD_ORDER)[: size + 1])
    return RecordPage(fetched[:size], has_more=len(fetched) > size)


def _matching(
    records: QuerySet[Record], history: History, part: str, serial: str, outcome: str
) -> QuerySet[Record]:
    if part:
        spellings = history.vocabulary.get(Field.PART, {})
        records = records.filter(part=spellings.get(part.casefold(), part))
    elif serial:
        # The index starts with the part, so it helps only if every part is named.
        records = records.filter(part__in=[*history.names(Field.PART), "", ANY_PART])
    if serial:
        records = records.filter(serial=identifier_of(serial))

    if outcome == ABANDONED:
        return records.filter(outcome=NO_OUTCOME)
    if outcome:
        return records.filter(outcome=outcome)
    return records


def _following(records: QuerySet[Record], position: tuple[object, ...]) -> QuerySet[Record]:
    # Comparing the columns as one row lets PostgreSQL start within the index.
    columns = ", ".join(RECORD_ORDER)
    placeholders = ", ".join("%s" for _ in RECORD_ORDER)
    return records.extra(where=[f"({columns}) > ({placeholders})"], params=position)

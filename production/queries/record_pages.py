"""Pages of records. Each follows on from a record, because counting or skipping millions is slow."""

from django.db.models import QuerySet

from podlib.reading.records.record import ANY_PART, NO_OUTCOME, Field, identifier_of
from production.models import ORDER, History, Record

ABANDONED = "abandoned"


def page_of(
    records: QuerySet[Record],
    history: History,
    size: int,
    *,
    part: str = "",
    serial: str = "",
    outcome: str = "",
    after: int | None = None,
) -> tuple[list[Record], bool]:
    """The records, and whether more follow."""
    found = records.filter(history=history)
    if part:
        found = found.filter(part=history.vocabulary.get(Field.PART, {}).get(part.casefold(), part))
    elif serial:
        # The index starts with the part, so every part is tried.
        found = found.filter(part__in=[*history.names(Field.PART), "", ANY_PART])
    if serial:
        found = found.filter(serial=identifier_of(serial))
    if outcome:
        found = found.filter(outcome=NO_OUTCOME if outcome == ABANDONED else outcome)
    if last := after and records.filter(history=history, pk=after).values_list(*ORDER).first():
        found = found.extra(where=[f"({', '.join(ORDER)}) > ({', '.join(['%s'] * len(ORDER))})"], params=last)
    page = list(found.order_by(*ORDER)[: size + 1])
    return page[:size], len(page) > size

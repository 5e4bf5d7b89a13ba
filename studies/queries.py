"""Which study a record is in."""

from collections.abc import Iterable

from studies.models import Filed, Study, field_for


def study_of(record: Filed) -> Study | None:
    return Study.objects.filter(**{f"filings__{field_for(record)}": record}).first()


def newest_study_of(records: Iterable[Filed]) -> Study | None:
    """The newest of the studies that hold these records, which must be of one kind."""
    records = list(records)
    if not records:
        return None
    return Study.objects.filter(**{f"filings__{field_for(records[0])}__in": records}).first()

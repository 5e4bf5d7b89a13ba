"""How the page that checks an import starts, where the file was imported before."""

from django.http import QueryDict

from podlib.reading import ReadOptions
from podlib.reading.parameters import validate
from rereading.queries.suggested_details import suggested_details
from specimens.models import Upload
from specimens.services.imports import default_set_name


def earlier_answers(draft: Upload) -> QueryDict | None:
    """As if the form had been sent with them. It takes those about single columns from `draft.options`."""
    if draft.replaces_id is None:
        return None
    details = suggested_details(draft, validate(ReadOptions, draft.options))
    specimen_set = details.specimen_set
    assert specimen_set is not None
    values = {
        **{name: value for name, value in draft.options.items() if not isinstance(value, dict | list)},
        "specimen_set": specimen_set.pk,
        "name": default_set_name(draft),
        "material": specimen_set.material,
        "geometry": specimen_set.geometry,
        "flaw_type": specimen_set.flaw_type,
        "procedure": details.procedure and details.procedure.pk,
        "inspector": details.inspector,
        "date": details.date,
    }
    data = QueryDict(mutable=True)
    data.update({name: str(value) for name, value in values.items() if value not in (None, "")})
    return data

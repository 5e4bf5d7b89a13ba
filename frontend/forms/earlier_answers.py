"""How the page that checks an import starts, where the file was imported before."""

from dataclasses import asdict

from django.http import QueryDict

from podlib.reading import ReadOptions
from podlib.reading.parameters import validate
from rereading.queries.suggested_details import suggested_details
from specimens.models import Upload
from specimens.services.imports import default_set_name


def earlier_answers(draft: Upload) -> QueryDict | None:
    """Return the answers of the import that a draft replaces, as if the form had been sent with them."""
    if draft.replaces_id is None:
        return None
    details = suggested_details(draft, validate(ReadOptions, draft.options))
    specimen_set = details.specimen_set
    assert specimen_set is not None

    # Answers about single columns are dicts and lists. The form takes those from `draft.options` itself.
    values = {name: value for name, value in draft.options.items() if not isinstance(value, dict | list)}
    values |= {
        "specimen_set": specimen_set.pk,
        "name": default_set_name(draft),
        **asdict(specimen_set.scope),
        "procedure": details.procedure.pk if details.procedure else None,
        "inspector": details.inspector,
        "date": details.date,
    }

    data = QueryDict(mutable=True)
    for name, value in values.items():
        if value not in (None, ""):
            data[name] = str(value)
    return data

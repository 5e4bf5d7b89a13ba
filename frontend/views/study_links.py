"""How other pages keep a study in their address, and link back to it."""

from django.db.models import Model

from accounts.rules.access import Permission
from frontend.pages import Page
from reviews.models import Review
from specimens.models import SpecimenSet, Upload
from studies import visible
from studies.models import Filed, Study, field_for


def study_asked_for(page: Page) -> Study | None:
    """Return the study that the address names. What the page creates then goes into it."""
    return page.asked_for(visible.studies(page.actor), "study")


def study_id_asked_for(page: Page) -> int | None:
    study = study_asked_for(page)
    return study.pk if study else None


def studies_of(page: Page, record: Model) -> list[Study]:
    """Return the studies that a record's page links to, above its title. An inspector gets none."""
    if not page.can(Permission.VIEW_EVIDENCE):
        return []
    studies = Study.objects.only("name")
    if isinstance(record, Filed):
        return list(studies.filter(**{f"filings__{field_for(record)}": record}))
    if isinstance(record, Review):
        return list(studies.filter(reviews=record))
    if isinstance(record, SpecimenSet):
        return list(studies.filter(specimen_sets=record))
    if isinstance(record, Upload):
        return list(studies.filter(filings__inspection__upload=record).distinct())
    return []

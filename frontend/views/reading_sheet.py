"""The sheet on which an inspection's readings are typed in and corrected."""

from itertools import chain

from django.core.paginator import Paginator
from django.http import HttpResponse, JsonResponse
from django.views.decorators.cache import never_cache

from accounts.rules.access import Permission
from frontend.forms.reading_sheet import SheetForm, sites_posted
from frontend.pages import Page, attempt, posted, program_page
from frontend.views.inspections import READINGS_ARE_HIDDEN
from podlib.reading.table import is_decibels
from specimens import visible
from specimens.models import Inspection, Reading
from specimens.queries.progress import with_progress
from specimens.rules.blinding import blinds_of
from specimens.services.readings import open_sheet, record_readings

_SITES_A_SHEET = 200


# The page is never stored, or the browser's Back button would show readings that have since been hidden.
@never_cache
@program_page(Permission.RECORD, "inspections")
def sheet(page: Page, pk: int) -> HttpResponse:
    request = page.request
    inspection = page.get(visible.inspections(page.actor), pk)
    open_sheet(inspection)
    blinds = blinds_of(page.actor)
    is_hidden = pk in blinds.hidden

    all_sites = visible.sheet_sites(page.actor, inspection)
    part = Paginator(all_sites, _SITES_A_SHEET).get_page(request.GET.get("page"))
    sites = list(part)
    if pk in blinds.closed:
        # The page may have been open since before the run closed, as when its last reading was a slip.
        sites = list(inspection.specimen_set.sites.filter(pk__in=sites_posted(request.POST)))
    stored = {reading.site_id: reading for reading in inspection.readings.filter(site__in=sites)}
    form = SheetForm(posted(request), sites, stored, hide_stored=is_hidden)
    if "one" in request.POST:
        return _save_one_row(page, inspection, form)

    def save() -> HttpResponse:
        _record(page, inspection, form)
        counted = with_progress(Inspection.objects.filter(pk=pk)).get()
        message = f"Saved. {counted.sites_read} of {counted.sites} sites are read."
        if part.has_next():
            return page.done(message, f"{request.path}?page={part.next_page_number()}")
        return page.done(message, page.url("inspection", pk))

    response = attempt(form, save)
    if response:
        return response
    return page.render(
        "sheet.html",
        form=form,
        inspection=inspection,
        part=part,
        stored=stored,
        hidden=READINGS_ARE_HIDDEN if is_hidden else "",
    )


def _record(page: Page, inspection: Inspection, form: SheetForm) -> list[Reading]:
    return record_readings(page.actor, inspection, form.entries(), form.cleaned_data["reason"])


def _save_one_row(page: Page, inspection: Inspection, form: SheetForm) -> JsonResponse:
    """Answer the sheet's script, which sends each row as the user leaves it."""
    saved = attempt(form, lambda: _record(page, inspection, form))
    if form.errors or not saved:
        errors = chain.from_iterable(form.errors.values())
        message = " ".join(str(error) for error in errors)
        return JsonResponse({"error": message or "Not saved. Load the page again."})

    reading = saved[0]
    answer: dict[str, object] = {"revision": reading.revision}
    if reading.signal is not None and _is_off_scale(reading.signal, inspection):
        answer["doubt"] = "Saved, but off the instrument's scale. Check it."
    return JsonResponse(answer)


def _is_off_scale(signal: float, inspection: Inspection) -> bool:
    """Say whether the instrument cannot have shown this signal, which points to a slip in typing."""
    saturation = inspection.procedure.saturation if inspection.procedure else None
    if saturation is not None and signal > saturation:
        return True
    return signal < 0 and not is_decibels(inspection.unit)

"""The pages that create, change and delete parts, zones, and the records of their inspections."""

from collections.abc import Callable

from django.contrib import messages
from django.http import HttpResponse

from accounts.rules.access import Permission
from accounts.services import audit
from frontend.forms.parts import DeletionForm, PartForm, ZoneForm, ZoneInspectionForm
from frontend.forms.records import ValuesForm
from frontend.pages import Link, Page, form_page, posted, program_page
from parts import visible
from parts.models import Part, Zone
from parts.services import records
from podlib.reports.numbers import counted
from register.queries.cover import covers_of
from register.queries.zone_inspections import doubts_about

# The zones of one part often share these, so a new zone starts with those of the one before it.
_SHARED_BY_ZONES = ("material", "surface_condition", "fracture_analysis", "size_unit", "thickness_unit")


def _create(page: Page, form: ValuesForm) -> None:
    for name, value in form.values().items():
        setattr(form.instance, name, value)
    records.create(page.actor, form.instance)


def _edit(page: Page, form: ValuesForm, done: Callable[[], str], back: str, intro: str = "") -> HttpResponse:
    record = form.instance
    kind = audit.record_type(record)

    def save() -> HttpResponse:
        records.update(page.actor, record, form.values(), form.cleaned_data["reason"])
        return page.done(done(), back)

    actions = [Link("Delete", page.url(f"{kind}-delete", record.pk))]
    title = f"Edit {kind} {record}"
    return form_page(page.request, form, save, title=title, intro=intro, back=back, actions=actions)


def delete_page(
    page: Page, name: str, delete: Callable[[str], object], *, intro: str, back: str, afterwards: str
) -> HttpResponse:
    """Ask for the reason, and call `delete` with it."""
    form = DeletionForm(posted(page.request))

    def act() -> HttpResponse:
        delete(form.cleaned_data["reason"])
        return page.done(f"Deleted {name}.", afterwards)

    intro += " The audit trail keeps what it held."
    title = f"Delete {name}?"
    return form_page(
        page.request, form, act, title=title, intro=intro, button="Delete", back=back, dangerous=True
    )


@program_page(Permission.EDIT, "parts")
def new_part(page: Page) -> HttpResponse:
    part = Part(program=page.program)
    form = PartForm(posted(page.request), instance=part)

    def save() -> HttpResponse:
        _create(page, form)
        return page.done(f"Created the part {part}. Now add its critical zones.", page.url("part", part.pk))

    return form_page(page.request, form, save, title="New part", button="Create", back=page.url("parts"))


@program_page(Permission.EDIT, "parts")
def edit_part(page: Page, pk: int) -> HttpResponse:
    form = PartForm(posted(page.request), instance=page.get(visible.parts(page.actor), pk))
    return _edit(page, form, lambda: "Saved the part.", page.url("part", pk))


@program_page(Permission.EDIT, "parts")
def delete_part(page: Page, pk: int) -> HttpResponse:
    part = page.get(visible.parts(page.actor), pk)
    return delete_page(
        page,
        f"the part {part}",
        lambda reason: records.delete_part(page.actor, part, reason),
        intro=f"It has {counted(part.zones.count(), 'zone')}, which will be deleted with it.",
        back=page.url("part", pk),
        afterwards=page.url("part-list"),
    )


def _zone(page: Page, pk: int) -> Zone:
    return page.get(visible.zones(page.actor), pk, "part__program")


def _state_of(zone_id: int) -> str:
    (cover,) = covers_of(Zone.objects.filter(pk=zone_id))
    return f"The zone {cover.zone.name} is {cover.status.label.lower()}."


@program_page(Permission.EDIT, "parts")
def new_zone(page: Page, pk: int) -> HttpResponse:
    part = page.get(visible.parts(page.actor), pk)
    zone = Zone(part=part)
    form = ZoneForm(posted(page.request), instance=zone, initial=part.zones.values(*_SHARED_BY_ZONES).last())
    back = page.url("part", pk)

    def save() -> HttpResponse:
        _create(page, form)
        return page.done(f"Created. {_state_of(zone.pk)}", back)

    title = f"New critical zone of {part}"
    intro = (
        "An approval covers a zone only if both describe the hardware in the same words. Each field "
        "suggests the program's words, and the register lists the approvals."
    )
    return form_page(page.request, form, save, title=title, intro=intro, button="Create", back=back)


@program_page(Permission.EDIT, "parts")
def edit_zone(page: Page, pk: int) -> HttpResponse:
    zone = _zone(page, pk)
    form = ZoneForm(posted(page.request), instance=zone)
    intro = ""
    if zone.descopes.exists():
        intro = "A descope names this zone. It ends if the name, the hardware or the critical size changes."
    return _edit(page, form, lambda: f"Saved. {_state_of(pk)}", page.url("part", zone.part_id), intro)


@program_page(Permission.EDIT, "parts")
def delete_zone(page: Page, pk: int) -> HttpResponse:
    zone = _zone(page, pk)
    return delete_page(
        page,
        f"the zone {zone}",
        lambda reason: records.delete_zone(page.actor, zone, reason),
        intro="Delete a zone only if it is not critical. To drop its inspection, ask for a descope.",
        back=page.url("zone", pk),
        afterwards=page.url("part", zone.part_id),
    )


@program_page(Permission.EDIT, "parts")
def new_inspection(page: Page, pk: int) -> HttpResponse:
    zone = _zone(page, pk)
    form = ZoneInspectionForm(posted(page.request), zone)
    back = page.url("part", zone.part_id)

    def save() -> HttpResponse:
        inspection = records.record_inspection(page.actor, zone, form.values())
        if reasons := doubts_about(zone.part, [inspection])[inspection.pk]:
            why = " ".join(reason.message for reason in reasons)
            messages.warning(page.request, f"{inspection.inspector} was not cleared on that day. {why}")
        return page.done(f"Recorded the inspection of {inspection}.", back)

    title = f"Record an inspection of {zone}"
    intro = "The part's summary report lists it, and says so if the inspector was not qualified on that day."
    return form_page(page.request, form, save, title=title, intro=intro, button="Record", back=back)


@program_page(Permission.EDIT, "parts")
def delete_inspection(page: Page, pk: int) -> HttpResponse:
    inspection = page.get(visible.zone_inspections(page.actor), pk, "zone__part__program")
    back = page.url("zone", inspection.zone_id)
    return delete_page(
        page,
        f"the inspection of {inspection}",
        lambda reason: records.delete_inspection(page.actor, inspection, reason),
        intro="Delete only a record that is wrong. A repeated inspection gets a record of its own.",
        back=back,
        afterwards=back,
    )

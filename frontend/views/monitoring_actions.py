"""Posting noise and checks, restoring a threshold, pooling, and setting limits."""

from django.http import HttpResponse
from django.shortcuts import redirect

from accounts.rules.access import Permission
from frontend.forms.monitoring import BatchForm, CauseForm, CheckForm, LimitsForm
from frontend.pages import Page, confirm_page, form_page, posted, program_page
from monitoring import visible
from monitoring.models import NoiseBatch, StandardizationCheck
from monitoring.services import field_noise, standardization
from podlib.reports.numbers import given
from specimens import visible as visible_records


@program_page(Permission.RECORD, "monitoring")
def new_batch(page: Page, pk: int) -> HttpResponse:
    found = page.get(visible_records.procedures(page.actor), pk)
    form = BatchForm(posted(page.request), found)

    def save() -> HttpResponse:
        made = field_noise.post(page.actor, NoiseBatch(procedure=found, **form.values()))
        return redirect(page.url("monitor", pk) if made.procedure.suspended else page.url("batch", made.pk))

    intro = "It is judged at once, and cannot be taken back. Noise that is too high suspends the threshold."
    return form_page(
        page.request,
        form,
        save,
        title=f"Field noise of {found}",
        intro=intro,
        button="Judge it",
        back=page.url("monitor", pk),
    )


@program_page(Permission.EDIT, "monitoring")
def restore(page: Page, pk: int) -> HttpResponse:
    found = page.get(visible.suspensions(page.actor), pk, "procedure__program")
    form, back = CauseForm(posted(page.request)), page.url("monitor", found.procedure_id)

    def save() -> HttpResponse:
        field_noise.restore(page.actor, found, form.cleaned_data["cause"])
        return page.done("The threshold is restored.", back)

    intro = (
        "The last batch of noise is recorded as the passing check. Lab systems then get the threshold again."
    )
    return form_page(
        page.request,
        form,
        save,
        title=f"Restore the threshold of {found.procedure}",
        intro=intro,
        button="Restore it",
        back=back,
    )


@program_page(Permission.EDIT, "monitoring")
def pool(page: Page, pk: int) -> HttpResponse:
    found = page.get(visible_records.procedures(page.actor), pk)
    intro = (
        "Every batch since the last suspension is analysed together. More readings give a lower POF limit. "
        "Submit the result for review, with the demonstration, as an addendum that lowers the threshold."
    )
    return confirm_page(
        page.request,
        lambda: redirect(page.url("analysis", field_noise.pool(page.actor, found).pk)),
        title=f"Pool the field noise of {found}",
        intro=intro,
        button="Pool it",
        back=page.url("monitor", pk),
        dangerous=False,
    )


@program_page(Permission.EDIT, "monitoring")
def set_limits(page: Page, pk: int) -> HttpResponse:
    found, back = page.get(visible_records.procedures(page.actor), pk), page.url("monitor", pk)
    form = LimitsForm(
        posted(page.request), instance=visible.limits(page.actor).filter(procedure=found).first()
    )

    def save() -> HttpResponse:
        standardization.set_limits(page.actor, found, form.values())
        return page.done("Saved the limits. Earlier checks keep theirs.", back)

    return form_page(page.request, form, save, title=f"Limits for the standardization of {found}", back=back)


@program_page(Permission.RECORD, "monitoring")
def new_check(page: Page, pk: int) -> HttpResponse:
    found, back = page.get(visible_records.procedures(page.actor), pk), page.url("monitor", pk)
    form = CheckForm(posted(page.request), found)
    if limits := visible.limits(page.actor).filter(procedure=found).first():
        form.fields[
            "responses"
        ].help_text += f" They should be near {' '.join(map(given, limits.references))}."

    def save() -> HttpResponse:
        made = standardization.post(page.actor, StandardizationCheck(procedure=found, **form.values()))
        return page.done("The check passed.", back) if made.passed else redirect(back)

    return form_page(
        page.request, form, save, title=f"Standardization of {found}", button="Judge it", back=back
    )

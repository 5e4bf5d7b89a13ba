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
    procedure = page.get(visible_records.procedures(page.actor), pk)
    form = BatchForm(posted(page.request), procedure)
    back = page.url("monitor", pk)

    def save() -> HttpResponse:
        batch = field_noise.post(page.actor, NoiseBatch(procedure=procedure, **form.values()))
        # The procedure's page says what to do about a suspension.
        if batch.procedure.suspended:
            return redirect(back)
        return redirect(page.url("batch", batch.pk))

    title = f"Field noise of {procedure}"
    intro = "It is judged at once, and cannot be taken back. Noise that is too high suspends the threshold."
    return form_page(page.request, form, save, title=title, intro=intro, button="Judge it", back=back)


@program_page(Permission.EDIT, "monitoring")
def restore(page: Page, pk: int) -> HttpResponse:
    suspension = page.get(visible.suspensions(page.actor), pk, "procedure__program")
    form = CauseForm(posted(page.request))
    back = page.url("monitor", suspension.procedure_id)

    def save() -> HttpResponse:
        field_noise.restore(page.actor, suspension, form.cleaned_data["cause"])
        return page.done("The threshold is restored.", back)

    title = f"Restore the threshold of {suspension.procedure}"
    intro = (
        "The last batch of noise is recorded as the passing check. Lab systems then get the threshold again."
    )
    return form_page(page.request, form, save, title=title, intro=intro, button="Restore it", back=back)


@program_page(Permission.EDIT, "monitoring")
def pool(page: Page, pk: int) -> HttpResponse:
    procedure = page.get(visible_records.procedures(page.actor), pk)

    def act() -> HttpResponse:
        analysis = field_noise.pool(page.actor, procedure)
        return redirect(page.url("analysis", analysis.pk))

    intro = (
        "Every batch since the last suspension is analysed together. More readings give a lower POF limit. "
        "Submit the result for review, with the demonstration, as an addendum that lowers the threshold."
    )
    return confirm_page(
        page.request,
        act,
        title=f"Pool the field noise of {procedure}",
        intro=intro,
        button="Pool it",
        back=page.url("monitor", pk),
        dangerous=False,
    )


@program_page(Permission.EDIT, "monitoring")
def set_limits(page: Page, pk: int) -> HttpResponse:
    procedure = page.get(visible_records.procedures(page.actor), pk)
    limits = visible.limits(page.actor).filter(procedure=procedure).first()
    form = LimitsForm(posted(page.request), instance=limits)
    back = page.url("monitor", pk)

    def save() -> HttpResponse:
        standardization.set_limits(page.actor, procedure, form.values())
        return page.done("Saved the limits. Earlier checks keep theirs.", back)

    title = f"Limits for the standardization of {procedure}"
    return form_page(page.request, form, save, title=title, back=back)


@program_page(Permission.RECORD, "monitoring")
def new_check(page: Page, pk: int) -> HttpResponse:
    procedure = page.get(visible_records.procedures(page.actor), pk)
    form = CheckForm(posted(page.request), procedure)
    back = page.url("monitor", pk)
    limits = visible.limits(page.actor).filter(procedure=procedure).first()
    if limits:
        references = " ".join(given(reference) for reference in limits.references)
        form.fields["responses"].help_text += f" They should be near {references}."

    def save() -> HttpResponse:
        check = standardization.post(page.actor, StandardizationCheck(procedure=procedure, **form.values()))
        if check.passed:
            return page.done("The check passed.", back)
        return redirect(back)  # that page shows a failed check at its top

    title = f"Standardization of {procedure}"
    return form_page(page.request, form, save, title=title, button="Judge it", back=back)

"""The checklist of a review: answering it, and submitting it to the board."""

from django.core.exceptions import ValidationError
from django.http import HttpResponse
from django.shortcuts import redirect

from accounts.rules.access import ConflictError, Permission
from accounts.rules.stale_writes import StaleError, version_of
from frontend.forms.reviews import ChecklistForm
from frontend.pages import (
    Link,
    Page,
    attempt,
    posted,
    program_page,
    unless_changed,
    version_shown,
)
from frontend.views.review_drafts import is_opened_too_late
from frontend.views.study_links import studies_of
from podlib.evidence.acts import Act, Meaning
from register.queries.certification import reasons_against_certification
from register.queries.standing import without_approvals
from reviews import visible
from reviews.models import Review
from reviews.rules.checklist import Checklist
from reviews.services import drafts, submitting
from specimens.models import Inspector


@program_page(Permission.EDIT, "reviews")
def checklist(page: Page, pk: int) -> HttpResponse:
    review = page.get(visible.reviews(page.actor), pk)
    if is_opened_too_late(page, review):
        return redirect(page.url("review", pk))
    to_answer = Checklist(review)
    form = ChecklistForm(posted(page.request), page.request.FILES, to_answer)
    version = version_shown(page.request, review)

    if form.is_bound:
        try:
            response = unless_changed(page.request, review, lambda: _save_checklist(page, review, form))
        except StaleError as error:
            form.add_error(None, str(error))
        else:
            if response:
                return response
            version = version_of(review)  # part of it was saved

    review.refresh_from_db(fields=["attached"])
    return page.render(
        "review_checklist.html",
        review=review,
        form=form,
        version=version,
        asked=to_answer.request,
        obstacles=to_answer.obstacles,
        uncertified=_uncertified_inspectors(review),
        amendments=to_answer.amendments,
        plans=to_answer.against_the_plan.cited,
        departures=to_answer.departures,
        attempts=to_answer.attempts,
        studies=studies_of(page, review),
        returned=_last_return(review),
        attachments=review.attachments.filter(pk__in=review.attached).defer("content"),
        items={item.key for item in to_answer.items},
        actions=[Link("Change the request", page.url("review-edit", pk))],
    )


def _uncertified_inspectors(review: Review) -> list[Inspector]:
    """Return those who could be qualified, and would still count for no zone. A file makes such records."""
    inspectors = review.all_inspectors
    if not inspectors or review.procedure is None:
        return []
    standing = without_approvals([review.program_id])[review.program_id]
    return [each for each in inspectors if reasons_against_certification(each, review.procedure, standing)]


def _last_return(review: Review) -> Act | None:
    """Return the act by which the review was last sent back to its submitter, if it ever was."""
    for act in reversed(review.acts):
        if act.meaning == Meaning.RETURN:
            return act
    return None


def _save_checklist(page: Page, review: Review, form: ChecklistForm) -> HttpResponse | None:
    """Save the checklist, and submit it if asked. Return None if the form must be shown again."""
    # What is valid is kept, even where the rest is refused.
    form.is_valid()
    try:
        drafts.answer(page.actor, review, **form.answers())
    except ConflictError as error:
        form.add_error(None, str(error))
        return None
    _save_attachments(page, review, form)
    if form.errors:
        return None
    if "submit" not in page.request.POST:
        return page.done("Saved. It has not gone to the board yet.", page.url("review-checklist", review.pk))

    submitted = attempt(form, lambda: submitting.submit(page.actor, review, form.cleaned_data["text"]))
    if submitted is None:
        return None
    return page.done(f"Submitted revision {submitted.revision} to the board.", page.url("review", review.pk))


def _save_attachments(page: Page, review: Review, form: ChecklistForm) -> None:
    ids_to_detach = form.cleaned_data.get("detach", ())
    for attachment in review.attachments.defer("content"):
        if str(attachment.pk) in ids_to_detach:
            drafts.detach(page.actor, attachment)
    for item_key, file in form.new_files().items():
        try:
            drafts.attach(page.actor, review, file, item_key)
        except ValidationError as error:
            form.refuse_file(item_key, error.messages)

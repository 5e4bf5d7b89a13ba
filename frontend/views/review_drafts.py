"""Preparing a review: its request, then its checklist."""

from collections.abc import Callable
from typing import Any

from django.core.exceptions import ValidationError
from django.db.models import BooleanField, ExpressionWrapper, Q
from django.http import HttpResponse
from django.shortcuts import redirect

from accounts.rules.access import ConflictError, Permission
from accounts.rules.stale_writes import StaleError, version_of
from analyses import visible as visible_analyses
from background.models import Status
from frontend.forms.reviews import ChecklistForm, RequestForm, WithdrawalForm
from frontend.pages import (
    Link,
    Page,
    add_errors,
    attempt,
    confirm_page,
    form_page,
    posted,
    program_page,
    unless_changed,
    version_shown,
)
from podlib.evidence.acts import Meaning
from podlib.methods import all_methods
from reviews import visible
from reviews.models import EDITABLE, Kind, Review
from reviews.queries import suggested_request
from reviews.queries.request_summary import request_of
from reviews.rules.checklist import Checklist
from reviews.rules.request_fields import REQUEST_FIELDS
from reviews.services import drafts, submitting

_ANALYSES_OFFERED = 40


@program_page(Permission.EDIT, "reviews")
def new_review(page: Page) -> HttpResponse:
    analysis = page.asked_for(
        visible_analyses.analyses(page.actor).filter(status=Status.SUCCEEDED), "analysis"
    )
    earlier = page.asked_for(visible.reviews(page.actor), "copy")
    kinds = [Kind(earlier.kind)] if earlier else suggested_request.kinds_for(analysis)
    review = Review(program=page.program, kind=_kind(page, kinds, kinds[0]))
    initial = (
        _as_before(earlier)
        if earlier
        else suggested_request.suggested_values(analysis, review.kind)
        if analysis
        else {}
    )

    def save(values: dict[str, Any]) -> Review:
        return (
            drafts.copy(page.actor, earlier, **values)
            if earlier
            else drafts.create(page.actor, page.program, **values)
        )

    return _request_page(page, review, kinds, initial, save, title="New review", back=page.url("reviews"))


def _as_before(review: Review) -> dict[str, Any]:
    """With the latest repeat in place of each analysis that has one."""
    analyses = []
    for analysis in review.analyses.only("pk"):
        while repeat := analysis.repeats.filter(status=Status.SUCCEEDED).only("pk").first():
            analysis = repeat
        analyses.append(analysis.pk)
    kept = {name: getattr(review, name) for name in (*REQUEST_FIELDS, "rationale") if name != "qualify_until"}
    return {**kept, "analyses": analyses}


@program_page(Permission.EDIT, "reviews")
def edit_review(page: Page, pk: int) -> HttpResponse:
    review = page.get(visible.reviews(page.actor), pk)
    if review.state not in EDITABLE and page.request.method == "GET":
        return redirect(page.url("review", pk))
    kinds = suggested_request.kinds_for(review.analyses.first())
    review.kind = _kind(page, kinds, Kind(review.kind))
    return _request_page(
        page,
        review,
        kinds,
        {"analyses": list(review.analyses.values_list("pk", flat=True))},
        lambda values: drafts.change_request(page.actor, review, values),
        title=f"The request of review {pk}",
        back=page.url("review", pk),
    )


def _kind(page: Page, kinds: list[Kind], usual: Kind) -> Kind:
    return next((kind for kind in kinds if kind == page.request.GET.get("kind")), usual)


def _request_page(
    page: Page,
    review: Review,
    kinds: list[Kind],
    initial: dict[str, Any],
    save: Callable[[dict[str, Any]], Review],
    **shown: str,
) -> HttpResponse:
    finished = page.own(visible_analyses.analyses(page.actor)).filter(status=Status.SUCCEEDED)
    source = "production" if review.kind == Kind.DESCOPE else "readings"
    suitable = finished.filter(
        Q(outdated=False), method__in=[name for name, m in all_methods().items() if m.source == source]
    )
    chosen = Q(pk__in=initial.get("analyses", []))
    offered = finished.filter(chosen | Q(pk__in=suitable.values("pk")[:_ANALYSES_OFFERED]))
    ordered = offered.annotate(chosen=ExpressionWrapper(chosen, BooleanField())).order_by("-chosen", "-pk")
    form = RequestForm(posted(page.request), review, ordered, initial)
    if saved := attempt(form, lambda: unless_changed(page.request, review, lambda: save(form.values()))):
        return redirect(page.url("review-checklist", saved.pk))
    query = page.request.GET.copy()
    query.pop("kind", None)
    tabs = [Link(kind.label, f"?{query.urlencode()}&kind={kind}", kind == review.kind) for kind in kinds]
    return page.render(
        "review_request.html",
        form=form,
        tabs=tabs,
        has_analyses=offered.exists(),
        version=version_shown(page.request, review),
        **shown,
    )


@program_page(Permission.EDIT, "reviews")
def checklist(page: Page, pk: int) -> HttpResponse:
    review = page.get(visible.reviews(page.actor), pk)
    if review.state not in EDITABLE and page.request.method == "GET":
        return redirect(page.url("review", pk))
    found = Checklist(review)
    form = ChecklistForm(posted(page.request), page.request.FILES, found)
    version = version_shown(page.request, review)
    try:
        if form.is_bound:
            if response := unless_changed(page.request, review, lambda: _save_checklist(page, review, form)):
                return response
            version = version_of(review)  # part of it was saved
    except StaleError as error:
        form.add_error(None, str(error))
    review.refresh_from_db(fields=["attached"])
    return page.render(
        "review_checklist.html",
        review=review,
        form=form,
        version=version,
        statement=request_of(review, found.analyses).statement,
        obstacles=found.obstacles,
        amendments=found.amendments,
        returned=next((act for act in reversed(review.acts) if act.meaning == Meaning.RETURN), None),
        attachments=review.attachments.filter(pk__in=review.attached).defer("content"),
        items={item.key for item in found.items},
        actions=[Link("Change the request", page.url("review-edit", pk))],
    )


def _save_checklist(page: Page, review: Review, form: ChecklistForm) -> HttpResponse | None:
    """What is valid is kept, even where the rest is refused."""
    form.is_valid()
    try:
        drafts.answer(page.actor, review, **form.answers())
    except ConflictError as error:
        form.add_error(None, str(error))
        return None
    for attachment in review.attachments.defer("content"):
        if str(attachment.pk) in form.cleaned_data.get("detach", ()):
            drafts.detach(page.actor, attachment)
    for name, file in list(form.cleaned_data.items()):
        try:
            if name.endswith("-file") and file:
                drafts.attach(page.actor, review, file, name.removesuffix("-file"))
        except ValidationError as error:
            add_errors(form, {name: error.messages})
    if form.errors:
        return None
    if "submit" not in page.request.POST:
        return page.done("Saved. It has not gone to the board yet.", page.url("review-checklist", review.pk))
    if submitted := attempt(form, lambda: submitting.submit(page.actor, review, form.cleaned_data["text"])):
        return page.done(
            f"Submitted revision {submitted.revision} to the board.", page.url("review", review.pk)
        )
    return None


@program_page(Permission.EDIT, "reviews")
def withdraw(page: Page, pk: int) -> HttpResponse:
    review, back = page.get(visible.reviews(page.actor), pk), page.url("review", pk)
    form = WithdrawalForm(posted(page.request))

    def save() -> HttpResponse:
        submitting.withdraw(page.actor, review, form.cleaned_data["text"])
        return page.done("Withdrew the review.", back)

    intro = (
        "It stays on record, and cannot be submitted again. To change it, ask the technical authority to "
        "return it."
    )
    return form_page(
        page.request,
        form,
        save,
        title=f"Withdraw review {pk}?",
        intro=intro,
        button="Withdraw",
        back=back,
        dangerous=True,
    )


@program_page(Permission.EDIT, "reviews")
def delete(page: Page, pk: int) -> HttpResponse:
    review = page.get(visible.reviews(page.actor), pk)

    def act() -> HttpResponse:
        drafts.delete(page.actor, review)
        return page.done("Deleted the draft.", page.url("reviews"))

    intro = "Its answers and attachments go with it. Its analyses stay."
    return confirm_page(
        page.request,
        act,
        title=f"Delete the draft {review}?",
        intro=intro,
        button="Delete",
        back=page.url("review", pk),
    )

"""The request of a review: making it, changing it, and taking it back."""

from collections.abc import Callable
from typing import Any

from django.db.models import BooleanField, ExpressionWrapper, Q, QuerySet
from django.http import HttpResponse
from django.shortcuts import redirect

from accounts.rules.access import Permission
from analyses import visible as visible_analyses
from analyses.models import Analysis
from background.models import Status
from frontend.forms.review_requests import FIND_ZONES, RequestForm
from frontend.forms.reviews import WithdrawalForm
from frontend.pages import (
    MOST_DIGITS_OF_AN_ID,
    Link,
    Page,
    attempt,
    confirm_page,
    form_page,
    posted,
    program_page,
    unless_changed,
    version_shown,
)
from frontend.views.plans import edit_plan
from podlib.methods import all_methods
from reviews import visible
from reviews.models import EDITABLE, Kind, Review
from reviews.queries import suggested_request
from reviews.rules.request_fields import MOST_ZONES, REQUEST_FIELDS
from reviews.services import drafts, submitting

_MOST_ANALYSES_OFFERED = 40


@program_page(Permission.EDIT, "reviews")
def new_review(page: Page) -> HttpResponse:
    """Start a review: from nothing, from an analysis, or as a copy of an earlier review."""
    finished = visible_analyses.analyses(page.actor).filter(status=Status.SUCCEEDED)
    analysis = page.asked_for(finished, "analysis")
    earlier = page.asked_for(visible.reviews(page.actor), "copy")
    if earlier and earlier.kind == Kind.PLAN:
        return redirect(page.url("study-plan", earlier.study_id) + f"?copy={earlier.pk}")
    kinds = [Kind(earlier.kind)] if earlier else suggested_request.kinds_for(analysis)
    zone_ids = _zones_asked_for(page)
    likeliest = Kind.DESCOPE if zone_ids and Kind.DESCOPE in kinds else kinds[0]
    review = Review(program=page.program, kind=_chosen_kind(page, kinds, default=likeliest))

    initial = {}
    if earlier:
        initial = _values_copied_from(earlier)
    elif analysis:
        initial = suggested_request.suggested_values(analysis, review.kind)
    if zone_ids:
        initial["zones"] = zone_ids

    def save(values: dict[str, Any]) -> Review:
        if earlier:
            return drafts.copy(page.actor, earlier, **values)
        # The checklist of one analysis is the same for both approvals, so its rationales are kept.
        if analysis and analysis in values["analyses"]:
            counterpart = suggested_request.counterpart_of(analysis, review.kind)
            if counterpart:
                return drafts.copy(page.actor, counterpart, **values)
        return drafts.create(page.actor, page.program, **values)

    return _request_page(page, review, kinds, initial, save, title="New review", back=page.url("reviews"))


def _zones_asked_for(page: Page) -> list[int]:
    """Return the ids of the program's zones that the address names, as in ?zones=3,4."""
    words = [word.strip() for word in page.request.GET.get("zones", "").split(",")]
    ids = [int(word[:MOST_DIGITS_OF_AN_ID]) for word in words[:MOST_ZONES] if word.isdecimal()]
    zones = visible.zones(page.actor).filter(part__program=page.program, pk__in=ids)
    return list(zones.values_list("pk", flat=True))


def _values_copied_from(review: Review) -> dict[str, Any]:
    """Return a review's request, with the latest repeat in place of each analysis that has one."""
    values = {name: getattr(review, name) for name in REQUEST_FIELDS}
    del values["qualify_until"]  # a renewal needs a new last day
    values["rationale"] = review.rationale
    values["inspectors"] = review.all_inspectors
    values["zones"] = [zone.pk for zone in review.named_zones]
    values["analyses"] = [_latest_repeat(analysis).pk for analysis in review.analyses.only("pk")]
    return values


def _latest_repeat(analysis: Analysis) -> Analysis:
    """Follow an analysis's repeats, and their repeats, to the last that has succeeded."""
    while True:
        repeat = analysis.repeats.filter(status=Status.SUCCEEDED).only("pk").first()
        if repeat is None:
            return analysis
        analysis = repeat


def is_opened_too_late(page: Page, review: Review) -> bool:
    """Say whether a form is being opened for a review that can no longer be changed.

    A form that is sent too late goes on to the service instead, which refuses it and keeps what was typed.
    """
    return review.state not in EDITABLE and page.request.method == "GET"


@program_page(Permission.EDIT, "reviews")
def edit_review(page: Page, pk: int) -> HttpResponse:
    review = page.get(visible.reviews(page.actor), pk)
    back = page.url("review", pk)
    if is_opened_too_late(page, review):
        return redirect(back)
    if review.kind == Kind.PLAN:
        return edit_plan(page, review)
    kinds = suggested_request.kinds_for(review.analyses.first())
    review.kind = _chosen_kind(page, kinds, default=Kind(review.kind))
    initial = {
        "analyses": list(review.analyses.values_list("pk", flat=True)),
        "inspectors": review.all_inspectors,
        "zones": [zone.pk for zone in review.named_zones],
    }

    def save(values: dict[str, Any]) -> Review:
        return drafts.change_request(page.actor, review, values)

    return _request_page(page, review, kinds, initial, save, title=f"The request of review {pk}", back=back)


def _chosen_kind(page: Page, kinds: list[Kind], *, default: Kind) -> Kind:
    """Return the kind of request whose tab was opened."""
    asked = page.request.GET.get("kind")
    if asked in kinds:
        return Kind(asked)
    return default


def _request_page(
    page: Page,
    review: Review,
    kinds: list[Kind],
    initial: dict[str, Any],
    save: Callable[[dict[str, Any]], Review],
    *,
    title: str,
    back: str,
) -> HttpResponse:
    """Show the form of a request, and go on to the checklist once `save` has taken its values."""
    offered = _analyses_offered(page, review, initial.get("analyses", []))
    if FIND_ZONES in page.request.POST:
        form = RequestForm.with_search(page.request.POST, review, offered)
    else:
        form = RequestForm(posted(page.request), review, offered, initial)

    def save_unless_changed() -> Review:
        return unless_changed(page.request, review, lambda: save(form.values()))

    saved = attempt(form, save_unless_changed)
    if saved:
        return redirect(page.url("review-checklist", saved.pk))
    return page.render(
        "review_request.html",
        form=form,
        tabs=_tabs(page, kinds, review.kind),
        has_analyses=offered.exists(),
        version=version_shown(page.request, review),
        title=title,
        back=back,
    )


def _analyses_offered(page: Page, review: Review, chosen_ids: list[int]) -> QuerySet[Analysis]:
    """Return the analyses that are chosen already, and after them the newest that suit the review's kind."""
    source = "production" if review.kind == Kind.DESCOPE else "readings"
    methods = [name for name, method in all_methods().items() if method.source == source]
    finished = page.own(visible_analyses.analyses(page.actor)).filter(status=Status.SUCCEEDED)
    suitable = finished.filter(Q(outdated=False), method__in=methods)

    is_chosen = Q(pk__in=chosen_ids)
    is_recent = Q(pk__in=suitable.values("pk")[:_MOST_ANALYSES_OFFERED])
    offered = finished.filter(is_chosen | is_recent)
    return offered.annotate(chosen=ExpressionWrapper(is_chosen, BooleanField())).order_by("-chosen", "-pk")


def _tabs(page: Page, kinds: list[Kind], current: str) -> list[Link]:
    """Return a link to this page for each kind of request. The current one is the primary."""
    query = page.request.GET.copy()
    query.pop("kind", None)
    rest = query.urlencode()
    return [Link(kind.label, f"?{rest}&kind={kind}", primary=kind == current) for kind in kinds]


@program_page(Permission.EDIT, "reviews")
def withdraw(page: Page, pk: int) -> HttpResponse:
    review = page.get(visible.reviews(page.actor), pk)
    form = WithdrawalForm(posted(page.request))
    back = page.url("review", pk)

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

"""Writing the plan of a study. From its checklist on, it is a review like any other."""

from collections.abc import Callable
from typing import Any

from django.db.models import Q, QuerySet
from django.http import HttpResponse
from django.shortcuts import redirect

from accounts.rules.access import Permission
from analyses import visible as visible_analyses
from analyses.models import Analysis
from background.models import Status
from frontend.forms.plans import PlanForm
from frontend.pages import Page, attempt, posted, program_page, unless_changed, version_shown
from podlib.evidence.plan import plannable_methods
from podlib.methods import all_methods
from reviews import visible
from reviews.models import Kind, Review
from reviews.queries.suggested_plan import design_of, suggested_plan, values_of
from reviews.services import drafts
from studies import visible as visible_studies
from studies.models import Study

_MOST_SEARCHED = 10  # of a study's newest analyses, for one that sizes a demonstration


@program_page(Permission.EDIT, "studies")
def new_plan(page: Page, pk: int) -> HttpResponse:
    """Start a plan: from the study, from a planning analysis, or as a copy of an earlier plan."""
    study = page.get(visible_studies.studies(page.actor), pk)
    earlier = page.asked_for(visible.reviews(page.actor).filter(kind=Kind.PLAN), "copy")
    if earlier:
        initial = values_of(earlier)
    else:
        initial = suggested_plan(study, _planning_analysis(page, study))

    def save(values: dict[str, Any]) -> Review:
        if earlier:
            return drafts.copy(page.actor, earlier, study=study, **values)
        return drafts.create(page.actor, page.program, study=study, **values)

    review = Review(program=page.program, kind=Kind.PLAN, study=study)
    return _plan_page(page, review, initial, save, title="Write the plan", back=page.url("study", pk))


def edit_plan(page: Page, review: Review) -> HttpResponse:
    """This is the page `review-edit` of a review that is a plan."""

    def save(values: dict[str, Any]) -> Review:
        return drafts.change_request(page.actor, review, values)

    title = f"The plan of review {review.pk}"
    return _plan_page(page, review, values_of(review), save, title=title, back=page.url("review", review.pk))


def _citable(page: Page) -> QuerySet[Analysis]:
    methods = [name for name, method in all_methods().items() if not method.evidence.of]
    return page.own(visible_analyses.analyses(page.actor)).filter(status=Status.SUCCEEDED, method__in=methods)


def _planning_analysis(page: Page, study: Study) -> Analysis | None:
    """Return the analysis that the address names, or else the study's newest that sizes a demonstration."""
    if named := page.asked_for(_citable(page), "analysis"):
        return named
    for analysis in _citable(page).filter(filing__study=study)[:_MOST_SEARCHED]:
        if design_of(analysis):
            return analysis
    return None


def _plan_page(
    page: Page,
    review: Review,
    initial: dict[str, Any],
    save: Callable[[dict[str, Any]], Review],
    *,
    title: str,
    back: str,
) -> HttpResponse:
    methods = {method.name: method for method in plannable_methods()}
    chosen = page.request.GET.get("method") or initial.get("method")
    method = methods.get(str(chosen), next(iter(methods.values())))
    offered = _citable(page).filter(Q(filing__study=review.study) | Q(pk__in=initial.get("analyses", ())))
    form = PlanForm(posted(page.request), review, method, offered, initial)

    saved = attempt(form, lambda: unless_changed(page.request, review, lambda: save(form.values())))
    if saved:
        return redirect(page.url("review-checklist", saved.pk))
    return page.render(
        "plan.html",
        form=form,
        method=method,
        methods=methods.values(),
        studies=[review.study],
        version=version_shown(page.request, review),
        title=title,
        back=back,
    )

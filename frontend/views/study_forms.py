"""The pages that create and change a study, and that move its records."""

from django.http import HttpResponse

from accounts.rules.access import Permission
from analyses import visible as visible_analyses
from analyses.queries.next_steps import specimens_to_order
from background.models import Status
from frontend.forms.studies import MoveForm, SpecimenSetsForm, StudyForm
from frontend.pages import Link, Page, confirm_page, form_page, posted, program_page
from podlib.methods.roles import PLANS_A_STUDY
from podlib.reports.numbers import counted
from reviews import visible as visible_reviews
from reviews.models import Kind
from reviews.queries.suggested_plan import planned_hardware
from reviews.services import moving, retests
from studies import visible
from studies.models import Study
from studies.services import editing


@program_page(Permission.EDIT, "studies")
def new_study(page: Page) -> HttpResponse:
    """Start a study from nothing, or as the retest of the failure that the address names."""
    failure = page.asked_for(visible_reviews.reviews(page.actor).filter(kind=Kind.FAILURE), "retest_of")
    initial = {}
    if failure:
        initial = retests.suggested_retest(failure) | {"retest_of": failure.pk}
    form = StudyForm(posted(page.request), instance=Study(program=page.program), initial=initial)

    def save() -> HttpResponse:
        values = form.values()
        chosen_failure = values.pop("retest_of", None)
        study = Study(program=page.program, **values)
        if chosen_failure:
            retests.start(page.actor, study, chosen_failure)
        else:
            editing.create(page.actor, study)
        return page.done(f"Created the study {study}.", page.url("study", study.pk))

    intro = "If you have the readings already, import the file instead. That makes the study on the way."
    title = "New study"
    back = page.url("studies")
    if failure:
        title = "Start a retest"
        intro = (
            "If the corrective action changes the procedure, create its new revision first, and choose that."
        )
        back = page.url("review", failure.pk)
    return form_page(page.request, form, save, title=title, intro=intro, button="Create", back=back)


@program_page(Permission.EDIT, "studies")
def edit_study(page: Page, pk: int) -> HttpResponse:
    study = page.get(visible.studies(page.actor), pk)
    form = StudyForm(posted(page.request), instance=study)
    back = page.url("study", pk)

    def save() -> HttpResponse:
        saved = retests.update(page.actor, study, form.values())
        return page.done(f"Saved {saved}.", back)

    return form_page(page.request, form, save, title=f"Edit study {pk}", back=back)


@program_page(Permission.EDIT, "studies")
def choose_specimens(page: Page, pk: int) -> HttpResponse:
    study = page.get(visible.studies(page.actor), pk)
    form = SpecimenSetsForm(posted(page.request), study)
    back = page.url("study", pk)

    def save() -> HttpResponse:
        editing.update(page.actor, study, form.cleaned_data)
        return page.done("Saved the specimen sets of the study.", back)

    actions = [
        *_order_from_planning(page, study),
        Link("Enter a new set", page.url_with("set-new", study=pk, **planned_hardware(study))),
        Link("Import a file", page.url_with("import-new", study=pk)),
    ]
    return form_page(
        page.request,
        form,
        save,
        title=f"The specimens of study {pk}",
        intro="Tick the stored sets that the study uses, or make a new set with one of the buttons above.",
        back=back,
        actions=actions,
        record=study,
    )


def _order_from_planning(page: Page, study: Study) -> list[Link]:
    """Offer the set that the study's newest planning analysis calls for, if it has one."""
    analyses = visible_analyses.analyses(page.actor).filter(filing__study=study)
    planning = analyses.filter(method=PLANS_A_STUDY.name, status=Status.SUCCEEDED).first()
    if planning is None or specimens_to_order(planning) is None:
        return []
    return [Link(f"Make the set of analysis {planning.pk}", page.url("analysis-order", planning.pk))]


@program_page(Permission.EDIT, "studies")
def move_records(page: Page, pk: int) -> HttpResponse:
    study = page.get(visible.studies(page.actor), pk)
    form = MoveForm(posted(page.request), study)

    def save() -> HttpResponse:
        destination = form.cleaned_data["study"]
        records = form.records()
        moving.move(page.actor, destination, records, form.cleaned_data["reason"])
        message = f"Moved {counted(len(records), 'record')} here from study {pk}."
        return page.done(message, page.url("study", destination.pk))

    intro = (
        "A draft review moves with its analyses. A record stays where it is once a review that rests on it "
        "has gone to the board. So do readings and results, once the study's plan has."
    )
    title = f"Move records out of study {pk}"
    return form_page(
        page.request, form, save, title=title, intro=intro, button="Move", back=page.url("study", pk)
    )


@program_page(Permission.EDIT, "studies")
def delete_study(page: Page, pk: int) -> HttpResponse:
    study = page.get(visible.studies(page.actor), pk)

    def act() -> HttpResponse:
        editing.delete(page.actor, study)
        return page.done("Deleted the study.", page.url("studies"))

    intro = "Only a study with no runs, analyses or reviews can be deleted. Its specimen sets stay."
    back = page.url("study", pk)
    return confirm_page(page.request, act, title=f"Delete {study}?", intro=intro, button="Delete", back=back)

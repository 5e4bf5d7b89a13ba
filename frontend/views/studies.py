"""Studies: where each stands, its next step, and what it holds."""

from typing import Any, NamedTuple

from django.db.models import QuerySet
from django.http import HttpResponse
from django.utils.safestring import SafeString

from accounts.rules.access import Permission
from experiments.models import Experiment
from frontend.pages import Link, Page, program_page
from frontend.tables import Column, Fact, Table, badge, link, record_page, with_caption, without_empty
from frontend.views.audit_tables import audit_tables
from frontend.views.review_tables import REVIEW_COLUMNS
from frontend.views.shared_tables import ANALYSIS_COLUMNS, inspection_columns, linked
from podlib.methods.roles import PLANS_A_STUDY
from podlib.reports.numbers import counted
from reviews.queries.study_contents import Contents, contents_of
from reviews.queries.study_next_step import NextStep, Stage, next_step_of
from specimens import visible as visible_records
from specimens.models import Inspection
from specimens.queries.progress import with_progress
from studies import visible
from studies.filters import StudyFilter
from studies.models import Study

_ROWS = 10


class _StageShown(NamedTuple):
    name: str
    summary: str
    is_current: bool


@program_page(Permission.VIEW_EVIDENCE, "studies")
def study_list(page: Page) -> HttpResponse:
    steps: dict[int, NextStep] = {}

    def find_steps(shown: list[Study]) -> None:
        for pk, contents in contents_of(page.actor, shown).items():
            steps[pk] = next_step_of(contents)

    table = Table(
        page.request,
        page.own(visible.studies(page.actor)),
        [
            Column("No.", lambda study: study.pk),
            Column("Study", lambda study: with_caption(linked(study, "study"), steps[study.pk].standing)),
            Column("Procedure", lambda study: study.procedure),
            Column("Target", lambda study: study.target),
            Column("Stage", lambda study: _stage_badge(steps[study.pk].stage)),
        ],
        filter_set=StudyFilter,
        filter_by=["search", "outcome"],
        empty="No studies yet. An engineer drops a file of readings, or starts a new study with its plan.",
        prepare=find_steps,
    )
    actions = [
        *page.link_if(Permission.EDIT, "Import a file", page.url("import-new")),
        *page.link_if(Permission.EDIT, "New study", page.url("study-new"), primary=True),
    ]
    return record_page(page.request, "Studies", tables=[table], actions=actions)


def _stage_badge(stage: Stage) -> SafeString:
    return badge(stage.capitalize(), "pass" if stage == Stage.DONE else "plain")


@program_page(Permission.VIEW_EVIDENCE, "studies")
def study_detail(page: Page, pk: int) -> HttpResponse:
    study = page.get(visible.studies(page.actor), pk)
    contents = contents_of(page.actor, [study])[pk]
    step = next_step_of(contents)
    button = None
    if step.only_opens or page.can(Permission.EDIT):
        button = Link(step.action, step.address(study), primary=True)
    return record_page(
        page.request,
        study,
        kind=f"Study {pk}",
        intro=study.purpose,
        facts=_facts(page, contents),
        tables=[*_tables(page, contents), *audit_tables(page, study)],
        actions=_actions(page, contents, step),
        template="study.html",
        step=step,
        button=button,
        stages=_stages(contents, step),
    )


def _facts(page: Page, contents: Contents) -> list[Fact]:
    study = contents.study
    procedure = None
    if study.procedure:
        procedure = link(study.procedure, page.url("procedure", study.procedure_id))
    facts: list[Fact] = [
        ("Procedure", procedure or "Not stated"),
        ("Target flaw size", study.target or "Not stated"),
    ]
    for plan in contents.plans:
        if plan.in_force:
            facts.append(("Approved plan", link(f"Review {plan.pk}", page.url("review", plan.pk))))
    if study.retest_of:
        facts.append(
            (
                "Retest of",
                link(f"The failure of review {study.retest_of}", page.url("review", study.retest_of)),
            )
        )
    return facts


def _actions(page: Page, contents: Contents, step: NextStep) -> list[Link]:
    if not page.can(Permission.EDIT):
        return []
    study = contents.study
    actions = [Link("Edit", page.url("study-edit", study.pk))]
    if step.stage not in (Stage.PLAN, Stage.DONE) and not contents.histories:
        actions.append(_link_to_a_new_plan(page, contents))
    if study.filings.exists():
        actions.append(Link("Move records", page.url("study-move", study.pk)))
    elif not contents.reviews:
        actions.append(Link("Delete", page.url("study-delete", study.pk)))
    return actions


def _link_to_a_new_plan(page: Page, contents: Contents) -> Link:
    address = page.url("study-plan", contents.study.pk)
    if contents.plans:
        return Link("Replace the plan", f"{address}?copy={contents.plans[0].pk}")
    return Link("Write a plan", address)


def _stages(contents: Contents, step: NextStep) -> list[_StageShown]:
    """Return each stage with a few words on what the study has of it."""
    runs_read = sum(1 for run in contents.runs if run.upload_id or run.sites_read >= run.sites > 0)
    of_results = [review for review in contents.reviews if review not in contents.plans]
    summaries = {
        Stage.PLAN: contents.plans[0].status if contents.plans else "",
        Stage.SPECIMENS: counted(len(contents.set_ids), "set") if contents.set_ids else "",
        Stage.RUNS: f"{runs_read} of {len(contents.runs)} read" if contents.runs else "",
        Stage.ANALYSIS: _newest_verdict(contents),
        Stage.REVIEW: of_results[0].status if of_results else "",
    }
    stages = []
    for stage, summary in summaries.items():
        stages.append(_StageShown(stage.capitalize(), summary or "None", stage == step.stage))
    if contents.histories and not contents.set_ids:
        # A study of production has records in place of specimens and runs.
        records = sum(history.record_count for history in contents.histories)
        return [_StageShown("Records", f"{records:,}", step.stage == Stage.RUNS), *stages[-2:]]
    return stages


def _newest_verdict(contents: Contents) -> str:
    if not contents.results:
        return ""
    newest = contents.results[0]
    if newest.outdated:
        return "Outdated"
    return str(newest.verdict.capitalize()) or "Done"


def _tables(page: Page, contents: Contents) -> list[Table]:
    """Return the tables of what a study holds. Kinds that few studies have are shown only with rows."""
    reviews = _table(page, contents.reviews, REVIEW_COLUMNS, "Reviews")
    histories = _table(page, contents.histories, _HISTORY_COLUMNS, "Production histories")
    tables = [*without_empty(reviews), _analyses_table(page, contents), *without_empty(histories)]
    if contents.set_ids or not contents.histories:
        tables.append(_runs_table(page, contents))
        tables += without_empty(_experiments_table(page, contents.study))
        tables.append(_sets_table(page, contents.study))
    return tables


def _table(page: Page, records: Any, columns: Any, title: str, empty: str = "", **options: Any) -> Table:
    key = title.lower().replace(" ", "-")
    return Table(page.request, records, columns, title=title, key=key, empty=empty, rows=_ROWS, **options)


_HISTORY_COLUMNS = (
    Column("History", lambda history: linked(history, "history")),
    Column("Records", lambda history: f"{history.record_count:,}", numeric=True),
)


def _analyses_table(page: Page, contents: Contents) -> Table:
    study = contents.study
    actions = []
    if not contents.results:
        sizing = page.url_with("analysis-new", method=PLANS_A_STUDY.name, study=study.pk)
        actions += page.link_if(Permission.EDIT, "How many flaws are needed?", sizing)
    actions += page.link_if(Permission.EDIT, "New analysis", page.url_with("analysis-new", study=study.pk))
    empty = "None yet. Analyse the readings once they are in."
    return _table(page, contents.analyses, ANALYSIS_COLUMNS, "Analyses", empty, actions=actions)


def _runs_table(page: Page, contents: Contents) -> Table:
    study = contents.study
    runs: QuerySet[Inspection] = visible_records.inspections(page.actor).filter(filing__study=study)
    sites_read = Column("Sites read", lambda run: f"{run.sites_read} of {run.sites}", numeric=True)

    actions = page.link_if(Permission.EDIT, "Import a file", page.url_with("import-new", study=study.pk))
    if contents.set_ids:
        kept = {
            "study": study.pk,
            "specimen_set": max(contents.set_ids),
            "procedure": study.procedure_id or "",
        }
        actions += page.link_if(Permission.EDIT, "Assign a run", page.url_with("inspection-new", **kept))
        actions += page.link_if(Permission.EDIT, "New experiment", page.url_with("experiment-new", **kept))
    empty = "None yet. Assign a blind run to an inspector, or import a file of readings."
    return _table(
        page, with_progress(runs), [*inspection_columns(page), sites_read], "Runs", empty, actions=actions
    )


def _experiments_table(page: Page, study: Study) -> Table:
    columns = [
        Column("Experiment", lambda experiment: link(experiment, page.url("experiment", experiment.pk))),
        Column("Factors", lambda experiment: ", ".join(experiment.typed_parameters.factors)),
    ]
    return _table(page, list(Experiment.objects.filter(filing__study=study)), columns, "Experiments")


def _sets_table(page: Page, study: Study) -> Table:
    columns = [
        Column("Specimen set", lambda specimen_set: linked(specimen_set, "set")),
        Column("Material", lambda specimen_set: specimen_set.material),
        Column("Flaws", lambda specimen_set: specimen_set.flawed_sites, numeric=True),
        Column("Unflawed sites", lambda specimen_set: specimen_set.unflawed_sites, numeric=True),
    ]
    sets = visible_records.counted_sets(page.actor).filter(studies=study)
    actions = page.link_if(Permission.EDIT, "Choose the sets", page.url("study-specimens", study.pk))
    empty = "None yet. Choose a stored set, or import a file, which makes one."
    return _table(page, list(sets), columns, "Specimen sets", empty, actions=actions)

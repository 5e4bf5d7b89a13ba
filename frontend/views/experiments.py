"""Designed experiments: their test matrices, and which runs are done."""

import secrets
from typing import Any

from django.http import HttpResponse

from accounts.rules.access import Permission
from analyses import visible as visible_analyses
from experiments import services, visible
from experiments.filters import ExperimentFilter
from experiments.models import Experiment, Run
from experiments.rules.blindness import check_names
from frontend.forms.experiments import ExperimentForm
from frontend.pages import Link, Page, confirm_page, form_page, posted, program_page
from frontend.tables import Column, Fact, Table, badge, joined, link, record_page
from frontend.views.audit_tables import audit_tables
from frontend.views.shared_tables import analyses_table, linked
from frontend.views.study_links import studies_of, study_id_asked_for
from podlib.methods.roles import ANALYSES_OF_RUNS, DESIGNS
from specimens.models import Inspection

_BADGE_STYLES = {"done": "pass", "started": "running"}
# A new experiment is offered a random seed below this, which is short enough to write down.
_SEED_LIMIT = 10**6


def _runs_done(experiment: Experiment) -> list[Run]:
    return [run for run in experiment.runs.all() if run.state == "done"]


def _progress_in_words(experiment: Experiment) -> str:
    # The runs are prefetched, so `len` costs no query.
    return f"{len(_runs_done(experiment))} of {len(experiment.runs.all())}"


@program_page(Permission.VIEW_EVIDENCE, "experiments")
def experiments(page: Page) -> HttpResponse:
    table = Table(
        page.request,
        page.own(visible.experiments(page.actor)),
        [
            Column("Experiment", lambda experiment: linked(experiment, "experiment")),
            Column("Specimen set", lambda experiment: experiment.specimen_set),
            Column("Factors", lambda experiment: ", ".join(experiment.typed_parameters.factors)),
            Column("Runs done", _progress_in_words, numeric=True),
        ],
        filter_set=ExperimentFilter,
        filter_by=["search"],
        empty=(
            "No experiments yet. An engineer lists the inspectors, probes and other factors, and gets a "
            "blind sheet for each run."
        ),
        rows=20,
    )
    actions = page.link_if(Permission.EDIT, "New experiment", page.url("experiment-new"), primary=True)
    return record_page(page.request, "Experiments", tables=[table], actions=actions)


@program_page(Permission.EDIT, "experiments")
def new_experiment(page: Page) -> HttpResponse:
    initial = {"seed": secrets.randbelow(_SEED_LIMIT), **page.request.GET.dict()}
    study_id = study_id_asked_for(page)
    form = ExperimentForm(posted(page.request), page.program, initial)

    def save() -> HttpResponse:
        experiment = services.create(page.actor, form.unsaved_experiment(), form.parameters(), study_id)
        return page.done(f"Created {experiment}.", page.url("experiment", experiment.pk))

    back = page.url("experiments")
    return form_page(page.request, form, save, title="New experiment", button="Create the runs", back=back)


@program_page(Permission.VIEW_EVIDENCE, "experiments")
def experiment_detail(page: Page, pk: int) -> HttpResponse:
    experiment = page.get(visible.experiments(page.actor), pk)
    runs = list(experiment.runs.all())
    inspections = Inspection.objects.filter(run__experiment=experiment)
    analyses = visible_analyses.listed(page.actor).filter(pk__in=inspections.values("analyses"))
    return record_page(
        page.request,
        experiment,
        kind="Experiment",
        studies=studies_of(page, experiment),
        warnings=[*_warnings_on_design(experiment), *_warnings_on_inspectors(experiment, runs)],
        facts=_facts(page, experiment),
        tables=[
            _runs_table(page, runs),
            analyses_table(page, analyses, "None yet. Compare the runs once two are done."),
            *audit_tables(page, experiment),
        ],
        actions=_actions(page, experiment, runs),
    )


def _actions(page: Page, experiment: Experiment, runs: list[Any]) -> list[Link]:
    """Offer to delete an experiment that has no readings, and else to analyse the runs that are done."""
    if not page.can(Permission.EDIT):
        return []
    if not any(run.sites_read for run in runs):
        return [Link("Delete", page.url("experiment-delete", experiment.pk))]

    inspection_ids = [run.inspection_id for run in _runs_done(experiment)]
    actions = []
    for offer in ANALYSES_OF_RUNS:
        if len(inspection_ids) >= offer.fewest_runs:
            address = page.url_with("analysis-new", inspection=inspection_ids, method=offer.method.name)
            actions.append(Link(offer.button, address, primary=offer.is_usual))
    return actions


def _warnings_on_design(experiment: Experiment) -> list[str]:
    # Sites can be renamed, so their names are checked anew, and the stored finding about them is left out.
    sites = list(experiment.specimen_set.sites.select_related("specimen"))
    warnings = [finding.message for finding in check_names(sites)]
    for stored in experiment.findings:
        if stored["severity"] != "info" and stored["code"] != "names_hint":
            warnings.append(stored["message"])
    return warnings


def _warnings_on_inspectors(experiment: Experiment, runs: list[Run]) -> list[str]:
    without_account = set()
    for run in runs:
        inspector = run.inspection.inspector
        if run.state == "waiting" and inspector and not inspector.user_id:
            without_account.add(inspector.code)

    warnings = []
    if without_account:
        codes = ", ".join(sorted(without_account))
        warnings.append(f"No account is linked to {codes}. Link one under Inspectors, or print their sheets.")
    returning = visible.returning_inspectors(experiment, runs)
    if returning:
        codes = ", ".join(returning)
        warnings.append(
            f"These inspectors have read the specimens before: {codes}. Their earlier readings are hidden "
            "from them here. Collect any sheets that they printed, or rename the sites."
        )
    return warnings


def _facts(page: Page, experiment: Experiment) -> list[Fact]:
    procedure = None
    if experiment.procedure:
        procedure = link(experiment.procedure, page.url("procedure", experiment.procedure_id))
    parameters = experiment.typed_parameters
    facts: list[Fact] = [
        ("Specimen set", link(experiment.specimen_set, page.url("set", experiment.specimen_set_id))),
        ("Procedure", procedure),
        ("Design", f"A {DESIGNS[parameters.design]}, in the random order of seed {parameters.seed}"),
    ]
    if experiment.confounded:
        groups = [" = ".join(effects) for effects in experiment.confounded]
        facts.append(("Confounded", "; ".join(groups)))
    facts.append(("Runs done", _progress_in_words(experiment)))
    return facts


def _runs_table(page: Page, runs: list[Run]) -> Table:
    factor_names: dict[str, None] = {}  # as a set that keeps its order
    for run in runs:
        factor_names |= dict.fromkeys(run.inspection.factors)

    columns = [
        Column("Run", lambda run: link(f"Run {run.number}", page.url("inspection", run.inspection_id))),
        Column("Inspector", lambda run: run.inspection.inspector),
    ]
    columns += [_factor_column(name) for name in factor_names]
    columns.append(Column("Condition", lambda run: run.condition))
    columns.append(Column("State", _state_of))
    if page.can(Permission.RECORD):
        columns.append(Column("Sheet", lambda run: _link_to_sheet(page, run)))
    return Table(page.request, runs, columns, title="Runs, in their order", key="runs", rows=200, empty="")


def _factor_column(name: str) -> Column:
    return Column(name.capitalize(), lambda run: run.inspection.factors.get(name))


def _state_of(run: Any) -> str:
    """Return a badge for a run's state, with how far a started one has come."""
    state = badge(run.state.capitalize(), _BADGE_STYLES.get(run.state, "plain"))
    if run.state == "started":
        return joined([state, f"{run.sites_read} of {run.sites}"])
    return state


def _link_to_sheet(page: Page, run: Run) -> str:
    return link("Fill in or print", page.url("sheet", run.inspection_id))


@program_page(Permission.EDIT, "experiments")
def delete(page: Page, pk: int) -> HttpResponse:
    experiment = page.get(visible.experiments(page.actor), pk)

    def act() -> HttpResponse:
        services.delete(page.actor, experiment)
        return page.done("Deleted the experiment.", page.url("experiments"))

    title = f"Delete {experiment}?"
    intro = "Its empty runs go with it. One that has readings cannot be deleted."
    back = page.url("experiment", pk)
    return confirm_page(page.request, act, title=title, intro=intro, button="Delete", back=back)

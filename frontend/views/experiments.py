"""Designed experiments: their test matrices, and which runs are done."""

import secrets

from django.http import HttpResponse

from accounts.rules.access import Permission
from analyses import visible as visible_analyses
from experiments import services, visible
from experiments.filters import ExperimentFilter
from experiments.models import Experiment, Run
from experiments.rules.blindness import check_names
from frontend.forms.monitoring import ExperimentForm
from frontend.pages import Link, Page, confirm_page, form_page, posted, program_page
from frontend.tables import Column, Table, badge, joined, link, record_page
from frontend.views.audit_tables import audit_tables
from frontend.views.shared_tables import analyses_table, linked
from podlib.methods.roles import ANALYSES_OF_RUNS, DESIGNS
from specimens.models import Inspection

_STYLES = {"done": "pass", "started": "running"}


def _done(experiment: Experiment) -> list[Run]:
    return [run for run in experiment.runs.all() if run.state == "done"]


@program_page(Permission.VIEW_EVIDENCE, "experiments")
def experiments(page: Page) -> HttpResponse:
    table = Table(
        page.request,
        page.own(visible.experiments(page.actor)),
        [
            Column("Experiment", lambda found: linked(found, "experiment")),
            Column("Specimen set", lambda found: found.specimen_set),
            Column("Factors", lambda found: ", ".join(found.typed_parameters.factors)),
            Column(
                "Runs done", lambda found: f"{len(_done(found))} of {len(found.runs.all())}", numeric=True
            ),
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
    form = ExperimentForm(
        posted(page.request), page.program, {"seed": secrets.randbelow(10**6), **page.request.GET.dict()}
    )

    def save() -> HttpResponse:
        values = dict(form.cleaned_data)
        own = {name: values.pop(name) for name in ("name", "specimen_set", "procedure")}
        made = services.create(page.actor, Experiment(program=page.program, **own), values)
        return page.done(f"Created {made}.", page.url("experiment", made.pk))

    return form_page(
        page.request,
        form,
        save,
        title="New experiment",
        button="Create the runs",
        back=page.url("experiments"),
    )


@program_page(Permission.VIEW_EVIDENCE, "experiments")
def experiment(page: Page, pk: int) -> HttpResponse:
    found = page.get(visible.experiments(page.actor), pk)
    runs, done = list(found.runs.all()), [run.inspection_id for run in _done(found)]
    if not any(vars(run)["sites_read"] for run in runs):
        actions = page.link_if(Permission.EDIT, "Delete", page.url("experiment-delete", pk))
    else:
        actions = [
            Link(each.button, f"{page.analyse_url(done)}&method={each.method.name}", each.is_usual)
            for each in ANALYSES_OF_RUNS
            if len(done) >= each.fewest_runs and page.can(Permission.EDIT)
        ]
    analyses = visible_analyses.listed(page.actor).filter(
        pk__in=Inspection.objects.filter(run__experiment=found).values("analyses")
    )
    warnings = [
        *(
            finding.message
            for finding in check_names(list(found.specimen_set.sites.select_related("specimen")))
        ),
        *(f["message"] for f in found.findings if f["severity"] != "info" and f["code"] != "names_hint"),
    ]
    if unlinked := sorted(
        {
            who.code
            for run in runs
            if (who := run.inspection.inspector) and not who.user_id and run.state == "waiting"
        }
    ):
        warnings.append(
            f"No account is linked to {', '.join(unlinked)}. Link one under Inspectors, or print their "
            "sheets."
        )
    if repeating := visible.returning_inspectors(found, runs):
        warnings.append(
            f"These inspectors have read the specimens before: {', '.join(repeating)}. Their earlier "
            "readings are hidden from them here. Collect any sheets that they printed, or rename the sites."
        )
    return record_page(
        page.request,
        found,
        kind="Experiment",
        warnings=warnings,
        facts=[
            ("Specimen set", link(found.specimen_set, page.url("set", found.specimen_set_id))),
            (
                "Procedure",
                found.procedure and link(found.procedure, page.url("procedure", found.procedure_id)),
            ),
            (
                "Design",
                f"A {DESIGNS[found.typed_parameters.design]}, in the random order of seed "
                f"{found.typed_parameters.seed}",
            ),
            *(
                [("Confounded", "; ".join(" = ".join(same) for same in found.confounded))]
                if found.confounded
                else []
            ),
            ("Runs done", f"{len(done)} of {len(runs)}"),
        ],
        tables=[
            _runs(page, runs),
            analyses_table(page, analyses, "None yet. Compare the runs once two are done."),
            *audit_tables(page, found),
        ],
        actions=actions,
    )


def _runs(page: Page, runs: list[Run]) -> Table:
    def state(run: Run) -> object:
        count = run.state == "started" and f"{vars(run)['sites_read']} of {vars(run)['sites']}"
        return joined([badge(run.state.capitalize(), _STYLES.get(run.state, "plain")), count])

    def level(name: str) -> Column:
        return Column(name.capitalize(), lambda run: run.inspection.factors.get(name))

    columns = [
        Column("Run", lambda run: link(f"Run {run.number}", page.url("inspection", run.inspection_id))),
        Column("Inspector", lambda run: run.inspection.inspector),
        *map(level, dict.fromkeys(name for run in runs for name in run.inspection.factors)),
        Column("Condition", lambda run: run.condition),
        Column("State", state),
        *(
            [Column("Sheet", lambda run: link("Fill in or print", page.url("sheet", run.inspection_id)))]
            * page.can(Permission.RECORD)
        ),
    ]
    return Table(page.request, runs, columns, title="Runs, in their order", key="runs", rows=200, empty="")


@program_page(Permission.EDIT, "experiments")
def delete(page: Page, pk: int) -> HttpResponse:
    found = page.get(visible.experiments(page.actor), pk)

    def act() -> HttpResponse:
        services.delete(page.actor, found)
        return page.done("Deleted the experiment.", page.url("experiments"))

    intro = "Its empty runs go with it. One that has readings cannot be deleted."
    return confirm_page(
        page.request,
        act,
        title=f"Delete {found}?",
        intro=intro,
        button="Delete",
        back=page.url("experiment", pk),
    )

"""Production histories and their records."""

from typing import Any

from django.http import HttpResponse

from accounts.rules.access import Permission
from analyses import visible as visible_analyses
from background.models import Status
from frontend.forms.histories import HistoryForm
from frontend.pages import Link, Page, confirm_page, form_page, posted, program_page
from frontend.tables import (
    ROWS_A_PAGE,
    Column,
    Fact,
    Table,
    badge,
    display,
    joined,
    link,
    record_page,
    with_caption,
)
from frontend.views.audit_tables import audit_tables
from frontend.views.flag_notices import flags_on
from frontend.views.review_tables import reviews_table
from frontend.views.shared_tables import analyses_table, file_of, linked
from frontend.views.study_links import studies_of, study_id_asked_for
from podlib.reading.records.record import Field
from production import filters, visible
from production.models import ColumnMapping, Decision, History, Import, Record, Ruling
from production.queries import record_pages
from production.services import histories as services

_MOST_NAMES = 12
# A history's page lists the names that its records have in these fields.
_LISTED_FIELDS = {
    Field.PART: "Parts",
    Field.FEATURE_TYPE: "Feature types",
    Field.MATERIAL: "Materials",
    Field.METHOD: "NDE methods",
}


@program_page(Permission.VIEW_EVIDENCE, "histories")
def histories(page: Page) -> HttpResponse:
    table = Table(
        page.request,
        page.own(visible.histories(page.actor)),
        [
            Column("History", lambda history: linked(history, "history")),
            Column("Records", lambda history: f"{history.record_count:,}", numeric=True),
            Column("Created", lambda history: history.created_at),
        ],
        filter_set=filters.HistoryFilter,
        filter_by=["search"],
        empty="No production history yet. An engineer starts one from a file of inspection records.",
    )
    return record_page(
        page.request,
        "Production",
        intro="Records of production inspections, from which the risk of dropping an inspection is bounded.",
        tables=[table, _mappings_table(page)],
        actions=page.link_if(Permission.EDIT, "New history", page.url("history-new")),
        template="production.html",
        can_edit=page.can(Permission.EDIT),
    )


def _mappings_table(page: Page) -> Table:
    def name(mapping: ColumnMapping) -> object:
        if page.can(Permission.EDIT):
            return linked(mapping, "mapping-edit")
        return mapping

    return Table(
        page.request,
        page.own(visible.mappings(page.actor)),
        [
            Column("Mapping", name),
            Column("Headers", lambda mapping: _first_names(sorted(mapping.columns))),
        ],
        title="Saved column mappings",
        key="mappings",
        rows=10,
        actions=page.link_if(Permission.EDIT, "New mapping", page.url("mapping-new")),
        empty="None yet. One can be saved when a file is imported.",
    )


def _first_names(names: list[str]) -> str:
    """List the first of many names, and say how many more there are."""
    text = ", ".join(names[:_MOST_NAMES])
    left_out = len(names) - _MOST_NAMES
    if left_out > 0:
        text += f" and {left_out:,} more"
    return text


def _whole_history(page: Page, pk: int) -> Any:
    """Return a history with the names in its records, which lists leave unloaded, and its `record_count`."""
    return page.get(visible.histories(page.actor).defer(None), pk)


@program_page(Permission.VIEW_EVIDENCE, "histories")
def history_detail(page: Page, pk: int) -> HttpResponse:
    history = _whole_history(page, pk)
    actions = page.link_if(Permission.EDIT, "Edit", page.url("history-edit", pk))
    if history.record_count:
        analyse = page.url_with("analysis-new", history=pk)
        actions += page.link_if(Permission.EDIT, "Analyse", analyse, primary=True)
    analyses = visible_analyses.listed(page.actor).filter(history=history)
    return record_page(
        page.request,
        history,
        kind="Production history",
        studies=studies_of(page, history),
        flags=flags_on(page, history),
        intro=history.description,
        facts=_facts(page, history, history.record_count),
        tables=[
            analyses_table(page, analyses, "None yet.", rows=5),
            *reviews_table(page, analyses__history=history),
            _rulings_table(page, history),
            _process_changes_table(page, history),
            _imports_table(page, history),
            *audit_tables(page, history),
        ],
        actions=actions,
        template="production.html",
        history=history,
        can_edit=page.can(Permission.EDIT),
    )


def _facts(page: Page, history: History, record_count: int) -> list[Fact]:
    facts: list[Fact] = []
    if record_count:
        facts.append(("Records", link(f"{record_count:,}", page.url("history-records", history.pk))))
    else:
        facts.append(("Records", "None yet"))
    for field, label in _LISTED_FIELDS.items():
        names = history.names(field)
        if names:
            facts.append((label, _first_names(names)))
    if history.size_unit:
        facts.append(("Size unit", history.size_unit))
    return facts


def _rulings_table(page: Page, history: History) -> Table:
    return Table(
        page.request,
        visible.rulings(page.actor).filter(history=history),
        [
            Column("On", _subject_of_ruling),
            Column("Ruling", lambda ruling: "Counts" if ruling.counts else "Cleared"),
            Column("Reason", lambda ruling: ruling.reason),
            Column("By", _author_and_day),
            Column("State", lambda ruling: _state_of_decision(page, ruling, "ruling-withdraw")),
        ],
        title="Rulings",
        key="rulings",
        rows=10,
        actions=page.link_if(Permission.EDIT, "New ruling", page.url("ruling-new", history.pk)),
        empty=(
            "None. An engineer can rule that a case, or a disposition, does or does not count as a rejection."
        ),
    )


def _process_changes_table(page: Page, history: History) -> Table:
    return Table(
        page.request,
        visible.process_changes(page.actor).filter(history=history),
        [
            Column("From", lambda change: change.date),
            Column("Part", lambda change: change.part or "Every part"),
            Column("What changed", lambda change: change.description),
            Column("By", _author_and_day),
            Column("State", lambda change: _state_of_decision(page, change, "change-withdraw")),
        ],
        title="Process changes",
        key="changes",
        rows=10,
        actions=page.link_if(Permission.EDIT, "Record a change", page.url("change-new", history.pk)),
        empty="None. A recorded change restarts the history.",
    )


def _subject_of_ruling(ruling: Ruling) -> str:
    if ruling.disposition:
        return f"Disposition {ruling}"
    return str(ruling)


def _author_and_day(decision: Decision) -> str:
    day = display(decision.created_at.date())
    return joined([decision.created_by.get_full_name(), day], ", ")


def _state_of_decision(page: Page, decision: Decision, withdraw_view: str) -> str:
    """Say whether a ruling or a process change stands. An engineer gets a link to withdraw it instead."""
    if decision.withdrawn_at:
        return with_caption(badge("Withdrawn"), decision.withdrawn_because)
    if page.can(Permission.EDIT):
        return link("Withdraw", page.url(withdraw_view, decision.pk))
    return "Stands"


def _imports_table(page: Page, history: History) -> Table:
    return Table(
        page.request,
        visible.imports(page.actor).filter(history=history).defer("problems"),
        [
            Column("No.", lambda upload: upload.number),
            Column("File", lambda upload: file_of(upload, "load")),
            Column("State", _state_of_import),
            Column("Records added", _records_added, numeric=True),
            Column("When", lambda upload: upload.created_at),
        ],
        title="Imports",
        key="imports",
        rows=10,
        empty="None yet.",
    )


def _state_of_import(upload: Import) -> str:
    if upload.withdrawn_at:
        return badge("Withdrawn")
    if upload.status == Status.SUCCEEDED:
        return badge("Done", upload.status)
    return badge(upload.status.capitalize(), upload.status)


def _records_added(upload: Import) -> str | None:
    if upload.added is None:
        return None
    return f"{upload.added:,} of {upload.rows:,}"


@program_page(Permission.VIEW_EVIDENCE, "histories")
def records(page: Page, pk: int) -> HttpResponse:
    history = _whole_history(page, pk)
    search = filters.RecordSearch(page.request.GET)
    shown: list[Record] = []
    has_more = False
    if search.is_valid():
        all_records = visible.records(page.actor)
        shown, has_more = record_pages.page_of(all_records, history, ROWS_A_PAGE, **search.cleaned_data)
    return page.render(
        "history_records.html",
        history=history,
        search=search,
        records=shown,
        # Millions of records are too many to count into pages. The next page starts after this record.
        after=shown[-1].pk if has_more else None,
        can_edit=page.can(Permission.EDIT),
    )


@program_page(Permission.EDIT, "histories")
def new_history(page: Page) -> HttpResponse:
    form = HistoryForm(posted(page.request))

    def save() -> HttpResponse:
        created = services.create(
            page.actor, History(program=page.program, **form.values()), study_id_asked_for(page)
        )
        return page.done(f"Created the history {created}.", page.url("history", created.pk))

    return form_page(
        page.request, form, save, title="New production history", button="Create", back=page.url("histories")
    )


@program_page(Permission.EDIT, "histories")
def edit_history(page: Page, pk: int) -> HttpResponse:
    history = page.get(visible.histories(page.actor), pk)
    form = HistoryForm(posted(page.request), instance=history)
    back = page.url("history", pk)

    def save() -> HttpResponse:
        saved = services.update(page.actor, history, form.values())
        return page.done(f"Saved {saved}.", back)

    actions = []
    has_records = history.imports.filter(status=Status.SUCCEEDED).exists()
    if not has_records:
        actions.append(Link("Delete", page.url("history-delete", pk)))
    return form_page(page.request, form, save, title=f"Edit {history}", back=back, actions=actions)


@program_page(Permission.EDIT, "histories")
def delete_history(page: Page, pk: int) -> HttpResponse:
    history = page.get(visible.histories(page.actor), pk)

    def act() -> HttpResponse:
        services.delete(page.actor, history)
        return page.done(f"Deleted the history {history}.", page.url("histories"))

    intro = "Only a history with no records can be deleted. Its failed imports go with it."
    return confirm_page(
        page.request,
        act,
        title=f"Delete {history}?",
        intro=intro,
        button="Delete",
        back=page.url("history", pk),
    )

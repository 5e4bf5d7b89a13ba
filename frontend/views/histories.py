"""Production histories and their records."""

from typing import Any

from django.http import HttpResponse
from django.utils.html import format_html

from accounts.rules.access import Permission
from analyses import visible as visible_analyses
from background.models import Status
from frontend.forms.histories import HistoryForm
from frontend.pages import Link, Page, confirm_page, form_page, posted, program_page
from frontend.tables import ROWS_A_PAGE, Column, Table, badge, display, joined, link, record_page
from frontend.views import shared_tables
from frontend.views.flag_notices import flags_on
from frontend.views.review_tables import reviews_table
from podlib.reading.records.record import Field
from production import filters, visible
from production.models import Decision, History, Import
from production.queries import record_pages
from production.services import histories as services

_MOST_NAMES = 12


@program_page(Permission.VIEW_EVIDENCE, "histories")
def histories(page: Page) -> HttpResponse:
    listed = Table(
        page.request,
        page.own(visible.histories(page.actor)),
        [
            Column("History", lambda found: shared_tables.linked(found, "history")),
            Column("Records", lambda found: f"{found.record_count:,}", numeric=True),
            Column("Created", lambda found: found.created_at),
        ],
        filters=(filters.HistoryFilter, ["search"]),
        empty="No production history yet. An engineer starts one from a file of inspection records.",
    )
    can_edit = page.can(Permission.EDIT)
    mappings = Table(
        page.request,
        page.own(visible.mappings(page.actor)),
        [
            Column(
                "Mapping", lambda found: shared_tables.linked(found, "mapping-edit") if can_edit else found
            ),
            Column("Headers", lambda found: _some(sorted(found.columns))),
        ],
        title="Saved column mappings",
        key="mappings",
        rows=10,
        actions=page.link_if(Permission.EDIT, "New mapping", page.url("mapping-new")),
        empty="None yet. One can be saved when a file is imported.",
    )
    return record_page(
        page.request,
        "Production",
        intro="Records of production inspections, from which the risk of dropping an inspection is bounded.",
        tables=[listed, mappings],
        actions=page.link_if(Permission.EDIT, "New history", page.url("history-new")),
        template="production.html",
        can_edit=can_edit,
    )


def _some(names: list[str]) -> str:
    more = len(names) - _MOST_NAMES
    return ", ".join(names[:_MOST_NAMES]) + (f" and {more:,} more" if more > 0 else "")


@program_page(Permission.VIEW_EVIDENCE, "histories")
def history(page: Page, pk: int) -> HttpResponse:
    found: Any = page.get(visible.histories(page.actor).defer(None), pk)
    named = (
        ("Parts", Field.PART),
        ("Feature types", Field.FEATURE_TYPE),
        ("Materials", Field.MATERIAL),
        ("NDE methods", Field.METHOD),
    )
    actions = page.link_if(Permission.EDIT, "Edit", page.url("history-edit", pk))
    if found.record_count:
        actions += page.link_if(
            Permission.EDIT, "Analyse", f"{page.url('analysis-new')}?history={pk}", primary=True
        )
    analyses = visible_analyses.listed(page.actor).filter(history=found)
    return record_page(
        page.request,
        found,
        kind="Production history",
        flags=flags_on(page, found),
        intro=found.description,
        facts=[
            (
                "Records",
                link(f"{found.record_count:,}", page.url("history-records", pk))
                if found.record_count
                else "None yet",
            ),
            *((label, _some(names)) for label, field in named if (names := found.names(field))),
            *([("Size unit", found.size_unit)] if found.size_unit else []),
        ],
        tables=[
            shared_tables.analyses_table(page, analyses, "None yet.", rows=5),
            *reviews_table(page, analyses__history=found),
            *_decision_tables(page, found),
            _imports_table(page, found),
            *shared_tables.history(page, found),
        ],
        actions=actions,
        template="production.html",
        history=found,
        can_edit=page.can(Permission.EDIT),
    )


def standing(page: Page, record: Decision | Import, withdraw_view: str) -> object:
    if record.withdrawn_at:
        return format_html('{}<div class="caption">{}</div>', badge("Withdrawn"), record.withdrawn_because)
    return link("Withdraw", page.url(withdraw_view, record.pk)) if page.can(Permission.EDIT) else "Stands"


def _decision_tables(page: Page, found: History) -> list[Table]:
    by = Column(
        "By", lambda each: joined([each.created_by.get_full_name(), display(each.created_at.date())], ", ")
    )
    rulings = Table(
        page.request,
        visible.rulings(page.actor).filter(history=found),
        [
            Column("On", lambda each: f"Disposition {each}" if each.disposition else each),
            Column("Ruling", lambda each: "Counts" if each.counts else "Cleared"),
            Column("Reason", lambda each: each.reason),
            by,
            Column("State", lambda each: standing(page, each, "ruling-withdraw")),
        ],
        title="Rulings",
        key="rulings",
        rows=10,
        actions=page.link_if(Permission.EDIT, "New ruling", page.url("ruling-new", found.pk)),
        empty=(
            "None. An engineer can rule that a case, or a disposition, does or does not count as a rejection."
        ),
    )
    changes = Table(
        page.request,
        visible.process_changes(page.actor).filter(history=found),
        [
            Column("From", lambda each: each.date),
            Column("Part", lambda each: each.part or "Every part"),
            Column("What changed", lambda each: each.description),
            by,
            Column("State", lambda each: standing(page, each, "change-withdraw")),
        ],
        title="Process changes",
        key="changes",
        rows=10,
        actions=page.link_if(Permission.EDIT, "Record a change", page.url("change-new", found.pk)),
        empty="None. A recorded change restarts the history.",
    )
    return [rulings, changes]


def _imports_table(page: Page, found: History) -> Table:
    return Table(
        page.request,
        visible.imports(page.actor).filter(history=found).defer("problems"),
        [
            Column("No.", lambda each: each.number),
            Column("File", lambda each: shared_tables.file_of(each, "load")),
            Column(
                "State",
                lambda each: (
                    badge("Withdrawn")
                    if each.withdrawn_at
                    else badge(each.status.capitalize().replace("Succeeded", "Done"), each.status)
                ),
            ),
            Column(
                "Records added",
                lambda each: None if each.added is None else f"{each.added:,} of {each.rows:,}",
                numeric=True,
            ),
            Column("When", lambda each: each.created_at),
        ],
        title="Imports",
        key="imports",
        rows=10,
        empty="None yet.",
    )


@program_page(Permission.VIEW_EVIDENCE, "histories")
def records(page: Page, pk: int) -> HttpResponse:
    found = page.get(visible.histories(page.actor).defer(None), pk)
    search = filters.RecordSearch(page.request.GET)
    shown, more = (
        record_pages.page_of(visible.records(page.actor), found, ROWS_A_PAGE, **search.cleaned_data)
        if search.is_valid()
        else ([], False)
    )
    return page.render(
        "history_records.html",
        history=found,
        search=search,
        records=shown,
        after=shown[-1].pk if more else None,
        can_edit=page.can(Permission.EDIT),
    )


@program_page(Permission.EDIT, "histories")
def new_history(page: Page) -> HttpResponse:
    form = HistoryForm(posted(page.request))

    def save() -> HttpResponse:
        created = services.create(page.actor, History(program=page.program, **form.values()))
        return page.done(f"Created the history {created}.", page.url("history", created.pk))

    return form_page(
        page.request, form, save, title="New production history", button="Create", back=page.url("histories")
    )


@program_page(Permission.EDIT, "histories")
def edit_history(page: Page, pk: int) -> HttpResponse:
    found, back = page.get(visible.histories(page.actor), pk), page.url("history", pk)
    form = HistoryForm(posted(page.request), instance=found)

    def save() -> HttpResponse:
        return page.done(f"Saved {services.update(page.actor, found, form.values())}.", back)

    delete = (
        []
        if found.imports.filter(status=Status.SUCCEEDED).exists()
        else [Link("Delete", page.url("history-delete", pk))]
    )
    return form_page(page.request, form, save, title=f"Edit {found}", back=back, actions=delete)


@program_page(Permission.EDIT, "histories")
def delete_history(page: Page, pk: int) -> HttpResponse:
    found = page.get(visible.histories(page.actor), pk)

    def act() -> HttpResponse:
        services.delete(page.actor, found)
        return page.done(f"Deleted the history {found}.", page.url("histories"))

    intro = "Only a history with no records can be deleted. Its failed imports go with it."
    return confirm_page(
        page.request,
        act,
        title=f"Delete {found}?",
        intro=intro,
        button="Delete",
        back=page.url("history", pk),
    )

"""Field noise and standardization, for each procedure."""

from typing import Any

from django.http import HttpResponse
from django.utils.html import format_html

from accounts.rules.access import Permission
from frontend.pages import Page, program_page
from frontend.tables import Column, Table, badge, joined, link, record_page
from frontend.views.audit_tables import audit_tables
from frontend.views.shared_tables import linked, threshold_of
from monitoring import visible
from monitoring.filters import BatchFilter
from monitoring.models import StandardizationLimits
from monitoring.queries import charts
from monitoring.queries.batches import passing_batch
from podlib.reports.description import Report
from podlib.reports.html import render_figures, render_fragment
from podlib.reports.numbers import given, number, percent
from specimens import filters
from specimens import visible as visible_records
from specimens.models import Procedure

_CHARTED = 100
_OWNER = "procedure__program"


def _verdict(verdict: str | None) -> object:
    return verdict and badge(verdict.capitalize())


def _passed(passed: bool | None) -> object:
    return None if passed is None else badge("Pass" if passed else "Fail")


WATCHED_COLUMNS = (
    Column("Procedure", lambda found: linked(found, "monitor")),
    Column("Threshold", threshold_of),
    Column("Last noise", lambda found: _verdict(found.last_verdict)),
    Column("Last standardization", lambda found: _passed(found.last_check)),
)


@program_page(Permission.VIEW, "monitoring")
def procedures(page: Page) -> HttpResponse:
    table = Table(
        page.request,
        page.own(visible.watched_procedures(page.actor)).order_by("-suspended", "name", "id"),
        WATCHED_COLUMNS,
        filter_set=filters.ProcedureFilter,
        filter_by=["search"],
        empty=(
            "No procedures yet. Once the board has approved a procedure's threshold, its field noise is "
            "judged here."
        ),
    )
    intro = "Whether each procedure still does in production what it did in its demonstration."
    return record_page(page.request, "Monitoring", intro=intro, tables=[table])


@program_page(Permission.VIEW, "monitoring")
def procedure(page: Page, pk: int) -> HttpResponse:
    found = page.get(visible_records.procedures(page.actor), pk)
    batches = visible.batches(page.actor).filter(procedure=found).defer("signals")
    checks, limits = (
        visible.checks(page.actor).filter(procedure=found),
        visible.limits(page.actor).filter(procedure=found).first(),
    )
    recent, checked = list(batches[:_CHARTED])[::-1], list(checks[:_CHARTED])[::-1]
    suspensions = visible.suspensions(page.actor).filter(procedure=found)
    return record_page(
        page.request,
        found,
        kind="Monitoring",
        template="monitor.html",
        procedure=found,
        suspension=suspensions.first() if found.suspended else None,
        passing=found.suspended and passing_batch(found),
        last_check=checked[-1] if checked else None,
        warnings=[
            f["message"]
            for last in recent[-1:]
            for f in last.findings
            if f["code"] in ("outlier", "stops_by_chance", "noise_fell")
        ],
        may_restore=page.can(Permission.EDIT),
        facts=[
            ("Procedure", linked(found, "procedure")),
            ("Decision threshold", threshold_of(found) or "None set"),
            ("Standardization", _in_words(limits) if limits else "No limits are set"),
        ],
        batches=_batches(page, found, batches),
        noise_chart=recent and render_figures([charts.noise_chart(recent, found.signal_unit)]),
        checks=_checks(page, found, checks, has_limits=limits is not None),
        check_charts=checked and render_figures(list(charts.check_charts(checked, found.signal_unit))),
        tables=[table for table in (_suspensions(page, suspensions),) if table.rows],
    )


def _in_words(limits: StandardizationLimits) -> str:
    return (
        f"Responses of {', '.join(map(given, limits.references))}, each within "
        f"{given(100 * limits.tolerance)}%; gain within ±{given(limits.most_gain_db)} dB; signal to noise of "
        f"{given(limits.least_signal_to_noise)} or more"
    )


def _batches(page: Page, found: Procedure, batches: Any) -> Table:
    actions = [
        *(
            page.link_if(Permission.EDIT, "Pool for a lower threshold", page.url("monitor-pool", found.pk))
            if batches.exists()
            else ()
        ),
        *page.link_if(Permission.RECORD, "Post a batch", page.url("monitor-batch", found.pk), primary=True),
    ]
    return Table(
        page.request,
        batches,
        [
            Column("Batch", lambda batch: link(batch, page.url("batch", batch.pk))),
            Column("Verdict", lambda batch: _verdict(batch.verdict)),
            Column(
                "Field limit", lambda batch: number(batch.typed_results.field_limit, 4, "up"), numeric=True
            ),
            Column(
                "Chance of such a rise",
                lambda batch: percent(batch.typed_results.chance_of_rise),
                numeric=True,
            ),
            Column("When", lambda batch: batch.created_at),
        ],
        title="Field noise",
        key="batches",
        rows=10,
        filter_set=BatchFilter,
        filter_by=["verdict"],
        actions=actions if found.approved_threshold else (),
        empty="No noise has been posted yet. Lab systems post it over the API, or you can paste it."
        if found.approved_threshold
        else "Noise is judged against an approved threshold, and this procedure has none."
        " Submit one for review first.",
    )


def _checks(page: Page, found: Procedure, checks: Any, *, has_limits: bool) -> Table:
    return Table(
        page.request,
        checks,
        [
            Column(
                "Check",
                lambda check: format_html('{}<div class="caption">{}</div>', check, " ".join(check.failures)),
            ),
            Column("Result", lambda check: _passed(check.passed)),
            Column("Responses", lambda check: ", ".join(map(given, check.responses)), numeric=True),
            Column("Gain (dB)", lambda check: check.gain_db, numeric=True),
            Column("Signal to noise", lambda check: number(check.signal_to_noise, 3, "down"), numeric=True),
            Column("When", lambda check: check.created_at),
        ],
        title="Standardization",
        key="checks",
        rows=10,
        actions=[
            *page.link_if(Permission.EDIT, "Set the limits", page.url("monitor-limits", found.pk)),
            *page.link_if(
                Permission.RECORD, "Record a check", page.url("monitor-check", found.pk), primary=True
            )
            * has_limits,
        ],
        empty="No checks yet."
        if has_limits
        else "An engineer sets the limits first: three responses, the gain adjustment, and signal to noise.",
    )


def _suspensions(page: Page, suspensions: Any) -> Table:
    columns = [
        Column("From", lambda each: each.created_at),
        Column("By", lambda each: link(f"Batch {each.batch_id}", page.url("batch", each.batch_id))),
        Column("Until", lambda each: each.ended_at or badge("Suspended", "fail")),
        Column(
            "Cause", lambda each: joined([each.cause, each.ended_by and f"({each.ended_by.get_full_name()})"])
        ),
    ]
    return Table(
        page.request, suspensions, columns, title="Suspensions", key="suspensions", rows=10, empty=""
    )


@program_page(Permission.VIEW, "monitoring")
def batch(page: Page, pk: int) -> HttpResponse:
    found = page.get(visible.batches(page.actor).defer(None), pk, _OWNER)
    return record_page(
        page.request,
        found,
        kind=format_html("Field noise of {}", linked(found.procedure, "monitor")),
        template="batch.html",
        report=render_fragment(Report.from_json(found.report)),
        facts=[("Inspector", found.inspector), ("Posted by", found.created_by), ("When", found.created_at)],
        tables=audit_tables(page, found),
    )

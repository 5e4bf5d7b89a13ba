"""Field noise and standardization, for each procedure."""

from typing import Any

from django.db.models import QuerySet
from django.http import HttpResponse
from django.utils.html import format_html

from accounts.rules.access import Permission
from frontend.pages import Page, program_page
from frontend.tables import Column, Table, badge, joined, link, record_page, with_caption, without_empty
from frontend.views.audit_tables import audit_tables
from frontend.views.cover_tables import loss_by_suspension
from frontend.views.shared_tables import linked, threshold_of
from monitoring import visible
from monitoring.filters import BatchFilter
from monitoring.models import NoiseBatch, StandardizationCheck, StandardizationLimits, Suspension
from monitoring.queries import charts
from monitoring.queries.batches import passing_batch
from podlib.reports.description import Report
from podlib.reports.html import render_figures, render_fragment
from podlib.reports.numbers import given, number, percent
from specimens import filters
from specimens import visible as visible_records
from specimens.models import Procedure

_MOST_CHARTED = 100  # of the latest batches, and of the latest checks
# The procedure's page repeats these findings of the latest batch, because the verdict does not tell them.
_REPEATED_FINDINGS = ("outlier", "stops_by_chance", "noise_fell")
# Limits and ratios are shown to so many significant digits, rounded to the safe side.
_FIELD_LIMIT_DIGITS = 4
_SIGNAL_TO_NOISE_DIGITS = 3


def _verdict_badge(verdict: str | None) -> str | None:
    if not verdict:
        return None
    return badge(verdict.capitalize())


def _pass_badge(passed: bool | None) -> str | None:
    if passed is None:
        return None
    return badge("Pass" if passed else "Fail")


WATCHED_COLUMNS = (
    Column("Procedure", lambda procedure: linked(procedure, "monitor")),
    Column("Threshold", threshold_of),
    Column("Last noise", lambda procedure: _verdict_badge(procedure.last_verdict)),
    Column("Last standardization", lambda procedure: _pass_badge(procedure.last_check)),
)


@program_page(Permission.VIEW, "monitoring")
def procedures(page: Page) -> HttpResponse:
    watched = page.own(visible.watched_procedures(page.actor))
    table = Table(
        page.request,
        watched.order_by("-suspended", "name", "id"),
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
def procedure_detail(page: Page, pk: int) -> HttpResponse:
    procedure = page.get(visible_records.procedures(page.actor), pk)
    batches = visible.batches(page.actor).filter(procedure=procedure).defer("signals")
    checks = visible.checks(page.actor).filter(procedure=procedure)
    limits = visible.limits(page.actor).filter(procedure=procedure).first()
    suspensions = visible.suspensions(page.actor).filter(procedure=procedure)

    # The lists begin with the newest, and the charts with the oldest.
    charted_batches = list(batches[:_MOST_CHARTED])
    charted_batches.reverse()
    charted_checks = list(checks[:_MOST_CHARTED])
    charted_checks.reverse()

    context: dict[str, Any] = {}
    if charted_batches:
        chart = charts.noise_chart(charted_batches, procedure.signal_unit)
        context["noise_chart"] = render_figures([chart])
        context["warnings"] = _warnings_of(charted_batches[-1])
    if charted_checks:
        check_charts = charts.check_charts(charted_checks, procedure.signal_unit)
        context["check_charts"] = render_figures(list(check_charts))
        context["last_check"] = charted_checks[-1]
    if procedure.suspended:
        context["suspension"] = suspensions.first()
        context["loss"] = loss_by_suspension(page, procedure)
        context["passing"] = passing_batch(procedure)

    return record_page(
        page.request,
        procedure,
        kind="Monitoring",
        template="monitor.html",
        procedure=procedure,
        may_restore=page.can(Permission.EDIT),
        facts=[
            ("Procedure", linked(procedure, "procedure")),
            ("Decision threshold", threshold_of(procedure) or "None set"),
            ("Standardization", _limits_in_words(limits)),
        ],
        batches=_batches_table(page, procedure, batches, has_batches=bool(charted_batches)),
        checks=_checks_table(page, procedure, checks, has_limits=limits is not None),
        tables=without_empty(_suspensions_table(page, suspensions)),
        **context,
    )


def _warnings_of(batch: NoiseBatch) -> list[str]:
    return [finding["message"] for finding in batch.findings if finding["code"] in _REPEATED_FINDINGS]


def _listed(values: list[float]) -> str:
    return ", ".join(given(value) for value in values)


def _limits_in_words(limits: StandardizationLimits | None) -> str:
    if limits is None:
        return "No limits are set"
    tolerance_percent = 100 * limits.tolerance
    return (
        f"Responses of {_listed(limits.references)}, each within {given(tolerance_percent)}%; "
        f"gain within ±{given(limits.most_gain_db)} dB; "
        f"signal to noise of {given(limits.least_signal_to_noise)} or more"
    )


def _batches_table(
    page: Page, procedure: Procedure, batches: QuerySet[NoiseBatch], *, has_batches: bool
) -> Table:
    actions = []
    if procedure.approved_threshold:
        empty = "No noise has been posted yet. Lab systems post it over the API, or you can paste it."
        if has_batches:
            pool = page.url("monitor-pool", procedure.pk)
            actions += page.link_if(Permission.EDIT, "Pool for a lower threshold", pool)
        post = page.url("monitor-batch", procedure.pk)
        actions += page.link_if(Permission.RECORD, "Post a batch", post, primary=True)
    else:
        empty = (
            "Noise is judged against an approved threshold, and this procedure has none. Submit one for "
            "review first."
        )
    return Table(
        page.request,
        batches,
        [
            Column("Batch", lambda batch: link(batch, page.url("batch", batch.pk))),
            Column("Verdict", lambda batch: _verdict_badge(batch.verdict)),
            Column("Field limit", _field_limit_of, numeric=True),
            Column("Chance of such a rise", _chance_of_rise, numeric=True),
            Column("When", lambda batch: batch.created_at),
        ],
        title="Field noise",
        key="batches",
        rows=10,
        filter_set=BatchFilter,
        filter_by=["verdict"],
        actions=actions,
        empty=empty,
    )


def _field_limit_of(batch: NoiseBatch) -> str:
    return number(batch.typed_results.field_limit, _FIELD_LIMIT_DIGITS, "up")


def _chance_of_rise(batch: NoiseBatch) -> str:
    return percent(batch.typed_results.chance_of_rise)


def _checks_table(
    page: Page, procedure: Procedure, checks: QuerySet[StandardizationCheck], *, has_limits: bool
) -> Table:
    actions = page.link_if(Permission.EDIT, "Set the limits", page.url("monitor-limits", procedure.pk))
    if has_limits:
        empty = "No checks yet."
        record = page.url("monitor-check", procedure.pk)
        actions += page.link_if(Permission.RECORD, "Record a check", record, primary=True)
    else:
        empty = (
            "An engineer sets the limits first: three responses, the gain adjustment, and signal to noise."
        )
    return Table(
        page.request,
        checks,
        [
            Column("Check", lambda check: with_caption(check, " ".join(check.failures))),
            Column("Result", lambda check: _pass_badge(check.passed)),
            Column("Responses", lambda check: _listed(check.responses), numeric=True),
            Column("Gain (dB)", lambda check: check.gain_db, numeric=True),
            Column("Signal to noise", _signal_to_noise_of, numeric=True),
            Column("When", lambda check: check.created_at),
        ],
        title="Standardization",
        key="checks",
        rows=10,
        actions=actions,
        empty=empty,
    )


def _signal_to_noise_of(check: StandardizationCheck) -> str:
    return number(check.signal_to_noise, _SIGNAL_TO_NOISE_DIGITS, "down")


def _suspensions_table(page: Page, suspensions: QuerySet[Suspension]) -> Table:
    def batch_of(suspension: Suspension) -> str:
        return link(f"Batch {suspension.batch_id}", page.url("batch", suspension.batch_id))

    columns = [
        Column("From", lambda suspension: suspension.created_at),
        Column("By", batch_of),
        Column("Until", _end_of),
        Column("Cause", _cause_of),
    ]
    return Table(
        page.request, suspensions, columns, title="Suspensions", key="suspensions", rows=10, empty=""
    )


def _end_of(suspension: Suspension) -> object:
    if suspension.ended_at is None:
        return badge("Suspended", "fail")
    return suspension.ended_at


def _cause_of(suspension: Suspension) -> str:
    """Return the cause that was recorded, and who recorded it."""
    parts = [suspension.cause]
    if suspension.ended_by:
        parts.append(f"({suspension.ended_by.get_full_name()})")
    return joined(parts)


@program_page(Permission.VIEW, "monitoring")
def batch_detail(page: Page, pk: int) -> HttpResponse:
    with_reports = visible.batches(page.actor).defer(None)
    batch = page.get(with_reports, pk, "procedure__program")
    return record_page(
        page.request,
        batch,
        kind=format_html("Field noise of {}", linked(batch.procedure, "monitor")),
        template="batch.html",
        report=render_fragment(Report.from_json(batch.report)),
        facts=[("Inspector", batch.inspector), ("Posted by", batch.created_by), ("When", batch.created_at)],
        tables=audit_tables(page, batch),
    )

"""The site's status as a page."""

from django.http import HttpRequest, HttpResponse
from django.urls import reverse

from analyses.models import Heartbeat
from frontend.pages import actor_of
from frontend.tables import Column, Table, badge, link, record_page
from podweb.status.queries import FailedJob, RefusedMail, SiteStatus, UnfinishedJobs, site_status
from rereading.queries import backlog

_ROWS_ON_A_PAGE = 20
_BYTES_IN_A_MEGABYTE = 1e6
_PAGE_OF_JOB = {"analysis": "analysis", "production import": "load"}


def status_page(request: HttpRequest) -> HttpResponse:
    status = site_status(actor_of(request))
    tables = [
        _processes_table(request, status.processes),
        _queue_table(request, status.queue),
        _failures_table(request, status.failures),
    ]
    if status.refused_mail:
        tables.append(_refused_mail_table(request, status.refused_mail))
    return record_page(request, "Site status", facts=_facts(status), tables=tables, warnings=status.problems)


def _facts(status: SiteStatus) -> list[tuple[str, object]]:
    state = badge("Needs attention", "fail") if status.problems else badge("All running", "pass")
    megabytes = status.database_bytes / _BYTES_IN_A_MEGABYTE
    return [
        ("State", state),
        ("Version", status.version),
        ("Database", f"{megabytes:,.0f} MB"),
        ("Earlier imports", _rereading_in_words(status.rereading)),
        ("Given up in 7 days", f"{status.failed_webhooks} webhook messages, {status.failed_mail} e-mails"),
    ]


def _rereading_in_words(progress: backlog.Progress) -> str:
    total = progress.read + progress.waiting
    if not total:
        return "None needs to be read again."
    if progress.waiting:
        done = f"Being read again after the upgrade: {progress.read:,} of {total:,} are done."
    else:
        done = f"All were read again after the upgrade ({total:,})."
    return f"{done} Flagged, and not settled: {progress.flagged:,}."


def _processes_table(request: HttpRequest, processes: list[Heartbeat]) -> Table:
    columns = [
        Column("Role", lambda process: process.role.capitalize()),
        Column("Machine", lambda process: process.host),
        Column("Process", lambda process: str(process.pid)),  # as text, so that it gets no commas
        Column("Last heard of", lambda process: process.seen_at),
    ]
    return Table(
        request,
        processes,
        columns,
        title="Workers and schedulers",
        key="processes",
        rows=_ROWS_ON_A_PAGE,
        empty="None has given a sign of life lately.",
    )


def _queue_table(request: HttpRequest, queue: list[UnfinishedJobs]) -> Table:
    columns = [
        Column("Kind", lambda jobs: jobs.kind.capitalize()),
        Column("State", lambda jobs: badge(jobs.status.capitalize())),
        Column("Oldest", lambda jobs: jobs.oldest),
        Column("Jobs", lambda jobs: jobs.count, numeric=True),
    ]
    return Table(
        request,
        queue,
        columns,
        title="Queue",
        key="queue",
        rows=_ROWS_ON_A_PAGE,
        empty="Nothing is waiting or running.",
    )


def _failures_table(request: HttpRequest, failures: list[FailedJob]) -> Table:
    columns = [
        Column("Job", _name_of_job),
        Column("Program", lambda job: job.program),
        Column("When", lambda job: job.at),
        Column("Why", lambda job: job.error or "Its program's members can see why."),
    ]
    return Table(
        request,
        failures,
        columns,
        title="Jobs that failed in the last 7 days",
        key="failures",
        rows=_ROWS_ON_A_PAGE,
        empty="None.",
    )


def _name_of_job(job: FailedJob) -> object:
    name = f"{job.kind.capitalize()} {job.id}"
    if not job.error:
        return name  # whoever may not see the error may not open the job's page either
    return link(name, reverse(_PAGE_OF_JOB[job.kind], args=[job.program, job.id]))


def _refused_mail_table(request: HttpRequest, refused_mail: list[RefusedMail]) -> Table:
    columns = [
        Column("To", lambda mail: mail.recipient),
        Column("Last tried", lambda mail: mail.at),
        Column("Answer", lambda mail: mail.answer),
        Column("Next attempt", lambda mail: mail.next_attempt_at or "Given up"),
        Column("Attempts", lambda mail: mail.attempts, numeric=True),
    ]
    return Table(
        request,
        refused_mail,
        columns,
        title="Mail that was not delivered in the last 7 days",
        key="refused_mail",
        rows=_ROWS_ON_A_PAGE,
        empty="None.",
    )

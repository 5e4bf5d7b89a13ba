"""What a site administrator is told: the processes, the queue, and what has failed lately."""

import datetime as dt
from collections.abc import Iterator
from dataclasses import dataclass
from importlib.metadata import version

from django.db import connection
from django.db.models import Count, Min
from django.utils import timezone

from accounts.rules.access import Actor, Permission
from accounts.services import audit_chain
from analyses.models import Analysis, Heartbeat
from background.models import UNFINISHED, Job, Status
from notices.models import Delivery, Mail, Outgoing
from podweb.status import stalls
from podweb.status.health import broker_fault
from production.models import Import
from rereading.queries import backlog

_KINDS_OF_JOB: dict[str, type[Job]] = {"analysis": Analysis, "production import": Import}
_PROBLEM_WITHOUT_ROLE = {
    "worker": "No worker is running, so analyses and imports wait.",
    "simulator": "No worker takes long simulations, so those wait.",
    "notifier": "No worker sends notices, so webhooks and mail wait.",
    "scheduler": (
        "No scheduler is running, so lost jobs are not taken up again, and no mail or webhook is retried."
    ),
}
_LATELY = dt.timedelta(days=7)
_MOST_FAILURES = 50  # of each kind
_MAIL_NEEDS_ATTENTION_FOR = dt.timedelta(days=1)  # the longest wait between two attempts


@dataclass(frozen=True)
class UnfinishedJobs:
    """The jobs of one kind that are queued, or those that are running."""

    kind: str
    status: str
    count: int
    oldest: dt.datetime


@dataclass(frozen=True)
class FailedJob:
    kind: str
    id: int
    program: str
    at: dt.datetime
    error: str | None  # None for an administrator who may not see the program's evidence


@dataclass(frozen=True)
class RefusedMail:
    """A mail that was not delivered, without its subject and text, which are for a program's members."""

    id: int
    recipient: str
    at: dt.datetime
    answer: str
    attempts: int
    next_attempt_at: dt.datetime | None


@dataclass(frozen=True)
class SiteStatus:
    version: str
    database_bytes: int
    problems: list[str]
    processes: list[Heartbeat]
    queue: list[UnfinishedJobs]
    rereading: backlog.Progress
    failures: list[FailedJob]
    refused_mail: list[RefusedMail]
    failed_webhooks: int
    failed_mail: int


def site_status(actor: Actor) -> SiteStatus:
    actor.require_site_administrator(to_write=False)
    since = timezone.now() - _LATELY
    processes = _living_processes()
    refused_mail = _refused_mail(since)
    failures = sorted(_failed_jobs(actor, since), key=lambda job: job.at, reverse=True)
    return SiteStatus(
        version=version("podweb"),
        database_bytes=_database_bytes(),
        problems=list(_problems(processes, refused_mail)),
        processes=processes,
        queue=list(_unfinished_jobs()),
        rereading=backlog.progress(),
        failures=failures,
        refused_mail=refused_mail,
        failed_webhooks=_count_given_up(Delivery, since),
        failed_mail=_count_given_up(Mail, since),
    )


def _living_processes() -> list[Heartbeat]:
    processes: list[Heartbeat] = []
    for role in _PROBLEM_WITHOUT_ROLE:
        processes += Heartbeat.alive(role).order_by("host", "pid")
    return processes


def _database_bytes() -> int:
    with connection.cursor() as cursor:
        cursor.execute("SELECT pg_database_size(current_database())")
        (size,) = cursor.fetchone()
    return int(size)


def _problems(processes: list[Heartbeat], refused_mail: list[RefusedMail]) -> Iterator[str]:
    fault = broker_fault()
    if fault:
        yield f"The broker does not answer. Submissions are accepted, and wait. {fault}"

    roles_alive = {process.role for process in processes}
    for role, problem in _PROBLEM_WITHOUT_ROLE.items():
        if role not in roles_alive:
            yield problem
    # Where no worker runs, that has been said already, and is the reason for the stall.
    if "worker" in roles_alive and stalls.jobs_are_stalled():
        yield "Jobs are waiting and none starts, although a worker has a free process. Restart the workers."
    if "simulator" in roles_alive and stalls.simulations_are_stalled():
        yield "A long simulation is waiting, and no worker takes it up. Restart the workers."

    yield from audit_chain.head_problems()

    recently = timezone.now() - _MAIL_NEEDS_ATTENTION_FOR
    if any(mail.at > recently for mail in refused_mail):
        yield "Some mail was not delivered in the last 24 hours. A table below says why."


def _unfinished_jobs() -> Iterator[UnfinishedJobs]:
    for kind, model in _KINDS_OF_JOB.items():
        unfinished = model._default_manager.filter(status__in=UNFINISHED)
        by_status = unfinished.values("status").annotate(count=Count("id"), oldest=Min("created_at"))
        for group in by_status.order_by("status"):
            yield UnfinishedJobs(kind, group["status"], group["count"], group["oldest"])


def _failed_jobs(actor: Actor, since: dt.datetime) -> Iterator[FailedJob]:
    for kind, model in _KINDS_OF_JOB.items():
        failed = model._default_manager.filter(status=Status.FAILED, finished_at__gt=since).order_by("-pk")
        without_their_data = failed.select_related("program").only("program", "finished_at", "error")
        for job in without_their_data[:_MOST_FAILURES]:
            assert job.finished_at is not None
            # A message can quote a program's data, which only its members see.
            error = job.error if actor.can(Permission.VIEW_EVIDENCE, job.program) else None
            yield FailedJob(kind=kind, id=job.pk, program=job.program.slug, at=job.finished_at, error=error)


def _refused_mail(since: dt.datetime) -> list[RefusedMail]:
    tried = Mail.objects.filter(created_at__gt=since).exclude(attempts=[])
    undelivered = tried.exclude(status=Mail.Status.DELIVERED).defer("body").order_by("-pk")
    refused = []
    for mail in undelivered[:_MOST_FAILURES]:
        last_attempt = mail.attempts[-1]
        refused.append(
            RefusedMail(
                id=mail.pk,
                recipient=mail.recipient,
                at=dt.datetime.fromisoformat(last_attempt["at"]),
                answer=last_attempt["outcome"],
                attempts=len(mail.attempts),
                next_attempt_at=mail.due_at,
            )
        )
    return refused


def _count_given_up(model: type[Outgoing], since: dt.datetime) -> int:
    return model._default_manager.filter(status=Outgoing.Status.FAILED, created_at__gt=since).count()

"""For site administrators: the processes, the queue and what failed. A page, and the same in the API."""

import datetime as dt
from collections.abc import Iterator
from importlib.metadata import version
from typing import Any

from django.db import connection
from django.db.models import Count, Min
from django.http import HttpRequest, HttpResponse
from django.urls import reverse
from django.utils import timezone
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from accounts.api.base import ActorView
from accounts.rules.access import Actor, Permission
from accounts.services import audit_chain
from analyses.models import Analysis, Heartbeat
from background.models import UNFINISHED, Job, Status
from frontend.pages import actor_of
from frontend.tables import Column, Table, badge, link, record_page
from notices.models import Delivery, Mail
from podweb.status import stalls
from podweb.status.health import broker_fault
from production.models import Import
from rereading.queries import backlog

_JOBS: dict[str, type[Job]] = {"analysis": Analysis, "production import": Import}
_WITHOUT = {
    "worker": "No worker is running, so analyses and imports wait.",
    "simulator": "No worker takes long simulations, so those wait.",
    "notifier": "No worker sends notices, so webhooks and mail wait.",
    "scheduler": (
        "No scheduler is running, so lost jobs are not taken up again, and no mail or webhook is retried."
    ),
}
_LATELY = dt.timedelta(days=7)
_MOST_FAILURES = 50
_MAIL_NEEDS_ATTENTION_FOR = dt.timedelta(days=1)  # the longest wait between two attempts


def _status(actor: Actor) -> dict[str, Any]:
    actor.require_site_administrator(to_write=False)
    alive = {role: list(Heartbeat.alive(role).order_by("host", "pid")) for role in _WITHOUT}
    with connection.cursor() as cursor:
        cursor.execute("SELECT pg_database_size(current_database())")
        (size,) = cursor.fetchone()
    since = timezone.now() - _LATELY
    refused_mail = _refused_mail(since)
    return {
        "version": version("podweb"),
        "database_bytes": size,
        "problems": list(_problems(alive, refused_mail)),
        "processes": [each for found in alive.values() for each in found],
        "queue": [
            {"kind": kind, **row}
            for kind, model in _JOBS.items()
            for row in model._default_manager.filter(status__in=UNFINISHED)
            .values("status")
            .annotate(count=Count("id"), oldest=Min("created_at"))
            .order_by("status")
        ],
        "rereading": backlog.progress(),
        "failures": sorted(_failures(actor, since), key=lambda each: each["at"], reverse=True),
        "refused_mail": refused_mail,
        **{
            name: model.objects.filter(status="failed", created_at__gt=since).count()
            for name, model in (("failed_webhooks", Delivery), ("failed_mail", Mail))
        },
    }


def _problems(alive: dict[str, list[Heartbeat]], refused_mail: list[dict[str, Any]]) -> Iterator[str]:
    if fault := broker_fault():
        yield f"The broker does not answer. Submissions are accepted, and wait. {fault}"
    for role, found in alive.items():
        if not found:
            yield _WITHOUT[role]
    if alive["worker"] and stalls.jobs_are_stalled():
        yield "Jobs are waiting and none starts, although a worker has a free process. Restart the workers."
    if alive["simulator"] and stalls.simulations_are_stalled():
        yield "A long simulation is waiting, and no worker takes it up. Restart the workers."
    yield from audit_chain.head_problems()
    if any(mail["at"] > timezone.now() - _MAIL_NEEDS_ATTENTION_FOR for mail in refused_mail):
        yield "Some mail was not delivered in the last 24 hours. A table below says why."


def _refused_mail(since: dt.datetime) -> list[dict[str, Any]]:
    """Without its subject and text, which are for a program's members."""
    tried = Mail.objects.filter(created_at__gt=since).exclude(attempts=[])
    refused = tried.exclude(status=Mail.Status.DELIVERED).defer("body").order_by("-pk")
    return [
        {
            "id": mail.pk,
            "recipient": mail.recipient,
            "at": dt.datetime.fromisoformat(mail.attempts[-1]["at"]),
            "answer": mail.attempts[-1]["outcome"],
            "attempts": len(mail.attempts),
            "next_attempt_at": mail.due_at,
        }
        for mail in refused[:_MOST_FAILURES]
    ]


def _failures(actor: Actor, since: dt.datetime) -> Iterator[dict[str, Any]]:
    for kind, model in _JOBS.items():
        failed = model._default_manager.filter(status=Status.FAILED, finished_at__gt=since).order_by("-pk")
        for job in failed.select_related("program").only("program", "finished_at", "error")[:_MOST_FAILURES]:
            # A message can quote a program's data, which only its members see.
            error = job.error if actor.can(Permission.VIEW_EVIDENCE, job.program) else None
            yield {
                "kind": kind,
                "id": job.pk,
                "program": job.program.slug,
                "at": job.finished_at,
                "error": error,
            }


def status_page(request: HttpRequest) -> HttpResponse:
    found = _status(actor_of(request))

    def job(row: dict[str, Any]) -> object:
        name, page = (
            f"{row['kind'].capitalize()} {row['id']}",
            "analysis" if row["kind"] == "analysis" else "load",
        )
        return link(name, reverse(page, args=[row["program"], row["id"]])) if row["error"] else name

    def table(key: str, title: str, empty: str, *columns: Column) -> Table:
        return Table(request, found[key], columns, title=title, key=key, rows=20, empty=empty)

    tables = [
        table(
            *("processes", "Workers and schedulers", "None has given a sign of life lately."),
            Column("Role", lambda each: each.role.capitalize()),
            Column("Machine", lambda each: each.host),
            Column("Process", lambda each: str(each.pid)),
            Column("Last heard of", lambda each: each.seen_at),
        ),
        table(
            *("queue", "Queue", "Nothing is waiting or running."),
            Column("Kind", lambda row: row["kind"].capitalize()),
            Column("State", lambda row: badge(row["status"].capitalize())),
            Column("Oldest", lambda row: row["oldest"]),
            Column("Jobs", lambda row: row["count"], numeric=True),
        ),
        table(
            *("failures", "Jobs that failed in the last 7 days", "None."),
            Column("Job", job),
            Column("Program", lambda row: row["program"]),
            Column("When", lambda row: row["at"]),
            Column("Why", lambda row: row["error"] or "Its program's members can see why."),
        ),
    ]
    if found["refused_mail"]:
        tables.append(
            table(
                *("refused_mail", "Mail that was not delivered in the last 7 days", "None."),
                Column("To", lambda row: row["recipient"]),
                Column("Last tried", lambda row: row["at"]),
                Column("Answer", lambda row: row["answer"]),
                Column("Next attempt", lambda row: row["next_attempt_at"] or "Given up"),
                Column("Attempts", lambda row: row["attempts"], numeric=True),
            )
        )
    facts = [
        ("State", badge("Needs attention", "fail") if found["problems"] else badge("All running", "pass")),
        ("Version", found["version"]),
        ("Database", f"{found['database_bytes'] / 1e6:,.0f} MB"),
        ("Earlier imports", _rereading_in_words(found["rereading"])),
        (
            "Given up in 7 days",
            f"{found['failed_webhooks']} webhook messages, {found['failed_mail']} e-mails",
        ),
    ]
    return record_page(request, "Site status", facts=facts, tables=tables, warnings=found["problems"])


def _rereading_in_words(progress: backlog.Progress) -> str:
    total = progress.read + progress.waiting
    if not total:
        return "None needs to be read again."
    if progress.waiting:
        done = f"Being read again after the upgrade: {progress.read:,} of {total:,} are done."
    else:
        done = f"All were read again after the upgrade ({total:,})."
    return f"{done} Flagged, and not settled: {progress.flagged:,}."


class ProcessSerializer(serializers.Serializer[Any]):
    role = serializers.CharField()
    host = serializers.CharField()
    pid = serializers.IntegerField()
    seen_at = serializers.DateTimeField()


class QueueSerializer(serializers.Serializer[Any]):
    kind = serializers.CharField()
    status = serializers.CharField()
    count = serializers.IntegerField()
    oldest = serializers.DateTimeField()


class FailureSerializer(serializers.Serializer[Any]):
    kind = serializers.CharField()
    id = serializers.IntegerField()
    program = serializers.CharField()
    at = serializers.DateTimeField()
    error = serializers.CharField(allow_null=True)


class RefusedMailSerializer(serializers.Serializer[Any]):
    id = serializers.IntegerField()
    recipient = serializers.CharField()
    at = serializers.DateTimeField(help_text="When it was last tried.")
    answer = serializers.CharField()
    attempts = serializers.IntegerField()
    next_attempt_at = serializers.DateTimeField(allow_null=True, help_text="Null once it is given up.")


class RereadingProgressSerializer(serializers.Serializer[Any]):
    reader_version = serializers.IntegerField()
    read = serializers.IntegerField(help_text="Earlier imports that were read again with that version.")
    waiting = serializers.IntegerField()
    flagged = serializers.IntegerField(help_text="Those whose flag is not settled.")


class StatusSerializer(serializers.Serializer[Any]):
    version = serializers.CharField()
    database_bytes = serializers.IntegerField()
    problems = serializers.ListField(child=serializers.CharField())
    processes = ProcessSerializer(many=True)
    queue = QueueSerializer(many=True)
    rereading = RereadingProgressSerializer()
    failures = FailureSerializer(many=True)
    failed_webhooks = serializers.IntegerField()
    failed_mail = serializers.IntegerField()
    refused_mail = RefusedMailSerializer(many=True)


class StatusView(ActorView):
    @extend_schema(responses=StatusSerializer)
    def get(self, request: Request) -> Response:
        """Workers, the queue, and the failures of the last 7 days. For site administrators."""
        return Response(StatusSerializer(_status(self.actor)).data)

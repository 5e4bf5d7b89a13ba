"""podweb manage reread: does at once what the workers do by themselves after an upgrade."""

from argparse import ArgumentParser
from typing import Any

from django.core.management import BaseCommand

from accounts.services import audit
from podweb.operations.startup import require_own_key
from rereading.jobs import reading
from rereading.models import Rereading, State
from rereading.queries import backlog


class Command(BaseCommand):
    help = "Reads the files of earlier imports again now, and flags those that are read differently."
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument(
            "--flagged", action="store_true", help="also read the flagged ones once more, as after a failure"
        )

    def handle(self, *args: Any, flagged: bool, **options: Any) -> None:
        require_own_key()  # a flag is sealed into the audit trail
        reading.list_earlier_imports()
        if flagged:
            reading.read_once_more(Rereading.objects.filter(state=State.FLAGGED))
        while rereading := reading.read_next():
            if rereading.state == State.FLAGGED:
                subject = rereading.subject
                self.stdout.write(
                    f"Flagged: {audit.record_type(subject)} {subject.pk} in {rereading.program.slug}"
                )
        done = backlog.progress()
        self.stdout.write(f"Read again: {done.read:,}. Flagged: {done.flagged:,}.")
        if done.waiting:
            self.stdout.write(f"Another process is still reading {done.waiting:,}.")

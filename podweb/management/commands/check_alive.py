"""podweb manage check_alive: the health check of a container that has no web server."""

import socket
from argparse import ArgumentParser
from typing import Any

from django.core.management import BaseCommand, CommandError

from analyses.models import Heartbeat


class Command(BaseCommand):
    help = "Fails unless a worker or scheduler on this machine is alive. For container health checks."
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("role", choices=["worker", "scheduler"])

    def handle(self, *args: Any, role: str, **options: Any) -> None:
        if not Heartbeat.alive(role).filter(host=socket.gethostname()).exists():
            raise CommandError(f"No {role} on this machine has given a sign of life lately.")

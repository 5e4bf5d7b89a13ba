"""podweb manage check_rules: does at once what the workers do by themselves after a change of the rules."""

from argparse import ArgumentParser
from typing import Any

from django.core.management import BaseCommand

from podweb.operations.startup import require_own_key
from reviews import visible
from reviews.jobs import checking_rules
from reviews.queries.later_changes import flag_of_rules, is_flagged_by_rules


class Command(BaseCommand):
    help = (
        "Checks submitted and approved reviews against today's rules now, and lists those that are flagged."
    )
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument(
            "--failed", action="store_true", help="also try those again that could not be computed"
        )

    def handle(self, *args: Any, failed: bool, **options: Any) -> None:
        require_own_key()  # a flag is sealed into the audit trail
        checking_rules.list_unchecked()
        if failed:
            checking_rules.check_failed_once_more()
        while checking_rules.check_next():
            continue

        flagged = visible.all_reviews().filter(is_flagged_by_rules()).order_by("pk")
        for review in flagged:
            self.stdout.write(f"Review {review.pk} in {review.program.slug}: {flag_of_rules(review)}")
        self.stdout.write(f"Flagged: {len(flagged):,}.")
        if waiting := checking_rules.due().count():
            self.stdout.write(f"Another process is still checking {waiting:,}.")
